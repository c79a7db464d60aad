//! Lanes as doubles in two AVX2 registers. A fused multiply-add recovers the exact low half of a
//! product, so every value is an exact integer.
#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::{Block, Factor, Lanes, Prime, Task, WIDTH};

#[inline]
pub(super) fn run<T: Task>(prime: &Prime, task: T) -> T::Output {
    #[target_feature(enable = "avx2,fma")]
    fn enabled<T: Task>(prime: &Prime, task: T) -> T::Output {
        let p = prime.p as i64 as f64;
        task.run(Avx2 { p, inverse: 1.0 / p })
    }
    // SAFETY: `Prime::run` comes here only for this kernel, which `Prime::new` has detected.
    unsafe { enabled(prime, task) }
}

/// Made in [`run`] alone, so a value proves that the processor has the instructions.
#[derive(Clone, Copy)]
struct Avx2 {
    p: f64,
    inverse: f64,
}

type Pair = [__m256d; 2];

/// Adding 2⁵² rounds a number in [0, 2⁵²) to an integer, which then is the mantissa.
const TWO_52: f64 = (1u64 << 52) as f64;
/// The same for a number in (−2⁵¹, 2⁵¹).
const SIGNED: f64 = 1.5 * TWO_52;
/// Adding 2¹⁰⁴ rounds to a multiple of 2⁵².
const TWO_104: f64 = TWO_52 * TWO_52;

impl Avx2 {
    #[inline(always)]
    fn all(self, x: f64) -> Pair {
        // SAFETY: `self` proves the instructions.
        unsafe { [_mm256_set1_pd(x); 2] }
    }

    #[inline(always)]
    fn times(self, a: Pair, b: Pair) -> Pair {
        // SAFETY: `self` proves the instructions.
        unsafe { [_mm256_mul_pd(a[0], b[0]), _mm256_mul_pd(a[1], b[1])] }
    }

    /// `a·b + c`, rounded once.
    #[inline(always)]
    fn fused(self, a: Pair, b: Pair, c: Pair) -> Pair {
        // SAFETY: `self` proves the instructions.
        unsafe { [_mm256_fmadd_pd(a[0], b[0], c[0]), _mm256_fmadd_pd(a[1], b[1], c[1])] }
    }

    /// `a·b − c`, rounded once.
    #[inline(always)]
    fn fused_sub(self, a: Pair, b: Pair, c: Pair) -> Pair {
        // SAFETY: `self` proves the instructions.
        unsafe { [_mm256_fmsub_pd(a[0], b[0], c[0]), _mm256_fmsub_pd(a[1], b[1], c[1])] }
    }

    /// `b` where `c` is negative, else `a`.
    #[inline(always)]
    fn blend(self, a: Pair, b: Pair, c: Pair) -> Pair {
        // SAFETY: `self` proves the instructions.
        unsafe { [_mm256_blendv_pd(a[0], b[0], c[0]), _mm256_blendv_pd(a[1], b[1], c[1])] }
    }

    #[inline(always)]
    fn xor(self, a: Pair, b: Pair) -> Pair {
        // SAFETY: `self` proves the instructions.
        unsafe { [_mm256_xor_pd(a[0], b[0]), _mm256_xor_pd(a[1], b[1])] }
    }

    /// The sum of the bit patterns, as integers.
    #[inline(always)]
    fn add_bits(self, a: Pair, b: Pair) -> Pair {
        // SAFETY: `self` proves the instructions, and any bits are valid in both types.
        unsafe {
            let (a, b) = (transmute::<Pair, [__m256i; 2]>(a), transmute::<Pair, [__m256i; 2]>(b));
            transmute([_mm256_add_epi64(a[0], b[0]), _mm256_add_epi64(a[1], b[1])])
        }
    }

    /// The integer nearest to `a·b`, which `magic` must be able to round.
    #[inline(always)]
    fn nearest(self, a: Pair, b: Pair, magic: f64) -> Pair {
        self.sub(self.fused(a, b, self.all(magic)), self.all(magic))
    }

    /// `a·b − q·p`, exactly, where `high` is the rounded product and the result is below p in size.
    #[inline(always)]
    fn remainder(self, a: Pair, b: Pair, high: Pair, q: Pair) -> Pair {
        self.add(self.fused(q, self.all(-self.p), high), self.fused_sub(a, b, high))
    }

    #[inline(always)]
    fn transpose_four(self, [a, b, c, d]: [__m256d; 4]) -> [__m256d; 4] {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let (even, odd) = (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
            let (next_even, next_odd) = (_mm256_unpacklo_pd(c, d), _mm256_unpackhi_pd(c, d));
            [
                _mm256_permute2f128_pd::<0x20>(even, next_even),
                _mm256_permute2f128_pd::<0x20>(odd, next_odd),
                _mm256_permute2f128_pd::<0x31>(even, next_even),
                _mm256_permute2f128_pd::<0x31>(odd, next_odd),
            ]
        }
    }
}

