//! Inputs and instruments that the benchmarks share.

pub mod families;
pub mod kernels;
pub mod measure;
pub mod table;
