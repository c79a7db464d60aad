//! The first stage: from any matrix to some basis of its row module.

use oreform_field::{Context, Event, Poly, Stop};
use oreform_linalg::relations::{Profile, Vector};
use oreform_ore::{Row, Rows, Twist};

use super::basis::{Basis, terms};
use super::conversion::{Conversion, Frame, Goal, row_degree};
use super::engine::{Elem, Engine};
use super::plan::Plan;
use super::table::Table;
use crate::{Convention, Error, Order, Term};

/// A basis, and a frame for it if the matrix is one.
pub(super) struct Start<E> {
    pub(super) basis: Basis<E>,
    pub(super) frame: Option<Frame<E>>,
}

/// A basis of the row module of A; or with `kernel`, of `[A | I]` for an order that ends in it.
///
/// It is the one for `wanted` if that comes free, and else a Popov form for a convenient shift.
pub(super) fn start<E: Engine>(
    engine: &E,
    twist: &Twist<E::Scalars>,
    a: &Rows<Elem<E>>,
    wanted: &Order,
    kernel: Option<&Order>,
) -> Result<Start<Elem<E>>, Error> {
    let (polys, context, cols) = (twist.polys(), engine.context(), a.ncols());
    context.reserve(48 * (a.nrows() as u64).saturating_mul((a.nrows() + cols) as u64))?;
    let source = Basis::augmented(polys, cols, a.rows());
    let rows = if kernel.is_some() { &source.rows } else { a.rows() };
    let extend = |order: &Order| kernel.map_or_else(|| order.clone(), |kernel| order.above(kernel));
    let with_frame = |basis: Basis<Elem<E>>, shift: Vec<i64>| {
        let frame = Frame { rows: rows.to_vec(), shift };
        // Rows are reduced if their degrees add up to those of the Popov form.
        let own = frame.row_degrees();
        let least: Vec<i64> = basis.leads.iter().filter_map(|&lead| frame.degree(lead)).collect();
        let fits = own.len() == rows.len()
            && own.len() == least.len()
            && own.iter().sum::<i64>() == least.iter().sum();
        Start { basis, frame: fits.then_some(frame) }
    };
    if let Some(basis) = Basis::recognize(polys, rows, &extend(&Order::top(cols))) {
        return Ok(with_frame(basis, vec![0; cols]));
    }
    if let Some(basis) = Basis::recognize(polys, rows, &extend(wanted)) {
        return Ok(Start { basis, frame: None });
    }

    context.notify(Event::Route("row reduction"));
    let mut sylvester = Sylvester { context, table: engine.sample(twist, &source)?, a };
    let (shift, leading_rank) = sylvester.best_shift()?;
    let left = Order::shifted(&shift, Convention::Middeke);
    let order = left.above(kernel.unwrap_or(&Order::top(a.nrows())));
    let conversion = |goal| Conversion { twist, basis: &source, order: &order, goal, frame: None };

    // Where the leading matrix shows the whole rank, the multiplier is not needed for a proof.
    if kernel.is_none() && leading_rank < a.nrows() {
        let (goal, random) = (Goal::Left(cols), &mut context.random(1));
        let plan = Plan::discover(context, &mut sylvester.table, &source, &order, goal, random)?;
        if plan.leads.len() == leading_rank {
            let basis = Basis::new(polys, &left, engine.convert(&conversion(goal))?);
            let own: Vec<_> = a.rows().iter().map(|row| terms(row.num(), 0)).collect();
            if engine.contains(twist, &basis, &own)? && sylvester.fills(&shift, &basis.leads)? {
                return Ok(Start { basis, frame: None });
            }
        }
    }
    // With a regular leading matrix the rows are minors of [A | I], whose own pivots lie in I.
    let frame = (leading_rank == a.nrows()).then(|| {
        let degrees = a.rows().iter().filter_map(|row| row_degree(row, &shift));
        Frame { rows: source.rows.clone(), shift: shift.iter().copied().chain(degrees).collect() }
    });
    let mut reduced =
        engine.convert(&Conversion { frame: frame.as_ref(), ..conversion(Goal::Whole) })?;
    if kernel.is_none() {
        reduced.iter_mut().for_each(|(_, num)| num.truncate(cols));
    }
    Ok(with_frame(Basis::new(polys, &extend(&left), reduced), shift))
}

