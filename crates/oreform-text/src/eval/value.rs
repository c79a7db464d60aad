//! The value of an expression.

use oreform_field::Coeff;
use rug::{Integer, Rational};

use super::quotient::Quotient;
use crate::Constants;

/// (num/den)·z^degree·D^order, which is not zero. A missing number is 1, and costs no allocation.
#[derive(Clone, Debug, Default)]
pub(super) struct Monomial<E> {
    pub(super) num: Option<E>,
    pub(super) den: Option<E>,
    pub(super) degree: usize,
    pub(super) order: usize,
}

/// The non-zero coefficients of an operator, by ascending order.
pub(super) type Terms<E> = Vec<(usize, Quotient<E>)>;

#[derive(Clone, Debug)]
pub(super) enum Value<E> {
    Monomial(Monomial<E>),
    Terms(Terms<E>),
}

impl<E: Coeff> Value<E> {
    pub(super) const ZERO: Self = Self::Terms(Vec::new());

    pub(super) fn power_product(degree: usize, order: usize) -> Self {
        Self::Monomial(Monomial { num: None, den: None, degree, order })
    }

    /// `num / den`, for a `den` that is not zero.
    pub(super) fn constant(num: E, den: Option<E>) -> Self {
        match num == E::default() {
            true => Self::ZERO,
            false => Self::Monomial(Monomial { num: Some(num), den, degree: 0, order: 0 }),
        }
    }

    pub(super) fn is_zero(&self) -> bool {
        matches!(self, Self::Terms(terms) if terms.is_empty())
    }

    pub(super) fn has_operator(&self) -> bool {
        match self {
            Self::Monomial(m) => m.order > 0,
            Self::Terms(terms) => terms.last().is_some_and(|term| term.0 > 0),
        }
    }

    pub(super) fn has_variable(&self) -> bool {
        match self {
            Self::Monomial(m) => m.degree > 0,
            Self::Terms(terms) => terms.iter().any(|(_, c)| !c.is_constant()),
        }
    }

    pub(super) fn negate<C: Constants<Elem = E>>(&mut self, k: &C) {
        match self {
            Self::Monomial(m) => k.negate(m.num.get_or_insert_with(|| k.one())),
            Self::Terms(terms) => {
                for (_, c) in terms {
                    let mut coeffs = std::mem::take(&mut c.num).into_coeffs();
                    coeffs.iter_mut().for_each(|x| k.negate(x));
                    c.num = oreform_field::Poly::new(coeffs);
                }
            }
        }
    }

    pub(super) fn bytes<C: Constants<Elem = E>>(&self) -> f64 {
        match self {
            Self::Monomial(m) => m.num.iter().chain(&m.den).map(|x| C::bytes(C::log2(x))).sum(),
            Self::Terms(terms) => terms.iter().map(|(_, c)| c.bytes::<C>()).sum(),
        }
    }
}

impl Value<Integer> {
    /// The value of an expression without variable and operator.
    pub(super) fn into_rational(self) -> Rational {
        let one = || Integer::from(1);
        match self {
            Self::Monomial(m) => (m.num.unwrap_or_else(one), m.den.unwrap_or_else(one)).into(),
            Self::Terms(mut terms) => terms.pop().map_or_else(Rational::new, |(_, c)| {
                (c.num.into_coeffs().pop().unwrap_or_default(), c.scale).into()
            }),
        }
    }
}
