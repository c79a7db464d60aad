//! Chinese remaindering of many numbers over the same primes, as a matrix product.
//!
//! With M = Π pᵢ and yᵢ = rᵢ·(M/pᵢ)⁻¹ mod pᵢ, the answer is Σ yᵢ·M/pᵢ − t·M, where t is Σ yᵢ/pᵢ
//! rounded. For k primes, a number costs k² multiply-adds.

use crate::kernels::combine::{BITS, Combine, Encode, MASK, Multipliers, TILE};
use crate::simd::{Block, Prime, WIDTH};
use crate::{Field, Ring, Zp};

/// Lifts residues modulo fixed primes to the integer of least size.
pub struct Remainders {
    fields: Vec<(Zp, Prime)>,
    /// (M/pᵢ)⁻¹ mod pᵢ.
    inverses: Vec<u64>,
    /// Each M/pᵢ, then −M.
    table: Vec<[u64; TILE]>,
}

impl Remainders {
    /// The most primes that [`new`](Self::new) takes.
    pub const MAX_PRIMES: usize = 1024;

    /// `None` unless there are from 1 to [`MAX_PRIMES`](Self::MAX_PRIMES) primes, distinct, odd,
    /// below 2⁵⁰ and on one kernel.
    pub fn new(fields: &[Zp]) -> Option<Self> {
        let kernel = fields.first()?.kernel();
        if fields.len() > Self::MAX_PRIMES || fields.iter().any(|f| f.kernel() != kernel) {
            return None;
        }
        let mut product = vec![1];
        for field in fields {
            let carry = product.iter_mut().fold(0, |carry, digit| {
                let x = u128::from(*digit) * u128::from(field.prime()) + carry;
                *digit = x as u64 & MASK;
                x >> BITS
            });
            product.extend((carry > 0).then_some(carry as u64));
        }
        // One more bit holds the sign.
        let spare = usize::from(product[product.len() - 1] >> (BITS - 1) != 0);
        product.resize((product.len() + spare).next_multiple_of(TILE), 0);

        let terms = fields.len() + 1;
        let mut table = vec![[0; TILE]; product.len() / TILE * terms];
        let (mut lanes, mut inverses) = (Vec::new(), Vec::new());
        for (i, field) in fields.iter().enumerate() {
            lanes.push((field.clone(), *field.lanes()?));
            let (modulus, mut rest, mut residue) = (field.modulus(), 0, 0);
            for (d, &digit) in product.iter().enumerate().rev() {
                let quotient;
                (quotient, rest) = modulus.div_rem(u128::from(rest) << BITS | u128::from(digit));
                residue = modulus.div_rem(u128::from(residue) << BITS | u128::from(quotient)).1;
                table[d / TILE * terms + i][d % TILE] = quotient;
            }
            inverses.push(field.inv(&residue)?);
        }
        // M is odd, so negating it carries nothing.
        for (d, &digit) in product.iter().enumerate() {
            table[d / TILE * terms + terms - 1][d % TILE] = (digit ^ MASK) + u64::from(d == 0);
        }
        lanes[0].1.run(Encode(&mut table));
        Some(Self { fields: lanes, inverses, table })
    }

    /// For k = 0, 1, … up to the longest list, passes `sink` the sign (`true` if negative) and the
    /// 64-bit words, lowest first, of the least x with `x ≡ c·list[k]` modulo each prime.
    ///
    /// `residues` has a `(c, list)` for each prime, in order; what is missing counts as zero.
    pub fn lift(&self, residues: &[(u64, &[u64])], mut sink: impl FnMut(bool, &[u64])) {
        const BLOCKS: usize = 8;
        let terms = self.fields.len() + 1;
        let count = residues.iter().map(|(_, list)| list.len()).max().unwrap_or(0);
        let mut multipliers = vec![Block::default(); BLOCKS.min(count.div_ceil(WIDTH)) * terms];
        let mut digits = vec![[0; WIDTH]; self.table.len() / terms * TILE + 2];
        let mut words = vec![[0; WIDTH]; ((digits.len() - 2) * BITS).div_ceil(64)];
        let mut number = Vec::with_capacity(words.len());
        for start in (0..count).step_by(BLOCKS * WIDTH) {
            let mut shares = [[0.5; WIDTH]; BLOCKS];
            let shares = &mut shares[..BLOCKS.min((count - start).div_ceil(WIDTH))];
            for (i, ((field, prime), &(c, list))) in self.fields.iter().zip(residues).enumerate() {
                prime.run(Multipliers {
                    residues: list.get(start..).unwrap_or_default(),
                    scale: field.mul(&c, &self.inverses[i]),
                    reciprocal: 1.0 / field.prime() as f64,
                    out: &mut multipliers[i..],
                    stride: terms,
                    shares,
                });
            }
            for (b, (multipliers, shares)) in multipliers.chunks_mut(terms).zip(shares).enumerate()
            {
                let negative = self.fields[0].1.run(Combine {
                    multipliers,
                    last: shares.map(|t| t as u64),
                    table: &self.table,
                    digits: &mut digits,
                    words: &mut words,
                });
                for lane in 0..WIDTH.min(count - start - b * WIDTH) {
                    let len = words.iter().rposition(|w| w[lane] != 0).map_or(0, |top| top + 1);
                    number.clear();
                    number.extend(words[..len].iter().map(|word| word[lane]));
                    sink(negative[lane], &number);
                }
            }
        }
    }
}
