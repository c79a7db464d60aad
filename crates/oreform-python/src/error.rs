//! Errors as the exceptions of `oreform._errors`.

use oreform::{Error, ErrorKind};
use pyo3::prelude::*;

/// The exception for an error of the library.
pub(crate) fn raise(error: Error) -> PyErr {
    let class = match error.kind() {
        ErrorKind::No => "NoSolutionError",
        ErrorKind::Input => "InputError",
        ErrorKind::Ring => "RingError",
        ErrorKind::Shape => "ShapeError",
        ErrorKind::Limit => "LimitError",
        ErrorKind::Storage => "StorageError",
        _ => "Error",
    };
    exception(class, error.to_string(), Some(&error))
}

/// An `InputError` without a position.
pub(crate) fn bad_input(message: impl ToString) -> PyErr {
    exception("InputError", message.to_string(), None)
}

pub(crate) fn exception(class: &str, message: String, cause: Option<&Error>) -> PyErr {
    let place = cause.and_then(Error::place).map(|at| (at.line, at.column, &at.excerpt));
    let args = (class, message, place, cause.and_then(Error::memory_needed));
    Python::attach(|py| {
        let built = py.import("oreform._errors").and_then(|all| all.call_method1("build", args));
        built.map_or_else(|failure| failure, PyErr::from_value)
    })
}
