//! What a job returns.

use pyo3::prelude::*;

use crate::matrix::{Matrix, export};

#[pyclass(frozen, from_py_object, module = "oreform._native")]
#[derive(Clone)]
pub(crate) struct Answer(pub(crate) oreform::Answer);

#[pymethods]
impl Answer {
    fn matrices(&self) -> Vec<(&'static str, Matrix)> {
        self.0.matrices().map(|(name, matrix)| (name, Matrix(matrix.clone()))).collect()
    }

    fn pivots(&self) -> Option<Vec<usize>> {
        self.0.pivots().map(<[usize]>::to_vec)
    }

    fn export(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        let answer = self.0.clone();
        export(py, format, move |format, out| answer.write(format, out))
    }
}
