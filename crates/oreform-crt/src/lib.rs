//! Hermite and Popov forms over Q(z), lifted from primes and proved.

mod integers;
mod primes;
mod rational;

pub use integers::Integers;
