//! The prime field Z_p.

mod modulus;

pub use modulus::is_prime;

use crate::{Field, Poly, Ring, Scalars};
use modulus::Modulus;

/// A modulus that is not prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the modulus {0} is not prime")]
#[non_exhaustive]
pub struct NotPrime(pub u64);

/// The field Z_p, for any prime below 2⁶⁴. Its elements are the numbers below p.
#[derive(Clone, Debug, PartialEq)]
pub struct Zp {
    modulus: Modulus,
}

impl Zp {
    /// The field with `p` elements.
    pub fn new(p: u64) -> Result<Self, NotPrime> {
        if is_prime(p) { Ok(Self { modulus: Modulus::new(p) }) } else { Err(NotPrime(p)) }
    }

    /// The prime p.
    pub fn prime(&self) -> u64 {
        self.modulus.n
    }

    /// `x` modulo p.
    pub fn reduce(&self, x: u64) -> u64 {
        self.modulus.reduce(x)
    }

    /// The number with these 64-bit digits, lowest first, modulo p.
    pub fn reduce_digits(&self, digits: &[u64]) -> u64 {
        digits.iter().rev().fold(0, |high, &low| self.modulus.reduce_pair(high, low))
    }

    /// `(q, r)` with `a = q·b + r` and `deg r < deg b`, or `None` if `b` is zero.
    pub fn poly_div_rem(&self, a: &Poly<u64>, b: &Poly<u64>) -> Option<(Poly<u64>, Poly<u64>)> {
        let (m, inverse) = (self.modulus, self.inv(b.lead()?)?);
        let mut r = a.coeffs().to_vec();
        let mut q = vec![0; (r.len() + 1).saturating_sub(b.coeffs().len())];
        for k in (0..q.len()).rev() {
            q[k] = m.mul(r[k + b.coeffs().len() - 1], inverse);
            r[k..].iter_mut().zip(b.coeffs()).for_each(|(x, &y)| *x = m.sub(*x, m.mul(q[k], y)));
        }
        Some((Poly::new(q), Poly::new(r)))
    }
}

impl Ring for Zp {
    type Elem = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.modulus.add(*a, *b)
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.modulus.sub(*a, *b)
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.modulus.sub(0, *a)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.modulus.mul(*a, *b)
    }

    #[inline]
    fn integer(&self, n: i64) -> u64 {
        let size = self.modulus.reduce(n.unsigned_abs());
        if n < 0 { self.neg(&size) } else { size }
    }

    fn pow(&self, a: &u64, n: u64) -> u64 {
        self.modulus.pow(*a, n)
    }
}

impl Field for Zp {
    fn inv(&self, a: &u64) -> Option<u64> {
        self.modulus.inv(self.reduce(*a))
    }
}

impl Scalars for Zp {
    fn normalizer(&self, a: &u64) -> u64 {
        self.inv(a).unwrap_or(1)
    }

    fn poly_mul(&self, a: &Poly<u64>, b: &Poly<u64>) -> Poly<u64> {
        let mut c = vec![0; a.coeffs().len() + b.coeffs().len()];
        for (i, x) in a.coeffs().iter().enumerate() {
            c[i..].iter_mut().zip(b.coeffs()).for_each(|(c, y)| *c = self.add(c, &self.mul(x, y)));
        }
        Poly::new(c)
    }

    fn poly_div_exact(&self, a: &Poly<u64>, b: &Poly<u64>) -> Option<Poly<u64>> {
        self.poly_div_rem(a, b).and_then(|(q, r)| r.is_zero().then_some(q))
    }

    fn poly_gcd(&self, polys: &[&Poly<u64>]) -> Poly<u64> {
        let mut g = Poly::zero();
        for &f in polys {
            let mut f = f.clone();
            while let Some((_, r)) = self.poly_div_rem(&g, &f) {
                (g, f) = (f, r);
            }
        }
        let unit = g.lead().map_or(1, |c| self.normalizer(c));
        g.map(|c| self.mul(c, &unit))
    }
}
