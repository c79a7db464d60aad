//! Normal forms, and what they show at once: rank, kernel and inverse.

use oreform_forms::{Convention, Form as RowForm};

use crate::answer::{Job, Part};
use crate::{Answer, Error, Matrix, Options, Side};

/// Which normal form is wanted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Form {
    pub(crate) rows: RowForm,
    pub(crate) side: Side,
    transform: bool,
}

impl Form {
    /// Echelon: a row's first non-zero entry is monic, and entries above it have lower degree.
    pub fn hermite() -> Self {
        Self { rows: RowForm::Hermite, side: Side::Left, transform: false }
    }

    /// A row's pivot is its leftmost entry of highest degree. It is monic, and has the strictly
    /// highest degree in its column. Rows ascend by degree, ties by pivot column.
    pub fn popov() -> Self {
        Self { rows: RowForm::POPOV, ..Self::hermite() }
    }

    /// The Popov form after adding `shift[j]` to the degrees in column j; empty for no shift.
    pub fn shifted_popov(shift: Vec<i64>, convention: Convention) -> Self {
        Self { rows: RowForm::Popov { shift, convention }, ..Self::hermite() }
    }

    /// [`Side::Right`] asks for the column form `A·U`, in which rows and columns swap roles.
    #[must_use]
    pub fn with_side(self, side: Side) -> Self {
        Self { side, ..self }
    }

    /// Whether to compute U too.
    #[must_use]
    pub fn with_transform(self, transform: bool) -> Self {
        Self { transform, ..self }
    }
}

impl Matrix {
    /// The normal form `F = U·A`, of the shape of A with its zero rows last.
    ///
    /// U is unimodular. Its last rows are the Popov basis of the left kernel, and its other rows
    /// are reduced by that basis, so it is unique too.
    pub fn normal_form(&self, form: &Form, options: &Options) -> Result<Answer, Error> {
        options.run(|options| {
            let reduced = form.side.mirror(self).reduce(&form.rows, form.transform, options)?;
            let reduced = reduced.map(|matrix| form.side.mirror(&matrix));
            Ok(Answer::new(Job::Form(form.clone().with_transform(false)), reduced.form)
                .with_pivots(reduced.pivots.iter().map(|pivot| pivot.col))
                .with(Part::Transform, reduced.transform))
        })
    }

    /// The Hermite form alone.
    pub fn hermite(&self, options: &Options) -> Result<Self, Error> {
        Ok(self.normal_form(&Form::hermite(), options)?.form().clone())
    }

    /// The Popov form alone.
    pub fn popov(&self, options: &Options) -> Result<Self, Error> {
        Ok(self.normal_form(&Form::popov(), options)?.form().clone())
    }

    /// The number of independent rows, which is also that of independent columns.
    pub fn rank(&self, options: &Options) -> Result<usize, Error> {
        options.run(|options| Ok(self.reduce(&RowForm::POPOV, false, options)?.pivots.len()))
    }

    /// The basis K of the kernel that is in `form`, usually [`Form::popov`]: rows with `K·A = 0`,
    /// or, for a column form, columns with `A·K = 0`.
    pub fn kernel(&self, form: &Form, options: &Options) -> Result<Answer, Error> {
        options.run(|options| {
            let mut kernel = form.side.mirror(self).left_kernel(options)?;
            if form.rows != RowForm::POPOV {
                kernel = kernel.reduce(&form.rows, false, options)?.form;
            }
            let job = Job::Kernel(form.clone().with_transform(false));
            Ok(Answer::new(job, form.side.mirror(&kernel))
                .with_pivots(kernel.leads(&form.rows)?.iter().map(|lead| lead.col)))
        })
    }

    /// The inverse over the operator ring; [`ErrorKind::No`](crate::ErrorKind::No) unless the
    /// matrix is unimodular.
    pub fn inverse(&self, options: &Options) -> Result<Answer, Error> {
        let refuse = |why: String| Err(Error::no(format!("the matrix is not unimodular: {why}")));
        let (n, cols) = self.shape();
        if n != cols {
            return refuse(format!("it is {n}x{cols}, not square"));
        }
        options.run(|options| {
            let (popov, inverse) = self.reduce_with_transform(&RowForm::POPOV, options)?;
            match (popov.pivots.len(), popov.pivots.iter().map(|p| p.degree).sum::<usize>()) {
                (rank, _) if rank < n => refuse(format!("its rank is {rank}, not {n}")),
                (_, 0) => Ok(Answer::new(Job::Inverse, inverse).with_pivots(0..n)),
                (_, degree) => refuse(format!("its determinant has degree {degree}")),
            }
        })
    }

    pub(super) fn left_kernel(&self, options: &Options) -> Result<Self, Error> {
        let (popov, transform) = self.reduce_with_transform(&RowForm::POPOV, options)?;
        Ok(transform.into_rows(popov.pivots.len()..self.nrows()))
    }
}
