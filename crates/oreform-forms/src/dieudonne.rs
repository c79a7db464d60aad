//! The Dieudonné determinant of a matrix of operators (Giesbrecht and Kim 2013, sections 3 and 4).
//!
//! For quasideterminants and the Bruhat decomposition, pass [`embed`]'s result to `oreform_linalg`.

use oreform_field::{Context, Matrix, ShapeError};
use oreform_ore::{OreField, OreFraction, OreRing};

use crate::Error;
use crate::reduction::reduced_degrees;
use crate::tableau::Mat;

/// `a` as a matrix over the skew field [`OreRing::fractions`].
pub fn embed<F: OreField>(ring: &OreRing<F>, a: &Mat<F>) -> Matrix<OreFraction<F::Elem>> {
    a.map(|x| ring.fractions().operator(x.clone()))
}

/// A representative of the determinant, which is defined up to commutators; zero if `a` is singular.
///
/// It comes from the Bruhat decomposition, in O(n³) operations on fractions.
pub fn determinant<F: OreField>(
    context: &Context<'_>,
    ring: &OreRing<F>,
    a: &Mat<F>,
) -> Result<OreFraction<F::Elem>, Error> {
    ShapeError::check("columns", a.nrows(), a.ncols())?;
    Ok(oreform_linalg::predeterminant(context, &ring.fractions(), &embed(ring, a))?)
}

/// The degree of the determinant, or `None` if `a` is singular.
///
/// It is the sum of the row degrees after row reduction, so no fractions are needed.
pub fn degree<F: OreField>(
    context: &Context<'_>,
    ring: &OreRing<F>,
    a: &Mat<F>,
) -> Result<Option<usize>, Error> {
    ShapeError::check("columns", a.nrows(), a.ncols())?;
    let degrees = reduced_degrees(context, ring, a)?;
    Ok((degrees.len() == a.nrows()).then(|| degrees.iter().sum()))
}
