//! Single operators that the fast route yields: minimal operators, GCRDs and LCLMs.

use oreform_field::{Event, Phase, Poly, Ring};
use oreform_ore::{Row, Rows, Twist};

use super::conversion::{Conversion, Goal};
use super::engine::{Elem, Engine};
use super::normal_form::normal_form;
use super::reduce::{Start, start};
use crate::{Error, Form, Order};

/// The monic operator x of least degree for which x·e_col lies in the row module of `a`, as a row
/// of one entry; zero if there is none.
///
/// For a system `A·y = 0`, it is the least equation `x·y_col = 0`. Columns count from 0.
pub fn minimal_operator<E: Engine>(
    engine: &E,
    twist: &Twist<E::Scalars>,
    a: &Rows<Elem<E>>,
    col: usize,
) -> Result<Row<Elem<E>>, Error> {
    if col >= a.ncols() {
        return Err(Error::Requires("have the column that is asked for"));
    }
    let order = Order::pot(a.ncols());
    let Start { basis, frame } = start(engine, twist, a, &order, None)?;
    engine.context().notify(Event::Route("change of order"));
    let goal = Goal::Column(col);
    let row = engine
        .convert(&Conversion { twist, basis: &basis, order: &order, goal, frame: frame.as_ref() })?
        .pop();
    engine.context().notify(Event::Phase(Phase::Normalize));
    let row =
        row.and_then(|(den, mut num)| Row::new(twist.polys(), den, vec![num.swap_remove(col)]));
    Ok(row.unwrap_or_else(|| Row::zero(twist.polys(), 1)))
}

fn entries<E>(operators: &[Row<E>]) -> impl Iterator<Item = &Vec<Poly<E>>> {
    operators.iter().flat_map(Row::num)
}

/// The monic greatest common right divisor g of all entries of `operators` (`a = q·g` for each),
/// as a row of one entry. It is zero if all are.
pub fn gcrd<E: Engine>(
    engine: &E,
    twist: &Twist<E::Scalars>,
    operators: &[Row<Elem<E>>],
) -> Result<Row<Elem<E>>, Error> {
    let polys = twist.polys();
    let column =
        entries(operators).filter_map(|entry| Row::new(polys, polys.one(), vec![entry.clone()]));
    let form =
        normal_form(engine, twist, &Rows::new(1, column.collect())?, &Form::Hermite, false)?.form;
    Ok(form.into_rows().into_iter().next().unwrap_or_else(|| Row::zero(polys, 1)))
}

/// The monic least common left multiple m of all entries of `operators` (`m = q·a` for each), as
/// a row of one entry. It is zero if any is, and 1 if there are none.
pub fn lclm<E: Engine>(
    engine: &E,
    twist: &Twist<E::Scalars>,
    operators: &[Row<Elem<E>>],
) -> Result<Row<Elem<E>>, Error> {
    // The least equation of y₀ = −(y₁ + … + yₖ), where aᵢ·yᵢ = 0.
    let polys = twist.polys();
    let proper: Vec<_> = entries(operators).filter(|entry| entry.len() != 1).collect();
    let cols = proper.len() + 1;
    engine.context().reserve(24 * (cols as u64).pow(2))?;
    let alone = proper.iter().zip(1..).map(|(&entry, col)| {
        let mut num = vec![Vec::new(); cols];
        num[col] = entry.clone();
        num
    });
    let rows = [vec![vec![polys.one()]; cols]].into_iter().chain(alone);
    let rows = rows.filter_map(|num| Row::new(polys, polys.one(), num));
    minimal_operator(engine, twist, &Rows::new(cols, rows.collect())?, 0)
}
