//! The bytes of an image. Checkpoints hold them, so they must not change.

use std::io;

use oreform_field::Poly;

use super::{Reader, Writer, invalid, require};
use crate::driver::{Claim, Image};

/// More bits than all of the driver's primes have together.
const MAX_BITS: u64 = 1 << 26;

impl Image {
    pub(crate) fn write(&self, out: &mut Writer<'_>) -> io::Result<()> {
        let (kind, bits) = match self.claim {
            Claim::Unproved => (0, 0),
            Claim::Integral { bits } => (1, bits),
            Claim::Monic { slack } => (2, slack),
        };
        out.word(kind)?;
        out.word(bits)?;
        out.words(&self.key)?;
        out.list(&self.rows, |out, (den, num)| {
            out.words(den.coeffs())?;
            out.list(num, |out, entry| out.list(entry, |out, f| out.words(f.coeffs())))
        })
    }

    pub(crate) fn read(prime: u64, input: &mut Reader<'_>) -> io::Result<Self> {
        let claim = match (input.word()?, input.word()?) {
            (0, 0) => Claim::Unproved,
            (1, bits @ ..MAX_BITS) => Claim::Integral { bits },
            (2, slack @ ..MAX_BITS) => Claim::Monic { slack },
            _ => return Err(invalid("its claim is unknown")),
        };
        let poly = |input: &mut Reader<'_>| {
            let coeffs = input.words()?;
            require(coeffs.iter().all(|&c| c < prime), "a residue exceeds the prime")?;
            require(coeffs.last() != Some(&0), "a polynomial leads with zero")?;
            Ok(Poly::new(coeffs))
        };
        let key = input.words()?;
        let rows = input.list(|input| {
            let den = poly(input)?;
            require(!den.is_zero(), "a denominator is zero")?;
            Ok((den, input.list(|input| input.list(poly))?))
        })?;
        Ok(Self { key, claim, rows })
    }
}
