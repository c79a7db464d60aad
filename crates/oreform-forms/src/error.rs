//! Why a form was not computed.

use oreform_field::{ShapeError, Stop};

/// Why a form was not computed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The arguments' sizes do not fit.
    #[error(transparent)]
    Shape(#[from] ShapeError),
    /// The computation was cancelled, or reached its memory limit.
    #[error(transparent)]
    Stop(#[from] Stop),
    /// The input lacks a property that the algorithm requires.
    #[error("the matrix must {0}")]
    Requires(&'static str),
    /// An answer failed its proof although enough primes agreed: a damaged image, or a defect.
    #[error("the answer failed its proof")]
    Unproved,
    /// The place where images are kept or exchanged failed.
    #[error("{0}")]
    Storage(String),
}
