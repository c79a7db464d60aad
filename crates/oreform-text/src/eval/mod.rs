//! From the text of entries to their values.
//!
//! There is no syntax tree: each entry is evaluated as it is parsed. Monomials are added in place,
//! fractions stay unreduced, and a row pays for one gcd at its end.

mod arithmetic;
mod number;
mod parser;
mod power;
mod quotient;
mod size;
mod sum;
mod value;

use std::collections::BTreeMap;

use oreform_crt::Integers;
use oreform_field::{Fraction, Poly, Ring};
use oreform_ore::{Row, Rows, Twist};
use rayon::prelude::*;
use rug::Rational;

use crate::error::{Result, bad, quote};
use crate::limits::Budget;
use crate::syntax::lexer::Lexer;
use crate::syntax::symbols::Symbols;
use crate::syntax::{Cell, Grid};
use crate::{Constants, names};
use arithmetic::Arithmetic;
pub(crate) use number::integer;
use parser::Parser;
use value::Value;

/// The values of `--set`.
pub(crate) type Values = BTreeMap<String, Rational>;

/// How products with the operator left of the variable are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reading {
    Commutative,
    Ore,
    /// Like `Ore`, but `D/z` is an error.
    Ordered,
    /// Like `Ordered`, but only a product of sums is allowed.
    Unknown,
}

/// What the symbols mean.
pub(crate) struct Scope<'a, C: Constants> {
    twist: &'a Twist<C>,
    /// Empty if there is none; so is the operator.
    variable: &'a str,
    operator: &'a str,
    values: &'a Values,
    budget: &'a Budget,
    pub(crate) reading: Reading,
}

impl<'a, C: Constants> Scope<'a, C> {
    pub(crate) fn new(
        twist: &'a Twist<C>,
        variable: &'a str,
        operator: &'a str,
        values: &'a Values,
        budget: &'a Budget,
    ) -> Self {
        let commutes = twist.moebius().is_identity() && twist.delta_z().num().is_zero();
        let reading = if commutes { Reading::Commutative } else { Reading::Ore };
        Self { twist, variable, operator, values, budget, reading }
    }
}

/// Checks and evaluates the pairs of `--set`.
pub(crate) fn values(set: &[(String, String)], budget: &Budget) -> Result<Values> {
    let mut values = Values::new();
    for (name, value) in set {
        let pair = names::name(name).and_then(|name| {
            let value = rational(value, &Values::new(), budget)?;
            match values.insert(name.into(), value.clone()) {
                Some(old) if old != value => Err(bad(None, "the symbol has two values")),
                _ => Ok(()),
            }
        });
        pair.map_err(|mut fault| {
            fault.message =
                format!("--set {}: {}", quote(&format!("{name}={value}")), fault.message);
            fault.span = None;
            fault
        })?;
    }
    Ok(values)
}

fn whole<C: Constants>(scope: &Scope<'_, C>, text: &str) -> Result<Value<C::Elem>> {
    let lexer = Lexer::new(text, 0..text.len());
    Symbols::default().collect(lexer.clone())?;
    Parser::new(scope, lexer, 0.0).whole()
}

/// The value of a constant expression.
pub(crate) fn rational(text: &str, values: &Values, budget: &Budget) -> Result<Rational> {
    let twist = Twist::commutative(Integers);
    Ok(whole(&Scope::new(&twist, "", "", values, budget), text)?.into_rational())
}

/// The value of an expression, in a scope without an operator.
pub(crate) fn function<C: Constants>(
    scope: &Scope<'_, C>,
    text: &str,
) -> Result<Fraction<C::Elem>> {
    let arithmetic = Arithmetic::new(scope, 0.0);
    let terms = arithmetic.terms(whole(scope, text)?)?;
    Ok(terms.first().map_or_else(|| scope.twist.zero(), |(_, c)| arithmetic.fraction(c)))
}

/// Text below this size is read on the calling thread, which starts no pool.
const PARALLEL_BYTES: usize = 1 << 18;

/// `row` of each index, or the error of the first one that fails.
pub(crate) fn map_rows<T: Send>(
    count: usize,
    bytes: usize,
    row: impl Fn(usize) -> Result<T> + Sync + Send,
) -> Result<Vec<T>> {
    if bytes < PARALLEL_BYTES || count < 2 {
        return (0..count).map(row).collect();
    }
    (0..count).into_par_iter().map(row).collect::<Vec<_>>().into_iter().collect()
}

pub(crate) fn rows<C: Constants>(
    scope: &Scope<'_, C>,
    text: &str,
    grid: &Grid,
) -> Result<Rows<C::Elem>> {
    let rows = map_rows(grid.rows, text.len(), |i| {
        let cells = &grid.cells[i * grid.cols..][..grid.cols];
        let (mut held, mut entries) = (0.0, Vec::with_capacity(cells.len()));
        for (j, cell) in cells.iter().enumerate() {
            let terms = entry(scope, text, cell, held).map_err(|mut fault| {
                if grid.cells.len() > 1 {
                    fault.message += &format!(", in row {}, column {}", i + 1, j + 1);
                }
                fault.or_at(cell.span.clone())
            })?;
            held += terms.iter().map(|(_, c)| c.bytes::<C>()).sum::<f64>();
            entries.push(terms);
        }
        let first = cells.first().map_or(0..0, |cell| cell.span.clone());
        Arithmetic::new(scope, held).row(entries).map_err(|fault| fault.or_at(first))
    })?;
    Rows::new(grid.cols, rows).map_err(|error| bad(None, error.to_string()))
}

fn entry<C: Constants>(
    scope: &Scope<'_, C>,
    text: &str,
    cell: &Cell,
    held: f64,
) -> Result<value::Terms<C::Elem>> {
    if matches!(&text[cell.span.clone()], "" | "0") {
        return Ok(Vec::new());
    }
    let mut value = Parser::new(scope, Lexer::new(text, cell.span.clone()), held).whole()?;
    if cell.negated {
        value.negate(scope.twist.scalars());
    }
    Arithmetic::new(scope, held).terms(value)
}

/// D·I − M.
pub(crate) fn system<C: Constants>(
    scope: &Scope<'_, C>,
    m: Rows<C::Elem>,
) -> Result<Rows<C::Elem>> {
    let (rows, cols, polys) = (m.nrows(), m.ncols(), scope.twist.polys());
    if rows != cols {
        return Err(bad(
            None,
            format!("--system needs a square matrix, and this is {rows}×{cols}"),
        ));
    }
    let row = |(i, row): (usize, Row<C::Elem>)| {
        if let Some(j) = row.num().iter().position(|entry| entry.len() > 1) {
            let (operator, i, j) = (scope.operator, i + 1, j + 1);
            let message = format!(
                "--system needs a matrix of functions, and the operator `{operator}` stands in \
                 row {i}, column {j}"
            );
            return Err(bad(None, message));
        }
        let (den, mut num) = row.into_parts();
        num.iter_mut().flatten().for_each(|f| *f = polys.neg(f));
        num[i].resize(1, Poly::zero());
        num[i].push(den.clone());
        Ok(Row::new(polys, den, num).unwrap_or_else(|| Row::zero(polys, cols)))
    };
    let rows = m.into_rows().into_iter().enumerate().map(row).collect::<Result<_>>()?;
    Rows::new(cols, rows).map_err(|error| bad(None, error.to_string()))
}
