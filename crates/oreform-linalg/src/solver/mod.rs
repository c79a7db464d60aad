//! Interchangeable ways to solve `X·A = B`.

mod lifting;
mod modular;

pub use modular::{Dixon, ModIrreducible};

use oreform_field::{Context, Field, Matrix, Stop};

use crate::{Echelon, RankProfile};

/// A solution of `X·A = B`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solution<E> {
    /// X.
    pub x: Matrix<E>,
    /// The rank of A. If it is the number of rows of A, there is no other solution.
    pub rank: usize,
}

impl<E> Solution<E> {
    /// The solution `x` of a system of this rank.
    pub fn new(x: Matrix<E>, rank: usize) -> Self {
        Self { x, rank }
    }
}

/// A method for linear systems with entries of type `E`.
pub trait Solver<E> {
    /// The rank profile of `a`. A randomised solver may miss pivots, but never overstates a rank.
    fn profile(&mut self, context: &Context<'_>, a: &Matrix<E>) -> Result<RankProfile, Stop>;

    /// An X with `X·a = b`, or `None` if there is none, as when the widths differ. Always exact.
    fn solve(
        &mut self,
        context: &Context<'_>,
        a: &Matrix<E>,
        b: &Matrix<E>,
    ) -> Result<Option<Solution<E>>, Stop>;

    /// A non-zero left factor that makes these entries cheaper for this solver, if it knows one.
    fn denominator(&self, _entries: &[&E]) -> Option<E> {
        None
    }
}

/// Gaussian elimination in the field itself, which may be skew. It does not control growth.
#[derive(Debug)]
pub struct Gauss<'a, F>(&'a F);

impl<'a, F: Field> Gauss<'a, F> {
    /// The solver for `field`.
    pub fn new(field: &'a F) -> Self {
        Self(field)
    }
}

impl<F: Field> Solver<F::Elem> for Gauss<'_, F> {
    fn profile(&mut self, context: &Context<'_>, a: &Matrix<F::Elem>) -> Result<RankProfile, Stop> {
        Ok(Echelon::new(context, self.0, a)?.profile())
    }

    fn solve(
        &mut self,
        context: &Context<'_>,
        a: &Matrix<F::Elem>,
        b: &Matrix<F::Elem>,
    ) -> Result<Option<Solution<F::Elem>>, Stop> {
        if a.ncols() != b.ncols() {
            return Ok(None);
        }
        let echelon = Echelon::new(context, self.0, a)?;
        let rows = b.rows().iter().map(|row| context.check().map(|()| echelon.solve(row.clone())));
        let rows: Option<Vec<_>> = rows.collect::<Result<_, _>>()?;
        let x = rows.and_then(|rows| Matrix::new(a.nrows(), rows).ok());
        Ok(x.map(|x| Solution::new(x, echelon.rank())))
    }
}
