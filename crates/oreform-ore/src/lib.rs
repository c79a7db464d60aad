//! Ore polynomials, and their matrices, over any field or skew field.
//!
//! The ring is F\[D; σ, δ\] with `D·a = σ(a)·D + δ(a)`, and coefficients stand on the left.
//!
//! ```
//! use oreform_ore::field::{Ring, Zp};
//! use oreform_ore::{OreRing, Twist};
//!
//! let ring = OreRing::new(Twist::differential(Zp::new(101)?));
//! let d = ring.generator();
//! let z = ring.constant(ring.base().functions().variable());
//! // D·z = z·D + 1
//! assert_eq!(ring.mul(&d, &z), ring.add(&ring.mul(&z, &d), &ring.one()));
//!
//! // D is a common right divisor of z·D and D², but z·D + 1 = D·z shares D on the left only.
//! let (zd, dz, dd) = (ring.mul(&z, &d), ring.mul(&d, &z), ring.mul(&d, &d));
//! assert_eq!(ring.gcrd(&zd, &dd), d);
//! assert_eq!(ring.gcrd(&dz, &dd), ring.one());
//! assert_eq!(ring.gcld(&dz, &dd), d);
//! # Ok::<(), oreform_ore::field::NotPrime>(())
//! ```
#![forbid(unsafe_code)]

mod adjoint;
mod apply;
mod division;
mod euclid;
mod fractions;
mod moebius;
mod operator;
mod row;
mod twist;

/// The rings and fields under this crate, so that it is the only dependency needed.
pub use oreform_field as field;

pub use adjoint::Opposite;
pub use division::PseudoDivision;
pub use euclid::Bezout;
pub use fractions::{OreFraction, OreFractions};
pub use moebius::Moebius;
pub use operator::{Operator, OreField, OreRing};
pub use row::{Row, Rows};
pub use twist::{NotAutomorphism, Twist};
