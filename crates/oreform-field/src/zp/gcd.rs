//! The half-gcd, and what rests on it: gcds, inverses and rational function reconstruction.
//!
//! The quotients whose degrees add up to k depend on the top 2k + 1 coefficients alone, which gives
//! O(M(k)·log k) (von zur Gathen and Gerhard, "Modern Computer Algebra", chapter 11). Remainders
//! are kept up to constant factors, so the usual step needs no inversion.

use super::Zp;
use crate::{Field, Poly, PolyRing, Products, Ring};

/// Up to this many degrees, the half-gcd takes its steps one by one
/// (benchmark `cutoff/half-gcd`).
pub(crate) const HALF_GCD_CUTOFF: usize = 64;
/// Below this degree a gcd, which needs no cofactors, is plain Euclid (benchmark `cutoff/gcd`).
const GCD_CUTOFF: usize = 600;

type Pair = [Poly<u64>; 2];

/// A 2×2 matrix, by columns. It maps `(a, b)` to `a·steps[0] + b·steps[1]`.
type Steps = [Pair; 2];

fn len(f: &Poly<u64>) -> usize {
    f.coeffs().len()
}

impl Zp {
    /// One division of `pair[0]` by `pair[1] ≠ 0`; the `followers` undergo the same row operation.
    fn step(&self, pair: &mut Pair, followers: &mut [Pair], spare: &mut Vec<u64>) {
        let m = self.modulus;
        let (a, b) = (pair[0].coeffs(), pair[1].coeffs());
        if let ([.., a1, a0], [.., b1, b0], true) = (a, b, a.len() == b.len() + 1) {
            // b₀²·a − (a₀·b₀·z + a₁·b₀ − a₀·b₁)·b loses both top terms.
            let (scale, q1) = (m.mul(*b0, *b0), m.sub(0, m.mul(*a0, *b0)));
            let q0 = m.sub(m.mul(*a0, *b1), m.mul(*a1, *b0));
            for [x, y] in std::iter::once(pair).chain(followers) {
                let terms = [(scale, 0, x.coeffs()), (q0, 0, y.coeffs()), (q1, 1, y.coeffs())];
                self.linear_into(spare, len(x).max(len(y) + 1), terms.iter().copied());
                let next = Poly::new(std::mem::take(spare));
                *spare = std::mem::replace(x, std::mem::replace(y, next)).into_coeffs();
            }
            return;
        }
        let (q, r) = self.poly_div_rem(&pair[0], &pair[1]).unwrap_or_default();
        pair[0] = std::mem::replace(&mut pair[1], r);
        for [x, y] in followers {
            let polys = PolyRing::new(self.clone());
            let next = polys.sub(x, &polys.mul(&q, y));
            *x = std::mem::replace(y, next);
        }
    }

    /// `steps` applied to each of `pairs`.
    fn apply<const N: usize>(&self, steps: &Steps, pairs: [&Pair; N]) -> [Pair; N] {
        let longest = |pairs: &[&Pair]| pairs.iter().copied().flatten().map(len).max().unwrap_or(0);
        let full = (longest(&[&steps[0], &steps[1]]) + longest(&pairs).max(1)).max(2) - 1;
        let products = Products::new(self, full, 2);
        let spectra = |pair: &Pair| pair.each_ref().map(|f| products.spectrum(f, full));
        let [left, right] = steps.each_ref().map(spectra);
        pairs.map(|pair| {
            let [a, b] = spectra(pair);
            [0, 1].map(|i| products.sum(&[(&left[i], &a), (&right[i], &b)]))
        })
    }

