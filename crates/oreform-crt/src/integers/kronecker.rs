//! Products and exact quotients in Z[z], through values at a large power of two.

use oreform_field::Poly;
use rug::Integer;
use rug::integer::Order::Lsf;

use super::height;

/// `f(2^(64·words))`, for coefficients that fit in `words`.
fn pack(f: &Poly<Integer>, words: usize) -> Integer {
    let mut halves = [0, 1].map(|_| vec![0u64; f.coeffs().len() * words]);
    for (k, c) in f.coeffs().iter().enumerate() {
        let limbs = c.as_limbs();
        halves[usize::from(c.is_negative())][k * words..][..limbs.len()].copy_from_slice(limbs);
    }
    Integer::from_digits(&halves[0], Lsf) - Integer::from_digits(&halves[1], Lsf)
}

/// The polynomial with balanced coefficients whose value at `2^(64·words)` is `x`.
fn unpack(x: &Integer, words: usize) -> Poly<Integer> {
    let base = Integer::from(1) << (64 * words);
    let mut carry = 0u32;
    let digits = x.as_limbs().chunks(words).chain([&[][..]]).map(|limbs| {
        let mut digit = Integer::from_digits(limbs, Lsf) + carry;
        carry = u32::from(digit.significant_digits::<bool>() >= 64 * words);
        if carry == 1 {
            digit -= &base;
        }
        if x.is_negative() { -digit } else { digit }
    });
    Poly::new(digits.collect())
}

/// Bits that hold any coefficient of `a·b`, with its sign.
fn product_bits(a: &Poly<Integer>, b: &Poly<Integer>) -> u64 {
    let terms = a.coeffs().len().min(b.coeffs().len());
    height(a) + height(b) + u64::from(terms.next_power_of_two().ilog2()) + 1
}

pub(crate) fn mul(a: &Poly<Integer>, b: &Poly<Integer>) -> Poly<Integer> {
    let words = product_bits(a, b).div_ceil(64) as usize;
    unpack(&(pack(a, words) * pack(b, words)), words)
}

/// `a / b` for a non-zero `b`, if it is exact.
pub(super) fn div_exact(a: &Poly<Integer>, b: &Poly<Integer>) -> Option<Poly<Integer>> {
    // Mignotte: a factor of `a` exceeds its height by at most a bit a coefficient.
    let enough = height(a) + height(b) + 2 * a.coeffs().len() as u64 + 64;
    let mut words = (height(a).max(height(b)) / 64 + 2) as usize;
    loop {
        let (quotient, remainder) = pack(a, words).div_rem(pack(b, words));
        if !remainder.is_zero() {
            return None;
        }
        // If q·b fits the slots too, equal values mean equal polynomials.
        let q = unpack(&quotient, words);
        if product_bits(&q, b) <= 64 * words as u64 {
            return Some(q);
        }
        if 64 * words as u64 > enough {
            return None;
        }
        words *= 2;
    }
}
