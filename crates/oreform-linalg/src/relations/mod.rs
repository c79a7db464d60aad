//! Linear relations among vectors over Z_p(z), at a cost that follows the size of the relations.
//!
//! A [`Profile`] finds at one random point which vectors depend on which. A [`System`] then solves
//! for the coefficients at many points, and interpolates. They are roots of unity where the field has
//! them, and else a geometric sequence. A small field works modulo powers of irreducibles instead.
//!
//! ```
//! use oreform_field::{Context, Poly, Zp};
//! use oreform_linalg::relations::{Profile, System, Vector};
//!
//! // (z, z²) and (1, z) over Z_5.
//! let (field, context) = (Zp::new(5)?, Context::default());
//! let power = |k| Poly::monomial(1, k);
//! let [a, b] = [1, 0].map(|k| Vector::new(power(0), vec![(0, power(k)), (1, power(k + 1))]));
//! let (a, b, mut random) = (a.unwrap(), b.unwrap(), context.random(0));
//!
//! let mut profile = Profile::new(&field, &mut random);
//! assert_eq!(profile.push(&a), None);
//! let supports = [profile.push(&b).unwrap()];
//! let pivots = profile.pivots(&[&a]).unwrap();
//! let system = System::new(&field, vec![&a], vec![&b], &pivots, &supports).unwrap();
//! let relations = system.solve(&context, &mut random, None)?.unwrap();
//! // z·b − a = 0
//! assert_eq!((&relations[0].den, &relations[0].num[0]), (&power(1), &Poly::constant(4)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod determinant;
mod domain;
mod eliminate;
mod minors;
mod profile;
mod reconstruct;
mod system;
mod threads;
mod vector;

pub use determinant::determinant;
pub use profile::Profile;
pub use system::{Relation, System};
#[doc(hidden)]
pub use threads::{spread, spread_owned};
pub use vector::{Vector, are_relations};
