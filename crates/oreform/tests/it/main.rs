//! The front door, tried through its public API alone.

mod arithmetic;
mod cases;
mod checkpoint;
mod jobs;
mod options;
mod properties;
mod random;
mod verify;

use oreform::{Error, ErrorKind, Matrix, Options};

fn matrix(text: &str) -> Matrix {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn options() -> Options<'static> {
    Options::new()
}

fn failure<T: std::fmt::Debug>(outcome: Result<T, Error>) -> ErrorKind {
    outcome.unwrap_err().kind()
}

#[track_caller]
fn product(a: &Matrix, b: &Matrix) -> Matrix {
    (a * b).unwrap()
}

fn identity(like: &Matrix, n: usize) -> Matrix {
    Matrix::identity(like.ring(), n).unwrap()
}
