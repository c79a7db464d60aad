//! The inner loops, each written once for every instruction set.
// Index loops over lanes unroll into registers, where iterator closures might not be inlined.
#![allow(clippy::needless_range_loop)]

pub(crate) mod combine;
pub(crate) mod linear;
pub(crate) mod ntt;
pub(crate) mod pointwise;
pub(crate) mod twiddles;

use crate::simd::{Block, WIDTH};

/// The number of points in [`Values`].
pub(crate) const POINTS: usize = WIDTH * WIDTH;

/// The values of a polynomial at 64 points of a [`Grid`](crate::Grid). The default is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[repr(transparent)]
pub struct Values(pub(crate) [Block; WIDTH]);

impl Values {
    /// Hints that these values will be read soon.
    #[doc(hidden)]
    #[inline]
    pub fn prefetch(&self) {
        #[cfg(target_arch = "x86_64")]
        #[expect(unsafe_code)]
        for block in &self.0 {
            use std::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
            // SAFETY: every x86-64 processor has the instruction, and it changes nothing.
            unsafe { _mm_prefetch::<_MM_HINT_T1>(block.0.as_ptr().cast()) }
        }
    }

    /// All lanes of `groups`, in order.
    #[expect(unsafe_code)]
    #[inline(always)]
    fn words(groups: &[Self]) -> &[u64] {
        // SAFETY: a `Values` is exactly 64 initialised words, and aligned at least as a word is.
        unsafe { std::slice::from_raw_parts(groups.as_ptr().cast(), groups.len() * POINTS) }
    }
}
