//! The truncated number-theoretic transform, on any multiple of 64 points.
//!
//! Butterflies reduce lazily (Harvey, "Faster arithmetic for number-theoretic transforms"), and
//! truncation follows van der Hoeven, "The truncated Fourier transform and applications". The last
//! six levels run in registers, with one transposition. Sizes here count [`Values`].

use std::cell::Cell;

use super::twiddles::{Leaf, Roots};
use super::{POINTS, Values};
use crate::simd::{Block, Factor, Lanes, Task, WIDTH};
use crate::zp::Modulus;

thread_local!(static SCRATCH: Cell<Vec<Values>> = const { Cell::new(Vec::new()) });

/// Runs `work` on `size` values with any content.
pub(crate) fn with_scratch<T>(size: usize, work: impl FnOnce(&mut [Values]) -> T) -> T {
    // Taken, not borrowed: `work` may run a caller's iterator, which may transform too.
    let mut scratch = SCRATCH.take();
    if scratch.len() < size {
        scratch.resize(size, Values::default());
    }
    let result = work(&mut scratch[..size]);
    SCRATCH.set(scratch);
    result
}

/// `(x + w·y, x − w·y)`; all below 4p.
#[inline(always)]
fn split<L: Lanes>(lanes: L, x: L::V, y: L::V, w: Factor<L::V>) -> (L::V, L::V) {
    let (x, t) = (lanes.below(x, lanes.twice_p()), lanes.mul_by(y, w));
    (lanes.add(x, t), lanes.sub(lanes.add(x, lanes.twice_p()), t))
}

/// `(x + y, w·(x − y))`; all below 2p.
#[inline(always)]
fn merge<L: Lanes>(lanes: L, x: L::V, y: L::V, w: Factor<L::V>) -> (L::V, L::V) {
    let difference = lanes.sub(lanes.add(x, lanes.twice_p()), y);
    (lanes.below(lanes.add(x, y), lanes.twice_p()), lanes.mul_by(difference, w))
}

/// Applies `$butterfly` to the eight vectors of `$v` at one of three levels.
macro_rules! level {
    ($butterfly:ident, $lanes:ident, $v:ident, $level:literal, |$node:ident| $w:expr) => {
        for $node in 0..1usize << $level {
            let (w, half) = ($w, 4 >> $level);
            for i in 2 * half * $node..2 * half * $node + half {
                ($v[i], $v[i + half]) = $butterfly($lanes, $v[i], $v[i + half], w);
            }
        }
    };
}

#[inline(always)]
fn load<L: Lanes>(lanes: L, values: &Values) -> [L::V; WIDTH] {
    let mut v = [lanes.zero(); WIDTH];
    for i in 0..WIDTH {
        v[i] = lanes.load(&values.0[i]);
    }
    v
}

/// The values of a polynomial at the first `size·64` points.
pub(crate) struct Forward<'a> {
    pub(crate) roots: &'a Roots,
    pub(crate) coeffs: &'a [u64],
    /// Multiplies the coefficients first.
    pub(crate) weights: Option<&'a [Factor<Block>]>,
    pub(crate) size: usize,
    /// A power of two long, with room for the coefficients and for the values.
    pub(crate) scratch: &'a mut [Values],
}

