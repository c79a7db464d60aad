//! Matrices and their arithmetic. An operator is a 1×1 matrix here.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;

use oreform::{Error, Format, Integer};
use pyo3::prelude::*;

use crate::error::{bad_input, raise};
use crate::integers::to_python;
use crate::ring::Ring;
use crate::running::run;

type Poly<'py> = Vec<Bound<'py, PyAny>>;

#[pyclass(frozen, eq, from_py_object, module = "oreform._native")]
#[derive(Clone, PartialEq)]
pub(crate) struct Matrix(pub(crate) oreform::Matrix);

/// The text that `write` gives in the format of this name.
pub(crate) fn export(
    py: Python<'_>,
    format: &str,
    write: impl FnOnce(Format, &mut Vec<u8>) -> io::Result<()> + Send + 'static,
) -> PyResult<String> {
    let (format, mut bytes) = (format.parse().map_err(bad_input)?, Vec::new());
    let written = run(py, move || Ok(write(format, &mut bytes).map(|()| bytes)))?;
    String::from_utf8(written.map_err(bad_input)?).map_err(bad_input)
}

impl Matrix {
    fn compute(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&oreform::Matrix) -> Result<oreform::Matrix, Error> + Send + 'static,
    ) -> PyResult<Self> {
        let a = self.0.clone();
        run(py, move || work(&a)).map(Self)
    }
}

#[pymethods]
impl Matrix {
    fn __hash__(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.0.hash(&mut hasher);
        hasher.finish()
    }

    fn ring(&self) -> Ring {
        Ring(self.0.ring().clone())
    }

    fn shape(&self) -> (usize, usize) {
        self.0.shape()
    }

    fn degree(&self) -> Option<usize> {
        self.0.degree()
    }

    fn degree_at(&self, i: usize, j: usize) -> Option<usize> {
        self.0.degree_at(i, j)
    }

    fn size(&self) -> (usize, u64, u64, u64) {
        let size = self.0.size();
        (size.degree, size.bits, size.integers, size.bytes)
    }

    /// Row `i` as its denominator and its numerators.
    fn integers<'py>(
        &self,
        py: Python<'py>,
        i: usize,
    ) -> PyResult<(Poly<'py>, Vec<Vec<Poly<'py>>>)> {
        let poly = |f: &[Integer]| f.iter().map(|n| to_python(py, n)).collect::<PyResult<_>>();
        let entry = |j| {
            let terms = 0..self.0.degree_at(i, j).map_or(0, |degree| degree + 1);
            terms.map(|k| poly(&self.0.numerator(i, j, k).map_err(raise)?)).collect()
        };
        let den = poly(&self.0.denominator(i).map_err(raise)?)?;
        Ok((den, (0..self.0.ncols()).map(entry).collect::<PyResult<_>>()?))
    }

    fn export(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        let a = self.0.clone();
        export(py, format, move |format, out| a.write(format, out))
    }

    /// The first entry alone, without its ring.
    fn expression(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        let (a, format) = (self.0.clone(), format.parse().map_err(bad_input)?);
        run(py, move || Ok(a.entry(0, 0)?.expression(format)))
    }

    fn submatrix(&self, py: Python<'_>, rows: Vec<usize>, cols: Vec<usize>) -> PyResult<Self> {
        self.compute(py, move |a| a.submatrix(&rows, &cols))
    }

    fn coefficient(&self, py: Python<'_>, k: usize) -> PyResult<Self> {
        self.compute(py, move |a| Ok(a.entry(0, 0)?.coefficient(k).into()))
    }

    fn transpose(&self, py: Python<'_>) -> PyResult<Self> {
        self.compute(py, |a| Ok(a.transpose()))
    }

    fn neg(&self, py: Python<'_>) -> PyResult<Self> {
        self.compute(py, |a| Ok(-a))
    }

    fn add(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.compute(py, move |a| a + &other.0)
    }

    fn sub(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.compute(py, move |a| a - &other.0)
    }

    fn mul(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.compute(py, move |a| a * &other.0)
    }

    fn scale(&self, py: Python<'_>, factor: Self, left: bool) -> PyResult<Self> {
        self.compute(py, move |a| {
            let factor = factor.0.entry(0, 0)?;
            if left { &factor * a } else { a * &factor }
        })
    }

    fn pow(&self, py: Python<'_>, n: i64) -> PyResult<Self> {
        self.compute(py, move |a| a.pow(n))
    }

    /// Like `pow`, with an operator's messages.
    fn entry_pow(&self, py: Python<'_>, n: i64) -> PyResult<Self> {
        self.compute(py, move |a| Ok(a.entry(0, 0)?.pow(n)?.into()))
    }

    fn apply(&self, py: Python<'_>, functions: Self) -> PyResult<Self> {
        self.compute(py, move |a| a.apply(&functions.0))
    }
}
