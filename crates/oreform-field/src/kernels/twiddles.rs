//! Roots of unity, in the order in which the transform uses them.
//!
//! Node j of any level splits x²ᵐ − w[j]² into xᵐ − w[j] and xᵐ + w[j], its children 2j and
//! 2j + 1. So w[0] = 1, w[i + j] = w[i]·w[j] for disjoint bits, and a table serves every shorter
//! transform too.

use crate::simd::{Block, Factor, Lanes, Prime, Task, WIDTH};
use crate::zp::Modulus;

/// For 64 points, whose eight nodes of size 8 are J: w[J], w[2J], w[2J + 1], w[4J], …, w[4J + 3].
pub(crate) type Leaf = [Factor<Block>; 7];

/// One direction's roots, a [`Leaf`] for each 64 points.
pub(crate) struct Roots(pub(crate) Vec<Leaf>);

impl Roots {
    /// The table for `2^log_points` points, from a primitive `root` of that order.
    pub(crate) fn new(prime: &Prime, modulus: Modulus, root: u64, log_points: u32) -> Self {
        // w[2^k] has the order 2^(k + 2).
        let squares = std::iter::successors(Some(root), |&x| Some(modulus.mul(x, x)));
        let mut generators: Vec<u64> = squares.take(log_points as usize - 1).collect();
        generators.reverse();
        let products = |bits: &[u64]| {
            bits.iter().fold(vec![1], |mut w, &g| {
                (0..w.len()).for_each(|j| w.push(modulus.mul(w[j], g)));
                w
            })
        };
        let leaves = log_points as usize - 6;
        let heads = [3, 4, 5].map(|low| products(&generators[low..low + leaves]));
        prime.run(Build { first: &products(&generators[..5]), heads: &heads })
    }

    /// w[node], in every lane.
    #[inline(always)]
    pub(crate) fn at<L: Lanes>(&self, lanes: L, node: usize) -> Factor<L::V> {
        let Factor { value, quotient } = &self.0[node / WIDTH][0];
        Factor {
            value: lanes.broadcast(value.0[node % WIDTH]),
            quotient: lanes.broadcast(quotient.0[node % WIDTH]),
        }
    }
}

struct Build<'a> {
    /// w[0..32].
    first: &'a [u64],
    /// w[8c], w[16c] and w[32c] for each leaf c.
    heads: &'a [Vec<u64>; 3],
}

impl Task for Build<'_> {
    type Output = Roots;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Roots {
        let blank = Factor { value: Block::default(), quotient: Block::default() };
        let mut leaves = vec![[blank; 7]; self.heads[0].len()];
        for slot in 0..7usize {
            let level = (slot + 1).ilog2() as usize;
            let child = slot + 1 - (1 << level);
            let first = lanes.read(&std::array::from_fn(|i| self.first[(i << level) + child]));
            let first = lanes.factor(first);
            for (leaf, &head) in leaves.iter_mut().zip(&self.heads[level]) {
                leaf[slot] = lanes.store_factor(lanes.scale(lanes.splat(head), first));
            }
        }
        Roots(leaves)
    }
}
