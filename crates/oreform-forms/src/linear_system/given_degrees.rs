//! HermiteFormGivenDegrees (2013, section 5): one system, O(n⁶·d³) operations in F.
//!
//! If `T·A` has the shape of the form but spans less than A, some row of the true form is too low
//! to show in the equations, and T is not unique. So a unique T and the right shape are a proof.

use oreform_field::{Context, Matrix};
use oreform_linalg::Solver;
use oreform_ore::{Operator, OreField, OreRing};

use super::System;
use super::system::{Multiples, diagonal};
use crate::tableau::{Mat, combination, lead};
use crate::{Error, Form, Reduced, Term, check};

/// What a guess of the diagonal degrees leads to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict<M> {
    /// The degrees are right.
    Found(Reduced<M>),
    /// There is no solution, so some degree is too low, or the matrix is singular.
    Inconsistent,
    /// There are many solutions, so some degree is too high.
    Underdetermined,
    /// The one solution is not the form. The reduced system may give a Popov form, for one.
    OtherShape,
}

/// The Hermite form and U of the square matrix `a`, if its diagonal has these `degrees`.
pub fn hermite_given_degrees<F: OreField>(
    context: &Context<'_>,
    ring: &OreRing<F>,
    a: &Mat<F>,
    degrees: &[usize],
    system: System,
    solver: &mut impl Solver<F::Elem>,
) -> Result<Verdict<Mat<F>>, Error> {
    let mut multiples = Multiples::new(ring, a);
    let rho =
        multiples.transform_degree().saturating_add(degrees.iter().copied().max().unwrap_or(0));
    try_pivots(context, &mut multiples, &Form::Hermite, diagonal(a, degrees)?, rho, system, solver)
}

/// The same for any form and any pivots, one for each row; `rho` is at least the degree of U.
pub(super) fn try_pivots<F: OreField>(
    context: &Context<'_>,
    multiples: &mut Multiples<'_, F>,
    form: &Form,
    pivots: Vec<Term>,
    rho: usize,
    system: System,
    solver: &mut impl Solver<F::Elem>,
) -> Result<Verdict<Mat<F>>, Error> {
    let (ring, a, n) = (multiples.ring, multiples.a, pivots.len());
    let (left, right) = multiples.sides(context, &pivots, rho, system)?;
    let Some(solution) = solver.solve(context, &left, &right)? else {
        return Ok(Verdict::Inconsistent);
    };
    if solution.rank < left.nrows() {
        return Ok(Verdict::Underdetermined);
    }
    let mut coeffs = solution.x.into_rows().into_iter().flatten();
    let t = Matrix::from_fn(n, n, |_, _| ring.operator(coeffs.by_ref().take(rho + 1).collect()));
    let mut rows = Vec::new();
    for row in t.rows() {
        // Multiplying without the denominator saves a gcd in each operation.
        let (den, row) = cleared(ring, row, solver);
        let inverse = ring.base().inv(&den).ok_or(Error::Unproved)?;
        let product = combination(context, ring, a.ncols(), row.iter().zip(a.rows()))?;
        rows.push(product.iter().map(|x| ring.scale(&inverse, x)).collect());
    }
    let g = Matrix::new(a.ncols(), rows)?;
    let order = form.order(a.ncols())?;
    let leads = g.rows().iter().filter_map(|row| lead(&order, row));
    Ok(match leads.eq(pivots.iter().copied()) && check::is_form(ring, &g, form) {
        true => Verdict::Found(Reduced::new(g, Some(t), pivots)),
        false => Verdict::OtherShape,
    })
}

/// The factor that the solver asks for, and the row times it.
pub(super) fn cleared<F: OreField>(
    ring: &OreRing<F>,
    row: &[Operator<F::Elem>],
    solver: &impl Solver<F::Elem>,
) -> (F::Elem, Vec<Operator<F::Elem>>) {
    match solver.denominator(&row.iter().flat_map(Operator::coeffs).collect::<Vec<_>>()) {
        Some(den) => (den.clone(), row.iter().map(|x| ring.scale(&den, x)).collect()),
        None => (ring.base().one(), row.to_vec()),
    }
}
