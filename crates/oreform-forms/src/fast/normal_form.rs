//! Hermite and Popov forms by the fast route.

use oreform_field::{Event, Phase};
use oreform_ore::{Row, Rows, Twist};

use super::basis::{lead, map_rows};
use super::conversion::{Conversion, Goal};
use super::engine::{Elem, Engine};
use super::reduce::{Start, start};
use crate::{Error, Form, Reduced};

/// The normal form F of `a`, proved; with `transform` also the unimodular U with `U·A = F`.
///
/// It takes any shape and rank, in polynomial time.
pub fn normal_form<E: Engine>(
    engine: &E,
    twist: &Twist<E::Scalars>,
    a: &Rows<Elem<E>>,
    form: &Form,
    transform: bool,
) -> Result<Reduced<Rows<Elem<E>>>, Error> {
    let (polys, context, cols) = (twist.polys(), engine.context(), a.ncols());
    let (wanted, kernel_form) = (form.order(cols)?, form.kernel());
    let kernel = transform.then(|| kernel_form.order(a.nrows())).transpose()?;
    let Start { basis, frame } = start(engine, twist, a, &wanted, kernel.as_ref())?;
    let order = kernel.map_or_else(|| wanted.clone(), |kernel| wanted.above(&kernel));
    let mut rows = if basis.suits(&order) {
        basis.rows.into_iter().map(Row::into_parts).collect()
    } else {
        context.notify(Event::Route("change of order"));
        engine.convert(&Conversion {
            twist,
            basis: &basis,
            order: &order,
            goal: Goal::Whole,
            frame: frame.as_ref(),
        })?
    };

    context.notify(Event::Phase(Phase::Normalize));
    rows.sort_by_cached_key(|(_, num)| {
        lead(&order, num).map(|mut term| match term.col.checked_sub(cols) {
            None => (false, form.row_key(term)),
            Some(col) => {
                term.col = col;
                (true, kernel_form.row_key(term))
            }
        })
    });
    let pivots = rows.iter().filter_map(|(_, num)| lead(&wanted, num)).collect();
    let halves = map_rows(rows, |(den, mut num)| {
        context.check()?;
        let right = transform.then(|| Row::new(polys, den.clone(), num.split_off(cols)));
        Ok((Row::new(polys, den, num).ok_or(Error::Unproved)?, right.flatten()))
    });
    let (mut left, right): (Vec<_>, Vec<_>) = halves.into_iter().collect::<Result<_, Error>>()?;
    left.resize(a.nrows(), Row::zero(polys, cols));
    let transform = transform
        .then(|| Rows::new(a.nrows(), right.into_iter().flatten().collect()))
        .transpose()?;
    Ok(Reduced::new(Rows::new(cols, left)?, transform, pivots))
}