    /// The steps from `pair` to the first remainder of degree below `deg pair[0] − k`.
    pub(crate) fn half_gcd(&self, pair: &Pair, k: usize, cutoff: usize) -> Steps {
        let drop = len(&pair[0]).saturating_sub(2 * k + 1);
        let mut pair = pair.each_ref().map(|f| Poly::new(f.coeffs()[drop.min(len(f))..].to_vec()));
        let floor = len(&pair[0]).saturating_sub(k).max(1);
        let one = Poly::constant(1);
        let mut steps = [[one.clone(), Poly::zero()], [Poly::zero(), one]];
        let mut spare = Vec::new();
        if k <= cutoff || len(&pair[1]) < floor {
            while len(&pair[1]) >= floor {
                self.step(&mut pair, &mut steps, &mut spare);
            }
            return steps;
        }
        steps = self.half_gcd(&pair, k / 2, cutoff);
        [pair] = self.apply(&steps, [&pair]);
        if len(&pair[1]) < floor {
            return steps;
        }
        self.step(&mut pair, &mut steps, &mut spare);
        let rest = self.half_gcd(&pair, len(&pair[0]) - floor, cutoff);
        self.apply(&rest, steps.each_ref())
    }

    /// A gcd, not made monic.
    pub(crate) fn gcd_with(&self, a: Poly<u64>, b: Poly<u64>, cutoffs: [usize; 2]) -> Poly<u64> {
        let mut pair = if len(&a) < len(&b) { [b, a] } else { [a, b] };
        let mut spare = Vec::new();
        while !pair[1].is_zero() {
            self.step(&mut pair, &mut [], &mut spare);
            if len(&pair[1]) > cutoffs[0] {
                [pair] = self.apply(&self.half_gcd(&pair, len(&pair[0]) / 2, cutoffs[1]), [&pair]);
            }
        }
        let [gcd, _] = pair;
        gcd
    }

    pub(crate) fn gcd_pair(&self, a: Poly<u64>, b: Poly<u64>) -> Poly<u64> {
        // Without lanes, single steps are dear.
        let scale = if self.lanes().is_some() { 1 } else { 4 };
        self.gcd_with(a, b, [GCD_CUTOFF / scale, HALF_GCD_CUTOFF / scale])
    }

    /// The first remainder `num` of `modulus` and `residue` that has at most `num_len`
    /// coefficients, and its cofactor: `num ≡ den·residue`, `den` is monic, and
    /// `deg den ≤ deg modulus − num_len`. If a fraction of such degrees has this residue, it is
    /// `num/den`. `None` if the modulus is zero.
    pub fn poly_approximant(
        &self,
        residue: &Poly<u64>,
        modulus: &Poly<u64>,
        num_len: usize,
    ) -> Option<(Poly<u64>, Poly<u64>)> {
        let pair = [modulus.clone(), self.poly_div_rem(residue, modulus)?.1];
        let k = modulus.degree()?.saturating_sub(num_len);
        let [[_, s], [_, t]] = self.half_gcd(&pair, k, HALF_GCD_CUTOFF);
        let [from_modulus, from_residue] = [(&s, &pair[0]), (&t, &pair[1])].map(|(c, f)| {
            Poly::new(self.mul_low(c.coeffs(), f.coeffs(), num_len.min(len(modulus))))
        });
        let unit = self.inv(t.lead()?)?;
        let num = self.poly_combination(&[(unit, &from_modulus), (unit, &from_residue)]);
        Some((num, self.poly_combination(&[(unit, &t)])))
    }

    /// The fraction `(num, den)` with this residue, in lowest terms and with `den` monic, where
    /// `deg num < m/2` and `deg den ≤ m/2` for `m = deg modulus`; `None` if there is none.
    pub fn poly_reconstruct(
        &self,
        residue: &Poly<u64>,
        modulus: &Poly<u64>,
    ) -> Option<(Poly<u64>, Poly<u64>)> {
        let (num, den) = self.poly_approximant(residue, modulus, modulus.degree()?.div_ceil(2))?;
        (len(&self.gcd_pair(num.clone(), den.clone())) == 1).then_some((num, den))
    }

    /// The inverse of `a` modulo `modulus`, if it has one.
    pub fn poly_inv_mod(&self, a: &Poly<u64>, modulus: &Poly<u64>) -> Option<Poly<u64>> {
        let (num, den) = self.poly_approximant(a, modulus, 1)?;
        Some(self.poly_combination(&[(self.inv(num.lead()?)?, &den)]))
    }
}
