//! Matrices of operators.

mod arithmetic;
mod blocks;
mod integers;
mod text;

use std::sync::Arc;

pub use integers::{IntegerRow, Size};
use oreform_ore::{Rows, Twist};
use oreform_text::MAX_DIMENSION;
pub(crate) use text::written;

use crate::constants::{AnyRows, Constants, with_twist};
use crate::{Error, ErrorKind, Operator, Ring};

/// A matrix of operators from one [`Ring`]. Either dimension may be zero.
///
/// It cannot be changed, and its clones share their data. `+`, `-` and `*` on references give a
/// `Result`, because rings or shapes may not fit.
#[derive(Clone, PartialEq, Eq)]
pub struct Matrix {
    ring: Ring,
    /// Over the constants of `ring`.
    rows: Arc<AnyRows>,
}

impl Ring {
    /// The matrix with these rows; `twist` is this ring's.
    pub(crate) fn wrap<C: Constants>(&self, twist: &Twist<C>, rows: Rows<C::Elem>) -> Matrix {
        Matrix { ring: self.clone(), rows: Arc::new(twist.scalars().wrap(rows)) }
    }
}

impl Matrix {
    /// The zero matrix.
    pub fn zero(ring: &Ring, rows: usize, cols: usize) -> Result<Self, Error> {
        check_dimension(rows.max(cols)).map(|()| Self::zeros(ring, rows, cols))
    }

    /// The n×n identity.
    pub fn identity(ring: &Ring, n: usize) -> Result<Self, Error> {
        check_dimension(n).map(|()| Self::eye(ring, n))
    }

    /// The matrix with these rows, each of `cols` operators from `ring`.
    pub fn from_operators(ring: &Ring, cols: usize, rows: &[Vec<Operator>]) -> Result<Self, Error> {
        check_dimension(rows.len().max(cols))?;
        rows.iter().flatten().try_for_each(|entry| ring.check_same(entry.ring()))?;
        let rows = rows.iter().map(|row| {
            check_width(cols, row.len())?;
            Ok(Self::join(ring, 1, &row.iter().map(Operator::as_matrix).collect::<Vec<_>>()))
        });
        Ok(Self::stack(ring, cols, rows.collect::<Result<Vec<_>, Error>>()?))
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The number of rows.
    pub fn nrows(&self) -> usize {
        with_twist!(self.ring, |twist| self.rows(twist).nrows())
    }

    /// The number of columns.
    pub fn ncols(&self) -> usize {
        with_twist!(self.ring, |twist| self.rows(twist).ncols())
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.nrows(), self.ncols())
    }

    /// The entry in row `i` and column `j`, counted from 0.
    pub fn entry(&self, i: usize, j: usize) -> Result<Operator, Error> {
        self.submatrix(&[i], &[j]).map(Operator::new)
    }

    /// The entries in these rows and columns, in the order given.
    pub fn submatrix(&self, rows: &[usize], cols: &[usize]) -> Result<Self, Error> {
        self.check_indices(rows, cols)?;
        Ok(self.select(rows.iter().copied(), cols.iter().copied()))
    }

    /// The degree in D of entry (i, j); `None` if it is zero, or outside the matrix.
    pub fn degree_at(&self, i: usize, j: usize) -> Option<usize> {
        with_twist!(self.ring, |twist| self.rows(twist).rows().get(i)?.num().get(j)?.len())
            .checked_sub(1)
    }

    /// The highest degree in D, or `None` for a zero matrix.
    pub fn degree(&self) -> Option<usize> {
        with_twist!(self.ring, |twist| {
            self.rows(twist).rows().iter().filter_map(|row| row.degree()).max()
        })
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.degree().is_none()
    }

    pub(crate) fn is_diagonal(&self) -> bool {
        let fits = |i, j| i == j || self.degree_at(i, j).is_none();
        (0..self.nrows()).all(|i| (0..self.ncols()).all(|j| fits(i, j)))
    }

    /// The rows; `twist` is the ring's.
    pub(crate) fn rows<C: Constants>(&self, twist: &Twist<C>) -> &Rows<C::Elem> {
        twist.scalars().borrow(&self.rows).expect("rows are over their ring's constants")
    }

    /// The rows by value, copied only if they are shared; `twist` is the ring's.
    pub(crate) fn take<C: Constants>(self, twist: &Twist<C>) -> Rows<C::Elem> {
        let rows = Arc::unwrap_or_clone(self.rows);
        twist.scalars().take(rows).expect("rows are over their ring's constants")
    }

    fn check_indices(&self, rows: &[usize], cols: &[usize]) -> Result<(), Error> {
        let (m, n) = self.shape();
        for (what, indices, count) in [("row", rows, m), ("column", cols, n)] {
            if let Some(index) = indices.iter().find(|&&index| index >= count) {
                let message = format!("a {m}x{n} matrix has no {what} {index}, counting from 0");
                return Err(Error::new(ErrorKind::Shape, message));
            }
        }
        Ok(())
    }
}

impl std::hash::Hash for Matrix {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.rows.hash(state);
    }
}

fn check_dimension(count: usize) -> Result<(), Error> {
    if count <= MAX_DIMENSION {
        return Ok(());
    }
    let message = format!("{count} rows or columns exceed the limit of {MAX_DIMENSION}");
    Err(Error::new(ErrorKind::Limit, message))
}

fn check_width(cols: usize, found: usize) -> Result<(), Error> {
    oreform_field::ShapeError::check("entries in a row", cols, found)
        .map_err(|error| Error::new(ErrorKind::Shape, error.to_string()))
}
