//! The engine over Q, against exact algorithms and planted answers.

mod fast_forms;
mod fast_inputs;
mod fast_primes;
mod integers;
mod schedule;