impl Task for Forward<'_> {
    type Output = Vec<Values>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Vec<Values> {
        let Self { roots, coeffs, weights, size, scratch } = self;
        let live = coeffs.len().div_ceil(POINTS).max(1);
        for (c, values) in scratch[..live].iter_mut().enumerate() {
            for (i, block) in values.0.iter_mut().enumerate() {
                let x = lanes.read_at(coeffs, ((c * WIDTH + i) * WIDTH) as isize);
                *block = lanes.store(match weights {
                    Some(weights) => lanes.mul_by(x, lanes.load_factor(&weights[c * WIDTH + i])),
                    None => x,
                });
            }
        }
        let mut out = Vec::with_capacity(size);
        for c in 0..size {
            // Depth first: split every node that begins here.
            let mut half = if c == 0 { scratch.len() } else { 1 << c.trailing_zeros() } / 2;
            while half > 0 {
                let w = roots.at(lanes, c >> (half.trailing_zeros() + 1));
                let (low, high) = scratch[c..c + 2 * half].split_at_mut(half);
                let both = live.saturating_sub(half).min(half);
                for (x, y) in low[..both].iter_mut().zip(&mut high[..both]) {
                    for i in 0..WIDTH {
                        let (u, v) = split(lanes, lanes.load(&x.0[i]), lanes.load(&y.0[i]), w);
                        (x.0[i], y.0[i]) = (lanes.store(u), lanes.store(v));
                    }
                }
                if both < half && c + half < size {
                    high[both..live.min(half)].clone_from_slice(&low[both..live.min(half)]);
                }
                half /= 2;
            }
            out.push(forward_leaf(lanes, roots, c, &scratch[c]));
        }
        out
    }
}

#[inline(always)]
fn forward_leaf<L: Lanes>(lanes: L, roots: &Roots, c: usize, values: &Values) -> Values {
    let leaf: &Leaf = &roots.0[c];
    let mut v = load(lanes, values);
    level!(split, lanes, v, 0, |node| roots.at(lanes, c + node));
    level!(split, lanes, v, 1, |node| roots.at(lanes, 2 * c + node));
    level!(split, lanes, v, 2, |node| roots.at(lanes, 4 * c + node));
    v = lanes.transpose(v);
    level!(split, lanes, v, 0, |node| lanes.load_factor(&leaf[node]));
    level!(split, lanes, v, 1, |node| lanes.load_factor(&leaf[1 + node]));
    level!(split, lanes, v, 2, |node| lanes.load_factor(&leaf[3 + node]));
    let mut out = Values::default();
    for i in 0..WIDTH {
        out.0[i] = lanes.store(lanes.below(lanes.below(v[i], lanes.twice_p()), lanes.p()));
    }
    out
}

/// The first `len` coefficients of the polynomial with the first `size` values in `scratch`.
pub(crate) struct Inverse<'a> {
    pub(crate) roots: &'a Roots,
    pub(crate) inverse_roots: &'a Roots,
    pub(crate) modulus: Modulus,
    /// Multiplies the coefficients afterwards.
    pub(crate) weights: Option<&'a [Factor<Block>]>,
    pub(crate) size: usize,
    pub(crate) len: usize,
    /// `size` rounded up to a power of two long.
    pub(crate) scratch: &'a mut [Values],
}