impl Lanes for Avx2 {
    type V = Pair;
    /// A signed residue. Folded it is below p in size, and a product adds less than 7p/8.
    type Sum = Pair;
    /// The summed bit patterns of the products' halves, each with its rounding constant.
    type Wide = [Pair; 2];

    #[inline(always)]
    fn read(self, integers: &[u64; WIDTH]) -> Pair {
        self.sub(self.xor(self.load(&Block(*integers)), self.all(TWO_52)), self.all(TWO_52))
    }

    #[inline(always)]
    fn write(self, v: Pair) -> [u64; WIDTH] {
        self.store(self.xor(self.add(v, self.all(TWO_52)), self.all(TWO_52))).0
    }

    #[inline(always)]
    fn load(self, block: &Block) -> Pair {
        // SAFETY: both types are 64 bytes in which every bit pattern is valid.
        unsafe { transmute(*block) }
    }

    #[inline(always)]
    fn store(self, v: Pair) -> Block {
        // SAFETY: both types are 64 bytes in which every bit pattern is valid.
        unsafe { transmute(v) }
    }

    #[inline(always)]
    fn broadcast(self, lane: u64) -> Pair {
        self.all(f64::from_bits(lane))
    }

    #[inline(always)]
    fn splat(self, integer: u64) -> Pair {
        self.all(integer as i64 as f64)
    }

    #[inline(always)]
    fn p(self) -> Pair {
        self.all(self.p)
    }

    #[inline(always)]
    fn twice_p(self) -> Pair {
        self.all(2.0 * self.p)
    }

    #[inline(always)]
    fn add(self, a: Pair, b: Pair) -> Pair {
        // SAFETY: `self` proves the instructions.
        unsafe { [_mm256_add_pd(a[0], b[0]), _mm256_add_pd(a[1], b[1])] }
    }

    #[inline(always)]
    fn sub(self, a: Pair, b: Pair) -> Pair {
        // SAFETY: `self` proves the instructions.
        unsafe { [_mm256_sub_pd(a[0], b[0]), _mm256_sub_pd(a[1], b[1])] }
    }

    #[inline(always)]
    fn below(self, x: Pair, m: Pair) -> Pair {
        let difference = self.sub(x, m);
        self.blend(difference, x, difference)
    }

    #[inline(always)]
    fn factor(self, w: Pair) -> Factor<Pair> {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let p = _mm256_set1_pd(self.p);
            Factor { value: w, quotient: [_mm256_div_pd(w[0], p), _mm256_div_pd(w[1], p)] }
        }
    }

    #[inline(always)]
    fn mul_by(self, x: Pair, w: Factor<Pair>) -> Pair {
        // The quotient is off by at most 2⁻⁵⁴, so q by at most 3/4.
        let q = self.nearest(x, w.quotient, TWO_52);
        self.add(self.remainder(x, w.value, self.times(x, w.value), q), self.p())
    }

    #[inline(always)]
    fn sum(self, first: Pair) -> Pair {
        first
    }

    #[inline(always)]
    fn mul_add(self, sum: Pair, a: Pair, b: Pair) -> Pair {
        let high = self.times(a, b);
        let q = self.nearest(high, self.all(self.inverse), TWO_52);
        self.add(sum, self.remainder(a, b, high, q))
    }

    #[inline(always)]
    fn fold(self, sum: Pair) -> Pair {
        self.fused(self.nearest(sum, self.all(self.inverse), SIGNED), self.all(-self.p), sum)
    }

    #[inline(always)]
    fn finish(self, sum: Pair) -> Pair {
        self.below(self.add(self.fold(sum), self.p()), self.p())
    }

    #[inline(always)]
    fn wide_zero(self) -> Self::Wide {
        [self.zero(); 2]
    }

    #[inline(always)]
    fn wide_mul_add(self, sum: Self::Wide, a: Pair, b: Pair) -> Self::Wide {
        let high = self.fused(a, b, self.all(TWO_104));
        let minus_high = self.sub(self.all(TWO_104), high);
        let low = self.fused(a, b, self.add(minus_high, self.all(SIGNED)));
        [self.add_bits(sum[0], low), self.add_bits(sum[1], high)]
    }

    #[inline(always)]
    fn wide_finish(self, sum: Self::Wide, terms: usize) -> [[i64; WIDTH]; 2] {
        let mut halves = [[0; WIDTH]; 2];
        for (half, magic) in [(0, SIGNED), (1, TWO_104)] {
            let excess = magic.to_bits().wrapping_mul(terms as u64);
            for (x, bits) in halves[half].iter_mut().zip(self.store(sum[half]).0) {
                *x = bits.wrapping_sub(excess) as i64;
            }
        }
        halves
    }

    #[inline(always)]
    fn transpose(self, v: [Pair; WIDTH]) -> [Pair; WIDTH] {
        let mut out = v;
        for (from, to) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            let r = 4 * from;
            let quarter = self.transpose_four([v[r][to], v[r + 1][to], v[r + 2][to], v[r + 3][to]]);
            for (i, row) in quarter.into_iter().enumerate() {
                out[4 * to + i][from] = row;
            }
        }
        out
    }
}
