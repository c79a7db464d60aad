//! The Hermite form from linear systems over the coefficients' field, in polynomial time.
//!
//! Sources: Giesbrecht and Kim, "On computing the Hermite form of a matrix of differential
//! polynomials" (2009) and "Computing the Hermite form of a matrix of Ore polynomials" (2013).
//! For guessed diagonal degrees, `T·A = G` is linear in the coefficients of T. The caller picks the
//! [`System`] and the [`Solver`](oreform_linalg::Solver):
//!
//! | Solver | Field | 2013 paper |
//! |---|---|---|
//! | [`Gauss`](oreform_linalg::Gauss) | any, also skew | Theorem 5.5 |
//! | [`ModIrreducible`](oreform_linalg::ModIrreducible) | Z_p(z) | Theorem 5.6(b) |
//! | [`Dixon`](oreform_linalg::Dixon) | Z_p(z) | Theorem 5.6(c) |

mod any_shape;
mod given_degrees;
mod search;
mod system;

pub use any_shape::normal_form;
pub use given_degrees::{Verdict, hermite_given_degrees};
pub use search::diagonal_degrees;
pub use system::{System, equations};
