//! From bytes to the outline of a matrix: its header, and where each entry stands.

mod constructors;
pub(crate) mod decode;
pub(crate) mod header;
pub(crate) mod lexer;
mod lists;
mod market;
mod statements;
pub(crate) mod symbols;

use crate::error::{Result, Span, bad};
use crate::limits::{Budget, check_shape};
use header::Stated;

/// The text of an entry; empty for zero.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cell {
    pub(crate) span: Span,
    pub(crate) negated: bool,
}

impl From<Span> for Cell {
    fn from(span: Span) -> Self {
        Self { span, negated: false }
    }
}

/// A matrix whose entries are yet to be evaluated.
#[derive(Debug)]
pub(crate) struct Grid {
    pub(crate) rows: usize,
    pub(crate) cols: usize,
    /// Row by row.
    pub(crate) cells: Vec<Cell>,
}

impl Grid {
    fn zeros(budget: &Budget, rows: usize, cols: usize, span: Span) -> Result<Self> {
        check_shape(rows, cols, span.clone())?;
        budget.take((rows * cols * size_of::<Cell>()) as f64).map_err(|e| e.or_at(span))?;
        Ok(Self { rows, cols, cells: vec![Cell::default(); rows * cols] })
    }

    /// Fills the entry (i, j), counted from 1, which was named at `span`.
    fn place(&mut self, i: usize, j: usize, cell: Cell, span: Span) -> Result<()> {
        let Self { rows, cols, .. } = *self;
        if !(1..=rows).contains(&i) || !(1..=cols).contains(&j) {
            return Err(bad(span, format!("a {rows}×{cols} matrix has no entry ({i}, {j})")));
        }
        match std::mem::replace(&mut self.cells[(i - 1) * cols + j - 1], cell).span.is_empty() {
            true => Ok(()),
            false => Err(bad(span, format!("the entry ({i}, {j}) is given twice"))),
        }
    }
}

/// The header of `text`, and the matrix that `index` selects.
pub(crate) fn outline(text: &str, index: Option<usize>, budget: &Budget) -> Result<(Stated, Grid)> {
    let (mut stated, body) = header::read(text)?;
    let matrices = match market::is_market(text) {
        true => vec![("", market::read(text, budget)?)],
        false => statements::read(body, &mut stated, budget)?,
    };
    Ok((stated, select(matrices, index)?))
}

/// The matrix at `index`; without one, the only matrix, or the main one of a result.
pub(crate) fn select<T>(mut matrices: Vec<(&str, T)>, index: Option<usize>) -> Result<T> {
    let count = matrices.len();
    let mut forms = (0..count).filter(|&k| matrices[k].0 == "form");
    let chosen = match (index, forms.next(), forms.next()) {
        _ if count == 0 => return Err(bad(None, "the input is empty: it holds no matrix")),
        (Some(index), ..) if (1..=count).contains(&index) => index - 1,
        (Some(index), ..) => {
            return Err(bad(None, format!("--index is {index}, and must be from 1 to {count}")));
        }
        (None, Some(form), None) => form,
        _ if count == 1 => 0,
        _ => {
            let message =
                format!("the input holds {count} matrices: choose one with --index 1 to {count}");
            return Err(bad(None, message));
        }
    };
    Ok(matrices.swap_remove(chosen).1)
}
