//! Prime fields with a run-time prime, polynomials over them, and rational functions.
//!
//! A ring is a value, and its elements are plain data:
//!
//! ```
//! use oreform_field::{Poly, PolyRing, Ring, Zp};
//!
//! let polys = PolyRing::new(Zp::new(7)?);
//! let a = Poly::new(vec![1, 1]); // 1 + z
//! let b = Poly::new(vec![6, 1]); // z − 1
//! let product = polys.mul(&a, &b);
//! assert_eq!(product.coeffs(), [6, 0, 1]);
//! assert_eq!(polys.gcd(&product, &polys.mul(&a, &a)), a);
//! # Ok::<(), oreform_field::NotPrime>(())
//! ```

mod affine;
mod context;
mod count;
mod fraction;
mod grid;
mod kernels;
mod matrix;
mod poly;
mod products;
mod remainders;
mod residues;
mod ring;
mod samples;
mod simd;
#[doc(hidden)]
pub mod tuning;
mod zp;

pub use affine::Affine;
pub use context::{Context, Event, Observer, Phase, Random, Stop};
#[cfg(feature = "count")]
pub use count::operation_count;
pub use fraction::{Fraction, RationalFunctions};
pub use grid::Grid;
pub use kernels::Values;
pub use matrix::{Matrix, ShapeError};
pub use poly::{Poly, PolyRing};
pub use residues::Residues;
pub use ring::{Coeff, Field, Ring, Scalars};
pub use samples::Samples;
pub use simd::{Kernel, UnknownKernel};
pub use zp::{NotPrime, Zp, is_prime};
// These serve the other crates, and may change in any release.
#[doc(hidden)]
pub use {
    products::{Products, Spectrum},
    remainders::Remainders,
};
