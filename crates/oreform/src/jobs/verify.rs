//! Checking a saved answer.
//!
//! Claims are checked by exact identities. What no identity shows, such as that a multiple is the
//! least, is settled by a proved normal form, of another matrix than the job's own where there is
//! one.

use oreform_forms::{Form as RowForm, Reduced};

use super::divisors::lclm_by_kernel;
use super::uncouple::RhsKind;
use crate::answer::Job;
use crate::{Answer, Common, Error, ErrorKind, Form, Matrix, Options, Side, Uncouple};

fn require(holds: bool, otherwise: &str) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::no(format!("verification failed: {otherwise}"))) }
}

fn refuse(why: &str) -> Error {
    Error::new(ErrorKind::Input, format!("cannot verify this result: {why}"))
}

/// Whether `a·b` is defined and equals `c`.
fn is_product(a: &Matrix, b: &Matrix, c: &Matrix) -> bool {
    a.ncols() == b.nrows() && (a.nrows(), b.ncols()) == c.shape() && a.times(b) == *c
}

impl Answer {
    /// Checks that this is the answer for `inputs`, the matrices that the job was given: A; A and
    /// B for `solve`, and for `uncouple` with a right-hand side; all operands of a [`Common`].
    ///
    /// A wrong answer fails with [`ErrorKind::No`]. A diagonal form is not unique, so without its
    /// transforms it is refused with [`ErrorKind::Input`]. An answer that does not name its job may
    /// be the Hermite or the Popov form.
    pub fn verify(&self, inputs: &[Matrix], options: &Options) -> Result<(), Error> {
        let ring = self.form().ring();
        for other in inputs.iter().map(Matrix::ring) {
            require(
                other == ring,
                &format!("the result is over ({ring}), the input over ({other})"),
            )?;
        }
        require(self.canonical, "a row is not in lowest terms")?;
        options.run(|options| match (&self.job, inputs) {
            (Job::Common(common), _) => self.verify_common(*common, inputs, options),
            (Job::Solve(side), [a, b]) => self.verify_solution(*side, a, b, options),
            (Job::Uncouple { unknown, rhs: Some(kind) }, [a, b]) => {
                self.verify_uncoupled(a, *unknown, (*kind, b.clone()), options)
            }
            (Job::Solve(_) | Job::Uncouple { rhs: Some(_), .. }, _) => {
                Err(refuse("it needs the matrix and the right-hand side"))
            }
            (Job::Form(form), [a]) => self.verify_form(a, form, options),
            (Job::Unnamed, [a]) => match self.verify_form(a, &Form::hermite(), options) {
                Err(error) if error.kind() == ErrorKind::No => {
                    self.verify_form(a, &Form::popov(), options)
                }
                outcome => outcome,
            },
            (Job::Uncouple { unknown: None, .. }, [a]) => {
                self.verify_form(a, &Form::hermite(), options)
            }
            (Job::Uncouple { unknown: Some(col), .. }, [a]) => {
                self.verify_minimal(a, *col, options)
            }
            (Job::Kernel(Form { rows, side, .. }), [a]) => {
                let kernel = side.mirror(self.form());
                verify_kernel(&side.mirror(a), &kernel, rows, options)?;
                self.verify_pivots(kernel.leads(rows)?.iter().map(|lead| lead.col))
            }
            (Job::Inverse, [a]) => {
                let identity = Matrix::eye(a.ring(), a.nrows());
                require(is_product(self.form(), a, &identity), "the product is not the identity")?;
                self.verify_pivots(0..a.nrows())
            }
            (Job::Jacobson, [a]) => self.verify_diagonal(a, options),
            _ => Err(refuse("it belongs to exactly one matrix")),
        })
    }

    fn verify_pivots(&self, pivots: impl IntoIterator<Item = usize>) -> Result<(), Error> {
        let pivots: Vec<_> = pivots.into_iter().collect();
        require(self.rank().is_none_or(|rank| rank == pivots.len()), "the rank is wrong")?;
        require(self.pivots().is_none_or(|claimed| claimed == pivots), "the pivots are wrong")
    }

    fn verify_scalar(&self) -> Result<(), Error> {
        require(self.form().shape() == (1, 1), "the result is not a single operator")?;
        self.verify_pivots(self.form().degree().map(|_| 0))
    }

    fn verify_form(&self, a: &Matrix, form: &Form, options: &Options) -> Result<(), Error> {
        let [a, claim] = [a, self.form()].map(|matrix| form.side.mirror(matrix));
        let transform = self.transform().map(|u| form.side.mirror(u));
        let why = match transform {
            None => "this is not the form of the matrix",
            Some(_) => "these are not the form and the transform of the matrix",
        };
        require(has_form(&a, &form.rows, &claim, transform, options)?, why)?;
        self.verify_pivots(claim.leads(&form.rows)?.iter().map(|lead| lead.col))
    }

