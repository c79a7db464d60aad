//! Term orders on the free module of rows.
//!
//! A normal form is the reduced Gröbner basis of the row module for such an order (Middeke,
//! "Conversion between Hermite and Popov normal forms using an FGLM-like approach").

use std::cmp::Ordering;

/// The monomial D^degree·e_col.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term {
    /// The column, from 0.
    pub col: usize,
    /// The power of D.
    pub degree: usize,
}

/// Where a row of a Popov form has its pivot, and how rows are sorted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Convention {
    /// The leftmost entry of highest degree; rows ascend by degree, ties by pivot column.
    #[default]
    Middeke,
    /// The rightmost entry of highest degree; rows ascend by pivot column.
    Sage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Column {
    /// Every term of a higher block is greater.
    block: i64,
    shift: i64,
    /// Decides between equal shifted degrees; no two columns of a block share it.
    tie: i64,
}

/// An order of the terms of rows with a fixed number of columns.
///
/// Its methods panic on a term beyond the last column.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Order(Vec<Column>);

impl Order {
    /// Position over term: the order of the Hermite form.
    pub fn pot(cols: usize) -> Self {
        Self((0..cols as i64).map(|j| Column { block: -j, shift: 0, tie: 0 }).collect())
    }

    /// Term over position: the order of the Popov form.
    pub fn top(cols: usize) -> Self {
        Self::shifted(&vec![0; cols], Convention::Middeke)
    }

    /// Term over position, after adding `shift[j]` to the degrees in column j.
    pub fn shifted(shift: &[i64], convention: Convention) -> Self {
        let sign = if convention == Convention::Sage { 1 } else { -1 };
        Self(
            shift
                .iter()
                .zip(0..)
                .map(|(&s, j)| Column { block: 0, shift: s, tie: sign * j })
                .collect(),
        )
    }

    /// The order on rows `[x | y]` that compares by `self` on x and by `right` on y, and puts
    /// every term of x above every term of y.
    pub fn above(&self, right: &Self) -> Self {
        let floor = self.0.iter().map(|c| c.block).min().unwrap_or(0);
        let lowered = right.0.iter().map(|c| Column { block: c.block + floor - 1, ..*c });
        Self(self.0.iter().copied().chain(lowered).collect())
    }

    /// The order in which column j ranks as column `cols[j]` does here; `None` unless `cols` is a
    /// permutation of the columns.
    pub fn permuted(&self, cols: &[usize]) -> Option<Self> {
        let mut sorted = cols.to_vec();
        sorted.sort_unstable();
        sorted
            .into_iter()
            .eq(0..self.ncols())
            .then(|| Self(cols.iter().map(|&j| self.0[j]).collect()))
    }

    /// The number of columns.
    pub fn ncols(&self) -> usize {
        self.0.len()
    }

    /// Compares two terms.
    pub fn cmp(&self, a: Term, b: Term) -> Ordering {
        self.key(a).cmp(&self.key(b))
    }

    /// The greatest term of a row whose entries have these degrees (`None` for a zero entry).
    pub fn lead(&self, degrees: impl IntoIterator<Item = Option<usize>>) -> Option<Term> {
        let terms = degrees.into_iter().take(self.ncols()).enumerate();
        terms.filter_map(|(col, d)| Some(Term { col, degree: d? })).max_by_key(|&t| self.key(t))
    }

    pub(crate) fn key(&self, term: Term) -> (i64, i128, i64) {
        let column = self.0[term.col];
        (column.block, term.degree as i128 + i128::from(column.shift), column.tie)
    }
}
