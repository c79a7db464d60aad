//! Nested lists, and the matrices that they stand for.

use super::lexer::{Kind, Lexer};
use super::{Grid, header::Stated};
use crate::error::{Result, Span, bad};
use crate::limits::{Budget, check_nesting};

pub(super) enum Node {
    Entry(Span),
    List(Vec<Node>, Span),
    Matrix(Box<Grid>, Span),
}

impl Node {
    pub(super) fn span(&self) -> Span {
        let (Self::Entry(span) | Self::List(_, span) | Self::Matrix(_, span)) = self;
        span.clone()
    }

    /// Whether this is a matrix, rather than a row or an entry.
    pub(super) fn is_matrix(&self) -> bool {
        match self {
            Self::Entry(_) => false,
            Self::List(items, _) => !matches!(items.first(), None | Some(Self::Entry(_))),
            Self::Matrix(..) => true,
        }
    }
}

/// Finds the structure of the text, and steps over the entries.
pub(super) struct Scanner<'a, 'b> {
    pub(super) lexer: Lexer<'a>,
    pub(super) stated: &'b mut Stated,
    pub(super) budget: &'b Budget,
}

pub(super) fn closer(open: u8) -> &'static str {
    match open {
        b'(' => "`)`",
        b'[' => "`]`",
        _ => "`}`",
    }
}

impl Scanner<'_, '_> {
    /// A list, a matrix or an expression, inside `depth` brackets.
    pub(super) fn node(&mut self, depth: usize) -> Result<Node> {
        let first = self.lexer.clone();
        check_nesting(depth, first.span())?;
        // A vector that grows holds up to twice its length.
        self.budget.take(2.0 * size_of::<Node>() as f64).map_err(|e| e.or_at(first.span()))?;
        if let Some(grid) = self.constructor(depth)? {
            return Ok(Node::Matrix(Box::new(grid), first.start..self.lexer.behind));
        }
        let open = match first.kind {
            Kind::Open(open @ (b'[' | b'{')) => open,
            _ => match self.expression(depth)? {
                Some(span) => return Ok(Node::Entry(span)),
                None => b'(',
            },
        };
        self.lexer = first.clone();
        let mut items = Vec::new();
        self.items(open, |scanner| scanner.node(depth + 1).map(|item| items.push(item)))?;
        Ok(Node::List(items, first.start..self.lexer.behind))
    }

    /// From the bracket `open` to its partner, with `item` for what the commas separate.
    pub(super) fn items(
        &mut self,
        open: u8,
        mut item: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let bracket = self.lexer.span();
        self.lexer.advance();
        while !self.lexer.eat(Kind::Close(open)) {
            if self.lexer.kind == Kind::End {
                return Err(bad(bracket, format!("this bracket has no {}", closer(open))));
            }
            item(self)?;
            if ![Kind::Close(open), Kind::End].contains(&self.lexer.kind) {
                self.lexer
                    .expect(Kind::Comma, "")
                    .map_err(|_| self.lexer.unexpected(&format!("`,` or {}", closer(open))))?;
            }
        }
        Ok(())
    }

    /// Steps over an expression; `None` if it turns out to be a tuple.
    pub(super) fn expression(&mut self, depth: usize) -> Result<Option<Span>> {
        let lexer = &mut self.lexer;
        let (start, mut last) = (lexer.start, Kind::End);
        let mut open: Vec<(u8, Span)> = Vec::new();
        loop {
            match (lexer.kind, open.last()) {
                // Outside all brackets, two lines are no product.
                (kind, None)
                    if depth == 0
                        && kind.starts_operand()
                        && last.ends_operand()
                        && lexer.starts_line() =>
                {
                    break;
                }
                (Kind::Open(bracket), _) => {
                    open.push((bracket, lexer.span()));
                    check_nesting(open.len(), lexer.span())?;
                }
                (Kind::Close(bracket), Some((inner, _))) if bracket == *inner => drop(open.pop()),
                (Kind::Close(_) | Kind::End, Some((inner, span))) => {
                    return Err(bad(
                        span.clone(),
                        format!("this bracket has no {}", closer(*inner)),
                    ));
                }
                (Kind::Comma, Some((b'(', span))) if span.start == start => return Ok(None),
                (Kind::Comma | Kind::Semicolon | Kind::Colon | Kind::Assign, None) => break,
                (Kind::Close(_) | Kind::End, None) => break,
                (Kind::Unclosed, _) => return Err(lexer.unexpected("")),
                _ => {}
            }
            last = lexer.kind;
            lexer.advance();
        }
        match last {
            Kind::End => Err(lexer.unexpected("an expression")),
            _ => Ok(Some(start..lexer.behind)),
        }
    }

    /// Appends the matrix that `node` is, or each one that it lists.
    pub(super) fn matrices(&self, node: Node, found: &mut Vec<Grid>) -> Result<()> {
        match node {
            Node::List(items, _) if items.first().is_some_and(Node::is_matrix) => {
                items.into_iter().try_for_each(|item| self.matrices(item, found))
            }
            node => self.grid(node).map(|grid| found.push(grid)),
        }
    }

    /// An expression is 1×1, and a flat list is a row.
    pub(super) fn grid(&self, node: Node) -> Result<Grid> {
        let span = node.span();
        let rows = match node {
            Node::Matrix(grid, _) => return Ok(*grid),
            Node::Entry(_) => vec![Node::List(vec![node], span.clone())],
            Node::List(ref items, _) if matches!(items.first(), Some(Node::Entry(_))) => vec![node],
            Node::List(items, _) => items,
        };
        let cols = match rows.first() {
            Some(Node::List(first, _)) => first.len(),
            _ => 0,
        };
        let mut grid = Grid::zeros(self.budget, rows.len(), cols, span)?;
        for (i, row) in rows.into_iter().enumerate() {
            let Node::List(entries, span) = row else {
                return Err(bad(row.span(), "expected a row in brackets"));
            };
            if entries.len() != cols {
                let (row, found) = (i + 1, entries.len());
                let noun = if found == 1 { "entry" } else { "entries" };
                let message =
                    format!("ragged rows: row {row} has {found} {noun}, row 1 has {cols}");
                return Err(bad(span, message));
            }
            fill(&mut grid.cells[i * cols..], entries)?;
        }
        Ok(grid)
    }
}

pub(super) fn fill(cells: &mut [super::Cell], entries: Vec<Node>) -> Result<()> {
    for (cell, entry) in cells.iter_mut().zip(entries) {
        match entry {
            Node::Entry(span) => *cell = span.into(),
            other => return Err(bad(other.span(), "expected an entry, found a list")),
        }
    }
    Ok(())
}
