//! GCRDs and LCLMs as in chapter 4 of Kim's thesis, "Hermite form computation of matrices of
//! differential polynomials". Euclid's algorithm is [`OreRing::extended_gcrd`].

mod many;
mod null_vector;
mod subresultant;

pub use many::{gcrd_iterative, gcrd_randomised};
pub use null_vector::lclm_null_vector;
pub use subresultant::{gcrd_subresultant, subresultant, sylvester};

use oreform_ore::Operator;
#[cfg(doc)]
use oreform_ore::OreRing;

/// A greatest common right divisor of operators fᵢ, as `gcrd = Σ cofactors[i]·fᵢ`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Combination<E> {
    /// The divisor, which need not be monic.
    pub gcrd: Operator<E>,
    /// One for each operator.
    pub cofactors: Vec<Operator<E>>,
}
