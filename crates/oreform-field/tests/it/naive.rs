//! Schoolbook arithmetic on `u128`, which shares no code with the crate.

use oreform_field::{Kernel, Poly, Random, Zp};

/// A prime with long transforms, close to the largest that lanes hold.
pub(crate) const FOURIER: u64 = 1125899437080577;

pub(crate) const PRIMES: [u64; 9] =
    [2, 3, 101, 65537, 998244353, FOURIER, (1 << 50) - 27, (1 << 61) - 1, u64::MAX - 58];

/// Every prime on every kernel that this processor has.
pub(crate) fn fields(primes: &[u64]) -> Vec<Zp> {
    let on = |p| {
        Kernel::available().into_iter().map(move |k| Zp::new(p).unwrap().with_kernel(k).unwrap())
    };
    primes.iter().copied().flat_map(on).collect()
}

pub(crate) fn random_poly(random: &mut Random, p: u64, len: usize) -> Poly<u64> {
    let mut coeffs: Vec<u64> = (0..len).map(|_| random.below(p)).collect();
    if let Some(lead) = coeffs.last_mut() {
        *lead = 1 + random.below(p - 1);
    }
    Poly::new(coeffs)
}

pub(crate) fn mul_add(p: u64, a: u64, b: u64, c: u64) -> u64 {
    ((a as u128 * b as u128 + c as u128) % p as u128) as u64
}

pub(crate) fn add(p: u64, a: &Poly<u64>, b: &Poly<u64>) -> Poly<u64> {
    let at = |f: &Poly<u64>, k: usize| f.coeffs().get(k).copied().unwrap_or(0);
    Poly::new(
        (0..a.coeffs().len().max(b.coeffs().len()))
            .map(|k| mul_add(p, 1, at(a, k), at(b, k)))
            .collect(),
    )
}

pub(crate) fn mul(p: u64, a: &Poly<u64>, b: &Poly<u64>) -> Poly<u64> {
    let mut c = vec![0; a.coeffs().len() + b.coeffs().len()];
    for (i, &x) in a.coeffs().iter().enumerate() {
        for (j, &y) in b.coeffs().iter().enumerate() {
            c[i + j] = mul_add(p, x, y, c[i + j]);
        }
    }
    Poly::new(c)
}

pub(crate) fn monic(p: u64, f: &Poly<u64>) -> Poly<u64> {
    let lead = f.lead().copied().unwrap_or(1);
    let bits = (0..64).rev().map(|bit| if (p - 2) >> bit & 1 == 1 { lead } else { 1 });
    let inverse = bits.fold(1, |x, y| mul_add(p, mul_add(p, x, x, 0), y, 0));
    f.map(|&c| mul_add(p, c, inverse, 0))
}

pub(crate) fn rem(p: u64, a: &Poly<u64>, b: &Poly<u64>) -> Poly<u64> {
    let (mut r, b) = (a.coeffs().to_vec(), monic(p, b).into_coeffs());
    while r.len() >= b.len() {
        let (q, start) = (p - r[r.len() - 1], r.len() - b.len());
        r[start..].iter_mut().zip(&b).for_each(|(x, &y)| *x = mul_add(p, q, y, *x));
        r.pop();
    }
    Poly::new(r)
}

pub(crate) fn gcd(p: u64, a: &Poly<u64>, b: &Poly<u64>) -> Poly<u64> {
    let (mut a, mut b) = (a.clone(), b.clone());
    while !b.is_zero() {
        (b, a) = (rem(p, &a, &b), b);
    }
    monic(p, &a)
}
