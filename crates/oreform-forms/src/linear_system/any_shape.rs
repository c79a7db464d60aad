//! Every shape and rank (2013, section 6), and Popov forms.
//!
//! Row reduction removes dependent rows. For the r rows left, U has degree at most (r − 1)·d in any
//! term order, so the rows of the form lie in the span of Â. With its columns in descending order,
//! the column rank profile of Â lists leading terms of the module, and all pivots are among them.

use oreform_field::{Context, Matrix};
use oreform_linalg::Solver;
use oreform_ore::{OreField, OreRing};

use super::given_degrees::{cleared, try_pivots};
use super::search::search;
use super::system::Multiples;
use super::{System, Verdict};
use crate::reduction::reduce_rows;
use crate::tableau::{Mat, Tableau};
use crate::{Error, Form, Reduced, Term};

/// A solver that is unlucky this often is broken.
const ATTEMPTS: usize = 64;

/// The form of any matrix, with the canonical U. The answer is proved with every solver.
///
/// For a Hermite form, the rank profile gives the pivot columns, and the papers' search gives the
/// degrees. For a Popov form, the profile gives both, and the system is always the reduced one.
pub fn normal_form<F: OreField>(
    context: &Context<'_>,
    ring: &OreRing<F>,
    a: &Mat<F>,
    form: &Form,
    system: System,
    solver: &mut impl Solver<F::Elem>,
) -> Result<Reduced<Mat<F>>, Error> {
    form.order(a.ncols())?;
    let system = if *form == Form::Hermite { system } else { System::Reduced };
    let mut tableau = Tableau::new(context, ring, a)?;
    let mut rank = a.nrows();
    for attempt in 0..ATTEMPTS {
        if attempt > 0 || rank > a.ncols() {
            rank = reduce_rows(context, &mut tableau)?;
        }
        for row in &mut tableau.rows[..rank] {
            let (den, _) = cleared(ring, &row[..a.ncols()], solver);
            row.iter_mut().for_each(|x| *x = ring.scale(&den, x));
        }
        let basis = tableau.top(rank);
        let mut multiples = Multiples::new(ring, &basis);
        let Some(mut pivots) = find_pivots(context, &mut multiples, form, solver)? else {
            continue;
        };
        if *form == Form::Hermite {
            search(context, &mut multiples, &mut pivots, system, solver)?;
        }
        let rho = multiples.transform_degree();
        let verdict = try_pivots(context, &mut multiples, form, pivots, rho, system, solver)?;
        if let Verdict::Found(Reduced { form: t, transform: Some(q), .. }) = verdict {
            tableau.transform(context, &q, t)?;
            return tableau.finish(context, form);
        }
    }
    Err(Error::Unproved)
}

/// The likely pivots in the order of the form's rows, or `None` if the rows seem dependent.
fn find_pivots<F: OreField>(
    context: &Context<'_>,
    multiples: &mut Multiples<'_, F>,
    form: &Form,
    solver: &mut impl Solver<F::Elem>,
) -> Result<Option<Vec<Term>>, Error> {
    let (order, rho) = (form.order(multiples.a.ncols())?, multiples.transform_degree());
    let mut terms = multiples.extend(context, rho)?;
    terms.sort_by(|&x, &y| order.cmp(y, x));
    let expanded: Matrix<F::Elem> = multiples.columns(rho, &terms);
    let profile = solver.profile(context, &expanded)?;
    let mut pivots: Vec<Term> = profile.cols.iter().map(|&c| terms[c]).collect();
    pivots.sort_unstable();
    pivots.dedup_by_key(|term| term.col);
    pivots.sort_by_key(|&term| form.row_key(term));
    let independent = profile.rows.len() == expanded.nrows() && pivots.len() == multiples.a.nrows();
    Ok(independent.then_some(pivots))
}
