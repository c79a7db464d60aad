//! Rings, and the matrices that they make.

use oreform::{Integer, Operator};
use pyo3::prelude::*;
use pyo3::types::PyInt;

use crate::error::raise;
use crate::integers::from_python;
use crate::matrix::Matrix;
use crate::running::run;

type Poly<'py> = Vec<Bound<'py, PyInt>>;
type Row<'py> = (Poly<'py>, Vec<Vec<Poly<'py>>>);

#[pyclass(frozen, eq, module = "oreform._native")]
#[derive(PartialEq)]
pub(crate) struct Ring(pub(crate) oreform::Ring);

#[pymethods]
impl Ring {
    fn header(&self) -> String {
        self.0.to_string()
    }

    fn kind(&self) -> String {
        self.0.kind()
    }

    fn modulus(&self) -> Option<u64> {
        self.0.modulus()
    }

    fn names(&self) -> (&str, &str) {
        (self.0.variable_name(), self.0.operator_name())
    }

    fn zero(&self, rows: usize, cols: usize) -> PyResult<Matrix> {
        oreform::Matrix::zero(&self.0, rows, cols).map(Matrix).map_err(raise)
    }

    fn identity(&self, n: usize) -> PyResult<Matrix> {
        oreform::Matrix::identity(&self.0, n).map(Matrix).map_err(raise)
    }

    fn of_integers(&self, py: Python<'_>, cols: usize, rows: Vec<Row<'_>>) -> PyResult<Matrix> {
        let poly = |f: &Poly<'_>| f.iter().map(from_python).collect::<PyResult<Vec<Integer>>>();
        let entry = |entry: &Vec<Poly<'_>>| entry.iter().map(poly).collect::<PyResult<_>>();
        let row = |(den, num): &Row<'_>| {
            Ok((poly(den)?, num.iter().map(entry).collect::<PyResult<_>>()?))
        };
        let (ring, rows) = (self.0.clone(), rows.iter().map(row).collect::<PyResult<_>>()?);
        run(py, move || oreform::Matrix::from_integers(&ring, cols, rows)).map(Matrix)
    }

    /// Each entry is a 1×1 matrix.
    fn of_entries(&self, py: Python<'_>, cols: usize, rows: Vec<Vec<Matrix>>) -> PyResult<Matrix> {
        let ring = self.0.clone();
        run(py, move || {
            let row = |row: &Vec<Matrix>| row.iter().map(|entry| entry.0.entry(0, 0)).collect();
            let rows: Vec<Vec<Operator>> = rows.iter().map(row).collect::<Result<_, _>>()?;
            oreform::Matrix::from_operators(&ring, cols, &rows).map(Matrix)
        })
    }
}
