//! `oreform._native`: the front door, as plain as Python can call it. The package in `python/` adds
//! defaults, coercions and display, and `_native.pyi` gives the types of what is here.
#![forbid(unsafe_code)]

mod answer;
mod error;
mod integers;
mod jobs;
mod matrix;
mod pools;
mod reading;
mod ring;
mod running;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::reading::{read_answer, read_matrix};
    #[pymodule_export]
    use crate::{answer::Answer, jobs::Jobs, matrix::Matrix, ring::Ring};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const MAX_INPUT_BYTES: usize = oreform::MAX_INPUT_BYTES;
}
