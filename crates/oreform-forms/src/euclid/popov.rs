//! The Popov form by Euclid's algorithm on leading terms (Mulders and Storjohann, "On lattice
//! reduction for polynomial matrices"; Middeke, Theorems 12 and 14).
//!
//! While two rows lead in one column, the lower cancels the leading term of the higher. Without a
//! shift, that is O(m·n·d) row operations. Dividing each row by the others then ends the work.

use oreform_field::{Context, Matrix, ShapeError};
use oreform_ore::{OreField, OreRing};

use crate::groebner::Basis;
use crate::reduction::Equivalent;
use crate::tableau::{Mat, Tableau, lead};
use crate::{Error, Form, Order, Reduced};

/// A matrix whose non-zero rows are monic and lead in distinct columns: a Gröbner basis for `order`.
pub fn weak_popov<F: OreField>(
    context: &Context<'_>,
    ring: &OreRing<F>,
    a: &Mat<F>,
    order: &Order,
) -> Result<Equivalent<F::Elem>, Error> {
    ShapeError::check("columns in the order", a.ncols(), order.ncols())?;
    let mut tableau = Tableau::new(context, ring, a)?;
    separate_leads(context, &mut tableau, order)?;
    Ok(Equivalent::new(tableau))
}

/// The Popov form of `a` that `form` describes, with the canonical U.
///
/// The method suits any term order, so [`Form::Hermite`] is accepted too.
pub fn popov<F: OreField>(
    context: &Context<'_>,
    ring: &OreRing<F>,
    a: &Mat<F>,
    form: &Form,
) -> Result<Reduced<Mat<F>>, Error> {
    let mut tableau = Tableau::new(context, ring, a)?;
    normalize(context, &mut tableau, &form.order(a.ncols())?)?;
    tableau.finish(context, form)
}

/// The non-zero rows of the form, without the cost of U.
pub(crate) fn basis<F: OreField>(
    context: &Context<'_>,
    ring: &OreRing<F>,
    a: &Mat<F>,
    form: &Form,
) -> Result<Mat<F>, Error> {
    let order = form.order(a.ncols())?;
    let mut tableau = Tableau { ring, cols: a.ncols(), rows: a.rows().to_vec() };
    let rank = normalize(context, &mut tableau, &order)?;
    tableau.rows[..rank].sort_by_key(|row| lead(&order, row).map(|term| form.row_key(term)));
    Ok(tableau.top(rank))
}

fn separate_leads<F: OreField>(
    context: &Context<'_>,
    tableau: &mut Tableau<'_, F>,
    order: &Order,
) -> Result<(), Error> {
    // For each column, the row that leads there, and its degree.
    let mut owners: Vec<Option<(usize, usize)>> = vec![None; tableau.cols];
    for mut i in 0..tableau.rows.len() {
        while let Some(term) = lead(order, &tableau.rows[i]) {
            context.check()?;
            tableau.make_monic(context, i, term.col)?;
            let Some(owner) = &mut owners[term.col] else {
                owners[term.col] = Some((i, term.degree));
                break;
            };
            let gap = owner.1.abs_diff(term.degree);
            if term.degree < owner.1 {
                i = std::mem::replace(owner, (i, term.degree)).0;
            }
            let power = tableau.ring.monomial(tableau.ring.base().one(), gap);
            tableau.subtract(context, i, &power, owner.0)?;
        }
    }
    Ok(())
}

/// Makes the rows a reduced Gröbner basis, in ascending order, and returns the rank.
fn normalize<F: OreField>(
    context: &Context<'_>,
    tableau: &mut Tableau<'_, F>,
    order: &Order,
) -> Result<usize, Error> {
    separate_leads(context, tableau, order)?;
    let rank = tableau.sink_zero_rows();
    tableau.rows[..rank].sort_by_key(|row| lead(order, row).map(|term| order.key(term)));
    // Only a row with a lower leading term can divide a term of this one.
    let mut lower = Basis::new(tableau.ring, order.clone(), &Matrix::new(tableau.cols, vec![])?)?;
    for row in &mut tableau.rows[..rank] {
        lower.reduce(context, row)?;
        lower.push(row.clone());
    }
    Ok(rank)
}
