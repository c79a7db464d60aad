//! An answer modulo one prime, and what computes it.

use oreform_field::{Context, Poly, Zp};
use oreform_forms::Error;
use oreform_forms::backend::Parts;
use rug::Integer;

use crate::encoding::Problem;

/// How the images of one answer determine it, and when that is proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Claim {
    /// The rows are the images of integer polynomials whose coefficients are below `2^bits`.
    Integral { bits: u64 },
    /// The rows have monic denominators. A lift is proved once the primes exceed its height by
    /// `slack` bits.
    Monic { slack: u64 },
    /// The rows have monic denominators, and a lift needs a proof of its own.
    Unproved,
}

/// Rows modulo a prime.
///
/// Checkpoints keep these: a change in what one means needs a new `REVISION` in `encoding`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Image {
    /// Images of one answer agree in this, in their claim, and in the shape of their rows.
    pub(crate) key: Vec<u64>,
    pub(crate) claim: Claim,
    pub(crate) rows: Vec<Parts<u64>>,
}

/// A row's denominator, then its numerators.
pub(super) fn polys<E>((den, num): &Parts<E>) -> impl Iterator<Item = &Poly<E>> {
    std::iter::once(den).chain(num.iter().flatten())
}

impl Image {
    /// Whether the two can be images of one answer. An unlucky prime differs here.
    pub(super) fn matches(&self, other: &Self) -> bool {
        let monic = !matches!(self.claim, Claim::Integral { .. });
        let same = |((den, num), (other_den, other_num)): (&Parts<u64>, &Parts<u64>)| {
            (!monic || den.degree() == other_den.degree())
                && num.iter().map(Vec::len).eq(other_num.iter().map(Vec::len))
        };
        (self.claim, &self.key, self.rows.len()) == (other.claim, &other.key, other.rows.len())
            && self.rows.iter().zip(&other.rows).all(same)
    }

    /// The number of coefficients.
    pub(super) fn len(&self) -> u64 {
        self.rows.iter().flat_map(polys).map(|f| f.coeffs().len() as u64).sum()
    }
}

/// Something that computes an image modulo p.
pub(crate) trait Job: Sync {
    /// All that its images depend on.
    fn problem(&self) -> Problem<'_>;

    /// `None` if the problem has no meaning modulo this prime.
    fn image(&self, context: &Context<'_>, field: &Zp) -> Result<Option<Image>, Error>;

    /// Proves or refutes the lift of [`Claim::Unproved`] images with this key.
    fn accepts(&self, _key: &[u64], _rows: &[Parts<Integer>]) -> Result<bool, Error> {
        Ok(true)
    }
}