    fn verify_common(
        &self,
        common: Common,
        inputs: &[Matrix],
        options: &Options,
    ) -> Result<(), Error> {
        self.verify_scalar()?;
        let (column, claim) = (common.column(inputs)?, common.side().mirror(self.form()));
        let (ring, k) = (column.ring(), column.nrows());
        let (factors, product) = if common.is_divisor() {
            // One more zero leaves room for the result when there is no operator at all.
            let padded = column.clone().above(Matrix::zeros(ring, 1, 1));
            let hermite = claim.clone().above(Matrix::zeros(ring, k, 1));
            let holds = has_form(&padded, &RowForm::Hermite, &hermite, None, options)?;
            require(holds, "this is not the monic greatest common divisor")?;
            (column, claim)
        } else {
            let holds = lclm_by_kernel(&column, options)?.0 == claim;
            require(holds, "this is not the monic least common multiple")?;
            (column.diagonal(), claim.select([0], vec![0; k]))
        };
        let fit = |u| is_product(&common.side().mirror(u), &factors, &product);
        require(self.cofactors().is_none_or(fit), "the cofactors do not give the result")
    }

    fn verify_minimal(&self, a: &Matrix, col: usize, options: &Options) -> Result<(), Error> {
        self.verify_scalar()?;
        require(col < a.ncols(), "the system has no such unknown")?;
        let holds = a.minimal_by_form(col, options)? == *self.form();
        require(holds, "this is not the unknown's minimal operator")
    }

    fn verify_uncoupled(
        &self,
        a: &Matrix,
        unknown: Option<usize>,
        (kind, b): (RhsKind, Matrix),
        options: &Options,
    ) -> Result<(), Error> {
        let request = Uncouple { unknown, rhs: None };
        let request = match kind {
            RhsKind::Functions => request.with_functions(&b),
            RhsKind::Inputs => request.with_inputs(&b),
        };
        require(a.uncouple(&request, options)? == *self, "this is not the uncoupled system")
    }

    fn verify_solution(
        &self,
        side: Side,
        a: &Matrix,
        b: &Matrix,
        options: &Options,
    ) -> Result<(), Error> {
        let [x, a, b] = [self.form(), a, b].map(|matrix| side.mirror(matrix));
        require(is_product(&x, &a, &b), "X does not solve the equation")?;
        let Some(kernel) = self.kernel() else { return Ok(()) };
        verify_kernel(&a, &side.mirror(kernel), &RowForm::POPOV, options)
    }

    fn verify_diagonal(&self, a: &Matrix, options: &Options) -> Result<(), Error> {
        let (Some(u), Some(v)) = (self.transform(), self.right_transform()) else {
            return Err(refuse("a diagonal form is not unique, so it needs its transforms"));
        };
        let (j, (m, n)) = (self.form(), a.shape());
        let shapes = (u.shape(), j.shape(), v.shape()) == ((m, m), (m, n), (n, n));
        // A diagonal matrix in Popov form is monic, and ascends by degree.
        let diagonal = j.is_diagonal() && has_form(j, &RowForm::POPOV, j, None, options)?;
        require(shapes && diagonal, "the form is not diagonal, monic and sorted")?;
        let degrees: Vec<_> = (0..m.min(n)).map_while(|i| j.degree_at(i, i)).collect();
        let merged = degrees.iter().rev().skip(1).all(|&degree| degree == 0);
        require(merged || !a.ring().is_simple(), "the diagonal is not 1, ..., 1, phi")?;
        self.verify_pivots(0..degrees.len())?;
        require(is_product(&u.times(a), v, j), "U*A*V is not the form")?;
        require(spans_all(v, options)?, "V is not unimodular")?;
        require(spans_all(u, options)?, "U is not unimodular")
    }
}

fn has_form(
    a: &Matrix,
    form: &RowForm,
    claim: &Matrix,
    transform: Option<Matrix>,
    options: &Options,
) -> Result<bool, Error> {
    let square = (a.nrows(), a.nrows());
    if claim.shape() != a.shape() || transform.as_ref().is_some_and(|u| u.shape() != square) {
        return Ok(false);
    }
    a.has_form(form, Reduced::new(claim.clone(), transform, claim.leads(form)?), options)
}

/// Whether every row is a combination of the rows of `a`.
fn spans_all(a: &Matrix, options: &Options) -> Result<bool, Error> {
    let pivots = a.reduce(&RowForm::POPOV, false, options)?.pivots;
    Ok(pivots.len() == a.ncols() && pivots.iter().all(|pivot| pivot.degree == 0))
}

/// Rows in the kernel span it if there are enough of them, and they have a right inverse.
fn verify_kernel(
    a: &Matrix,
    kernel: &Matrix,
    form: &RowForm,
    options: &Options,
) -> Result<(), Error> {
    let zero = Matrix::zeros(a.ring(), kernel.nrows(), a.ncols());
    require(is_product(kernel, a, &zero), "the kernel does not annihilate the matrix")?;
    require(has_form(kernel, form, kernel, None, options)?, "the kernel is not in normal form")?;
    let enough = kernel.nrows() + a.rank(options)? == a.nrows();
    require(enough && spans_all(&kernel.adjoint(), options)?, "this is not the whole kernel")
}
