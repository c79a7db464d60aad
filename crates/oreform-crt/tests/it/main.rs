//! The engine over Q, against exact algorithms and planted answers.

mod errata;
mod fast_forms;
mod fast_inputs;
mod fast_primes;
mod integers;
mod notation;
mod published;
mod schedule;
mod skew_fields;
mod worked_examples;
