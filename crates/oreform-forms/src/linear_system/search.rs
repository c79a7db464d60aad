//! The binary search for the diagonal degrees (2013, Lemma 5.4; Kim, thesis, Algorithm 6).
//!
//! With the earlier degrees right and the later ones at their bound, the system is consistent
//! exactly if the current degree is high enough (Theorem 5.2). That is O(n·log(n·d)) rank tests.

use oreform_field::{Context, Matrix};
use oreform_linalg::Solver;
use oreform_ore::{OreField, OreRing};

use super::System;
use super::system::{Multiples, diagonal};
use crate::tableau::{Mat, degree};
use crate::{Error, Term, bounds};

/// The degrees on the diagonal of the Hermite form of `a`, which must be square and of full rank.
///
/// They are certain only if the solver's rank profiles are, and meaningless for a singular matrix;
/// [`hermite_given_degrees`](super::hermite_given_degrees) decides.
pub fn diagonal_degrees<F: OreField>(
    context: &Context<'_>,
    ring: &OreRing<F>,
    a: &Mat<F>,
    system: System,
    solver: &mut impl Solver<F::Elem>,
) -> Result<Vec<usize>, Error> {
    let mut pivots = diagonal(a, &vec![0; a.nrows()])?;
    search(context, &mut Multiples::new(ring, a), &mut pivots, system, solver)?;
    Ok(pivots.iter().map(|pivot| pivot.degree).collect())
}

/// Sets the degrees of `pivots`, whose columns are given.
pub(super) fn search<F: OreField>(
    context: &Context<'_>,
    multiples: &mut Multiples<'_, F>,
    pivots: &mut [Term],
    system: System,
    solver: &mut impl Solver<F::Elem>,
) -> Result<(), Error> {
    let bound = bounds::hermite_degree(pivots.len(), degree(multiples.a));
    pivots.iter_mut().for_each(|pivot| pivot.degree = bound);
    for i in 0..pivots.len() {
        let (mut low, mut high) = (0, bound);
        while low < high {
            pivots[i].degree = low + (high - low) / 2;
            let highest = pivots.iter().map(|pivot| pivot.degree).max().unwrap_or(0);
            let rho = multiples.transform_degree() + highest;
            let (left, right) = multiples.sides(context, pivots, rho, system)?;
            let unknowns = left.nrows();
            let stacked = Matrix::new(
                left.ncols(),
                [left, right].into_iter().flat_map(Matrix::into_rows).collect(),
            )?;
            if solver.profile(context, &stacked)?.rows.iter().all(|&row| row < unknowns) {
                high = pivots[i].degree;
            } else {
                low = pivots[i].degree + 1;
            }
        }
        pivots[i].degree = low;
    }
    Ok(())
}
