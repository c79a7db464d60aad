//! The adjoint, which turns every question about one side into one about the other.
//!
//! Since `a·D = D·σ⁻¹(a) − δ(σ⁻¹(a))`, reversing all products of F\[D; σ, δ\] gives the Ore ring
//! with σ⁻¹ and −δσ⁻¹ over the opposite field. An operator of degree n takes O(n²) operations.

use oreform_field::{Coeff, Field, Matrix, Ring, Scalars};

use crate::{Operator, OreField, OreRing, Rows, Twist};

/// The field F with its products reversed, σ⁻¹ for σ, and −δσ⁻¹ for δ.
#[derive(Debug, PartialEq)]
pub struct Opposite<'a, F>(&'a F);

impl<F: OreField> Ring for Opposite<'_, F> {
    type Elem = F::Elem;

    fn zero(&self) -> F::Elem {
        self.0.zero()
    }

    fn one(&self) -> F::Elem {
        self.0.one()
    }

    fn add(&self, a: &F::Elem, b: &F::Elem) -> F::Elem {
        self.0.add(a, b)
    }

    fn neg(&self, a: &F::Elem) -> F::Elem {
        self.0.neg(a)
    }

    fn mul(&self, a: &F::Elem, b: &F::Elem) -> F::Elem {
        self.0.mul(b, a)
    }

    fn is_zero(&self, a: &F::Elem) -> bool {
        self.0.is_zero(a)
    }
}

impl<F: OreField> Field for Opposite<'_, F> {
    fn inv(&self, a: &F::Elem) -> Option<F::Elem> {
        self.0.inv(a)
    }
}

impl<F: OreField> OreField for Opposite<'_, F> {
    fn sigma(&self, a: &F::Elem) -> F::Elem {
        self.0.sigma_inv(a)
    }

    fn sigma_inv(&self, a: &F::Elem) -> F::Elem {
        self.0.sigma(a)
    }

    fn delta(&self, a: &F::Elem) -> F::Elem {
        self.0.neg(&self.0.delta(&self.0.sigma_inv(a)))
    }
}

impl<F: OreField> OreRing<F> {
    /// The ring in which adjoints live. For k(z), [`Twist::adjoint`] gives the same ring.
    pub fn adjoint_ring(&self) -> OreRing<Opposite<'_, F>> {
        OreRing::new(Opposite(self.base()))
    }

    /// `a*`, in the [adjoint ring](Self::adjoint_ring): `(a·b)* = b*·a*`.
    ///
    /// Its coefficients are the cₖ of `a = Σ Dᵏ·cₖ`, and the adjoint ring's `adjoint` leads back.
    /// For differential operators, that ring's D stands for −d/dz.
    pub fn adjoint(&self, a: &Operator<F::Elem>) -> Operator<F::Elem> {
        let mirror = self.adjoint_ring();
        a.coeffs().iter().rev().fold(mirror.zero(), |sum, c| {
            mirror.add(&mirror.mul_generator(&sum), &mirror.constant(c.clone()))
        })
    }

    /// The transposed matrix of adjoints: `(A·B)* = B*·A*`. Columns become rows.
    pub fn adjoint_matrix(&self, a: &Matrix<Operator<F::Elem>>) -> Matrix<Operator<F::Elem>> {
        Matrix::from_fn(a.ncols(), a.nrows(), |i, j| self.adjoint(&a[(j, i)]))
    }
}

impl<C: Scalars> Twist<C> {
    /// k(z) with σ⁻¹ and −δσ⁻¹, over which adjoints live. Its own adjoint is `self`.
    pub fn adjoint(&self) -> Self {
        let (mirror, z) = (Opposite(self), self.functions().variable());
        // The inverse of an automorphism is one, so this cannot fail.
        Self::new(self.scalars().clone(), mirror.sigma(&z), mirror.delta(&z))
            .unwrap_or_else(|_| self.clone())
    }
}

impl<E: Coeff> Rows<E> {
    /// The transposed matrix of adjoints, over `twist.adjoint()`: `(A·B)* = B*·A*`.
    ///
    /// So `A·V` is a column form exactly if `V*·A*` is a row form.
    pub fn adjoint<C: Scalars<Elem = E>>(&self, twist: &Twist<C>) -> Self {
        let ring = OreRing::new(twist.clone());
        Self::from_matrix(twist.polys(), &ring.adjoint_matrix(&self.to_matrix(&ring)))
    }
}
