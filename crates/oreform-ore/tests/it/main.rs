//! Tests of operator arithmetic in every kind of ring.

mod arithmetic;
mod rings;
mod rows;
mod samples;
