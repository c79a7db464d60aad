//! Ore polynomials, and their matrices, over any field or skew field.
//!
//! The ring is F\[D; σ, δ\] with `D·a = σ(a)·D + δ(a)`, and coefficients stand on the left.
//!
//! ```
//! use oreform_field::{Ring, Zp};
//! use oreform_ore::{OreRing, Twist};
//!
//! let ring = OreRing::new(Twist::differential(Zp::new(101)?));
//! let d = ring.generator();
//! let z = ring.constant(ring.base().functions().variable());
//! // D·z = z·D + 1
//! assert_eq!(ring.mul(&d, &z), ring.add(&ring.mul(&z, &d), &ring.one()));
//! # Ok::<(), oreform_field::NotPrime>(())
//! ```
#![forbid(unsafe_code)]

mod moebius;
mod operator;
mod row;
mod twist;

pub use moebius::Moebius;
pub use operator::{Operator, OreField, OreRing};
pub use row::{Row, Rows};
pub use twist::{NotAutomorphism, Twist};
