//! Row reduction (Beckermann, Cheng and Labahn, "Fraction-free row reduction of matrices of Ore
//! polynomials", Theorem 2.2; Kim, thesis, Fact 5.5).
//!
//! A relation between the rows of the leading matrix lowers the degree of the highest row in it.
//! That happens at most m·(d + 1) times, each after one elimination over F.

use oreform_field::{Context, Matrix, Stop};
use oreform_linalg::Echelon;
use oreform_ore::{Operator, OreField, OreRing};

use super::Equivalent;
use crate::Error;
use crate::tableau::{Mat, Op, Tableau, degree};

fn row_degree<E>(row: &[Operator<E>]) -> Option<usize> {
    row.iter().filter_map(Operator::degree).max()
}

/// The highest degree in each row; `None` for a zero row.
pub fn row_degrees<E>(a: &Matrix<Operator<E>>) -> Vec<Option<usize>> {
    a.rows().iter().map(|row| row_degree(row)).collect()
}

/// The coefficients of D^`top` in the row, once a power of D has raised it to that degree.
fn leading_row<F: OreField>(base: &F, row: &[Op<F>], top: usize) -> Vec<F::Elem> {
    let own = row_degree(row).unwrap_or(0);
    let raise = |c: &F::Elem| (own..top).fold(c.clone(), |c, _| base.sigma(&c));
    row.iter().map(|x| x.coeffs().get(own).map_or_else(|| base.zero(), raise)).collect()
}

/// The leading row coefficient matrix (Kim, thesis, Definition 2.9): the coefficient of D^(deg a)
/// after powers of D on the left have raised every non-zero row to that degree.
pub fn leading_matrix<F: OreField>(ring: &OreRing<F>, a: &Mat<F>) -> Matrix<F::Elem> {
    let top = degree(a);
    let rows: Vec<_> = a.rows().iter().map(|row| leading_row(ring.base(), row, top)).collect();
    Matrix::from_fn(a.nrows(), a.ncols(), |i, j| rows[i][j].clone())
}

/// A row-reduced matrix with the row module of `a`, and its multiplier. Rows ascend by degree.
pub fn row_reduce<F: OreField>(
    context: &Context<'_>,
    ring: &OreRing<F>,
    a: &Mat<F>,
) -> Result<Equivalent<F::Elem>, Error> {
    let mut tableau = Tableau::new(context, ring, a)?;
    reduce_rows(context, &mut tableau)?;
    Ok(Equivalent::new(tableau))
}

/// Row-reduces in place, with zero rows last, and returns the rank.
pub(crate) fn reduce_rows<F: OreField>(
    context: &Context<'_>,
    tableau: &mut Tableau<'_, F>,
) -> Result<usize, Stop> {
    let (ring, base, cols) = (tableau.ring, tableau.ring.base(), tableau.cols);
    loop {
        context.check()?;
        tableau.rows.sort_by_key(|row| row_degree(&row[..cols]).unwrap_or(usize::MAX));
        let degrees: Vec<_> =
            tableau.rows.iter().map_while(|row| row_degree(&row[..cols])).collect();
        let top = degrees.last().copied().unwrap_or(0);
        let mut echelon = Echelon::empty(base);
        let mut rows = tableau.rows[..degrees.len()].iter();
        let dependent = rows.position(|row| !echelon.push(leading_row(base, &row[..cols], top)));
        let Some((k, relation)) = dependent.zip(echelon.kernel().next()) else {
            return Ok(degrees.len());
        };
        let multiplier = |(c, own): (F::Elem, &usize)| {
            ring.monomial((degrees[k]..top).fold(c, |c, _| base.sigma_inv(&c)), degrees[k] - own)
        };
        let multipliers: Vec<_> = relation.into_iter().zip(&degrees).map(multiplier).collect();
        tableau.rows[k] =
            tableau.combine(context, &multipliers.iter().zip(0..).collect::<Vec<_>>())?;
        // Over k(z), a monic row is free of the factors that its coefficients share.
        if let Some(col) = (0..cols).max_by_key(|&j| tableau.rows[k][j].degree()) {
            tableau.make_monic(context, k, col)?;
        }
    }
}
