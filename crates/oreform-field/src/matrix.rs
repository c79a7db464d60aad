//! Dense matrices over any ring.

use std::ops::{Index, IndexMut};

use crate::Ring;

/// Matrices or rows whose sizes do not fit the operation.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected {expected} {what}, found {found}")]
#[non_exhaustive]
pub struct ShapeError {
    /// What was counted, such as "rows".
    pub what: &'static str,
    /// The count that would fit.
    pub expected: usize,
    /// The count that was given.
    pub found: usize,
}

impl ShapeError {
    /// `Ok` if `found` is the `expected` count of `what`.
    pub fn check(what: &'static str, expected: usize, found: usize) -> Result<(), Self> {
        if expected == found { Ok(()) } else { Err(Self { what, expected, found }) }
    }
}

/// A matrix, stored by rows. Either dimension may be zero.
///
/// Like a slice, it panics on an index out of range.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix<E> {
    cols: usize,
    rows: Vec<Vec<E>>,
}

impl<E> Matrix<E> {
    /// The matrix with these rows, each of length `cols`.
    pub fn new(cols: usize, rows: Vec<Vec<E>>) -> Result<Self, ShapeError> {
        rows.iter().try_for_each(|row| ShapeError::check("entries in a row", cols, row.len()))?;
        Ok(Self { cols, rows })
    }

    /// The matrix whose entry (i, j) is `entry(i, j)`, filled row by row.
    pub fn from_fn(rows: usize, cols: usize, mut entry: impl FnMut(usize, usize) -> E) -> Self {
        Self { cols, rows: (0..rows).map(|i| (0..cols).map(|j| entry(i, j)).collect()).collect() }
    }

    /// The n×n identity.
    pub fn identity<R: Ring<Elem = E>>(ring: &R, n: usize) -> Self {
        Self::from_fn(n, n, |i, j| if i == j { ring.one() } else { ring.zero() })
    }

    /// The number of rows.
    pub fn nrows(&self) -> usize {
        self.rows.len()
    }

    /// The number of columns.
    pub fn ncols(&self) -> usize {
        self.cols
    }

    /// The rows.
    pub fn rows(&self) -> &[Vec<E>] {
        &self.rows
    }

    /// The rows, by value.
    pub fn into_rows(self) -> Vec<Vec<E>> {
        self.rows
    }

    /// Exchanges two rows.
    pub fn swap_rows(&mut self, i: usize, j: usize) {
        self.rows.swap(i, j);
    }

    /// The matrix with `f` applied to each entry.
    pub fn map<T>(&self, mut f: impl FnMut(&E) -> T) -> Matrix<T> {
        Matrix::from_fn(self.nrows(), self.cols, |i, j| f(&self.rows[i][j]))
    }
}

impl<E: Clone> Matrix<E> {
    /// The transpose.
    pub fn transpose(&self) -> Self {
        Self::from_fn(self.cols, self.nrows(), |i, j| self.rows[j][i].clone())
    }

    /// `self·other`.
    pub fn mul<R: Ring<Elem = E>>(&self, ring: &R, other: &Self) -> Result<Self, ShapeError> {
        ShapeError::check("rows in the right factor", self.cols, other.nrows())?;
        Ok(Self::from_fn(self.nrows(), other.cols, |i, j| {
            let terms = self.rows[i].iter().zip(&other.rows);
            terms.fold(ring.zero(), |sum, (a, row)| ring.add(&sum, &ring.mul(a, &row[j])))
        }))
    }
}

impl<E> Index<(usize, usize)> for Matrix<E> {
    type Output = E;

    fn index(&self, (i, j): (usize, usize)) -> &E {
        &self.rows[i][j]
    }
}

impl<E> IndexMut<(usize, usize)> for Matrix<E> {
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut E {
        &mut self.rows[i][j]
    }
}
