//! Hermite and Popov forms of matrices of Ore polynomials.
//!
//! The public modules hold the published algorithms, most of them over any skew field.
//!
//! ```
//! use oreform_forms::field::{Context, Matrix, Ring, Zp};
//! use oreform_forms::ore::{OreRing, Twist};
//! use oreform_forms::{check, euclid};
//!
//! let ring = OreRing::new(Twist::differential(Zp::new(101)?));
//! let (d, z) = (ring.generator(), ring.constant(ring.base().functions().variable()));
//! let a = Matrix::new(2, vec![vec![d.clone(), z], vec![ring.one(), d]])?;
//!
//! let hermite = euclid::hermite(&Context::default(), &ring, &a)?;
//! assert!(check::is_hermite(&ring, &hermite.form));
//! assert_eq!(hermite.form[(1, 1)].degree(), Some(2)); // D² − z, Airy's operator
//! assert_eq!(hermite.transform.unwrap().mul(&ring, &a)?, hermite.form);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![forbid(unsafe_code)]

pub mod bounds;
pub mod check;
pub mod dieudonne;
pub mod euclid;
pub mod groebner;
pub mod linear_system;
pub mod operators;
pub mod reduction;

mod algorithm;
mod error;
mod fast;
mod form;
mod order;
mod tableau;

// The crates under this one, so that it is the only dependency needed.
pub use {oreform_field as field, oreform_linalg as linalg, oreform_ore as ore};

pub use algorithm::Algorithm;
pub use error::Error;
pub use fast::{Engine, Modular, backend, gcrd, is_form_of, lclm, minimal_operator, normal_form};
pub use form::{Form, Reduced};
pub use order::{Convention, Order, Term};
