//! Division with remainder, on either side.
//!
//! For degrees n ≥ m, both take O(n·(n − m + 1)) operations once the dividend and divisor are written
//! with their coefficients on the proper side (Kim, thesis, chapter 3).

use oreform_field::{Context, Fraction, Ring, Scalars, Stop};

use crate::operator::never;
use crate::{Operator, OreField, OreRing, Twist};

/// A quotient and a remainder.
type Parts<E> = (Operator<E>, Operator<E>);

/// The result of a division without fractions: `multiplier·a = quotient·b + remainder`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PseudoDivision<E> {
    /// The product of `σⁱ(lead b)` for `0 ≤ i ≤ deg a − deg b`.
    pub multiplier: E,
    /// The quotient.
    pub quotient: Operator<E>,
    /// The remainder, of lower degree than `b`.
    pub remainder: Operator<E>,
}

impl<F: OreField> OreRing<F> {
    /// `a, D·a, D²·a, …`, each computed when it is asked for.
    pub fn multiples<'a>(
        &'a self,
        a: &'a Operator<F::Elem>,
    ) -> impl Iterator<Item = Operator<F::Elem>> + 'a {
        let mut last: Option<Operator<F::Elem>> = None;
        std::iter::from_fn(move || {
            last = Some(last.as_ref().map_or_else(|| a.clone(), |x| self.mul_generator(x)));
            last.clone()
        })
    }

    /// `(q, r)` with `a = q·b + r` and `deg r < deg b`, or `None` if `b` is zero.
    pub fn right_div_rem(
        &self,
        a: &Operator<F::Elem>,
        b: &Operator<F::Elem>,
    ) -> Option<Parts<F::Elem>> {
        let Ok(parts) = self.div_polled(a, b, &never);
        parts
    }

    /// [`right_div_rem`](Self::right_div_rem), which the observer of `context` may cancel.
    pub fn right_div_rem_in(
        &self,
        context: &Context<'_>,
        a: &Operator<F::Elem>,
        b: &Operator<F::Elem>,
    ) -> Result<Option<Parts<F::Elem>>, Stop> {
        self.div_polled(a, b, &|| context.check())
    }

    pub(crate) fn div_polled<S>(
        &self,
        a: &Operator<F::Elem>,
        b: &Operator<F::Elem>,
        poll: &impl Fn() -> Result<(), S>,
    ) -> Result<Option<Parts<F::Elem>>, S> {
        let Some(degree) = b.degree() else { return Ok(None) };
        let (base, mut rest) = (self.base(), a.coeffs().to_vec());
        let multiples = self.multiples(b).take(rest.len().saturating_sub(degree));
        let multiples: Vec<_> = multiples.map(|x| poll().map(|()| x)).collect::<Result<_, S>>()?;
        let mut quotient = vec![base.zero(); multiples.len()];
        for (q, multiple) in quotient.iter_mut().zip(&multiples).rev() {
            let inverse = multiple.lead().and_then(|c| base.inv(c));
            if let Some((top, inverse)) = rest.pop().filter(|c| !base.is_zero(c)).zip(inverse) {
                *q = base.mul(&top, &inverse);
                for (x, y) in rest.iter_mut().zip(multiple.coeffs()) {
                    poll()?;
                    *x = base.sub(x, &base.mul(q, y));
                }
            }
        }
        Ok(Some((self.operator(quotient), self.operator(rest))))
    }

    /// `(q, r)` with `a = b·q + r` and `deg r < deg b`, or `None` if `b` is zero.
    pub fn left_div_rem(
        &self,
        a: &Operator<F::Elem>,
        b: &Operator<F::Elem>,
    ) -> Option<Parts<F::Elem>> {
        let mirror = self.adjoint_ring();
        let (q, r) = mirror.right_div_rem(&self.adjoint(a), &self.adjoint(b))?;
        Some((mirror.adjoint(&q), mirror.adjoint(&r)))
    }
}

impl<C: Scalars> OreRing<Twist<C>> {
    /// Right division that inverts nothing (Kim, thesis, Lemma 3.5), or `None` if `b` is zero.
    ///
    /// If σ(z), δ(z) and the coefficients of `a` and `b` are polynomials, so is all of the result.
    pub fn pseudo_div_rem(
        &self,
        a: &Operator<Fraction<C::Elem>>,
        b: &Operator<Fraction<C::Elem>>,
    ) -> Option<PseudoDivision<Fraction<C::Elem>>> {
        let base = self.base();
        let steps = a.coeffs().len().saturating_sub(b.degree()?);
        let multiples: Vec<_> = self.multiples(b).take(steps).collect();
        let (mut multiplier, mut quotient, mut remainder) = (base.one(), self.zero(), a.clone());
        for (k, multiple) in multiples.iter().enumerate().rev() {
            let lead = multiple.lead()?;
            let top = remainder.coeffs().get(multiple.degree()?);
            let top = top.cloned().unwrap_or_else(|| base.zero());
            multiplier = base.mul(lead, &multiplier);
            remainder = self.sub(&self.scale(lead, &remainder), &self.scale(&top, multiple));
            quotient = self.add(&self.scale(lead, &quotient), &self.monomial(top, k));
        }
        Some(PseudoDivision { multiplier, quotient, remainder })
    }
}
