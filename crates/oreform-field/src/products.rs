//! Sums of products in Z_p[z], with each operand transformed once.
//!
//! A prime without the roots of unity, or too large for the lanes, borrows the transforms of up to
//! four fixed primes: the sum is computed over Z, and reduced.

use std::sync::OnceLock;

use crate::kernels::linear::Ramp;
use crate::kernels::pointwise::Dot;
use crate::kernels::{POINTS, Values};
use crate::simd::{Block, Factor, WIDTH};
use crate::zp::Transform;
use crate::{Field, Poly, Ring, Samples, Scalars, Zp};

/// Primes c·2³⁶ + 1, each of more than 49.9 bits.
pub(crate) const BORROWED: [u64; 4] =
    [16357 << 36 | 1, 16375 << 36 | 1, 16378 << 36 | 1, 16380 << 36 | 1];

/// A plan for sums of products of bounded length.
#[derive(Clone)]
pub struct Products {
    field: Zp,
    len: usize,
    /// Empty if the field's own transform serves.
    borrowed: Vec<Zp>,
    transforms: Vec<Transform>,
    /// 1, 2, 3, …, for derivatives.
    ramp: OnceLock<Vec<Factor<Block>>>,
}

/// A polynomial, prepared by [`Products::spectrum`].
#[derive(Clone, Debug, Default)]
pub struct Spectrum {
    /// The polynomial's length.
    len: usize,
    /// Its groups of values, for one transform after the other.
    values: Samples,
    groups: usize,
    /// Whether they are values in the polynomial's own field.
    direct: bool,
}

impl Spectrum {
    pub(crate) fn direct(&self) -> Option<&[Values]> {
        self.direct.then_some(&self.values)
    }

    /// Whether this was made without borrowed primes, for products of `len` coefficients or more.
    pub fn serves(&self, len: usize) -> bool {
        self.direct && len <= self.groups * POINTS
    }
}

impl Products {
    /// For sums of at most `terms` products of at most `len` coefficients.
    pub fn new(field: &Zp, len: usize, terms: usize) -> Self {
        let (borrowed, transforms) = match field.transform(len) {
            Some(own) => (Vec::new(), vec![own]),
            None => {
                let size = (field.prime() as f64).powi(2) * len as f64 * terms as f64;
                let count = ((size.log2() / 49.9) as usize + 1).min(BORROWED.len());
                let borrowed = field.borrowed()[..count].to_vec();
                let transforms = borrowed.iter().filter_map(|f| f.transform(len)).collect();
                (borrowed, transforms)
            }
        };
        Self { field: field.clone(), len, borrowed, transforms, ramp: OnceLock::new() }
    }

    /// Whether the field's own transform serves, so that spectra pass from plan to plan.
    pub fn is_direct(&self) -> bool {
        self.borrowed.is_empty()
    }

    /// Prepares `f` for products of at most `len` coefficients.
    ///
    /// # Panics
    /// If `len` exceeds the plan's, or `f` is longer.
    pub fn spectrum(&self, f: &Poly<u64>, len: usize) -> Spectrum {
        self.spectrum_of(f.coeffs(), len)
    }

    /// Prepares the derivative of `f`, as [`spectrum`](Self::spectrum) would.
    pub fn derivative_spectrum(&self, f: &Poly<u64>, len: usize) -> Spectrum {
        if !self.borrowed.is_empty() {
            return self.spectrum(&self.field.poly_derivative(f), len);
        }
        // p exceeds the length of its own transforms.
        let blocks = self.len.div_ceil(POINTS) * WIDTH;
        let ramp = self.ramp.get_or_init(|| self.transforms[0].prime.run(Ramp { blocks }));
        self.prepare(f.coeffs().get(1..).unwrap_or_default(), Some(ramp), len)
    }

    pub(crate) fn spectrum_of(&self, f: &[u64], len: usize) -> Spectrum {
        self.prepare(f, None, len)
    }

