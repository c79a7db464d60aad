//! Greatest common divisors and least common multiples of any number of operators.

use oreform_forms::Form as RowForm;

use crate::answer::{Job, Part};
use crate::{Algorithm, Answer, Error, ErrorKind, Matrix, Options, Side};

/// A common divisor or multiple of operators aᵢ, with the meaning of its cofactors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Common {
    /// The greatest common right divisor g. The cofactors are a row, with `Σ uᵢ·aᵢ = g`.
    Gcrd,
    /// The least common left multiple l. The cofactors are a row, with `uᵢ·aᵢ = l` for each i.
    Lclm,
    /// The greatest common left divisor g. The cofactors are a column, with `Σ aᵢ·uᵢ = g`.
    Gcld,
    /// The least common right multiple l. The cofactors are a column, with `aᵢ·uᵢ = l` for each i.
    Lcrm,
}

impl Common {
    /// The monic result for all entries of all `matrices`, row by row, as a 1×1 form.
    pub fn of(
        self,
        matrices: &[Matrix],
        cofactors: bool,
        options: &Options,
    ) -> Result<Answer, Error> {
        options.run(|options| {
            let column = self.column(matrices)?;
            let (result, multipliers) = if self.is_divisor() {
                gcrd_by_form(&column, cofactors, options)?
            } else if cofactors || options.algorithm != Algorithm::Auto {
                lclm_by_kernel(&column, options)?
            } else {
                (column.lclm_of_entries(options)?, None)
            };
            let multipliers = multipliers.filter(|_| cofactors).map(|u| self.side().mirror(&u));
            Ok(Answer::scalar(Job::Common(self), self.side().mirror(&result))
                .with(Part::Cofactors, multipliers))
        })
    }

    pub(super) fn is_divisor(self) -> bool {
        matches!(self, Self::Gcrd | Self::Gcld)
    }

    /// Where the cofactors stand.
    pub(super) fn side(self) -> Side {
        if matches!(self, Self::Gcrd | Self::Lclm) { Side::Left } else { Side::Right }
    }

    /// All entries in one column, mirrored so that the cofactors stand on the left.
    pub(super) fn column(self, matrices: &[Matrix]) -> Result<Matrix, Error> {
        let Some(first) = matrices.first() else {
            return Err(Error::new(ErrorKind::Shape, "at least one operator is needed"));
        };
        let mut entries = Vec::new();
        for a in matrices {
            first.ring().check_same(a.ring())?;
            for i in 0..a.nrows() {
                entries.extend((0..a.ncols()).map(|j| self.side().mirror(&a.select([i], [j]))));
            }
        }
        Ok(Matrix::stack(self.side().mirror(&first.select([], [])).ring(), 1, entries))
    }
}

/// The Hermite form of a column is its GCRD above zeros.
fn gcrd_by_form(
    column: &Matrix,
    cofactors: bool,
    options: &Options,
) -> Result<(Matrix, Option<Matrix>), Error> {
    let k = column.nrows();
    let hermite = column.reduce(&RowForm::Hermite, cofactors, options)?;
    if hermite.pivots.is_empty() {
        return Ok((Matrix::zeros(column.ring(), 1, 1), Some(Matrix::zeros(column.ring(), 1, k))));
    }
    Ok((hermite.form.into_rows(0..1), hermite.transform.map(|u| u.into_rows(0..1))))
}

/// The rows `(l, u₁, …, uₖ)` with `l = uᵢ·aᵢ` are a kernel of rank 1, whose Popov pivot is l.
pub(super) fn lclm_by_kernel(
    column: &Matrix,
    options: &Options,
) -> Result<(Matrix, Option<Matrix>), Error> {
    let (ring, k) = (column.ring(), column.nrows());
    if (0..k).any(|i| column.degree_at(i, 0).is_none()) {
        return Ok((Matrix::zeros(ring, 1, 1), Some(Matrix::zeros(ring, 1, k))));
    }
    let minus_ones = Matrix::from_polys(ring, 1, k, |_, _| vec![-1]);
    let kernel = minus_ones.above(column.diagonal()).left_kernel(options)?;
    Ok((kernel.select([0], [0]), Some(kernel.select([0], 1..=k))))
}
