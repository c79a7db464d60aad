//! The prime field Z_p.

mod division;
mod gcd;
mod modulus;
mod mul;
mod transform;

use std::fmt;
use std::sync::{Arc, OnceLock};

pub(crate) use division::reversed;
pub(crate) use gcd::HALF_GCD_CUTOFF;
pub(crate) use modulus::Modulus;
pub use modulus::is_prime;
pub(crate) use transform::Transform;

use crate::affine::SINGLE_CUTOFF;
use crate::products::BORROWED;
use crate::simd::Prime;
use crate::{Affine, Field, Kernel, Poly, Ring, Scalars};

/// A modulus that is not prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the modulus {0} is not prime")]
#[non_exhaustive]
pub struct NotPrime(pub u64);

/// The field Z_p, for any prime below 2⁶⁴. Its elements are the numbers below p.
///
/// Polynomial arithmetic is quasi-linear for every p. It is fastest if p is below 2⁵⁰, and a power
/// of two as large as the polynomials divides p − 1. Clones share their tables.
#[derive(Clone)]
pub struct Zp {
    modulus: Modulus,
    shared: Arc<Shared>,
}

struct Shared {
    kernel: Kernel,
    lanes: Option<Prime>,
    tables: transform::Tables,
    borrowed: OnceLock<[Zp; 4]>,
}

impl PartialEq for Zp {
    fn eq(&self, other: &Self) -> bool {
        self.modulus == other.modulus
    }
}

impl Eq for Zp {}

impl fmt::Debug for Zp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Zp({})", self.prime())
    }
}

impl Zp {
    /// The field with `p` elements, on [`Kernel::current`].
    pub fn new(p: u64) -> Result<Self, NotPrime> {
        if is_prime(p) { Ok(Self::assemble(p, Kernel::current())) } else { Err(NotPrime(p)) }
    }

    /// The same field on another kernel, or `None` if this processor lacks it.
    pub fn with_kernel(&self, kernel: Kernel) -> Option<Self> {
        kernel.is_available().then(|| Self::assemble(self.prime(), kernel))
    }

    fn assemble(p: u64, kernel: Kernel) -> Self {
        let modulus = Modulus::new(p);
        let (lanes, tables) = (Prime::new(modulus, kernel), transform::Tables::default());
        Self {
            modulus,
            shared: Arc::new(Shared { kernel, lanes, tables, borrowed: OnceLock::new() }),
        }
    }

    /// The kernel that polynomial arithmetic runs on.
    pub fn kernel(&self) -> Kernel {
        self.shared.kernel
    }

    pub(crate) fn modulus(&self) -> Modulus {
        self.modulus
    }

    #[inline]
    pub(crate) fn lanes(&self) -> Option<&Prime> {
        self.shared.lanes.as_ref()
    }

    pub(crate) fn borrowed(&self) -> &[Zp; 4] {
        self.shared.borrowed.get_or_init(|| BORROWED.map(|q| Self::assemble(q, self.kernel())))
    }

    /// The prime p.
    #[inline]
    pub fn prime(&self) -> u64 {
        self.modulus.n
    }

    /// `x` modulo p.
    #[inline]
    pub fn reduce(&self, x: u64) -> u64 {
        self.modulus.reduce(x)
    }

    /// The number with these 64-bit digits, lowest first, modulo p.
    #[inline]
    pub fn reduce_digits(&self, digits: &[u64]) -> u64 {
        let Some((&top, rest)) = digits.split_last() else { return 0 };
        rest.iter().rev().fold(self.reduce(top), |high, &low| self.modulus.reduce_pair(high, low))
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
        if *a == 1 { 1 } else { self.inv(a).unwrap_or(1) }
    }

    fn poly_mul(&self, a: &Poly<u64>, b: &Poly<u64>) -> Poly<u64> {
        let len = (a.coeffs().len() + b.coeffs().len()).saturating_sub(1);
        Poly::new(self.mul_low(a.coeffs(), b.coeffs(), len))
    }

    fn poly_div_exact(&self, a: &Poly<u64>, b: &Poly<u64>) -> Option<Poly<u64>> {
        self.poly_div_rem(a, b).and_then(|(q, r)| r.is_zero().then_some(q))
    }

    fn poly_gcd(&self, polys: &[&Poly<u64>]) -> Poly<u64> {
        let mut g = Poly::zero();
        for &f in polys.iter().filter(|f| !f.is_zero()) {
            if f.degree() == Some(0) || g.degree() == Some(0) {
                return Poly::constant(1);
            }
            g = self.gcd_pair(g, f.clone());
        }
        match g.lead() {
            None | Some(1) => g,
            Some(c) => self.poly_scale(&self.normalizer(c), &g),
        }
    }

    fn poly_scale(&self, c: &u64, f: &Poly<u64>) -> Poly<u64> {
        self.poly_combination(&[(*c, f)])
    }

    fn poly_derivative(&self, f: &Poly<u64>) -> Poly<u64> {
        let mut ramp: Vec<u64> = (1..f.coeffs().len() as u64).collect();
        if ramp.len() as u64 >= self.prime() {
            ramp.iter_mut().for_each(|k| *k = self.reduce(*k));
        }
        Poly::new(self.hadamard(f.coeffs().get(1..).unwrap_or_default(), &ramp))
    }

    fn poly_affine(&self, f: &Poly<u64>, a: &u64, b: &u64) -> Poly<u64> {
        match f.coeffs().len() {
            len if len <= SINGLE_CUTOFF => crate::poly::affine_by_horner(self, f, a, b),
            len => Affine::new(self, *a, *b, len).apply(f),
        }
    }
}
