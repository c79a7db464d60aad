//! Products and inverses of values, each checked against the limits before it is computed.

use std::collections::BTreeMap;

use oreform_field::{Fraction, Poly, PolyRing, Ring};
use oreform_ore::OreField;

use super::quotient::Quotient;
use super::size::Size;
use super::sum::Sum;
use super::value::{Monomial, Terms, Value};
use super::{Reading, Scope};
use crate::Constants;
use crate::error::Result;
use crate::limits::check_exponent;

pub(super) struct Arithmetic<'a, C: Constants> {
    pub(super) scope: &'a Scope<'a, C>,
    /// The bytes of the values that wait for the present one.
    pub(super) held: f64,
}

/// An operator by its non-zero coefficients: `D^99999*z` has two.
type Sparse<E> = BTreeMap<usize, Fraction<E>>;

impl<'a, C: Constants> Arithmetic<'a, C> {
    pub(super) fn new(scope: &'a Scope<'a, C>, held: f64) -> Self {
        Self { scope, held }
    }

    pub(super) fn k(&self) -> &'a C {
        self.scope.twist.scalars()
    }

    pub(super) fn polys(&self) -> &'a PolyRing<C> {
        self.scope.twist.polys()
    }

    pub(super) fn commutes(&self) -> bool {
        self.scope.reading == Reading::Commutative
    }

    pub(super) fn check(&self, bytes: f64) -> Result<()> {
        self.scope.budget.check(self.held + bytes)
    }

    /// The monomial with `num / den` in lowest terms.
    pub(super) fn reduced(
        &self,
        num: Option<C::Elem>,
        den: Option<C::Elem>,
        degree: usize,
        order: usize,
    ) -> Monomial<C::Elem> {
        let k = self.k();
        let (num, den) = match (num, den) {
            (Some(num), Some(den)) => match k.common_factor(&den, &num) {
                common if k.is_one(&common) => (Some(num), Some(den)),
                common => (Some(k.quotient(&num, &common)), Some(k.quotient(&den, &common))),
            },
            parts => parts,
        };
        Monomial { num, den: den.filter(|den| !k.is_one(den)), degree, order }
    }

    pub(super) fn terms(&self, value: Value<C::Elem>) -> Result<Terms<C::Elem>> {
        match value {
            Value::Terms(terms) => Ok(terms),
            Value::Monomial(Monomial { num, den, degree, order }) => {
                self.check(degree as f64 * C::bytes(0.0))?;
                let [num, scale] = [num, den].map(|x| x.unwrap_or_else(|| self.k().one()));
                let num = Poly::monomial(num, degree);
                Ok(vec![(order, Quotient { num, scale, den: Poly::zero() })])
            }
        }
    }

    pub(super) fn product(&self, a: Value<C::Elem>, b: Value<C::Elem>) -> Result<Value<C::Elem>> {
        let k = self.k();
        let plain = self.commutes() || !a.has_operator() || !b.has_variable();
        match (a, b) {
            (a, b) if a.is_zero() || b.is_zero() => Ok(Value::ZERO),
            (Value::Monomial(a), Value::Monomial(b)) if plain => {
                let (degree, order) = (a.degree + b.degree, a.order + b.order);
                check_exponent(degree.max(order) as f64)?;
                let times = |x: Option<C::Elem>, y: Option<C::Elem>| match (x, y) {
                    (Some(x), Some(y)) => {
                        self.check(4.0 * C::bytes(C::log2(&x) + C::log2(&y)))?;
                        Ok(Some(k.mul(&x, &y)))
                    }
                    (x, y) => Result::Ok(x.or(y)),
                };
                let (num, den) = (times(a.num, b.num)?, times(a.den, b.den)?);
                Ok(Value::Monomial(self.reduced(num, den, degree, order)))
            }
            (
                Value::Terms(mut terms),
                Value::Monomial(Monomial { num: None, den: None, degree: 0, order }),
            ) => {
                check_exponent(terms.last().map_or(0, |term| term.0 + order) as f64)?;
                terms.iter_mut().for_each(|term| term.0 += order);
                Ok(Value::Terms(terms))
            }
            (a, b) => {
                let (a, b) = (self.terms(a)?, self.terms(b)?);
                self.admit(self.product_size(Size::of::<C>(&a), Size::of::<C>(&b)))?;
                if plain { self.plain_product(&a, &b) } else { self.ore_product(&a, &b) }
            }
        }
    }

    /// `a / b` for the function `b`, which is not zero, as the product `a·b⁻¹`.
    pub(super) fn divide(&self, a: Value<C::Elem>, b: Value<C::Elem>) -> Result<Value<C::Elem>> {
        match (a, self.inverse(b)?) {
            // A polynomial over a polynomial, as in every large answer: nothing is copied.
            (Value::Terms(mut a), Value::Terms(mut b))
                if matches!((&a[..], &b[..]), ([(0, x)], [(_, y)])
                    if x.den.is_zero() && self.polys().is_one(&y.num)) =>
            {
                let (x, y) = (&mut a[0].1, &mut b[0].1);
                (x.scale, x.den) = (self.k().mul(&x.scale, &y.scale), std::mem::take(&mut y.den));
                Ok(Value::Terms(a))
            }
            (a, inverse) => self.product(a, inverse),
        }
    }

    /// `1 / a` for the function `a`, which is not zero.
    pub(super) fn inverse(&self, a: Value<C::Elem>) -> Result<Value<C::Elem>> {
        if let Value::Monomial(Monomial { num, den, degree: 0, .. }) = a {
            return Ok(Value::Monomial(self.reduced(den, num, 0, 0)));
        }
        let invert = |(_, c): (usize, Quotient<C::Elem>)| {
            (0, self.quotient(self.denominator(&c.scale, &c.den), c.num))
        };
        Ok(Value::Terms(self.terms(a)?.into_iter().map(invert).collect()))
    }

    /// `a·b`, where the operator need not pass the variable.
    pub(super) fn plain_product(
        &self,
        a: &Terms<C::Elem>,
        b: &Terms<C::Elem>,
    ) -> Result<Value<C::Elem>> {
        let times_b = |(i, x): &(usize, Quotient<C::Elem>)| {
            Value::Terms(b.iter().map(|(j, y)| (i + j, self.quotient_product(x, y))).collect())
        };
        if let [term] = &a[..] {
            return Ok(times_b(term));
        }
        let mut sum = Sum::default();
        a.iter().try_for_each(|term| self.add(&mut sum, times_b(term)))?;
        self.total(sum)
    }

    /// `a·b = Σ aᵢ·(Dⁱ·b)`.
    pub(super) fn ore_product(
        &self,
        a: &Terms<C::Elem>,
        b: &Terms<C::Elem>,
    ) -> Result<Value<C::Elem>> {
        let mut moved: Sparse<C::Elem> = b.iter().map(|(j, c)| (*j, self.fraction(c))).collect();
        let (mut sum, mut steps) = (Sum::default(), 0);
        for (i, x) in a {
            for _ in std::mem::replace(&mut steps, *i)..*i {
                moved = self.step(moved);
            }
            let times_x = |(j, y): (&usize, &Fraction<C::Elem>)| {
                (*j, self.quotient_product(x, &self.quotient(y.num().clone(), y.den().clone())))
            };
            let terms = moved.iter().filter(|(_, y)| !y.num().is_zero()).map(times_x);
            self.add(&mut sum, Value::Terms(terms.collect()))?;
        }
        self.total(sum)
    }

    /// `D·a`.
    fn step(&self, a: Sparse<C::Elem>) -> Sparse<C::Elem> {
        let (twist, mut next) = (self.scope.twist, Sparse::new());
        for (order, c) in a {
            let delta = twist.delta(&c);
            let low = next.remove(&order).map_or(delta.clone(), |low| twist.add(&low, &delta));
            next.extend((!twist.is_zero(&low)).then_some((order, low)));
            next.insert(order + 1, twist.sigma(&c));
        }
        next
    }
}
