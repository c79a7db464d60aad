//! Sums of products in Z_p[z], with each operand transformed once.
//!
//! A prime without the roots of unity, or too large for the lanes, borrows the transforms of up to
//! four fixed primes: the sum is computed over Z, and reduced.

use crate::kernels::pointwise::Dot;
use crate::kernels::{POINTS, Values};
use crate::zp::Transform;
use crate::{Field, Poly, Ring, Zp};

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
}

/// A polynomial, prepared by [`Products::spectrum`].
#[derive(Clone, Default)]
pub struct Spectrum {
    /// The polynomial's length.
    len: usize,
    /// Its values, for each transform.
    values: Vec<Vec<Values>>,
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
        Self { field: field.clone(), len, borrowed, transforms }
    }

    /// Prepares `f` for products of at most `len` coefficients.
    ///
    /// # Panics
    /// If `len` exceeds the plan's, or `f` is longer.
    pub fn spectrum(&self, f: &Poly<u64>, len: usize) -> Spectrum {
        self.spectrum_of(f.coeffs(), len)
    }

    pub(crate) fn spectrum_of(&self, f: &[u64], len: usize) -> Spectrum {
        if f.is_empty() {
            return Spectrum::default();
        }
        assert!(f.len() <= len && len <= self.len, "a spectrum beyond the planned length");
        let forward = |(i, transform): (usize, &Transform)| match self.borrowed.get(i) {
            Some(q) if q.prime() < self.field.prime() => {
                let reduced: Vec<u64> = f.iter().map(|&c| q.reduce(c)).collect();
                transform.forward(&reduced, None, len.div_ceil(POINTS))
            }
            _ => transform.forward(f, None, len.div_ceil(POINTS)),
        };
        Spectrum { len: f.len(), values: self.transforms.iter().enumerate().map(forward).collect() }
    }

    /// Σ a·b.
    ///
    /// # Panics
    /// If an operand comes from another plan, or was prepared for less than the longest product.
    pub fn sum(&self, pairs: &[(&Spectrum, &Spectrum)]) -> Poly<u64> {
        let pairs = pairs.iter().filter(|(a, b)| a.len > 0 && b.len > 0);
        let Some(len) = pairs.clone().map(|(a, b)| a.len + b.len - 1).max() else {
            return Poly::zero();
        };
        let mut images = self.transforms.iter().enumerate().map(|(i, transform)| {
            let lists: Vec<_> =
                pairs.clone().map(|(a, b)| (&a.values[i][..], &b.values[i][..])).collect();
            transform.inverse(len, None, |c, out| {
                let pairs = lists.iter().map(|(a, b)| (&a[c], &b[c]));
                transform.prime.run(Dot { out, first: None, pairs });
            })
        });
        match self.borrowed.is_empty() {
            true => Poly::new(images.next().unwrap_or_default()),
            false => self.garner(images.collect(), len),
        }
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