    fn prepare(&self, f: &[u64], weights: Option<&[Factor<Block>]>, len: usize) -> Spectrum {
        if f.is_empty() {
            return Spectrum::default();
        }
        assert!(f.len() <= len && len <= self.len, "a spectrum beyond the planned length");
        let groups = len.div_ceil(POINTS);
        let mut values = Samples::blank(groups * self.transforms.len());
        for (i, (transform, out)) in
            self.transforms.iter().zip(values.chunks_mut(groups)).enumerate()
        {
            match self.borrowed.get(i) {
                Some(q) if q.prime() < self.field.prime() => {
                    transform.forward(
                        &f.iter().map(|&c| q.reduce(c)).collect::<Vec<_>>(),
                        None,
                        0,
                        out,
                    );
                }
                _ => transform.forward(f, weights, 0, out),
            }
        }
        Spectrum { len: f.len(), values, groups, direct: self.borrowed.is_empty() }
    }

    /// Σ a·b.
    ///
    /// # Panics
    /// If an operand comes from another plan, or was prepared for less than the longest product.
    pub fn sum(&self, pairs: &[(&Spectrum, &Spectrum)]) -> Poly<u64> {
        self.sum_and_spectrum(pairs, 0).0
    }

    /// Σ a·b, as [`sum`](Self::sum) gives it; and where that comes cheap, a spectrum of it that
    /// [`serves`](Spectrum::serves) up to `keep`, which must not exceed the plan's length.
    pub fn sum_and_spectrum(
        &self,
        pairs: &[(&Spectrum, &Spectrum)],
        keep: usize,
    ) -> (Poly<u64>, Spectrum) {
        let pairs = pairs.iter().filter(|(a, b)| a.len > 0 && b.len > 0);
        let Some(len) = pairs.clone().map(|(a, b)| a.len + b.len - 1).max() else {
            return Default::default();
        };
        let mut kept = match self.borrowed.is_empty() && len <= keep {
            true => Samples::blank(keep.min(self.len).div_ceil(POINTS)),
            false => Samples::default(),
        };
        let mut images = self.transforms.iter().enumerate().map(|(i, transform)| {
            transform.inverse(len, None, |c, out| {
                // The copy's memory is cold.
                kept.get(c + 1).inspect(|next| next.prefetch());
                let pairs = pairs
                    .clone()
                    .map(|(a, b)| (&a.values[i * a.groups + c], &b.values[i * b.groups + c]));
                transform.prime.run(Dot { out, first: None, pairs });
                if let Some(copy) = kept.get_mut(c) {
                    copy.clone_from(out);
                }
            })
        });
        if !self.borrowed.is_empty() {
            return (self.garner(images.collect(), len), Spectrum::default());
        }
        let sum = Poly::new(images.next().unwrap_or_default());
        self.transforms[0].forward(sum.coeffs(), None, len.div_ceil(POINTS), &mut kept);
        let spectrum =
            Spectrum { len: sum.coeffs().len(), groups: kept.len(), values: kept, direct: true };
        (sum, spectrum)
    }

    /// Finds the digits of x = d₀ + q₀·(d₁ + q₁·(…)) from its residues, and reduces it modulo p.
    fn garner(&self, mut digits: Vec<Vec<u64>>, len: usize) -> Poly<u64> {
        let radices = |field: &Zp, count: usize| {
            self.borrowed[..count].iter().fold(vec![1], |mut radices, q| {
                radices.push(field.mul(&radices[radices.len() - 1], &field.reduce(q.prime())));
                radices
            })
        };
        let mut next = Vec::new();
        // The primes ascend, so each digit is reduced modulo the later ones.
        for (i, q) in self.borrowed.iter().enumerate().skip(1) {
            let radices = radices(q, i);
            let inverse = q.inv(&radices[i]).unwrap_or(0);
            let weight =
                |j: usize| if j == i { inverse } else { q.neg(&q.mul(&radices[j], &inverse)) };
            let terms: Vec<_> = (0..=i).map(|j| (weight(j), 0, &digits[j][..])).collect();
            q.linear_into(&mut next, len, terms.iter().copied());
            std::mem::swap(&mut digits[i], &mut next);
        }
        let (modulus, radices) = (self.field.modulus(), radices(&self.field, digits.len() - 1));
        let reduce = |k: usize| {
            let terms = digits.iter().zip(&radices).map(|(d, &r)| u128::from(d[k]) * u128::from(r));
            modulus.div_rem(terms.sum()).1
        };
        Poly::new((0..len).map(reduce).collect())
    }
}