impl Task for Inverse<'_> {
    type Output = Vec<u64>;

    // A node f = lo + xᵐ·hi has the children u = lo + w·hi and v = lo − w·hi. The node on the
    // path to the last point holds values up to `size`, and known coefficients from there on.
    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Vec<u64> {
        let Self { roots, inverse_roots, modulus, weights, size, len, scratch } = self;
        scratch[size..].fill(Values::default());
        let halve = lanes.constant(modulus.n.div_ceil(2));
        let (top, bottom) = (scratch.len().ilog2(), size.trailing_zeros());
        for level in (bottom..=top).rev() {
            let (half, start) = (1usize << level, size >> (level + 1) << (level + 1));
            if size & half != 0 {
                let inverse = modulus.n - (modulus.n - 1) / (half * POINTS) as u64;
                let whole = &mut scratch[start..start + half];
                inverse_whole(lanes, inverse_roots, start, whole, lanes.constant(inverse));
            }
            if level == top {
                continue;
            }
            let (w, known) = (roots.at(lanes, start >> (level + 1)), size & (half - 1));
            let (low, high) = scratch[start..start + 2 * half].split_at_mut(half);
            for (x, y) in low[known..].iter_mut().zip(&mut high[known..]) {
                for i in 0..WIDTH {
                    let (a, t) = (lanes.load(&x.0[i]), lanes.scale(lanes.load(&y.0[i]), w));
                    if size & half == 0 {
                        x.0[i] = lanes.store(lanes.add_mod(a, t));
                    } else {
                        let lo = lanes.sub_mod(a, t);
                        (x.0[i], y.0[i]) = (lanes.store(lo), lanes.store(lanes.sub_mod(lo, t)));
                    }
                }
            }
        }
        for level in bottom + 1..top {
            let (half, start) = (1usize << level, size >> (level + 1) << (level + 1));
            let (node, known) = (start >> (level + 1), size & (half - 1));
            let (w, inverse) = (roots.at(lanes, node), inverse_roots.at(lanes, node));
            let (low, high) = scratch[start..start + 2 * half].split_at_mut(half);
            for (x, y) in low[..known].iter_mut().zip(&mut high[..known]) {
                for i in 0..WIDTH {
                    let (a, b) = (lanes.load(&x.0[i]), lanes.load(&y.0[i]));
                    if size & half == 0 {
                        x.0[i] = lanes.store(lanes.sub_mod(a, lanes.scale(b, w)));
                    } else {
                        let lo = lanes.scale(lanes.add(a, b), halve);
                        let hi = lanes.scale(lanes.sub(lanes.add(a, lanes.p()), lo), inverse);
                        (x.0[i], y.0[i]) = (lanes.store(lo), lanes.store(hi));
                    }
                }
            }
        }
        let mut out = Vec::with_capacity(len.div_ceil(WIDTH));
        for b in 0..len.div_ceil(WIDTH) {
            let x = lanes.load(&scratch[b / WIDTH].0[b % WIDTH]);
            out.push(lanes.write(match weights {
                Some(weights) => lanes.scale(x, lanes.load_factor(&weights[b])),
                None => x,
            }));
        }
        let mut out = out.into_flattened();
        out.truncate(len);
        out
    }
}

/// Inverts the whole node that begins at `start`, and multiplies by `scale`. Results are reduced.
#[inline(always)]
fn inverse_whole<L: Lanes>(
    lanes: L,
    roots: &Roots,
    start: usize,
    node: &mut [Values],
    scale: Factor<L::V>,
) {
    for offset in 0..node.len() {
        let (c, values) = (start + offset, &mut node[offset]);
        let leaf: &Leaf = &roots.0[c];
        let mut v = load(lanes, values);
        level!(merge, lanes, v, 2, |node| lanes.load_factor(&leaf[3 + node]));
        level!(merge, lanes, v, 1, |node| lanes.load_factor(&leaf[1 + node]));
        level!(merge, lanes, v, 0, |node| lanes.load_factor(&leaf[node]));
        v = lanes.transpose(v);
        level!(merge, lanes, v, 2, |node| roots.at(lanes, 4 * c + node));
        level!(merge, lanes, v, 1, |node| roots.at(lanes, 2 * c + node));
        level!(merge, lanes, v, 0, |node| roots.at(lanes, c + node));
        for i in 0..WIDTH {
            values.0[i] = lanes.store(v[i]);
        }
        // Merge every node that ends here.
        for level in 0..offset.trailing_ones() {
            let w = roots.at(lanes, c >> (level + 1));
            let (low, high) = node[offset + 1 - (2 << level)..=offset].split_at_mut(1 << level);
            for (x, y) in low.iter_mut().zip(high) {
                for i in 0..WIDTH {
                    let (u, v) = merge(lanes, lanes.load(&x.0[i]), lanes.load(&y.0[i]), w);
                    (x.0[i], y.0[i]) = (lanes.store(u), lanes.store(v));
                }
            }
        }
    }
    for values in node {
        for block in &mut values.0 {
            *block = lanes.store(lanes.scale(lanes.load(block), scale));
        }
    }
}
