//! Products and linear combinations in Z_p[z].

use super::Zp;
use crate::kernels::linear::{AddMultiple, Hadamard, Shifted, Sum};
use crate::{Poly, Products};

/// Up to this length of the shorter factor, the schoolbook product beats one transform
/// (benchmark `cutoff/product`).
const SCHOOLBOOK_CUTOFF: usize = 24;

impl Zp {
    /// Writes the first `len` coefficients of Σ c·zᵏ·f to `out`.
    #[inline]
    pub(crate) fn linear_into<'a>(
        &self,
        out: &mut Vec<u64>,
        len: usize,
        terms: impl Iterator<Item = Shifted<'a>> + Clone,
    ) {
        if let Some(prime) = self.lanes() {
            return prime.run(Sum { out, len, terms });
        }
        out.clear();
        out.resize(len, 0);
        for (c, shift, f) in terms.filter(|&(c, ..)| c != 0) {
            let (to, from) = (shift.max(0) as usize, (-shift).max(0) as usize);
            self.add_multiple(&mut out[to.min(len)..], c, &f[from.min(f.len())..]);
        }
    }

    /// Σ c·f.
    pub fn poly_combination(&self, terms: &[(u64, &Poly<u64>)]) -> Poly<u64> {
        let len = terms.iter().map(|(_, f)| f.coeffs().len()).max().unwrap_or(0);
        let mut out = Vec::new();
        self.linear_into(&mut out, len, terms.iter().map(|&(c, f)| (c, 0, f.coeffs())));
        Poly::new(out)
    }

    /// `sum[k] += c·f[k]`, as far as both go.
    pub fn add_multiple(&self, sum: &mut [u64], c: u64, f: &[u64]) {
        let len = sum.len().min(f.len());
        let (m, sum, f) = (self.modulus, &mut sum[..len], &f[..len]);
        match self.lanes() {
            Some(prime) if len > 4 => prime.run(AddMultiple { sum, c, f }),
            _ => sum.iter_mut().zip(f).for_each(|(x, &y)| *x = m.add(*x, m.mul(c, y))),
        }
    }

    /// The products `a[k]·b[k]`, as far as both go.
    pub(crate) fn hadamard(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        match self.lanes() {
            Some(prime) => prime.run(Hadamard(a, b)),
            None => a.iter().zip(b).map(|(&x, &y)| self.modulus.mul(x, y)).collect(),
        }
    }

    /// The first `len` coefficients of `a·b`, with trailing zeros.
    pub(crate) fn mul_low(&self, a: &[u64], b: &[u64], len: usize) -> Vec<u64> {
        let (a, b) = (&a[..a.len().min(len)], &b[..b.len().min(len)]);
        if a.len().min(b.len()) <= SCHOOLBOOK_CUTOFF {
            return self.mul_schoolbook(a, b, len);
        }
        self.mul_transformed(a, b, len)
    }

    pub(crate) fn mul_transformed(&self, a: &[u64], b: &[u64], len: usize) -> Vec<u64> {
        let full = a.len() + b.len() - 1;
        let products = Products::new(self, full, 1);
        let (a, b) = (products.spectrum_of(a, full), products.spectrum_of(b, full));
        let mut product = products.sum(&[(&a, &b)]).into_coeffs();
        product.resize(len, 0);
        product
    }

    pub(crate) fn mul_schoolbook(&self, a: &[u64], b: &[u64], len: usize) -> Vec<u64> {
        let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
        let mut out = Vec::new();
        self.linear_into(&mut out, len, short.iter().zip(0..).map(|(&c, k)| (c, k, long)));
        out
    }
}
