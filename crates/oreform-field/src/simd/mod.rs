//! Eight residues at a time, on an instruction set chosen at run time.
//!
//! A kernel is a [`Task`], written once over [`Lanes`]. Everything that it calls on lanes must be
//! `#[inline(always)]`, so that it is compiled inside the function that enables the instructions.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod ifma;
mod kernel;
mod portable;

pub use kernel::{Kernel, UnknownKernel};

use crate::zp::Modulus;

pub(crate) const WIDTH: usize = 8;

/// Products that a folded sum can take before it must be folded again.
pub(crate) const FOLD: usize = 8;

/// A vector in memory, in its instruction set's own encoding. All bits zero is zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(64))]
pub(crate) struct Block(pub(crate) [u64; WIDTH]);

/// A multiplier, with its quotient by p precomputed (Shoup).
#[derive(Clone, Copy)]
pub(crate) struct Factor<V> {
    pub(crate) value: V,
    pub(crate) quotient: V,
}

/// An odd prime below 2⁵⁰, and a kernel that this processor runs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Prime {
    kernel: Kernel,
    p: u64,
    /// −1/p modulo 2⁶⁴.
    minus_inverse: u64,
    /// 2⁵² mod p, or 2⁶⁴ mod p for the portable kernel.
    radix: u64,
    /// ⌊R·radix/p⌋ and ⌊R/p⌋, where R is that power of two.
    radix_quotient: u64,
    one_quotient: u64,
}

impl Prime {
    /// `None` if p does not fit the lanes, or the processor lacks the kernel.
    pub(crate) fn new(modulus: Modulus, kernel: Kernel) -> Option<Self> {
        let p = modulus.n;
        if p == 2 || p >= (1 << 50) - 16 || !kernel.is_available() {
            return None;
        }
        let bits = if kernel == Kernel::Portable { 64 } else { 52 };
        let (one_quotient, radix) = modulus.div_rem(1 << bits);
        let radix_quotient = modulus.div_rem(u128::from(radix) << bits).0;
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x)));
        let minus_inverse = (0..5).fold(p, newton).wrapping_neg();
        Some(Self { kernel, p, minus_inverse, radix, radix_quotient, one_quotient })
    }

    #[inline]
    pub(crate) fn run<T: Task>(&self, task: T) -> T::Output {
        match self.kernel {
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512Ifma => ifma::run(self, task),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => avx2::run(self, task),
            _ => portable::run(self, task),
        }
    }
}

/// A computation on lanes.
pub(crate) trait Task {
    type Output;
    fn run<L: Lanes>(self, lanes: L) -> Self::Output;
}

/// Arithmetic on eight integers below 2⁵², modulo p. "Reduced" means below p.
pub(crate) trait Lanes: Copy {
    type V: Copy;
    /// A sum of products modulo p.
    type Sum: Copy;
    /// An exact sum of at most 1,025 products of a reduced number and one below 2⁵².
    type Wide: Copy;

    fn read(self, integers: &[u64; WIDTH]) -> Self::V;
    fn write(self, v: Self::V) -> [u64; WIDTH];
    fn load(self, block: &Block) -> Self::V;
    fn store(self, v: Self::V) -> Block;
    /// One lane of a [`Block`], in every lane.
    fn broadcast(self, lane: u64) -> Self::V;
    fn splat(self, integer: u64) -> Self::V;
    fn p(self) -> Self::V;
    fn twice_p(self) -> Self::V;

    /// `a + b`, which must be below 2⁵².
    fn add(self, a: Self::V, b: Self::V) -> Self::V;
    /// `a − b` for `a ≥ b`.
    fn sub(self, a: Self::V, b: Self::V) -> Self::V;
    /// `x mod m` for `x < 2m`.
    fn below(self, x: Self::V, m: Self::V) -> Self::V;
    /// Prepares a reduced multiplier.
    fn factor(self, w: Self::V) -> Factor<Self::V>;
    /// `x·w`, below 2p.
    fn mul_by(self, x: Self::V, w: Factor<Self::V>) -> Self::V;

    /// The folded sum of one reduced term.
    fn sum(self, first: Self::V) -> Self::Sum;
    /// `sum + a·b` for reduced `a` and `b`; at most [`FOLD`] times in a row.
    fn mul_add(self, sum: Self::Sum, a: Self::V, b: Self::V) -> Self::Sum;
    fn fold(self, sum: Self::Sum) -> Self::Sum;
    /// The reduced value.
    fn finish(self, sum: Self::Sum) -> Self::V;

    fn wide_zero(self) -> Self::Wide;
    fn wide_mul_add(self, sum: Self::Wide, a: Self::V, b: Self::V) -> Self::Wide;
    /// `[low, high]` with `sum = low + 2⁵²·high`, for a sum of `terms` products.
    fn wide_finish(self, sum: Self::Wide, terms: usize) -> [[i64; WIDTH]; 2];

    fn transpose(self, rows: [Self::V; WIDTH]) -> [Self::V; WIDTH];

    /// `f[start..start + 8]`, with zeros outside of `f`.
    #[inline(always)]
    fn read_at(self, f: &[u64], start: isize) -> Self::V {
        if let Some(whole) = f.get(start as usize..).and_then(<[u64]>::first_chunk) {
            return self.read(whole);
        }
        let mut padded = [0; WIDTH];
        for (i, x) in padded.iter_mut().enumerate() {
            *x = f.get((start + i as isize) as usize).copied().unwrap_or(0);
        }
        self.read(&padded)
    }

    #[inline(always)]
    fn zero(self) -> Self::V {
        self.broadcast(0)
    }

    /// The reduced product of reduced numbers.
    #[inline(always)]
    fn mul(self, a: Self::V, b: Self::V) -> Self::V {
        self.finish(self.mul_add(self.sum(self.zero()), a, b))
    }

    /// `x·w`, reduced.
    #[inline(always)]
    fn scale(self, x: Self::V, w: Factor<Self::V>) -> Self::V {
        self.below(self.mul_by(x, w), self.p())
    }

    #[inline(always)]
    fn add_mod(self, a: Self::V, b: Self::V) -> Self::V {
        self.below(self.add(a, b), self.p())
    }

    #[inline(always)]
    fn sub_mod(self, a: Self::V, b: Self::V) -> Self::V {
        self.below(self.sub(self.add(a, self.p()), b), self.p())
    }

    #[inline(always)]
    fn constant(self, w: u64) -> Factor<Self::V> {
        self.factor(self.splat(w))
    }

    #[inline(always)]
    fn load_factor(self, w: &Factor<Block>) -> Factor<Self::V> {
        Factor { value: self.load(&w.value), quotient: self.load(&w.quotient) }
    }

    #[inline(always)]
    fn store_factor(self, w: Self::V) -> Factor<Block> {
        Factor { value: self.store(w), quotient: self.store(self.factor(w).quotient) }
    }
}
