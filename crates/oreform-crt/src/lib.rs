//! Hermite and Popov forms over Q(z), lifted from primes and proved.
//!
//! [`Integers`] makes the lower crates' types exact over Q, and [`Driver`] is their engine:
//!
//! ```
//! use oreform_crt::{Driver, Integer, Integers};
//! use oreform_field::{Context, Poly, Ring};
//! use oreform_ore::{Row, Twist};
//!
//! let twist = Twist::differential(Integers);
//! let poly = |coeffs: &[i32]| Poly::new(coeffs.iter().map(|&c| Integer::from(c)).collect());
//! let operator = |coeffs| Row::new(twist.polys(), twist.polys().one(), vec![coeffs]).unwrap();
//!
//! // D − 1 annihilates exp(z), and z·D − 1 annihilates z.
//! let factors = [operator(vec![poly(&[-1]), poly(&[1])]), operator(vec![poly(&[-1]), poly(&[0, 1])])];
//! let both = oreform_forms::lclm(&Driver::new(Context::default()), &twist, &factors)?;
//! // ((z − 1)·D² − z·D + 1)/(z − 1)
//! assert_eq!(both.num(), [[poly(&[1]), poly(&[0, -1]), poly(&[-1, 1])]]);
//! # Ok::<(), oreform_forms::Error>(())
//! ```
#![forbid(unsafe_code)]

pub mod schedule;

mod bounds;
mod conversion;
mod driver;
mod encoding;
mod engine;
mod integers;
mod lift_form;
mod minors;
mod primes;
mod rational;
#[doc(hidden)]
pub mod tuning;

pub use driver::Driver;
pub use integers::Integers;
pub use rug::Integer;
