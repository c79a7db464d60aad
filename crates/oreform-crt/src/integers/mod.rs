//! The integers on GMP, and with them Z[z] and Q(z).

mod gcd;
pub(crate) mod kronecker;

use oreform_field::{Poly, Ring, Scalars, Zp};
use rug::{Assign, Complete, Integer};

/// The ring Z. Over it, `PolyRing` is Z\[z\], and `RationalFunctions` and `Twist` are Q(z).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Integers;

impl Integers {
    /// `x` modulo the prime of `field`.
    pub fn reduce(field: &Zp, x: &Integer) -> u64 {
        let size = field.reduce_digits(x.as_limbs());
        if x.is_negative() { field.neg(&size) } else { size }
    }
}

/// The bits of `|x|`.
pub(crate) fn bits(x: &Integer) -> u64 {
    x.as_limbs()
        .last()
        .map_or(0, |top| 64 * x.as_limbs().len() as u64 - u64::from(top.leading_zeros()))
}

/// The bits of the largest coefficient.
pub(crate) fn height(f: &Poly<Integer>) -> u64 {
    f.coeffs().iter().map(bits).max().unwrap_or(0)
}

impl Ring for Integers {
    type Elem = Integer;

    fn zero(&self) -> Integer {
        Integer::new()
    }

    fn one(&self) -> Integer {
        Integer::from(1)
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        (a + b).complete()
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        (a - b).complete()
    }

    fn neg(&self, a: &Integer) -> Integer {
        (-a).complete()
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        (a * b).complete()
    }

    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &Integer) -> bool {
        *a == 1
    }

    fn integer(&self, n: i64) -> Integer {
        Integer::from(n)
    }
}

/// Below this length of the shorter operand, schoolbook arithmetic beats Kronecker substitution
/// (benchmark `cutoff/kronecker`).
const KRONECKER_CUTOFF: usize = 12;

fn is_short(f: &Poly<Integer>) -> bool {
    f.coeffs().iter().filter(|c| !c.is_zero()).nth(KRONECKER_CUTOFF - 1).is_none()
}

pub(crate) fn schoolbook(short: &Poly<Integer>, long: &Poly<Integer>) -> Poly<Integer> {
    let mut product = vec![Integer::new(); short.coeffs().len() + long.coeffs().len()];
    for (i, x) in short.coeffs().iter().enumerate().filter(|(_, x)| !x.is_zero()) {
        product[i..].iter_mut().zip(long.coeffs()).for_each(|(sum, y)| *sum += x * y);
    }
    Poly::new(product)
}

impl Scalars for Integers {
    fn normalizer(&self, a: &Integer) -> Integer {
        Integer::from(if a.is_negative() { -1 } else { 1 })
    }

    fn poly_mul(&self, a: &Poly<Integer>, b: &Poly<Integer>) -> Poly<Integer> {
        let (short, long) = if is_short(a) { (a, b) } else { (b, a) };
        if !is_short(short) {
            return kronecker::mul(a, b);
        }
        schoolbook(short, long)
    }

    fn poly_div_exact(&self, a: &Poly<Integer>, b: &Poly<Integer>) -> Option<Poly<Integer>> {
        let (lead, low) = b.coeffs().split_last()?;
        if a.is_zero() {
            return Some(Poly::zero());
        }
        let length = a.coeffs().len().checked_sub(low.len()).filter(|&n| n > 0)?;
        if length >= KRONECKER_CUTOFF && !is_short(b) {
            return kronecker::div_exact(a, b);
        }
        let low: Vec<_> = low.iter().enumerate().filter(|(_, c)| !c.is_zero()).collect();
        let (mut rest, mut remainder) = (a.coeffs().to_vec(), Integer::new());
        let mut quotient = vec![Integer::new(); length];
        for (k, q) in quotient.iter_mut().enumerate().rev() {
            (&mut *q, &mut remainder).assign(rest.pop()?.div_rem_ref(lead));
            if !remainder.is_zero() {
                return None;
            }
            low.iter().for_each(|&(i, c)| rest[k + i] -= &*q * c);
        }
        rest.iter().all(Integer::is_zero).then(|| Poly::new(quotient))
    }

    fn poly_gcd(&self, polys: &[&Poly<Integer>]) -> Poly<Integer> {
        gcd::gcd(polys)
    }
}