/// The rows Dᵏ·Aᵢ modulo a prime: the vectors of `[A | I]`.
struct Sylvester<'a, E> {
    context: &'a Context<'a>,
    table: Table,
    a: &'a Rows<E>,
}

impl<E> Sylvester<'_, E> {
    /// The non-zero rows, as their columns in I, with their shifted degrees.
    fn degrees(&self, shift: &[i64]) -> Vec<(usize, i64)> {
        let degree = |(row, col): (&Row<E>, usize)| Some((col, row_degree(row, shift)?));
        self.a.rows().iter().zip(self.a.ncols()..).filter_map(degree).collect()
    }

    /// No shift, or the one that levels the column degrees; and the leading matrix's rank for it.
    fn best_shift(&mut self) -> Result<(Vec<i64>, usize), Stop> {
        let length =
            |col: usize| self.a.rows().iter().map(|row| row.num()[col].len()).max().unwrap_or(0);
        let levelling: Vec<i64> = (0..self.a.ncols()).map(|col| -(length(col) as i64)).collect();
        let none = vec![0; levelling.len()];
        let rank = self.leading_rank(&none)?;
        if rank < self.a.nrows().min(self.a.ncols()) {
            let better = self.leading_rank(&levelling)?;
            if better > rank {
                return Ok((levelling, better));
            }
        }
        Ok((none, rank))
    }

    fn leading_rank(&mut self, shift: &[i64]) -> Result<usize, Stop> {
        let degrees = self.degrees(shift);
        let top = degrees.iter().map(|&(_, degree)| degree).max().unwrap_or(0);
        let mut profile = Profile::new(self.table.twist().scalars(), &mut self.context.random(2));
        for (col, degree) in degrees {
            let term = Term { col, degree: (top - degree) as usize };
            self.table.compute(self.context, term, false)?;
            let leading = self.table.get(term).num().iter().filter_map(|(coordinate, f)| {
                let Term { col, degree } = self.table.term(*coordinate);
                (degree as i64 + shift[col] == top).then(|| (col, f.clone()))
            });
            if let Some(vector) = Vector::new(Poly::constant(1), leading.collect()) {
                profile.push(&vector);
            }
        }
        Ok(profile.rank())
    }

    /// Whether the rows Dᵏ·Aᵢ up to some degree span as much as a Popov basis with these `leads`
    /// does up to that degree. If A lies in the basis's module, the two modules then are equal.
    fn fills(&mut self, shift: &[i64], leads: &[Term]) -> Result<bool, Stop> {
        let degrees = self.degrees(shift);
        let leads: Vec<i64> =
            leads.iter().map(|lead| lead.degree as i64 + shift[lead.col]).collect();
        let all = || degrees.iter().map(|&(_, degree)| degree).chain(leads.iter().copied());
        let (low, high) = (all().min().unwrap_or(0), all().max().unwrap_or(0));
        // A minimal multiplier is a quotient of minors, which bounds its degree.
        let span = high - shift.iter().min().unwrap_or(&0) + 1;
        let mut profile = Profile::new(self.table.twist().scalars(), &mut self.context.random(3));
        for top in low..=high + (leads.len() as i64 + 2) * span {
            for &(col, degree) in degrees.iter().filter(|(_, degree)| *degree <= top) {
                profile.push(self.table.compute(
                    self.context,
                    Term { col, degree: (top - degree) as usize },
                    true,
                )?);
            }
            if top >= high && profile.rank() as i64 == leads.iter().map(|lead| top - lead + 1).sum()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
