//! Normal forms as Gröbner bases, over any skew field: division, membership and change of order.
//!
//! Source: Middeke, "Conversion between Hermite and Popov normal forms using an FGLM-like
//! approach". The orders are [`Order::pot`](crate::Order::pot) and [`Order::top`](crate::Order::top).

mod division;
mod fglm;

pub use division::{Basis, Division, is_member};
pub use fglm::{fglm, form_by_fglm};
