//! The truncated number-theoretic transform, on any multiple of 64 points.
//!
//! Butterflies reduce lazily (Harvey, "Faster arithmetic for number-theoretic transforms"), and
//! truncation follows van der Hoeven, "The truncated Fourier transform and applications". The last
//! six levels run in registers, with one transposition. Sizes here count [`Values`].

use super::twiddles::{Leaf, Roots};
use super::{POINTS, Values};
use crate::simd::{Block, Factor, Lanes, Task, WIDTH};
use crate::zp::Modulus;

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

/// Writes the values of a polynomial to the groups `out[from..]`.
pub(crate) struct Forward<'a> {
    pub(crate) roots: &'a Roots,
    pub(crate) coeffs: &'a [u64],
    /// Multiplies the coefficients first.
    pub(crate) weights: Option<&'a [Factor<Block>]>,
    pub(crate) from: usize,
    pub(crate) out: &'a mut [Values],
    /// Twice as long as the coefficients, rounded up to a power of two.
    pub(crate) scratch: &'a mut [Values],
}

impl Task for Forward<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let Self { roots, coeffs, weights, from, out, scratch } = self;
        let (live, size) = (coeffs.len().div_ceil(POINTS).max(1), out.len());
        let (whole, rest) = coeffs.as_chunks::<POINTS>();
        for (values, coeffs) in scratch.iter_mut().zip(whole) {
            for i in 0..WIDTH {
                values.0[i] = lanes.store(lanes.read(&coeffs.as_chunks().0[i]));
            }
        }
        if whole.len() < live {
            for i in 0..WIDTH {
                scratch[live - 1].0[i] = lanes.store(lanes.read_at(rest, (i * WIDTH) as isize));
            }
        }
        if let Some(weights) = weights {
            for (values, weights) in scratch[..live].iter_mut().zip(weights.as_chunks::<WIDTH>().0)
            {
                for i in 0..WIDTH {
                    let w = lanes.load_factor(&weights[i]);
                    values.0[i] = lanes.store(lanes.mul_by(lanes.load(&values.0[i]), w));
                }
            }
        }
        // Nodes above `span` hold the whole polynomial, so each node of that size starts from a copy.
        let span = live.next_power_of_two();
        for c in from..size {
            let base = c & !(span - 1);
            let (source, work) = scratch.split_at_mut(span);
            let last = base + span >= size;
            let work = if last {
                source
            } else {
                if c == from || c == base {
                    work[..live].clone_from_slice(&source[..live]);
                }
                &mut work[..span]
            };
            // Depth first: split every node that is entered here.
            let levels = if c == from { span } else { c | span }.trailing_zeros();
            for level in (0..levels).rev() {
                let (half, node) = (1usize << level, c >> (level + 1));
                let (start, w) = (2 * half * node, roots.at(lanes, level + 4, node));
                let (low, high) = work[start - base..][..2 * half].split_at_mut(half);
                let both = (live - half).min(half);
                for (x, y) in low[..both].iter_mut().zip(&mut high[..both]) {
                    for i in 0..WIDTH {
                        let (u, v) = split(lanes, lanes.load(&x.0[i]), lanes.load(&y.0[i]), w);
                        (x.0[i], y.0[i]) = (lanes.store(u), lanes.store(v));
                    }
                }
                if both < half && start + half < size {
                    high[both..].clone_from_slice(&low[both..]);
                }
            }
            forward_leaf(lanes, roots, c, &work[c - base], &mut out[c]);
        }
    }
}

#[inline(always)]
fn forward_leaf<L: Lanes>(lanes: L, roots: &Roots, c: usize, values: &Values, out: &mut Values) {
    let leaf: &Leaf = &roots.leaves[c];
    let mut v = load(lanes, values);
    level!(split, lanes, v, 0, |node| roots.at(lanes, 3, c + node));
    level!(split, lanes, v, 1, |node| roots.at(lanes, 2, 2 * c + node));
    level!(split, lanes, v, 2, |node| roots.at(lanes, 1, 4 * c + node));
    v = lanes.transpose(v);
    level!(split, lanes, v, 0, |node| lanes.load_factor(&leaf[node]));
    level!(split, lanes, v, 1, |node| lanes.load_factor(&leaf[1 + node]));
    level!(split, lanes, v, 2, |node| lanes.load_factor(&leaf[3 + node]));
    for i in 0..WIDTH {
        out.0[i] = lanes.store(lanes.below(lanes.below(v[i], lanes.twice_p()), lanes.p()));
    }
}

/// The first `len` coefficients of the polynomial whose values are the first `size` in `scratch`.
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
                let inverse = modulus.n - ((modulus.n - 1) >> (level + POINTS.ilog2()));
                let whole = &mut scratch[start..start + half];
                inverse_whole(lanes, inverse_roots, start, whole, lanes.constant(inverse));
            }
            if level == top {
                continue;
            }
            let (w, known) = (roots.at(lanes, level + 4, start >> (level + 1)), size & (half - 1));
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
            let (w, inverse) =
                (roots.at(lanes, level + 4, node), inverse_roots.at(lanes, level + 4, node));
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
        for (c, values) in scratch[..size].iter_mut().enumerate() {
            let mut v = load(lanes, values);
            if let Some(weights) = weights {
                for (x, w) in v.iter_mut().zip(&weights.as_chunks::<WIDTH>().0[c]) {
                    *x = lanes.scale(*x, lanes.load_factor(w));
                }
            }
            for i in 0..WIDTH {
                values.0[i] = Block(lanes.write(v[i]));
            }
        }
        Values::words(scratch)[..len].to_vec()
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
        let leaf: &Leaf = &roots.leaves[c];
        let mut v = load(lanes, values);
        level!(merge, lanes, v, 2, |node| lanes.load_factor(&leaf[3 + node]));
        level!(merge, lanes, v, 1, |node| lanes.load_factor(&leaf[1 + node]));
        level!(merge, lanes, v, 0, |node| lanes.load_factor(&leaf[node]));
        v = lanes.transpose(v);
        level!(merge, lanes, v, 2, |node| roots.at(lanes, 1, 4 * c + node));
        level!(merge, lanes, v, 1, |node| roots.at(lanes, 2, 2 * c + node));
        level!(merge, lanes, v, 0, |node| roots.at(lanes, 3, c + node));
        for i in 0..WIDTH {
            values.0[i] = lanes.store(v[i]);
        }
        // Merge every node that ends here.
        for level in 0..offset.trailing_ones() {
            let w = roots.at(lanes, level + 4, c >> (level + 1));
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
