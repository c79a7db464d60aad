//! The traits that every algorithm is written against.

use std::fmt::Debug;

use crate::Poly;

/// An associative ring with 1, not necessarily commutative.
///
/// Elements are canonical, so `==` decides equality. An element of another ring gives a
/// meaningless result.
pub trait Ring: Send + Sync {
    /// The elements.
    type Elem: Clone + PartialEq + Debug + Send + Sync;

    /// 0.
    fn zero(&self) -> Self::Elem;
    /// 1.
    fn one(&self) -> Self::Elem;
    /// `a + b`.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// `−a`.
    fn neg(&self, a: &Self::Elem) -> Self::Elem;
    /// `a·b`, in this order.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// `a − b`.
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.add(a, &self.neg(b))
    }

    /// Whether `a = 0`.
    fn is_zero(&self, a: &Self::Elem) -> bool {
        *a == self.zero()
    }

    /// Whether `a = 1`.
    fn is_one(&self, a: &Self::Elem) -> bool {
        *a == self.one()
    }

    /// The image of the integer `n`.
    fn integer(&self, n: i64) -> Self::Elem {
        let size = n.unsigned_abs();
        let mut sum = self.zero();
        for bit in (0..u64::BITS - size.leading_zeros()).rev() {
            sum = self.add(&sum, &sum);
            if size >> bit & 1 == 1 {
                sum = self.add(&sum, &self.one());
            }
        }
        if n < 0 { self.neg(&sum) } else { sum }
    }

    /// `aⁿ`.
    fn pow(&self, a: &Self::Elem, n: u64) -> Self::Elem {
        let Some(top) = n.checked_ilog2() else { return self.one() };
        let mut power = a.clone();
        for bit in (0..top).rev() {
            power = self.mul(&power, &power);
            if n >> bit & 1 == 1 {
                power = self.mul(&power, a);
            }
        }
        power
    }
}

/// A field or a skew field.
pub trait Field: Ring {
    /// `a⁻¹`, or `None` for zero.
    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem>;
}

/// The data type of a constant. Its `default()` is zero.
pub trait Coeff: Clone + Default + PartialEq + Debug + Send + Sync {}

impl<E: Clone + Default + PartialEq + Debug + Send + Sync> Coeff for E {}

/// The constants under a polynomial ring: Z_p or Z, a commutative domain with gcds.
///
/// The `poly_` methods are the fast arithmetic behind
/// [`PolyRing`](crate::PolyRing); call them through it.
pub trait Scalars: Ring<Elem: Coeff> + Clone + Debug + PartialEq {
    /// The unit `u` that makes `u·a` canonical (1 in a field, positive in Z); 1 for zero.
    fn normalizer(&self, a: &Self::Elem) -> Self::Elem;
    /// The product of two polynomials.
    fn poly_mul(&self, a: &Poly<Self::Elem>, b: &Poly<Self::Elem>) -> Poly<Self::Elem>;
    /// `a / b`, or `None` if `b` is zero or does not divide `a`.
    fn poly_div_exact(
        &self,
        a: &Poly<Self::Elem>,
        b: &Poly<Self::Elem>,
    ) -> Option<Poly<Self::Elem>>;
    /// The gcd of all `polys`, constants included, with a canonical leading coefficient.
    fn poly_gcd(&self, polys: &[&Poly<Self::Elem>]) -> Poly<Self::Elem>;

    /// `c·f`.
    fn poly_scale(&self, c: &Self::Elem, f: &Poly<Self::Elem>) -> Poly<Self::Elem> {
        f.map(|x| self.mul(c, x))
    }

    /// `df/dz`.
    fn poly_derivative(&self, f: &Poly<Self::Elem>) -> Poly<Self::Elem> {
        let terms = f.coeffs().iter().zip(0..).skip(1);
        Poly::new(terms.map(|(c, k)| self.mul(c, &self.integer(k))).collect())
    }

    /// `f(a·z + b)`.
    fn poly_affine(
        &self,
        f: &Poly<Self::Elem>,
        a: &Self::Elem,
        b: &Self::Elem,
    ) -> Poly<Self::Elem> {
        crate::poly::affine_by_horner(self, f, a, b)
    }
}
