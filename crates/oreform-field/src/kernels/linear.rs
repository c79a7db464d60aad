//! Linear operations on coefficient vectors.

use crate::simd::{Block, FOLD, Factor, Lanes, Task, WIDTH};
use crate::zp::Modulus;

/// `(c, k, f)` stands for c·zᵏ·f.
pub(crate) type Shifted<'a> = (u64, isize, &'a [u64]);

/// Writes the first `len` coefficients of a sum of [`Shifted`] terms to `out`.
pub(crate) struct Sum<'a, I> {
    pub(crate) out: &'a mut Vec<u64>,
    pub(crate) len: usize,
    pub(crate) terms: I,
}

impl<'b, I: Iterator<Item = Shifted<'b>> + Clone> Task for Sum<'_, I> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        // Two vectors a round hide the latency of the multiply-adds.
        const STEP: usize = 2 * WIDTH;
        self.out.clear();
        self.out.reserve(self.len.next_multiple_of(STEP));
        for round in 0..self.len.div_ceil(STEP) {
            let (mut low, mut high) = (lanes.sum(lanes.zero()), lanes.sum(lanes.zero()));
            let mut room = FOLD;
            for (c, shift, f) in self.terms.clone() {
                let start = (round * STEP) as isize - shift;
                if start <= -(STEP as isize) || start >= f.len() as isize {
                    continue;
                }
                if room == 0 {
                    (low, high, room) = (lanes.fold(low), lanes.fold(high), FOLD);
                }
                room -= 1;
                let c = lanes.splat(c);
                low = lanes.mul_add(low, c, lanes.read_at(f, start));
                high = lanes.mul_add(high, c, lanes.read_at(f, start + WIDTH as isize));
            }
            self.out.extend_from_slice(&lanes.write(lanes.finish(low)));
            self.out.extend_from_slice(&lanes.write(lanes.finish(high)));
        }
        self.out.truncate(self.len);
    }
}

/// The products `a[k]·b[k]`, as far as both go.
pub(crate) struct Hadamard<'a>(pub(crate) &'a [u64], pub(crate) &'a [u64]);

impl Task for Hadamard<'_> {
    type Output = Vec<u64>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Vec<u64> {
        let len = self.0.len().min(self.1.len());
        let mut out = Vec::with_capacity(len.div_ceil(WIDTH));
        for b in 0..len.div_ceil(WIDTH) {
            let start = (b * WIDTH) as isize;
            let product = lanes.mul(lanes.read_at(self.0, start), lanes.read_at(self.1, start));
            out.push(lanes.write(product));
        }
        let mut out = out.into_flattened();
        out.truncate(len);
        out
    }
}

/// The multipliers 1, g, g², …, in `blocks` vectors.
pub(crate) struct Powers {
    pub(crate) modulus: Modulus,
    pub(crate) g: u64,
    pub(crate) blocks: usize,
}

impl Task for Powers {
    type Output = Vec<Factor<Block>>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Self::Output {
        let mut first = [1; WIDTH + 1];
        for i in 0..WIDTH {
            first[i + 1] = self.modulus.mul(first[i], self.g);
        }
        let (mut powers, step) = (lanes.read_at(&first, 0), lanes.constant(first[WIDTH]));
        let mut out = Vec::with_capacity(self.blocks);
        for _ in 0..self.blocks {
            out.push(lanes.store_factor(powers));
            powers = lanes.scale(powers, step);
        }
        out
    }
}

/// The multipliers 1, 2, 3, …, in `blocks` vectors. They must stay below p.
pub(crate) struct Ramp {
    pub(crate) blocks: usize,
}

impl Task for Ramp {
    type Output = Vec<Factor<Block>>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Self::Output {
        let mut ramp = lanes.read(&[1, 2, 3, 4, 5, 6, 7, 8]);
        let mut out = Vec::with_capacity(self.blocks);
        for _ in 0..self.blocks {
            out.push(lanes.store_factor(ramp));
            ramp = lanes.add(ramp, lanes.splat(WIDTH as u64));
        }
        out
    }
}

/// `sum += c·f`, for slices of one length.
pub(crate) struct AddMultiple<'a> {
    pub(crate) sum: &'a mut [u64],
    pub(crate) c: u64,
    pub(crate) f: &'a [u64],
}

impl Task for AddMultiple<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let c = lanes.constant(self.c);
        let ((sums, sum_rest), (terms, rest)) = (self.sum.as_chunks_mut(), self.f.as_chunks());
        for (sum, f) in sums.iter_mut().zip(terms) {
            *sum = lanes.write(lanes.add_mod(lanes.read(sum), lanes.scale(lanes.read(f), c)));
        }
        if !rest.is_empty() {
            let last =
                lanes.add_mod(lanes.read_at(sum_rest, 0), lanes.scale(lanes.read_at(rest, 0), c));
            sum_rest.copy_from_slice(&lanes.write(last)[..rest.len()]);
        }
    }
}
