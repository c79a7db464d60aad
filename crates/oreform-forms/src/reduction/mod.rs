//! Row reduction over any skew field, and what it tells: rank, kernel, unimodularity, inverse.

mod row_reduce;

pub(crate) use row_reduce::reduce_rows;
pub use row_reduce::{leading_matrix, row_degrees, row_reduce};

use oreform_field::{Context, Matrix};
use oreform_linalg::Echelon;
use oreform_ore::{Operator, OreField, OreRing};

use crate::tableau::{Mat, Tableau, degree};
use crate::{Error, Form, euclid};

/// A matrix T with the same row module as A. Unlike a normal form, it is not unique.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Equivalent<E> {
    /// T, of the shape of A, with its zero rows last.
    pub matrix: Matrix<Operator<E>>,
    /// A unimodular U with `U·A = T`.
    pub transform: Matrix<Operator<E>>,
    /// The number of non-zero rows of T, which is the rank of A.
    pub rank: usize,
}

impl<E> Equivalent<E> {
    pub(crate) fn new<F: OreField<Elem = E>>(mut tableau: Tableau<'_, F>) -> Self {
        let rank = tableau.sink_zero_rows();
        let (matrix, transform) = tableau.split();
        Self { matrix, transform, rank }
    }
}

/// The degrees of the non-zero rows of a row-reduced form, without the cost of U.
pub(crate) fn reduced_degrees<F: OreField>(
    context: &Context<'_>,
    ring: &OreRing<F>,
    a: &Mat<F>,
) -> Result<Vec<usize>, Error> {
    let mut tableau = Tableau { ring, cols: a.ncols(), rows: a.rows().to_vec() };
    let rank = reduce_rows(context, &mut tableau)?;
    Ok(row_degrees(&tableau.top(rank)).into_iter().flatten().collect())
}

/// The rank of the row module of `a`.
pub fn rank<F: OreField>(
    context: &Context<'_>,
    ring: &OreRing<F>,
    a: &Mat<F>,
) -> Result<usize, Error> {
    Ok(reduced_degrees(context, ring, a)?.len())
}

/// The Popov basis of the rows `x` with `x·a = 0`.
pub fn left_kernel<F: OreField>(
    context: &Context<'_>,
    ring: &OreRing<F>,
    a: &Mat<F>,
) -> Result<Mat<F>, Error> {
    let reduced = row_reduce(context, ring, a)?;
    let kernel = Matrix::new(a.nrows(), reduced.transform.into_rows().split_off(reduced.rank))?;
    euclid::basis(context, ring, &kernel, &Form::POPOV)
}

/// Whether `a` has an inverse over the ring: whether it is square, and its Dieudonné determinant
/// has degree 0 (Giesbrecht and Kim 2013, Theorem 4.6).
pub fn is_unimodular<F: OreField>(
    context: &Context<'_>,
    ring: &OreRing<F>,
    a: &Mat<F>,
) -> Result<bool, Error> {
    Ok(a.nrows() == a.ncols() && crate::dieudonne::degree(context, ring, a)? == Some(0))
}

/// `a⁻¹`, or `None` unless `a` is unimodular.
pub fn inverse<F: OreField>(
    context: &Context<'_>,
    ring: &OreRing<F>,
    a: &Mat<F>,
) -> Result<Option<Mat<F>>, Error> {
    let Equivalent { matrix, transform, rank } = row_reduce(context, ring, a)?;
    if (a.nrows(), a.ncols(), degree(&matrix)) != (rank, rank, 0) {
        return Ok(None);
    }
    let inverse = Echelon::new(context, ring.base(), &leading_matrix(ring, &matrix))?.inverse();
    Ok(inverse.map(|l| l.map(|c| ring.constant(c.clone())).mul(ring, &transform)).transpose()?)
}
