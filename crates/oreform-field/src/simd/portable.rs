//! Lanes as arrays of words.

use std::array::from_fn;

use super::{Block, Factor, Lanes, Prime, Task, WIDTH};

#[inline(never)]
pub(super) fn run<T: Task>(prime: &Prime, task: T) -> T::Output {
    task.run(Portable(prime))
}

#[derive(Clone, Copy)]
struct Portable<'a>(&'a Prime);

impl Portable<'_> {
    /// `x·w`, below 2p, where `quotient = ⌊2⁶⁴·w/p⌋`.
    #[inline(always)]
    fn shoup(self, x: u64, w: u64, quotient: u64) -> u64 {
        let q = ((u128::from(x) * u128::from(quotient)) >> 64) as u64;
        x.wrapping_mul(w).wrapping_sub(q.wrapping_mul(self.0.p))
    }
}

#[inline(always)]
fn below(x: u64, m: u64) -> u64 {
    let (difference, borrow) = x.overflowing_sub(m);
    std::hint::select_unpredictable(borrow, x, difference)
}

impl Lanes for Portable<'_> {
    type V = [u64; WIDTH];
    // 2²⁸ products fit, which is more than memory holds operands for.
    type Sum = [u128; WIDTH];
    type Wide = [u128; WIDTH];

    #[inline(always)]
    fn read(self, integers: &[u64; WIDTH]) -> Self::V {
        *integers
    }

    #[inline(always)]
    fn write(self, v: Self::V) -> [u64; WIDTH] {
        v
    }

    #[inline(always)]
    fn load(self, block: &Block) -> Self::V {
        block.0
    }

    #[inline(always)]
    fn store(self, v: Self::V) -> Block {
        Block(v)
    }

    #[inline(always)]
    fn broadcast(self, lane: u64) -> Self::V {
        [lane; WIDTH]
    }

    #[inline(always)]
    fn splat(self, integer: u64) -> Self::V {
        [integer; WIDTH]
    }

    #[inline(always)]
    fn p(self) -> Self::V {
        [self.0.p; WIDTH]
    }

    #[inline(always)]
    fn twice_p(self) -> Self::V {
        [2 * self.0.p; WIDTH]
    }

    #[inline(always)]
    fn add(self, a: Self::V, b: Self::V) -> Self::V {
        from_fn(|i| a[i].wrapping_add(b[i]))
    }

    #[inline(always)]
    fn sub(self, a: Self::V, b: Self::V) -> Self::V {
        from_fn(|i| a[i].wrapping_sub(b[i]))
    }

    #[inline(always)]
    fn below(self, x: Self::V, m: Self::V) -> Self::V {
        from_fn(|i| below(x[i], m[i]))
    }

    #[inline(always)]
    fn factor(self, w: Self::V) -> Factor<Self::V> {
        // 2⁶⁴·w = quotient·p + r, so the quotient is −r/p modulo 2⁶⁴.
        let r = |w| below(self.shoup(w, self.0.radix, self.0.radix_quotient), self.0.p);
        Factor { value: w, quotient: from_fn(|i| r(w[i]).wrapping_mul(self.0.minus_inverse)) }
    }

    #[inline(always)]
    fn mul_by(self, x: Self::V, w: Factor<Self::V>) -> Self::V {
        crate::count::add(WIDTH);
        from_fn(|i| self.shoup(x[i], w.value[i], w.quotient[i]))
    }

    #[inline(always)]
    fn sum(self, first: Self::V) -> Self::Sum {
        from_fn(|i| first[i].into())
    }

    #[inline(always)]
    fn mul_add(self, sum: Self::Sum, a: Self::V, b: Self::V) -> Self::Sum {
        crate::count::add(WIDTH);
        from_fn(|i| sum[i].wrapping_add(u128::from(a[i]) * u128::from(b[i])))
    }

    #[inline(always)]
    fn fold(self, sum: Self::Sum) -> Self::Sum {
        sum
    }

    #[inline(always)]
    fn finish(self, sum: Self::Sum) -> Self::V {
        let Prime { p, radix, radix_quotient, one_quotient, .. } = *self.0;
        from_fn(|i| {
            let high = self.shoup((sum[i] >> 64) as u64, radix, radix_quotient);
            below(below(high + self.shoup(sum[i] as u64, 1, one_quotient), 2 * p), p)
        })
    }

    #[inline(always)]
    fn wide_zero(self) -> Self::Wide {
        [0; WIDTH]
    }

    #[inline(always)]
    fn wide_mul_add(self, sum: Self::Wide, a: Self::V, b: Self::V) -> Self::Wide {
        self.mul_add(sum, a, b)
    }

    #[inline(always)]
    fn wide_finish(self, sum: Self::Wide, _terms: usize) -> [[i64; WIDTH]; 2] {
        [from_fn(|i| sum[i] as i64 & ((1 << 52) - 1)), from_fn(|i| (sum[i] >> 52) as i64)]
    }

    #[inline(always)]
    fn transpose(self, rows: [Self::V; WIDTH]) -> [Self::V; WIDTH] {
        from_fn(|i| from_fn(|j| rows[j][i]))
    }
}
