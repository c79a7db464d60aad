//! The skew field F(D; σ, δ) of fractions of operators (Giesbrecht and Kim 2013, section 4).
//!
//! A sum or a product takes one LCRM and one GCRD.

use oreform_field::{Field, Ring};

use crate::{Operator, OreField, OreRing};

/// The standard fraction `num·den⁻¹`, with a monic `den` and no common right divisor.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct OreFraction<E> {
    num: Operator<E>,
    den: Operator<E>,
}

impl<E> OreFraction<E> {
    /// The numerator, which stands on the left.
    pub fn num(&self) -> &Operator<E> {
        &self.num
    }

    /// The denominator, which stands on the right.
    pub fn den(&self) -> &Operator<E> {
        &self.den
    }

    /// `deg num − deg den` (Definition 4.2), or `None` for zero. Degrees add in a product.
    pub fn degree(&self) -> Option<i64> {
        Some(self.num.degree()? as i64 - self.den.degree()? as i64)
    }
}

/// The skew field of fractions of an [`OreRing`].
#[derive(Debug, PartialEq)]
pub struct OreFractions<'a, F>(&'a OreRing<F>);

impl<F: OreField> OreRing<F> {
    /// The skew field of fractions.
    pub fn fractions(&self) -> OreFractions<'_, F> {
        OreFractions(self)
    }
}

impl<F: OreField> OreFractions<'_, F> {
    /// `a·1⁻¹`.
    pub fn operator(&self, a: Operator<F::Elem>) -> OreFraction<F::Elem> {
        OreFraction { num: a, den: self.0.one() }
    }

    /// `num·den⁻¹` in lowest terms, or `None` if `den` is zero.
    pub fn fraction(
        &self,
        num: &Operator<F::Elem>,
        den: &Operator<F::Elem>,
    ) -> Option<OreFraction<F::Elem>> {
        let (ring, base) = (self.0, self.0.base());
        let common = ring.gcrd(num, den);
        let (num, den) = (ring.right_div_rem(num, &common)?.0, ring.right_div_rem(den, &common)?.0);
        // den·c leads with lead(den)·σ^(deg den)(c).
        let unit = (0..den.degree()?).fold(base.inv(den.lead()?)?, |c, _| base.sigma_inv(&c));
        let unit = ring.constant(unit);
        Some(OreFraction { num: ring.mul(&num, &unit), den: ring.mul(&den, &unit) })
    }
}

impl<F: OreField> Ring for OreFractions<'_, F> {
    type Elem = OreFraction<F::Elem>;

    fn zero(&self) -> Self::Elem {
        self.operator(self.0.zero())
    }

    fn one(&self) -> Self::Elem {
        self.operator(self.0.one())
    }

    // a.den·s = −b.den·t is a common denominator.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        if a.num.is_zero() || b.num.is_zero() {
            return if a.num.is_zero() { b.clone() } else { a.clone() };
        }
        let ring = self.0;
        let [s, t] = ring.extended_gcld(&a.den, &b.den).syzygy;
        let num = ring.sub(&ring.mul(&a.num, &s), &ring.mul(&b.num, &t));
        self.fraction(&num, &ring.mul(&a.den, &s)).unwrap_or_else(|| self.zero())
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        OreFraction { num: self.0.neg(&a.num), den: a.den.clone() }
    }

    // a.den·s = −b.num·t gives a.den⁻¹·b.num = −s·t⁻¹.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        if a.num.is_zero() || b.num.is_zero() {
            return self.zero();
        }
        let ring = self.0;
        let [s, t] = ring.extended_gcld(&a.den, &b.num).syzygy;
        let (num, den) = (ring.neg(&ring.mul(&a.num, &s)), ring.mul(&b.den, &t));
        self.fraction(&num, &den).unwrap_or_else(|| self.zero())
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.num.is_zero()
    }
}

impl<F: OreField> Field for OreFractions<'_, F> {
    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem> {
        self.fraction(&a.den, &a.num)
    }
}
