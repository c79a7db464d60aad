//! The papers' bounds on degrees and heights.
//!
//! Unless a function says otherwise, A is n×n of full rank, of degree `d` in D and `e` in z, and
//! `U·A = H`. Numbers refer to Giesbrecht and Kim 2013. Bounds on the degree in z assume polynomial
//! coefficients, and that σ(z) and δ(z) are polynomials of degree at most 1. Where a paper gives
//! only O(…), the constants are those of its proof. Results saturate.

use std::ops::RangeInclusive;

/// `n·d` bounds the degree of the Dieudonné determinant (Theorem 3.5), so the sum of the degrees on
/// the diagonal of H, and the sum of those in any row (Theorem 4.7).
pub fn determinant_degree(n: usize, d: usize) -> usize {
    n.saturating_mul(d)
}

/// `rank·d` bounds every degree in the Hermite form, for any shape (Middeke, Lemma 17).
pub fn hermite_degree(rank: usize, d: usize) -> usize {
    determinant_degree(rank, d)
}

/// `d` bounds every degree in the Popov form without a shift, for any shape (Middeke, Lemma 16).
pub fn popov_degree(d: usize) -> usize {
    d
}

/// `(n − 1)·d` bounds the degree of U (Theorem 4.9), and that of A⁻¹ if A is unimodular
/// (Corollary 3.3).
pub fn transform_degree(n: usize, d: usize) -> usize {
    determinant_degree(n.saturating_sub(1), d)
}

/// `d` bounds the degree of U⁻¹ (Theorem 4.9).
pub fn inverse_transform_degree(d: usize) -> usize {
    d
}

/// `−(n − 1)·d ..= n·d` holds the degree of every non-zero quasideterminant (Theorem 3.2).
pub fn quasideterminant_degrees(n: usize, d: usize) -> RangeInclusive<i64> {
    let signed = |k: usize| i64::try_from(k).unwrap_or(i64::MAX);
    -signed(transform_degree(n, d))..=signed(determinant_degree(n, d))
}

/// Bounds on the row degrees of the multiplier of row reduction (Kim, thesis, Fact 5.5), from the
/// row degrees `before` and `after` it, with 0 for a zero row. Any shape and rank will do.
pub fn multiplier_degrees(before: &[usize], after: &[usize]) -> Vec<usize> {
    let sum = |degrees: &[usize]| degrees.iter().fold(0, |sum: usize, &k| sum.saturating_add(k));
    let spent = sum(after).saturating_add(before.iter().copied().min().unwrap_or(0));
    after.iter().map(|&v| v.saturating_add(sum(before)).saturating_sub(spent)).collect()
}

/// `N = n·((n − 1)·d + 1)`: the unknowns in a row of U, and the size of the minors that bound it.
pub fn unknowns(n: usize, d: usize) -> usize {
    n.saturating_mul(transform_degree(n, d).saturating_add(1))
}

/// `N·e` bounds the degree in z of a row of H or U over one denominator, with N the
/// [`unknowns`] (Theorem 5.6(a), by Cramer's rule).
pub fn coefficient_degree(n: usize, d: usize, e: usize) -> usize {
    unknowns(n, d).saturating_mul(e)
}

/// Bounds log₂ of the integers in a row of H or U over one denominator in Z\[z\] (Theorem 5.7), if
/// `beta_bits` bounds log₂ of those in Dᵏ·A for `k ≤ (n − 1)·d`.
///
/// It is Hadamard's bound on the minors, plus Mignotte's `N·e` bits for their factors.
pub fn height_bits(n: usize, d: usize, e: usize, beta_bits: f64) -> f64 {
    let (size, e) = (unknowns(n, d).max(1) as f64, e as f64);
    size * (beta_bits + (e + 1.0).log2() + size.log2() / 2.0 + e)
}

/// Bounds log₂ of the integers in Dᵏ·f, in the differential and the shift ring, if `bits` bounds
/// that of those in f: they grow by a factor of at most `(k + 1)^e`.
pub fn multiple_height_bits(k: usize, e: usize, bits: f64) -> f64 {
    bits + e as f64 * (k as f64 + 1.0).log2()
}

/// [`height_bits`] in the differential and the shift ring, if `bits` bounds log₂ of the integers
/// in A (Corollary 5.9).
pub fn classical_height_bits(n: usize, d: usize, e: usize, bits: f64) -> f64 {
    height_bits(n, d, e, multiple_height_bits(transform_degree(n, d), e, bits))
}

/// `e·(n − m + 2)` bounds the degree in z of the pseudo-remainder for operators of degrees `n ≥ m`.
/// That of the multiplier and the quotient is lower by `e` (Kim, thesis, Lemma 3.5).
pub fn pseudo_remainder_degree(n: usize, m: usize, e: usize) -> usize {
    e.saturating_mul(n.saturating_sub(m).saturating_add(2))
}

/// `e·(n + m)` bounds the degree in z of the subresultant GCRD and its cofactors, for operators of
/// positive degrees n and m (Kim, thesis, Lemma 4.5, which rounds it up to `2·e·n`).
pub fn gcrd_coefficient_degree(n: usize, m: usize, e: usize) -> usize {
    e.saturating_mul(n.saturating_add(m))
}

/// `e·(n + m + 1)` bounds the degree in z of the cofactors of the LCLM of operators of degrees n
/// and m. Lemma 4.10 of Kim's thesis has `2·e·n`, which is too low for `n = m`.
pub fn lclm_cofactor_degree(n: usize, m: usize, e: usize) -> usize {
    gcrd_coefficient_degree(n, m, e).saturating_add(e)
}
