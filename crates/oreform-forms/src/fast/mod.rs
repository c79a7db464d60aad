//! The fast route: every form is a change of term order, solved by linear algebra modulo p.
//!
//! A reduced Gröbner basis gives each term a normal form, a vector over k(z). The basis for another
//! order consists of the first linear dependence among these vectors in each column. The route
//! does this twice:
//!
//! 1. `[A | I]` is a basis for an order that favours I. Its vectors are the rows of the block
//!    Sylvester matrix, and the change of order gives the Popov form with its multiplier.
//! 2. From the Popov form, the vectors are Krylov vectors, of the dimension deg Det A, and the
//!    change of order gives the Hermite form or any shifted Popov form.
//!
//! `docs/architecture.md` has the proofs.

mod action;
mod basis;
mod conversion;
mod engine;
mod krylov;
mod normal_form;
mod operators;
mod plan;
mod quotient;
mod reduce;
mod table;
mod verify;

pub use engine::{Engine, Modular};
pub use normal_form::normal_form;
pub use operators::{gcrd, lclm, minimal_operator};
pub use verify::is_form_of;

/// What an engine is written against. It serves `oreform-crt`, and may change in any release.
#[doc(hidden)]
pub mod backend {
    pub use super::basis::{Basis, Parts, Terms};
    pub use super::conversion::{Conversion, Frame, Goal};
    pub use super::plan::Plan;
    pub use super::table::Table;
}
