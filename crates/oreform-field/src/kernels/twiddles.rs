//! Roots of unity, in the order in which the transform uses them.
//!
//! Let w[0] = 1, w[2j]² = w[j] and w[2j + 1]² = −w[j], so that w[i + j] = w[i]·w[j] for disjoint
//! bits. Node j of size 2m splits x²ᵐ − t² into xᵐ − t and xᵐ + t, its children 2j and 2j + 1,
//! with t = gᵐ·w[j]. The points are g times roots of unity, which keeps them away from ±1 where
//! real inputs have their poles. A table serves every shorter transform too.

use crate::simd::{Block, Factor, Lanes, Prime, Task, WIDTH};
use crate::zp::Modulus;

/// For 64 points, whose eight nodes of size 8 are J: the t of J, of 2J, 2J + 1, and of 4J, …, 4J + 3.
pub(crate) type Leaf = [Factor<Block>; 7];

/// One direction's roots.
pub(crate) struct Roots {
    /// One for each 64 points.
    pub(crate) leaves: Vec<Leaf>,
    /// The larger nodes, as lanes: a level of c nodes begins at c.
    upper: Vec<Factor<u64>>,
}

impl Roots {
    /// The table for `2^log_points` points, from a primitive `root` of that order.
    pub(crate) fn new(prime: &Prime, modulus: Modulus, root: u64, g: u64, log_points: u32) -> Self {
        let squares = |x: u64| std::iter::successors(Some(x), move |&x| Some(modulus.mul(x, x)));
        let offsets: Vec<u64> = squares(g).take(log_points as usize).collect();
        // w[2^k] has the order 2^(k + 2).
        let mut generators: Vec<u64> = squares(root).take(log_points as usize - 1).collect();
        generators.reverse();
        let products = |first: u64, bits: &[u64]| {
            let mut w = Vec::with_capacity(1 << bits.len());
            w.push(first);
            bits.iter().for_each(|&g| (0..w.len()).for_each(|j| w.push(modulus.mul(w[j], g))));
            w
        };
        let leaves = log_points as usize - 6;
        let heads =
            [0, 1, 2].map(|level| products(offsets[2 - level], &generators[3 + level..][..leaves]));
        let levels = offsets[3..]
            .iter()
            .rev()
            .enumerate()
            .flat_map(|(bits, &g)| products(g, &generators[..bits]));
        let upper: Vec<u64> = [0].into_iter().chain(levels).collect();
        prime.run(Build { first: &products(1, &generators[..5]), heads: &heads, upper: &upper })
    }

    /// The t of a node of `2^level` vectors, in every lane.
    #[inline(always)]
    pub(crate) fn at<L: Lanes>(&self, lanes: L, level: u32, node: usize) -> Factor<L::V> {
        let Factor { value, quotient } = self.upper[(self.upper.len() >> level) + node];
        Factor { value: lanes.broadcast(value), quotient: lanes.broadcast(quotient) }
    }
}

struct Build<'a> {
    /// w[0..32].
    first: &'a [u64],
    /// For each of a leaf's three levels, the t of each leaf's first node.
    heads: &'a [Vec<u64>; 3],
    upper: &'a [u64],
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
        let mut upper = Vec::with_capacity(self.upper.len());
        for eight in self.upper.as_chunks::<WIDTH>().0 {
            let Factor { value, quotient } = lanes.store_factor(lanes.read(eight));
            for i in 0..WIDTH {
                upper.push(Factor { value: value.0[i], quotient: quotient.0[i] });
            }
        }
        Roots { leaves, upper }
    }
}
