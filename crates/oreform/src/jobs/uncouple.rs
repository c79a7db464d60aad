//! Uncoupling a system of equations `A·y = 0`, `A·y = b` or `A·y = B·u`.
//!
//! The Hermite form is a triangular system with the same solutions. A right-hand side rides along
//! in further columns, so U is never computed. Known functions b are operators applied to u = 1:
//! the equation that says so joins the system, and reduces the last column to functions.

use oreform_forms::Form as RowForm;

use crate::answer::{Job, Part};
use crate::{Algorithm, Answer, Error, ErrorKind, Matrix, Options};

/// What is asked of [`Matrix::uncouple`]; by default, all unknowns of `A·y = 0`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Uncouple {
    pub(crate) unknown: Option<usize>,
    pub(crate) rhs: Option<(RhsKind, Matrix)>,
}

/// What a right-hand side stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RhsKind {
    Functions,
    Inputs,
}

impl Uncouple {
    /// All unknowns of `A·y = 0`.
    pub fn new() -> Self {
        Self::default()
    }

    /// Only the equation of least order for the unknown in column `col`, counted from 0.
    #[must_use]
    pub fn with_unknown(self, col: usize) -> Self {
        Self { unknown: Some(col), ..self }
    }

    /// The system `A·y = b`, for a column (or row) `b` of rational functions.
    #[must_use]
    pub fn with_functions(self, b: &Matrix) -> Self {
        let column = if b.nrows() == 1 { b.transpose() } else { b.clone() };
        Self { rhs: Some((RhsKind::Functions, column)), ..self }
    }

    /// The system `A·y = B·u`, for a matrix `b` of operators and unspecified functions u.
    #[must_use]
    pub fn with_inputs(self, b: &Matrix) -> Self {
        Self { rhs: Some((RhsKind::Inputs, b.clone())), ..self }
    }
}

impl Matrix {
    /// The triangular system `H·y = c` (or `H·y = C·u`) that has the same solutions.
    ///
    /// The answer's form is the Hermite form H. For a single unknown it is that unknown's minimal
    /// operator, 1×1, and zero if the unknown is free. With a right-hand side, the answer has
    /// [`rhs`](Answer::rhs) and [`conditions`](Answer::conditions) too. Known functions that break
    /// a condition fail with [`ErrorKind::No`].
    pub fn uncouple(&self, request: &Uncouple, options: &Options) -> Result<Answer, Error> {
        let n = self.ncols();
        if request.unknown.is_some_and(|col| col >= n) {
            let message = format!("there is no such unknown: the system has {n}");
            return Err(Error::new(ErrorKind::Shape, message));
        }
        let kind = request.rhs.as_ref().map(|(kind, _)| *kind);
        let job = Job::Uncouple { unknown: request.unknown, rhs: kind };
        options.run(|options| match (&request.rhs, request.unknown) {
            (Some((kind, b)), unknown) => self.uncouple_with(job, *kind, b, unknown, options),
            (None, Some(col)) if options.algorithm == Algorithm::Auto => {
                Ok(Answer::scalar(job, self.minimal_operator(col, options)?))
            }
            (None, Some(col)) => Ok(Answer::scalar(job, self.minimal_by_form(col, options)?)),
            (None, None) => {
                let hermite = self.reduce(&RowForm::Hermite, false, options)?;
                Ok(Answer::new(job, hermite.form).with_pivots(hermite.pivots.iter().map(|p| p.col)))
            }
        })
    }

    fn uncouple_with(
        &self,
        job: Job,
        kind: RhsKind,
        b: &Self,
        unknown: Option<usize>,
        options: &Options,
    ) -> Result<Answer, Error> {
        let (ring, (m, n), k) = (self.ring(), self.shape(), b.ncols());
        ring.check_same(b.ring())?;
        if b.nrows() != m {
            return Err(Error::shapes("the right-hand side needs a row an equation", self, b));
        }
        let mut system = unknown.map_or_else(|| self.clone(), |col| self.with_last(col)).beside(b);
        if kind == RhsKind::Functions {
            if k != 1 || b.degree() > Some(0) {
                let message = "the right-hand side must be one column of rational functions";
                return Err(Error::new(ErrorKind::Shape, message));
            }
            let d = Self::from(ring.generator());
            system = system.above(Self::zeros(ring, 1, n).beside(&(&d - &d.at_one())?));
        }
        let hermite = system.reduce(&RowForm::Hermite, false, options)?;
        let (form, pivots) = (hermite.form, hermite.pivots);
        let rank = pivots.iter().filter(|pivot| pivot.col < n).count();

        let conditions = match kind {
            RhsKind::Inputs => form.select(rank..pivots.len(), n..n + k),
            RhsKind::Functions if rank == m => Self::zeros(ring, 0, m),
            RhsKind::Functions => self.satisfied_conditions(b, options)?,
        };
        let (answer, rhs) = match unknown {
            None => {
                let padded = |a: Self| a.bordered(&Self::zeros(ring, m - rank, 0));
                let answer = Answer::new(job, padded(form.select(0..rank, 0..n)))
                    .with_pivots(pivots[..rank].iter().map(|pivot| pivot.col));
                (answer, padded(form.select(0..rank, n..n + k)))
            }
            Some(_) => {
                let row = match pivots.iter().position(|pivot| pivot.col == n - 1) {
                    Some(i) => form.into_rows(i..i + 1),
                    None => Self::zeros(ring, 1, n + k),
                };
                (Answer::scalar(job, row.select([0], [n - 1])), row.select([0], n..n + k))
            }
        };
        Ok(answer.with(Part::Rhs, Some(rhs)).with(Part::Conditions, Some(conditions)))
    }

    /// The left kernel K, provided that it annihilates the functions `b`.
    fn satisfied_conditions(&self, b: &Self, options: &Options) -> Result<Self, Error> {
        let kernel = self.left_kernel(options)?;
        let values = kernel.times(b).at_one();
        let Some(i) = (0..values.nrows()).find(|&i| values.degree_at(i, 0).is_some()) else {
            return Ok(kernel);
        };
        Err(Error::no(format!(
            "no solution: the right-hand side b breaks a compatibility condition\n  {}\n\
             whose left side is {}",
            kernel.into_rows(i..i + 1).equations_in("b").trim_end(),
            values.entry(i, 0)?
        )))
    }

    /// The minimal operator of an unknown is its pivot in a Hermite form where it comes last.
    pub(super) fn minimal_by_form(&self, col: usize, options: &Options) -> Result<Self, Error> {
        let hermite = self.with_last(col).reduce(&RowForm::Hermite, false, options)?;
        let last = self.ncols() - 1;
        Ok(match hermite.pivots.iter().position(|pivot| pivot.col == last) {
            Some(i) => hermite.form.select([i], [last]),
            None => Self::zeros(self.ring(), 1, 1),
        })
    }

    /// The same matrix, with column `col` moved to the end.
    fn with_last(&self, col: usize) -> Self {
        self.select(0..self.nrows(), (0..self.ncols()).filter(|&j| j != col).chain([col]))
    }
}
