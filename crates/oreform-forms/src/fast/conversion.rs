//! A change of term order, as a task for an engine.

use oreform_field::Scalars;
use oreform_ore::{Row, Twist};

use super::basis::Basis;
use crate::{Order, Term};

/// What is wanted of the new basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// All of it.
    Whole,
    /// Its first so many columns, which the order puts above the others. They come unproved.
    Left(usize),
    /// The least row that is zero outside of this column, if there is one.
    Column(usize),
}

/// Row-reduced polynomial rows with the same row module as a basis. The new rows are minors of
/// their block Sylvester matrix, which gives a denominator and a bound.
#[derive(Clone, Debug)]
pub struct Frame<E> {
    /// The rows, of which only the numerators count.
    pub rows: Vec<Row<E>>,
    /// The shift for which they are reduced. Columns beyond it have no part in a row's degree.
    pub shift: Vec<i64>,
}

impl<E> Frame<E> {
    /// The shifted degree of a term, or `None` beyond the shift.
    pub fn degree(&self, term: Term) -> Option<i64> {
        Some(self.shift.get(term.col)? + term.degree as i64)
    }

    /// The shifted degree of each row.
    pub fn row_degrees(&self) -> Vec<i64> {
        self.rows.iter().filter_map(|row| row_degree(row, &self.shift)).collect()
    }
}

/// The shifted degree of a row's first `shift.len()` entries; `None` if they are zero.
pub(super) fn row_degree<E>(row: &Row<E>, shift: &[i64]) -> Option<i64> {
    let entries = row.num().iter().zip(shift).filter(|(entry, _)| !entry.is_empty());
    entries.map(|(entry, s)| entry.len() as i64 - 1 + s).max()
}

/// From `basis` to the basis of the same module for `order`.
pub struct Conversion<'a, C: Scalars> {
    /// The ring.
    pub twist: &'a Twist<C>,
    /// The old basis.
    pub basis: &'a Basis<C::Elem>,
    /// The new order.
    pub order: &'a Order,
    /// What is wanted.
    pub goal: Goal,
    /// A frame for the old basis, if one is known.
    pub frame: Option<&'a Frame<C::Elem>>,
}

impl<C: Scalars> Conversion<'_, C> {
    /// The number of columns of the result.
    pub fn cols(&self) -> usize {
        match self.goal {
            Goal::Left(cols) => cols,
            _ => self.basis.cols,
        }
    }
}
