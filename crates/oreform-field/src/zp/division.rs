//! Division in Z_p[z], by Newton's iteration on the reversed polynomials.

use super::Zp;
use crate::{Field, Poly};

/// Up to this length, a quotient is found term by term (benchmark `cutoff/division`).
const NEWTON_CUTOFF: usize = 24;

/// The top `len` coefficients, highest first.
pub(crate) fn reversed(f: &[u64], len: usize) -> Vec<u64> {
    f.iter().rev().take(len).copied().collect()
}

impl Zp {
    /// `(q, r)` with `a = q·b + r` and `deg r < deg b`, or `None` if `b` is zero.
    pub fn poly_div_rem(&self, a: &Poly<u64>, b: &Poly<u64>) -> Option<(Poly<u64>, Poly<u64>)> {
        let len = a.coeffs().len().saturating_sub(b.degree()?);
        if len == 0 {
            return Some((Poly::zero(), a.clone()));
        }
        let (top, divisor) = (reversed(a.coeffs(), len), reversed(b.coeffs(), len));
        let quotient = if divisor.len() <= NEWTON_CUTOFF {
            self.series_quotient(top, &divisor)?
        } else {
            self.mul_low(&top, &self.series_inverse(&divisor, len)?, len)
        };
        Some(self.with_remainder(a, b, quotient))
    }

    /// The quotient, given highest first, and the remainder that it leaves.
    pub(crate) fn with_remainder(
        &self,
        a: &Poly<u64>,
        b: &Poly<u64>,
        mut q: Vec<u64>,
    ) -> (Poly<u64>, Poly<u64>) {
        q.reverse();
        let mut r = self.mul_low(&q, b.coeffs(), b.coeffs().len() - 1);
        r.iter_mut().zip(a.coeffs()).for_each(|(x, &y)| *x = self.modulus.sub(y, *x));
        (Poly::new(q), Poly::new(r))
    }

    /// `a / b` as power series, to the length of `a`.
    pub(crate) fn series_quotient(&self, mut a: Vec<u64>, b: &[u64]) -> Option<Vec<u64>> {
        let m = self.modulus;
        let inverse = if *b.first()? == 1 { 1 } else { self.inv(&b[0])? };
        for k in 0..a.len() {
            let q = m.mul(a[k], inverse);
            a[k] = q;
            a[k + 1..].iter_mut().zip(&b[1..]).for_each(|(x, &y)| *x = m.sub(*x, m.mul(q, y)));
        }
        Some(a)
    }

    /// `1/f` modulo z^len, or `None` if f(0) = 0.
    pub(crate) fn series_inverse(&self, f: &[u64], len: usize) -> Option<Vec<u64>> {
        if len <= NEWTON_CUTOFF {
            return self.series_quotient((0..len).map(|k| u64::from(k == 0)).collect(), f);
        }
        // If f·g = 1 + z^half·e, then g − z^half·g·e is twice as good.
        let half = len.div_ceil(2);
        let mut g = self.series_inverse(f, half)?;
        let correction = self.mul_low(&g, &self.mul_low(f, &g, len)[half..], len - half);
        g.extend(correction.iter().map(|&c| self.modulus.sub(0, c)));
        Some(g)
    }
}
