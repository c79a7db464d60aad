//! What stands in for the determinant over a skew field (Giesbrecht and Kim 2013, section 3).
//!
//! Each function is one elimination: O(n³) operations.

use oreform_field::{Context, Field, Matrix, Stop};

use crate::Echelon;

/// The Bruhat decomposition `A = T·D·P·V` of an invertible matrix.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bruhat<E> {
    /// T, upper triangular with ones on its diagonal.
    pub upper: Matrix<E>,
    /// The diagonal of D.
    pub diagonal: Vec<E>,
    /// Row i of P has its 1 in column `permutation[i]`.
    pub permutation: Vec<usize>,
    /// V, lower triangular with ones on its diagonal.
    pub lower: Matrix<E>,
}

impl<E: Clone> Bruhat<E> {
    /// The decomposition of `a`, or `None` unless it is square and invertible.
    pub fn new<F: Field<Elem = E>>(
        context: &Context<'_>,
        field: &F,
        a: &Matrix<E>,
    ) -> Result<Option<Self>, Stop> {
        let n = a.nrows();
        if a.ncols() != n {
            return Ok(None);
        }
        // Elimination from the last row and column on gives the triangles this way round.
        let flip = |i: usize| n - 1 - i;
        let flipped = Matrix::from_fn(n, n, |i, j| a[(flip(i), flip(j))].clone());
        let pivots = Echelon::new(context, field, &flipped)?.pivots;
        if pivots.len() < n {
            return Ok(None);
        }
        let (mut upper, mut lower) = (Matrix::identity(field, n), Matrix::identity(field, n));
        for pivot in &pivots {
            for (earlier, c) in pivots.iter().zip(&pivot.multipliers) {
                let inverse = field.inv(&earlier.lead).unwrap_or_else(|| field.zero());
                upper[(flip(pivot.row), flip(earlier.row))] = field.mul(c, &inverse);
            }
            for (j, x) in pivot.unit.iter().enumerate() {
                lower[(flip(pivot.col), flip(j))] = x.clone();
            }
        }
        let (diagonal, permutation) =
            pivots.into_iter().rev().map(|p| (p.lead, flip(p.col))).unzip();
        Ok(Some(Self { upper, diagonal, permutation, lower }))
    }
}

/// `sign(P)·u₁⋯uₙ` for the [`Bruhat`] decomposition with the diagonal u, and zero if there is none.
///
/// It represents the Dieudonné determinant, and is the determinant if the field is commutative.
pub fn predeterminant<F: Field>(
    context: &Context<'_>,
    field: &F,
    a: &Matrix<F::Elem>,
) -> Result<F::Elem, Stop> {
    let Some(Bruhat { diagonal, permutation, .. }) = Bruhat::new(context, field, a)? else {
        return Ok(field.zero());
    };
    let product = diagonal.iter().fold(field.one(), |product, u| field.mul(&product, u));
    let inversions = |i: usize| permutation[..i].iter().filter(|&&j| j > permutation[i]).count();
    let odd = (0..permutation.len()).map(inversions).sum::<usize>() % 2 == 1;
    Ok(if odd { field.neg(&product) } else { product })
}

/// The quasideterminant `|A|ₚ,q = A[p][q] − r·M⁻¹·c` at `(row, col) = (p, q)`, counted from 0.
///
/// M is A without that row and column, and r and c are the rest of them. The result is `None`
/// unless A is square, has this entry, and M is invertible. It is the inverse of `A⁻¹[q][p]`.
pub fn quasideterminant<F: Field>(
    context: &Context<'_>,
    field: &F,
    a: &Matrix<F::Elem>,
    (row, col): (usize, usize),
) -> Result<Option<F::Elem>, Stop> {
    let n = a.nrows();
    if a.ncols() != n || row.max(col) >= n {
        return Ok(None);
    }
    let skip = |k: usize, gap: usize| k + usize::from(k >= gap);
    let minor = Matrix::from_fn(n - 1, n - 1, |i, j| a[(skip(i, row), skip(j, col))].clone());
    let echelon = Echelon::new(context, field, &minor)?;
    let x = echelon.solve((0..n - 1).map(|j| a[(row, skip(j, col))].clone()).collect());
    Ok(x.filter(|_| echelon.rank() == n - 1).map(|x| {
        let terms = x.iter().enumerate().map(|(i, x)| field.mul(x, &a[(skip(i, row), col)]));
        terms.fold(a[(row, col)].clone(), |rest, term| field.sub(&rest, &term))
    }))
}
