//! Operators acting on their coefficients.

use oreform_field::{Fraction, Ring, Scalars};

use crate::{Operator, OreField, OreRing, Twist};

impl<F: OreField> OreRing<F> {
    /// `a` applied to `f`, where D acts as `f ↦ σ(f)·u + δ(f)`.
    ///
    /// Every action of the ring on F is of this kind, with `u` the image of 1 under D.
    pub fn apply_with(&self, a: &Operator<F::Elem>, f: &F::Elem, u: &F::Elem) -> F::Elem {
        let base = self.base();
        let (mut sum, mut image) = (base.zero(), f.clone());
        for (k, c) in a.coeffs().iter().enumerate() {
            if k > 0 {
                image = base.add(&base.mul(&base.sigma(&image), u), &base.delta(&image));
            }
            sum = base.add(&sum, &base.mul(c, &image));
        }
        sum
    }
}

impl<C: Scalars> OreRing<Twist<C>> {
    /// `a` applied to the rational function `f`. D acts as δ, or as σ if δ is zero.
    pub fn apply(
        &self,
        a: &Operator<Fraction<C::Elem>>,
        f: &Fraction<C::Elem>,
    ) -> Fraction<C::Elem> {
        let base = self.base();
        self.apply_with(a, f, &base.integer(base.is_zero(base.delta_z()).into()))
    }
}
