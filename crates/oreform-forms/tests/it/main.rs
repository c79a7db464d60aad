//! Tests of the normal forms over Z_p(z).

mod agreement;
mod divisors;
mod inputs;
mod refusals;
mod row_modules;
