//! Both sides of each cutoff, for the benchmarks that set it. This may change in any release.

use crate::zp::HALF_GCD_CUTOFF;
use crate::{Affine, Poly, Zp};

/// `a·b`, for non-zero factors.
pub fn product(field: &Zp, a: &[u64], b: &[u64], transform: bool) -> Vec<u64> {
    let len = a.len() + b.len();
    if transform { field.mul_transformed(a, b, len) } else { field.mul_schoolbook(a, b, len) }
}

/// `a / b` as power series.
pub fn quotient(field: &Zp, a: &[u64], b: &[u64], newton: bool) -> Option<Vec<u64>> {
    match newton {
        true => Some(field.mul_low(a, &field.series_inverse(b, a.len())?, a.len())),
        false => field.series_quotient(a.to_vec(), b),
    }
}

/// The steps that halve the degree of `pair`, one by one up to `cutoff`.
pub fn half_gcd(field: &Zp, pair: &[Poly<u64>; 2], cutoff: usize) -> [[Poly<u64>; 2]; 2] {
    field.half_gcd(pair, pair[0].coeffs().len() / 2, cutoff)
}

/// A gcd, by plain Euclid below the degree `cutoff`.
pub fn gcd(field: &Zp, [a, b]: &[Poly<u64>; 2], cutoff: usize) -> Poly<u64> {
    field.gcd_with(a.clone(), b.clone(), [cutoff, HALF_GCD_CUTOFF])
}

/// The Taylor shift by 1, by Horner's rule up to `cutoff`.
pub fn shift(field: &Zp, len: usize, cutoff: usize) -> Affine {
    Affine::with_cutoff(field, 1, 1, len, cutoff)
}
