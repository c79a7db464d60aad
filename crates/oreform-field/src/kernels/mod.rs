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
pub struct Values(pub(crate) [Block; WIDTH]);
