//! Dense linear algebra over Z_p, k(z) and any other field or skew field.
//!
//! Vectors are rows, and systems read `X·A = B`.
//!
//! ```
//! use oreform_linalg::Echelon;
//! use oreform_linalg::field::{Context, Matrix, Zp};
//!
//! let field = Zp::new(7)?;
//! let a = Matrix::new(3, vec![vec![0, 1, 2], vec![0, 2, 4], vec![0, 0, 3]])?;
//! let echelon = Echelon::new(&Context::default(), &field, &a)?;
//! assert_eq!(echelon.profile().cols, [1, 2]);
//! assert_eq!(echelon.solve(vec![0, 1, 5]), Some(vec![1, 0, 1]));
//! assert_eq!(echelon.kernel().collect::<Vec<_>>(), [[5, 1, 0]]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![forbid(unsafe_code)]

mod bruhat;
mod echelon;
mod solver;

/// The rings and fields under this crate, so that it is the only dependency needed.
pub use oreform_field as field;

pub use bruhat::{Bruhat, predeterminant, quasideterminant};
pub use echelon::{Echelon, RankProfile};
pub use solver::{Dixon, Gauss, ModIrreducible, Solution, Solver};
pub mod relations;
