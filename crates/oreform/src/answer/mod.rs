//! What a job returns.

mod json;
mod print;

use std::collections::BTreeMap;

use crate::jobs::RhsKind;
use crate::{Common, Form, Matrix, Side};

/// The proved result of a job: its main matrix, and whatever else the job gives.
///
/// Clones share their matrices.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    pub(crate) job: Job,
    form: Matrix,
    rank: Option<usize>,
    pivots: Option<Vec<usize>>,
    parts: BTreeMap<Part, Matrix>,
    /// False if a saved answer had a row that was not in lowest terms.
    pub(crate) canonical: bool,
}

/// The question that was asked, as far as checking and printing the answer need it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Job {
    /// A saved answer that does not say.
    Unnamed,
    Form(Form),
    Kernel(Form),
    Inverse,
    Common(Common),
    Uncouple {
        unknown: Option<usize>,
        rhs: Option<RhsKind>,
    },
    Solve(Side),
    Jacobson,
}

/// A matrix beside the main one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Part {
    Transform,
    RightTransform,
    Cofactors,
    Kernel,
    Rhs,
    Conditions,
}

impl Part {
    const ALL: [Self; 6] = [
        Self::Transform,
        Self::RightTransform,
        Self::Cofactors,
        Self::Kernel,
        Self::Rhs,
        Self::Conditions,
    ];

    fn name(self) -> &'static str {
        match self {
            Self::Transform => "transform",
            Self::RightTransform => "right_transform",
            Self::Cofactors => "cofactors",
            Self::Kernel => "kernel",
            Self::Rhs => "rhs",
            Self::Conditions => "conditions",
        }
    }
}

impl Answer {
    /// The main matrix: the form, the kernel's basis, the inverse, the solution X, or a single
    /// operator as a 1×1 matrix.
    pub fn form(&self) -> &Matrix {
        &self.form
    }

    /// The rank of the main matrix; `None` for a solution X.
    pub fn rank(&self) -> Option<usize> {
        self.rank
    }

    /// The pivot's column in each non-zero row (in a column form, its row in each non-zero
    /// column), counted from 0; `None` for a solution X.
    pub fn pivots(&self) -> Option<&[usize]> {
        self.pivots.as_deref()
    }

    /// The degree in D of each pivot; `None` for a solution X or an inverse.
    pub fn pivot_degrees(&self) -> Option<Vec<usize>> {
        let degree = |(line, &pivot): (usize, &usize)| match &self.job {
            Job::Inverse => None,
            Job::Form(form) | Job::Kernel(form) if form.side == Side::Right => {
                self.form.degree_at(pivot, line)
            }
            _ => self.form.degree_at(line, pivot),
        };
        self.pivots()?.iter().enumerate().map(degree).collect()
    }

    /// The unimodular U, if it was asked for.
    pub fn transform(&self) -> Option<&Matrix> {
        self.parts.get(&Part::Transform)
    }

    /// The unimodular V of a diagonal form `U·A·V`, if it was asked for.
    pub fn right_transform(&self) -> Option<&Matrix> {
        self.parts.get(&Part::RightTransform)
    }

    /// The cofactors of a [`Common`] divisor or multiple, if they were asked for.
    pub fn cofactors(&self) -> Option<&Matrix> {
        self.parts.get(&Part::Cofactors)
    }

    /// Beside a solution X, the Popov basis of the solutions for B = 0.
    pub fn kernel(&self) -> Option<&Matrix> {
        self.parts.get(&Part::Kernel)
    }

    /// The right-hand side of an uncoupled system: the functions c, or the operators C.
    pub fn rhs(&self) -> Option<&Matrix> {
        self.parts.get(&Part::Rhs)
    }

    /// The compatibility conditions K of a system with a right-hand side: it has solutions only
    /// if `K·u = 0` for its inputs u, or `K·b = 0` for its functions b (which then holds).
    pub fn conditions(&self) -> Option<&Matrix> {
        self.parts.get(&Part::Conditions)
    }

    /// Every matrix, under the name of its method here, which is also its key in JSON.
    pub fn matrices(&self) -> impl Iterator<Item = (&'static str, &Matrix)> {
        let parts = self.parts.iter().map(|(part, matrix)| (part.name(), matrix));
        [("form", &self.form)].into_iter().chain(parts)
    }

    pub(crate) fn new(job: Job, form: Matrix) -> Self {
        Self { job, form, rank: None, pivots: None, parts: BTreeMap::new(), canonical: true }
    }

    /// An answer that is a single operator.
    pub(crate) fn scalar(job: Job, form: Matrix) -> Self {
        let pivot = form.degree().map(|_| 0);
        Self::new(job, form).with_pivots(pivot)
    }

    pub(crate) fn with_pivots(self, pivots: impl IntoIterator<Item = usize>) -> Self {
        let pivots = Vec::from_iter(pivots);
        Self { rank: Some(pivots.len()), pivots: Some(pivots), ..self }
    }

    pub(crate) fn with(mut self, part: Part, matrix: Option<Matrix>) -> Self {
        self.parts.extend(matrix.map(|matrix| (part, matrix)));
        self
    }
}
