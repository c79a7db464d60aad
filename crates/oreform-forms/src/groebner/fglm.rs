//! From one normal form to another (Middeke, Algorithm 19).
//!
//! Monomials are visited in the new order, and reduced by the old basis. The first in a column whose
//! remainder depends on the earlier ones gives a row of the new basis. Remainders are never
//! truncated, as that would invent relations. One growing elimination serves all N monomials, so
//! a square matrix whose pivot degrees add up to N takes O((N + n)·N²) operations.

use oreform_field::{Context, Matrix, Ring};
use oreform_linalg::Echelon;
use oreform_ore::{OreField, OreRing};

use super::Basis;
use crate::tableau::{Mat, Op, Tableau, degree, lead, reserve};
use crate::{Error, Form, Reduced, Term, bounds, check, euclid};

/// The form `to` of a matrix that is in the form `from`. It may be rectangular, or have zero rows.
pub fn fglm<F: OreField>(
    context: &Context<'_>,
    ring: &OreRing<F>,
    a: &Mat<F>,
    from: &Form,
    to: &Form,
) -> Result<Mat<F>, Error> {
    let (n, base) = (a.ncols(), ring.base());
    let (old, order) = (from.order(n)?, to.order(n)?);
    if !check::is_form(ring, a, from) {
        return Err(Error::Requires("be in the form that it is converted from"));
    }
    let rank = a.rows().iter().filter_map(|row| lead(&old, row)).count();
    let bound = match to {
        Form::Popov { shift, .. } if shift.is_empty() => bounds::popov_degree(degree(a)),
        _ => bounds::hermite_degree(rank, degree(a)),
    };
    let mut basis = Basis::new(ring, old, a)?;
    // For each column without a pivot so far: its next monomial, and a row congruent to that.
    let units = Matrix::identity(ring, n).into_rows().into_iter().enumerate();
    let mut open: Vec<_> = units.map(|(col, row)| (Term { col, degree: 0 }, row)).collect();
    let (mut echelon, mut visited, mut rows) = (Echelon::empty(base), Vec::new(), Vec::new());
    while let Some(next) = (0..open.len()).min_by_key(|&k| order.key(open[k].0))
        && rows.len() < rank
    {
        let (term, mut residue) = open.swap_remove(next);
        basis.reduce(context, &mut residue)?;
        let coordinates = coordinates(base, &residue);
        reserve::<F::Elem>(context, &[visited.len(), coordinates.len()])?;
        visited.push(term);
        if !echelon.push(coordinates) {
            let mut row = vec![ring.zero(); n];
            for (c, term) in echelon.kernel().next_back().into_iter().flatten().zip(&visited) {
                row[term.col] = ring.add(&row[term.col], &ring.monomial(c, term.degree));
            }
            rows.push(row);
        } else if term.degree < bound {
            let raised = residue.iter().map(|x| ring.mul_generator(x)).collect();
            open.push((Term { degree: term.degree + 1, ..term }, raised));
        }
    }
    rows.sort_by_key(|row| lead(&order, row).map(|term| to.row_key(term)));
    rows.resize(a.nrows(), vec![ring.zero(); n]);
    Ok(Matrix::new(n, rows)?)
}

/// The coefficients by degree and then by column, so that higher terms only lengthen the list.
fn coordinates<F: OreField>(base: &F, row: &[Op<F>]) -> Vec<F::Elem> {
    let length = row.iter().map(|x| x.coeffs().len()).max().unwrap_or(0);
    let all = (0..length).flat_map(|k| row.iter().map(move |x| x.coeffs().get(k)));
    all.map(|c| c.cloned().unwrap_or_else(|| base.zero())).collect()
}

/// The form of any matrix, with the canonical U, by way of the other form (Middeke, Corollary 22).
///
/// [`euclid`] gives the Popov form for a Hermite form, and the Hermite form for a Popov form.
/// [`fglm`] converts it, and dividing the new rows by the old ones gives U.
pub fn form_by_fglm<F: OreField>(
    context: &Context<'_>,
    ring: &OreRing<F>,
    a: &Mat<F>,
    form: &Form,
) -> Result<Reduced<Mat<F>>, Error> {
    form.order(a.ncols())?;
    let (from, start) = match form {
        Form::Hermite => (Form::POPOV, euclid::popov(context, ring, a, &Form::POPOV)?),
        _ => (Form::Hermite, euclid::hermite(context, ring, a)?),
    };
    let mut tableau = Tableau::join(ring, &start.form, &start.transform.ok_or(Error::Unproved)?);
    let old = tableau.top(start.pivots.len());
    let new = fglm(context, ring, &old, &from, form)?;
    let mut basis = Basis::new(ring, from.order(a.ncols())?, &old)?;
    let quotients = new.rows().iter().map(|row| Ok(basis.divide(context, row)?.quotients));
    let quotients = Matrix::new(old.nrows(), quotients.collect::<Result<_, Error>>()?)?;
    tableau.transform(context, &quotients, new)?;
    tableau.finish(context, form)
}
