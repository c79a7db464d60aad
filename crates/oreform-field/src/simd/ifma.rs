//! Lanes in one AVX-512 register, multiplied by the 52-bit integer multiply-adds.
#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::{Block, Factor, Lanes, Prime, Task, WIDTH};

#[inline]
pub(super) fn run<T: Task>(prime: &Prime, task: T) -> T::Output {
    #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
    fn enabled<T: Task>(prime: &Prime, task: T) -> T::Output {
        task.run(Ifma(prime))
    }
    // SAFETY: `Prime::run` comes here only for this kernel, which `Prime::new` has detected.
    unsafe { enabled(prime, task) }
}

/// Made in [`run`] alone, so a value proves that the processor has the instructions.
#[derive(Clone, Copy)]
struct Ifma<'a>(&'a Prime);

const MASK: u64 = (1 << 52) - 1;

impl Ifma<'_> {
    /// `sum` plus the low 52 bits of `a·b`.
    #[inline(always)]
    fn low(self, sum: __m512i, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_madd52lo_epu64(sum, a, b) }
    }

    /// `sum + ⌊a·b / 2⁵²⌋`.
    #[inline(always)]
    fn high(self, sum: __m512i, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_madd52hi_epu64(sum, a, b) }
    }

    #[inline(always)]
    fn mask(self, x: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_and_si512(x, self.splat(MASK)) }
    }

    /// `x − q·p` modulo 2⁵².
    #[inline(always)]
    fn remainder(self, x: __m512i, q: __m512i) -> __m512i {
        self.mask(self.low(x, q, self.splat((1 << 52) - self.0.p)))
    }
}

impl Lanes for Ifma<'_> {
    type V = __m512i;
    /// `[low, high]` for `low + 2⁵²·high`. Folded, `low < 2⁵²` and `high < 2p`.
    type Sum = [__m512i; 2];
    type Wide = [__m512i; 2];

    #[inline(always)]
    fn read(self, integers: &[u64; WIDTH]) -> __m512i {
        // SAFETY: both types are 64 bytes in which every bit pattern is valid.
        unsafe { transmute(*integers) }
    }

    #[inline(always)]
    fn write(self, v: __m512i) -> [u64; WIDTH] {
        // SAFETY: both types are 64 bytes in which every bit pattern is valid.
        unsafe { transmute(v) }
    }

    #[inline(always)]
    fn load(self, block: &Block) -> __m512i {
        // SAFETY: both types are 64 bytes in which every bit pattern is valid.
        unsafe { transmute(*block) }
    }

    #[inline(always)]
    fn store(self, v: __m512i) -> Block {
        // SAFETY: both types are 64 bytes in which every bit pattern is valid.
        unsafe { transmute(v) }
    }

    #[inline(always)]
    fn broadcast(self, lane: u64) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_set1_epi64(lane as i64) }
    }

    #[inline(always)]
    fn splat(self, integer: u64) -> __m512i {
        self.broadcast(integer)
    }

    #[inline(always)]
    fn p(self) -> __m512i {
        self.splat(self.0.p)
    }

    #[inline(always)]
    fn twice_p(self) -> __m512i {
        self.splat(2 * self.0.p)
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_add_epi64(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_sub_epi64(a, b) }
    }

    #[inline(always)]
    fn below(self, x: __m512i, m: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_min_epu64(x, self.sub(x, m)) }
    }

    #[inline(always)]
    fn factor(self, w: __m512i) -> Factor<__m512i> {
        // 2⁵²·w = quotient·p + r, so the quotient is −r/p modulo 2⁵².
        let radix =
            Factor { value: self.splat(self.0.radix), quotient: self.splat(self.0.radix_quotient) };
        let quotient =
            self.low(self.zero(), self.scale(w, radix), self.splat(self.0.minus_inverse));
        Factor { value: w, quotient }
    }

    #[inline(always)]
    fn mul_by(self, x: __m512i, w: Factor<__m512i>) -> __m512i {
        self.remainder(self.low(self.zero(), x, w.value), self.high(self.zero(), x, w.quotient))
    }

    #[inline(always)]
    fn sum(self, first: __m512i) -> Self::Sum {
        [first, self.zero()]
    }

    #[inline(always)]
    fn mul_add(self, [low, high]: Self::Sum, a: __m512i, b: __m512i) -> Self::Sum {
        [self.low(low, a, b), self.high(high, a, b)]
    }

    #[inline(always)]
    fn fold(self, [low, high]: Self::Sum) -> Self::Sum {
        // Eight products add at most 8·(p − 1)²/2⁵² + 1 < 2p + 1 to `high`, carry included.
        // SAFETY: `self` proves the instructions.
        let carry = unsafe { _mm512_srli_epi64::<52>(low) };
        [self.mask(low), self.below(self.add(high, carry), self.twice_p())]
    }

    #[inline(always)]
    fn finish(self, [low, high]: Self::Sum) -> __m512i {
        // SAFETY: `self` proves the instructions.
        let high = self.add(high, unsafe { _mm512_srli_epi64::<52>(low) });
        // Two Shoup products, each below 2p; the multipliers see only the low 52 bits of `low`.
        let q = self.high(self.zero(), high, self.splat(self.0.radix_quotient));
        let q = self.high(q, low, self.splat(self.0.one_quotient));
        let r = self.remainder(self.low(low, high, self.splat(self.0.radix)), q);
        self.below(self.below(r, self.twice_p()), self.p())
    }

    #[inline(always)]
    fn wide_zero(self) -> Self::Wide {
        [self.zero(); 2]
    }

    #[inline(always)]
    fn wide_mul_add(self, sum: Self::Wide, a: __m512i, b: __m512i) -> Self::Wide {
        self.mul_add(sum, a, b)
    }

    #[inline(always)]
    fn wide_finish(self, sum: Self::Wide, _terms: usize) -> [[i64; WIDTH]; 2] {
        // SAFETY: both types are 128 bytes in which every bit pattern is valid.
        unsafe { transmute(sum) }
    }

    #[inline(always)]
    fn transpose(self, mut v: [__m512i; WIDTH]) -> [__m512i; WIDTH] {
        // SAFETY: `self` proves the instructions.
        unsafe {
            for i in [0, 2, 4, 6] {
                let (a, b) = (v[i], v[i + 1]);
                (v[i], v[i + 1]) = (_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b));
            }
            for (i, j) in [(0, 2), (1, 3), (4, 6), (5, 7), (0, 4), (1, 5), (2, 6), (3, 7)] {
                let (a, b) = (v[i], v[j]);
                v[i] = _mm512_shuffle_i64x2::<0b10_00_10_00>(a, b);
                v[j] = _mm512_shuffle_i64x2::<0b11_01_11_01>(a, b);
            }
            v
        }
    }

    #[inline(always)]
    fn read_at(self, f: &[u64], start: isize) -> __m512i {
        if let Some(whole) = f.get(start as usize..).and_then(<[u64]>::first_chunk) {
            return self.read(whole);
        }
        let lanes_below = |end: isize| (1u32 << end.saturating_sub(start).clamp(0, 8)) - 1;
        let inside = lanes_below(f.len() as isize) & !lanes_below(0);
        // SAFETY: `self` proves the instructions, and the mask selects lanes inside `f` alone.
        unsafe { _mm512_maskz_loadu_epi64(inside as u8, f.as_ptr().wrapping_offset(start).cast()) }
    }
}
