//! Polynomials that wait for the lift. They are most of a large job's memory.

use oreform_field::Poly;

const BITS: u32 = 50;
/// A piece of a fifth residue, above each of four others.
const PIECE: u32 = 13;

/// Residues below 2⁵⁰.
pub(super) enum Stored {
    Plain(Poly<u64>),
    /// Five residues in each four words, and then the last few as they are.
    Packed(Vec<[u64; 4]>, Vec<u64>),
}

impl Stored {
    pub(super) fn pack(f: &Poly<u64>) -> Self {
        let (fives, rest) = f.coeffs().as_chunks::<5>();
        let four =
            |x: &[u64; 5]| std::array::from_fn(|k| x[k] | x[4] >> (PIECE * k as u32) << BITS);
        Self::Packed(fives.iter().map(four).collect(), rest.to_vec())
    }

    pub(super) fn into_poly(self) -> Poly<u64> {
        let (fours, rest) = match self {
            Self::Plain(f) => return f,
            Self::Packed(fours, rest) => (fours, rest),
        };
        let mut coeffs = Vec::with_capacity(5 * fours.len() + rest.len());
        for words in fours {
            let [a, b, c, d] = words.map(|word| word & ((1 << BITS) - 1));
            // Pieces overlap by a bit, in which they agree.
            let fifth = words.iter().rev().fold(0, |high, word| high << PIECE | word >> BITS);
            coeffs.extend_from_slice(&[a, b, c, d, fifth]);
        }
        coeffs.extend(rest);
        Poly::new(coeffs)
    }
}

#[cfg(test)]
mod tests {
    use oreform_field::Random;

    use super::*;

    #[test]
    fn packing_loses_nothing() {
        let mut random = Random::new(1);
        for len in 0..100 {
            let residue = |_| [0, (1 << 50) - 1, random.below(1 << 50)][random.below(3) as usize];
            let f = Poly::new((0..len).map(residue).collect());
            assert_eq!(Stored::pack(&f).into_poly(), f);
        }
    }
}
