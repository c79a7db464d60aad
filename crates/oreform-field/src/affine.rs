//! The substitution z ↦ a·z + b in Z_p[z].
//!
//! The Taylor shift is one product: k!·gₖ = Σⱼ (k + j)!·f₍ₖ₊ⱼ₎·bʲ/j! (Aho, Steiglitz and Ullman,
//! "Evaluating polynomials at fixed sets of points"). Where factorials vanish, it goes by halves.

use crate::poly::affine_by_horner;
use crate::{Field, Poly, PolyRing, Products, Ring, Spectrum, Zp};

/// Up to this length, Horner's rule beats a prepared product (benchmark `cutoff/shift`).
const HORNER_CUTOFF: usize = 20;
/// The same, if the preparation serves one polynomial alone.
pub(crate) const SINGLE_CUTOFF: usize = 32;

/// The map f ↦ f(a·z + b), prepared for many polynomials of about one length.
pub struct Affine {
    field: Zp,
    a: u64,
    b: u64,
    cutoff: usize,
    /// aᵏ, over k! if there is a `shift`; one for each prepared coefficient.
    weights: Vec<u64>,
    shift: Option<Shift>,
}

struct Shift {
    factorials: Vec<u64>,
    products: Products,
    /// Σ bʲ/j!·zʲ.
    exponential: Spectrum,
}

impl Affine {
    /// Prepares for polynomials of up to `len` coefficients. Longer ones are slower.
    pub fn new(field: &Zp, a: u64, b: u64, len: usize) -> Self {
        Self::with_cutoff(field, a, b, len, HORNER_CUTOFF)
    }

    pub(crate) fn with_cutoff(field: &Zp, a: u64, b: u64, len: usize, cutoff: usize) -> Self {
        let (a, b) = (field.reduce(a), field.reduce(b));
        let len =
            if b == 0 { len } else { len.min(field.prime().try_into().unwrap_or(len)) }.max(1);
        let times_powers = |x: u64, list: Vec<u64>| match x {
            1 => list,
            _ => {
                let powers = std::iter::successors(Some(1), |y| Some(field.mul(y, &x)));
                field.hadamard(&list, &powers.take(len).collect::<Vec<_>>())
            }
        };
        if b == 0 || len <= cutoff {
            let weights = times_powers(a, vec![1; len]);
            return Self { field: field.clone(), a, b, cutoff, weights, shift: None };
        }
        let mut factorials = vec![1; len];
        (1..len).for_each(|k| factorials[k] = field.mul(&factorials[k - 1], &(k as u64)));
        let mut inverses = vec![field.inv(&factorials[len - 1]).unwrap_or(0); len];
        (1..len).rev().for_each(|k| inverses[k - 1] = field.mul(&inverses[k], &(k as u64)));
        let products = Products::new(field, 2 * len - 1, 1);
        let exponential = products.spectrum_of(&times_powers(b, inverses.clone()), 2 * len - 1);
        let shift = Some(Shift { factorials, products, exponential });
        Self { field: field.clone(), a, b, cutoff, weights: times_powers(a, inverses), shift }
    }

    /// `f(a·z + b)`.
    pub fn apply(&self, f: &Poly<u64>) -> Poly<u64> {
        let (field, len) = (&self.field, f.coeffs().len());
        match &self.shift {
            _ if len <= self.weights.len() && self.b == 0 => {
                Poly::new(field.hadamard(f.coeffs(), &self.weights))
            }
            _ if len <= self.cutoff || self.b == 0 => affine_by_horner(field, f, &self.a, &self.b),
            Some(shift) if len <= self.weights.len() => {
                let mut scaled = field.hadamard(f.coeffs(), &shift.factorials);
                scaled.reverse();
                let scaled = shift.products.spectrum_of(&scaled, len + self.weights.len() - 1);
                let mut sums = shift.products.sum(&[(&scaled, &shift.exponential)]).into_coeffs();
                sums.resize(len, 0);
                sums.reverse();
                Poly::new(field.hadamard(&sums, &self.weights))
            }
            _ => {
                let polys = PolyRing::new(field.clone());
                let (low, high) = f.coeffs().split_at(len / 2);
                let power = polys.pow(&Poly::new(vec![self.b, self.a]), low.len() as u64);
                let [low, high] = [low, high].map(|half| self.apply(&Poly::new(half.to_vec())));
                polys.add(&low, &polys.mul(&high, &power))
            }
        }
    }
}
