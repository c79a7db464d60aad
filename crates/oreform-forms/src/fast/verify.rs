//! The exact check of a claimed normal form.

use std::borrow::Cow;

use oreform_field::{Coeff, PolyRing, Ring, Scalars};
use oreform_ore::{Row, Rows, Twist};

use super::basis::{Basis, Terms, is_reduced, lead, terms};
use super::conversion::Goal;
use super::engine::{Elem, Engine};
use super::normal_form::normal_form;
use super::plan::Plan;
use super::reduce::start;
use crate::{Error, Form, Order, Reduced, Term};

/// Whether `claim` is the normal form of `a`, with its pivots and, if present, the canonical U.
///
/// The answer is exact, and does not depend on how the claim was made: its rows must have the
/// form's shape, lie in the row module, and leave no room for smaller rows.
pub fn is_form_of<E: Engine>(
    engine: &E,
    twist: &Twist<E::Scalars>,
    a: &Rows<Elem<E>>,
    form: &Form,
    claim: &Reduced<Rows<Elem<E>>>,
) -> Result<bool, Error> {
    let (polys, context, (m, n)) = (twist.polys(), engine.context(), (a.nrows(), a.ncols()));
    let (wanted, kernel_form) = (form.order(n)?, form.kernel());
    let kernel = claim.transform.as_ref().map(|_| kernel_form.order(m)).transpose()?;
    let (f, rank) = (&claim.form, claim.pivots.len());
    if (f.nrows(), f.ncols()) != (m, n) || rank > m || !f.rows()[rank..].iter().all(Row::is_zero) {
        return Ok(false);
    }
    if sorted_leads(&f.rows()[..rank], form, &wanted).as_ref() != Some(&claim.pivots) {
        return Ok(false);
    }
    let mut leads = claim.pivots.clone();
    let mut rows: Vec<_> = f.rows()[..rank].iter().map(|row| terms(row.num(), 0)).collect();
    if let (Some(u), Some(kernel)) = (&claim.transform, &kernel) {
        let fits = (u.nrows(), u.ncols()) == (m, m);
        let Some(more) =
            fits.then(|| sorted_leads(&u.rows()[rank..], &kernel_form, kernel)).flatten()
        else {
            return Ok(false);
        };
        leads.extend(more.iter().map(|&term| Term { col: n + term.col, ..term }));
        rows =
            f.rows().iter().zip(u.rows()).map(|(left, right)| join(polys, left, right)).collect();
    }
    let cols = n + kernel.as_ref().map_or(0, Order::ncols);
    let lengths = rows.iter().map(|row| {
        let mut lengths = vec![0; cols];
        row.iter().for_each(|(term, _)| lengths[term.col] = term.degree + 1);
        lengths
    });
    if !is_reduced(&lengths.collect::<Vec<_>>(), &leads) {
        return Ok(false);
    }

    // With U, membership is just U·A = F.
    let basis = start(engine, twist, a, &wanted, kernel.as_ref())?.basis;
    let augmented = kernel.as_ref().map(|_| Basis::augmented(polys, n, a.rows()));
    if leads.len() != basis.leads.len()
        || !engine.contains(twist, augmented.as_ref().unwrap_or(&basis), &rows)?
    {
        return Ok(false);
    }
    let order = kernel.as_ref().map_or_else(|| wanted.clone(), |kernel| wanted.above(kernel));
    let (mut table, mut random) = (engine.sample(twist, &basis)?, context.random(4));
    let plan = Plan::discover(context, &mut table, &basis, &order, Goal::Whole, &mut random)?;
    let planned = |(row, lead): (&Terms<'_, Elem<E>>, &Term)| {
        let Some(i) = plan.leads.iter().position(|other| other == lead) else { return false };
        let mut allowed: Vec<Term> =
            plan.supports[i].iter().map(|&k| plan.terms[k]).chain([*lead]).collect();
        allowed.sort_unstable();
        row.iter().all(|(term, _)| allowed.binary_search(term).is_ok())
    };
    if plan.leads.len() == leads.len() && rows.iter().zip(&leads).all(planned) {
        return Ok(true);
    }
    // The claim spans a proper submodule, or the sample was unlucky.
    Ok(normal_form(engine, twist, a, form, kernel.is_some())? == *claim)
}

/// The leading terms, if the rows are non-zero, monic and sorted as `form` wants them.
fn sorted_leads<E: Coeff>(rows: &[Row<E>], form: &Form, order: &Order) -> Option<Vec<Term>> {
    let monic =
        |row: &Row<E>| lead(order, row.num()).filter(|t| row.num()[t.col][t.degree] == *row.den());
    let leads: Vec<Term> = rows.iter().map(monic).collect::<Option<_>>()?;
    leads.is_sorted_by_key(|&lead| form.row_key(lead)).then_some(leads)
}

/// `[left | right]`, times a common denominator.
fn join<'a, C: Scalars>(
    polys: &PolyRing<C>,
    left: &'a Row<C::Elem>,
    right: &'a Row<C::Elem>,
) -> Terms<'a, C::Elem> {
    let mut halves = [terms(left.num(), 0), terms(right.num(), left.num().len())];
    if left.den() != right.den() && !left.is_zero() {
        let (left_only, right_only) = polys.cancel(left.den(), right.den());
        for (half, factor) in
            halves.iter_mut().zip([right_only, left_only]).filter(|(_, f)| !polys.is_one(f))
        {
            half.iter_mut().for_each(|(_, f)| *f = Cow::Owned(polys.mul(f, &factor)));
        }
    }
    halves.into_iter().flatten().collect()
}
