//! The automorphisms of k(z) over k.

use oreform_field::{Coeff, Fraction, Poly, PolyRing, Scalars};

/// The substitution z ↦ (a·z + b)/(c·z + d), with a·d ≠ b·c.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Moebius<E>([E; 4]);

impl<E: Coeff> Moebius<E> {
    /// The map z ↦ `image`, or `None` if that is no automorphism.
    pub(crate) fn new(image: &Fraction<E>) -> Option<Self> {
        // Coprime parts of degree at most one, not both constant, have a·d ≠ b·c.
        let (num, den) = (image.num().coeffs(), image.den().coeffs());
        let at = |f: &[E], k: usize| f.get(k).cloned().unwrap_or_default();
        (num.len().max(den.len()) == 2 && !num.is_empty())
            .then(|| Self([at(num, 1), at(num, 0), at(den, 1), at(den, 0)]))
    }

    /// z ↦ z.
    pub(crate) fn identity(one: E) -> Self {
        Self([one.clone(), E::default(), E::default(), one])
    }

    /// `[a, b, c, d]`.
    pub fn entries(&self) -> &[E; 4] {
        &self.0
    }

    /// Whether c = 0, so that polynomials map to polynomials.
    pub fn is_affine(&self) -> bool {
        self.0[2] == E::default()
    }

    /// Whether this is z ↦ z.
    pub fn is_identity(&self) -> bool {
        self.is_affine() && self.0[1] == E::default() && self.0[0] == self.0[3]
    }

    /// The inverse map.
    pub fn inverse<C: Scalars<Elem = E>>(&self, scalars: &C) -> Self {
        let [a, b, c, d] = &self.0;
        Self([d.clone(), scalars.neg(b), scalars.neg(c), a.clone()])
    }

    /// `(c·z + d)^degree · f((a·z + b)/(c·z + d))`; `degree` is raised to that of `f` if lower.
    pub fn substitute<C: Scalars<Elem = E>>(
        &self,
        polys: &PolyRing<C>,
        f: &Poly<E>,
        degree: usize,
    ) -> Poly<E> {
        let (k, [a, b, c, d]) = (polys.scalars(), &self.0);
        let length = f.coeffs().len().max(degree + 1);
        if f.is_zero() || self.is_affine() && k.is_one(d) {
            return polys.affine(f, a, b);
        }
        let reverse = |g: &Poly<E>| {
            let padding = std::iter::repeat_n(k.zero(), length - g.coeffs().len());
            Poly::new(padding.chain(g.coeffs().iter().rev().cloned()).collect())
        };
        // s^degree·g(z/s), which needs no division.
        let shrink = |g: &Poly<E>, s: &E| reverse(&polys.affine(&reverse(g), s, &k.zero()));
        if self.is_affine() {
            return polys.affine(&shrink(f, d), a, b);
        }
        // With y = c·z + d the image is (a − det/y)/c.
        let minus_det = k.sub(&k.mul(b, c), &k.mul(a, d));
        let scaled = polys.affine(&reverse(&polys.affine(&shrink(f, c), &minus_det, a)), c, d);
        let excess = Poly::constant(k.pow(c, length as u64 - 1));
        polys.div_exact(&scaled, &excess).unwrap_or_default()
    }
}
