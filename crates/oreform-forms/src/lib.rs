//! Hermite and Popov forms of matrices of Ore polynomials.
#![forbid(unsafe_code)]

mod error;
mod form;
mod order;

pub use error::Error;
pub use form::{Form, Reduced};
pub use order::{Convention, Order, Term};
