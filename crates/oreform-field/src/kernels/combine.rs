//! Exact linear combinations of long integers, for eight sets of multipliers at a time.

use crate::simd::{Block, Lanes, Task, WIDTH};

/// The bits of a digit.
pub(crate) const BITS: usize = 52;
pub(crate) const MASK: u64 = (1 << BITS) - 1;

/// Digits that are summed in one pass over the multipliers.
pub(crate) const TILE: usize = 4;

/// Turns digits into lanes, in place.
pub(crate) struct Encode<'a>(pub(crate) &'a mut [[u64; TILE]]);

impl Task for Encode<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        for tile in self.0 {
            let block = lanes.store(lanes.read_at(tile, 0));
            tile.copy_from_slice(&block.0[..TILE]);
        }
    }
}

/// For each block b: `out[b·stride] = residues[8b..]·scale mod p`, and `shares[b] += out/p`.
pub(crate) struct Multipliers<'a> {
    pub(crate) residues: &'a [u64],
    pub(crate) scale: u64,
    pub(crate) reciprocal: f64,
    pub(crate) out: &'a mut [Block],
    pub(crate) stride: usize,
    pub(crate) shares: &'a mut [[f64; WIDTH]],
}

impl Task for Multipliers<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        const TWO_52: f64 = (1u64 << 52) as f64;
        let scale = lanes.constant(self.scale);
        for (b, shares) in self.shares.iter_mut().enumerate() {
            let y = lanes.scale(lanes.read_at(self.residues, (b * WIDTH) as isize), scale);
            self.out[b * self.stride] = lanes.store(y);
            let y = lanes.write(y);
            for i in 0..WIDTH {
                shares[i] += (f64::from_bits(y[i] | TWO_52.to_bits()) - TWO_52) * self.reciprocal;
            }
        }
    }
}

/// Σ `multipliers[i]`·(integer i) modulo 2^(52·digits), read as a signed number, in each lane.
/// The last multiplier is `last`. Returns which lanes are negative, and leaves the magnitudes.
pub(crate) struct Combine<'a> {
    pub(crate) multipliers: &'a mut [Block],
    pub(crate) last: [u64; WIDTH],
    /// Tile t of integer i is at `t·multipliers.len() + i`.
    pub(crate) table: &'a [[u64; TILE]],
    /// Room for all digits, and two more that stay zero.
    pub(crate) digits: &'a mut [[u64; WIDTH]],
    /// The magnitudes in 64-bit words, lowest first.
    pub(crate) words: &'a mut [[u64; WIDTH]],
}

impl Task for Combine<'_> {
    type Output = [bool; WIDTH];

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> [bool; WIDTH] {
        let Self { multipliers, last, table, digits, words } = self;
        let (terms, count) = (multipliers.len(), digits.len() - 2);
        multipliers[terms - 1] = lanes.store(lanes.read(&last));
        let mut carry = [0i64; WIDTH];
        for (column, out) in table.chunks_exact(terms).zip(digits.as_chunks_mut::<TILE>().0) {
            let mut sums = [lanes.wide_zero(); TILE];
            for (tile, y) in column.iter().zip(&*multipliers) {
                let y = lanes.load(y);
                for t in 0..TILE {
                    sums[t] = lanes.wide_mul_add(sums[t], y, lanes.broadcast(tile[t]));
                }
            }
            for t in 0..TILE {
                let [low, high] = lanes.wide_finish(sums[t], terms);
                for i in 0..WIDTH {
                    let x = low[i].wrapping_add(carry[i]);
                    (out[t][i], carry[i]) = (x as u64 & MASK, (x >> BITS).wrapping_add(high[i]));
                }
            }
        }
        // −x = !x + 1
        let (mut flip, mut carry, mut negative) = ([0; WIDTH], [0; WIDTH], [false; WIDTH]);
        for i in 0..WIDTH {
            carry[i] = digits[count - 1][i] >> (BITS - 1);
            (flip[i], negative[i]) = (carry[i].wrapping_neg() & MASK, carry[i] == 1);
        }
        for digit in &mut digits[..count] {
            for i in 0..WIDTH {
                let x = (digit[i] ^ flip[i]).wrapping_add(carry[i]);
                (digit[i], carry[i]) = (x & MASK, x >> BITS);
            }
        }
        for (w, word) in words.iter_mut().enumerate() {
            let (d, offset) = (64 * w / BITS, 64 * w % BITS);
            let (low, middle, high) = (digits[d], digits[d + 1], digits[d + 2]);
            let room = BITS - offset;
            for i in 0..WIDTH {
                word[i] = low[i] >> offset | (middle[i] | high[i] << BITS) << room;
            }
        }
        negative
    }
}
