//! Normal forms by repeated division, over any skew field, for every shape and rank.
//!
//! These take few operations in F, but nothing bounds the size of the coefficients on the way.

mod hermite;
mod popov;

pub use hermite::hermite;
pub(crate) use popov::basis;
pub use popov::{popov, weak_popov};
