//! Inputs and instruments that the benchmarks share.

pub mod families;
pub mod kernels;
pub mod measure;
pub mod plot;
pub mod process;
pub mod series;
pub mod table;
