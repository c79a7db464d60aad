//! From bytes to matrices and saved answers.

use oreform::{MemoryLimit, Products, ReadOptions, Source};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::answer::Answer;
use crate::error::bad_input;
use crate::matrix::Matrix;
use crate::ring::Ring;
use crate::running::run;

/// `oreform._reading.Reading`.
#[derive(FromPyObject)]
pub(crate) struct Reading {
    kind: Option<String>,
    variable: Option<String>,
    operator: Option<String>,
    modulus: Option<String>,
    sigma: Option<String>,
    delta: Option<String>,
    values: Vec<(String, String)>,
    products: Option<String>,
    system: bool,
    index: Option<usize>,
}

impl Reading {
    fn options(self) -> PyResult<ReadOptions> {
        let mut options = limited();
        let header = &mut options.header;
        (header.ring, header.variable, header.operator) = (self.kind, self.variable, self.operator);
        (header.modulus, header.sigma, header.delta) = (self.modulus, self.sigma, self.delta);
        (options.set, options.system, options.index) = (self.values, self.system, self.index);
        options.products = match self.products.as_deref() {
            None => None,
            Some("ore") => Some(Products::Ore),
            Some("commutative") => Some(Products::Commutative),
            Some(_) => return Err(bad_input("products must be 'ore' or 'commutative'")),
        };
        Ok(options)
    }
}

fn limited() -> ReadOptions {
    let mut options = ReadOptions::default();
    options.max_memory = MemoryLimit::of_process().map(|limit| limit.bytes);
    options
}

fn source<'a>(file: Option<&'a str>, bytes: &'a [u8]) -> Source<'a> {
    file.map_or_else(|| Source::typed("<text>", bytes), |name| Source::file(name, bytes))
}

#[pyfunction]
pub(crate) fn read_matrix(
    py: Python<'_>,
    data: PyBackedBytes,
    file: Option<String>,
    ring: Option<PyRef<'_, Ring>>,
    reading: Reading,
) -> PyResult<Matrix> {
    let (ring, options) = (ring.map(|ring| ring.0.clone()), reading.options()?);
    run(py, move || {
        let source = source(file.as_deref(), &data);
        match ring {
            Some(ring) => ring.read(source, &options).map(Matrix),
            None => oreform::Matrix::read(source, &options).map(Matrix),
        }
    })
}

#[pyfunction]
pub(crate) fn read_answer(
    py: Python<'_>,
    data: PyBackedBytes,
    file: Option<String>,
) -> PyResult<Answer> {
    run(py, move || oreform::Answer::read(source(file.as_deref(), &data), &limited()).map(Answer))
}
