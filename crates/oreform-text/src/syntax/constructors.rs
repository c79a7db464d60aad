//! `Matrix(…)` of Maple and SymPy, `matrix(…)` of Sage, and Singular's `matrix m[2][2] = …`.

use super::Grid;
use super::lexer::{Kind, Lexer};
use super::lists::{Node, Scanner, fill};
use crate::error::{Result, Span, bad, limit, quote};
use crate::limits::MAX_DIMENSION;

const CONSTRUCTORS: [&str; 6] =
    ["Matrix", "matrix", "ImmutableMatrix", "array", "Vector", "vector"];
const MODULES: [&str; 4] = ["sympy", "sp", "numpy", "np"];
/// Options that do not change the entries.
const STORAGE: [&str; 7] =
    ["datatype", "storage", "order", "sparse", "dtype", "immutable", "readonly"];

#[derive(Default)]
struct Arguments {
    sizes: Vec<usize>,
    data: Option<Node>,
    /// Maple's `{(i, j) = entry, …}`, each with the place of its indices.
    table: Vec<(usize, usize, Span, Span)>,
}

/// A number of rows or columns, or an index.
pub(super) fn count(lexer: &mut Lexer<'_>) -> Result<usize> {
    let token = lexer.token();
    if lexer.kind != Kind::Number || !token.bytes().all(|c| c.is_ascii_digit()) {
        return Err(lexer.unexpected("a whole number"));
    }
    let count = token.parse().map_err(|_| {
        limit(lexer.span(), format!("the limit is {MAX_DIMENSION} rows or columns"))
    })?;
    lexer.advance();
    Ok(count)
}

impl Scanner<'_, '_> {
    /// The matrix that a call makes, if one begins here.
    pub(super) fn constructor(&mut self, depth: usize) -> Result<Option<Grid>> {
        let mut lexer = self.lexer.clone();
        if MODULES.contains(&lexer.name()) && lexer.peek().token() == "." {
            lexer = lexer.peek().peek();
        }
        let (name, span) = (lexer.name(), lexer.span());
        if name == "ConstantArray" && lexer.peek().kind == Kind::Open(b'[') {
            return self.zero_array().map(Some);
        }
        if !CONSTRUCTORS.contains(&name) || lexer.peek().kind != Kind::Open(b'(') {
            return Ok(None);
        }
        self.lexer = lexer.peek();
        let mut arguments = Arguments::default();
        self.items(b'(', |scanner| scanner.argument(&mut arguments, depth + 1))?;
        let Arguments { sizes, data, table } = arguments;
        let (rows, cols) = match (name, &sizes[..], data) {
            ("Vector", [] | [_], Some(Node::List(items, _))) => {
                let rows = sizes.first().copied().unwrap_or(items.len());
                return self.flat(rows, 1, items, span).map(Some);
            }
            (_, [], Some(data)) => return self.grid(data).map(Some),
            (_, &[rows] | &[rows, _], Some(data)) => {
                return self.sized(rows, sizes.get(1).copied(), data).map(Some);
            }
            ("Matrix" | "matrix", &[rows], None) => (rows, rows),
            ("Matrix" | "matrix", &[rows, cols], None) => (rows, cols),
            _ => return Err(bad(span, "expected a list of rows, or two sizes and the entries")),
        };
        let mut grid = Grid::zeros(self.budget, rows, cols, span)?;
        for (i, j, indices, entry) in table {
            grid.place(i, j, entry.into(), indices)?;
        }
        Ok(Some(grid))
    }

    /// Mathematica's `ConstantArray[0, {rows, columns}]`.
    fn zero_array(&mut self) -> Result<Grid> {
        let (lexer, mut sizes) = (&mut self.lexer, Vec::new());
        let span = lexer.span();
        lexer.advance();
        for token in ["[", "0", ",", "{", "", ",", "", "}", "]"] {
            match token {
                "" => sizes.push(count(lexer)?),
                _ if lexer.token() == token => lexer.advance(),
                _ => return Err(lexer.unexpected("`ConstantArray[0, {rows, columns}]`")),
            }
        }
        Grid::zeros(self.budget, sizes[0], sizes[1], span)
    }

    fn argument(&mut self, arguments: &mut Arguments, depth: usize) -> Result<()> {
        let (first, second) = (self.lexer.clone(), self.lexer.peek());
        let has_data = arguments.data.is_some() || !arguments.table.is_empty();
        match (first.kind, second.kind) {
            (Kind::Name, Kind::Assign) => {
                self.lexer = second.peek();
                let value = self.node(depth)?;
                let plain = matches!(&value, Node::List(items, _) if items.is_empty());
                if !(STORAGE.contains(&first.name()) || first.name() == "shape" && plain) {
                    let message = format!("the option {} is not read", quote(first.token()));
                    return Err(bad(first.span(), message));
                }
            }
            _ if has_data => return Err(first.unexpected("`)`")),
            (Kind::Number, _) => arguments.sizes.push(count(&mut self.lexer)?),
            (Kind::Open(b'{'), Kind::Open(b'(') | Kind::Close(b'{')) => {
                self.items(b'{', |scanner| scanner.table_entry(arguments, depth + 1))?;
            }
            (Kind::Open(_), _) => arguments.data = Some(self.node(depth)?),
            // Sage's base ring.
            (Kind::Name, _) if arguments.sizes.is_empty() => {
                let ring = self.node(depth)?.span();
                self.note_ring(ring);
            }
            _ => return Err(first.unexpected("a list of entries")),
        }
        Ok(())
    }

    fn table_entry(&mut self, arguments: &mut Arguments, depth: usize) -> Result<()> {
        let start = self.lexer.start;
        self.lexer.expect(Kind::Open(b'('), "`(row, column) = entry`")?;
        let i = count(&mut self.lexer)?;
        self.lexer.expect(Kind::Comma, "`,`")?;
        let j = count(&mut self.lexer)?;
        self.lexer.expect(Kind::Close(b'('), "`)`")?;
        let indices = start..self.lexer.behind;
        self.lexer.expect(Kind::Assign, "`=`")?;
        match self.node(depth)? {
            Node::Entry(entry) => arguments.table.push((i, j, indices, entry)),
            other => return Err(bad(other.span(), "expected an entry, found a list")),
        }
        Ok(())
    }

    /// `data` as a matrix of the declared size.
    fn sized(&self, rows: usize, cols: Option<usize>, data: Node) -> Result<Grid> {
        let span = data.span();
        match data {
            Node::List(items, _) if matches!(items.first(), None | Some(Node::Entry(_))) => {
                let cols = cols.or(items.len().checked_div(rows)).unwrap_or(0);
                self.flat(rows, cols, items, span)
            }
            data => {
                let grid = self.grid(data)?;
                let (found, cols) = ((grid.rows, grid.cols), cols.unwrap_or(grid.cols));
                if found == (rows, cols) {
                    return Ok(grid);
                }
                let (m, n) = found;
                Err(bad(span, format!("the matrix is declared {rows}×{cols}, but is {m}×{n}")))
            }
        }
    }

    /// The matrix with these entries, row by row.
    fn flat(&self, rows: usize, cols: usize, entries: Vec<Node>, span: Span) -> Result<Grid> {
        let mut grid = Grid::zeros(self.budget, rows, cols, span.clone())?;
        let (need, found) = (grid.cells.len(), entries.len());
        if need != found {
            return Err(bad(
                span,
                format!("a {rows}×{cols} matrix has {need} entries, not {found}"),
            ));
        }
        fill(&mut grid.cells, entries)?;
        Ok(grid)
    }

    /// What follows `matrix m` in Singular.
    pub(super) fn declaration(&mut self) -> Result<Grid> {
        let (start, mut sizes) = (self.lexer.start, [0; 2]);
        for size in &mut sizes {
            self.lexer.expect(Kind::Open(b'['), "`[rows][columns]`")?;
            *size = count(&mut self.lexer)?;
            self.lexer.expect(Kind::Close(b'['), "`]`")?;
        }
        let ([rows, cols], span) = (sizes, start..self.lexer.behind);
        if !self.lexer.eat(Kind::Assign) {
            return Grid::zeros(self.budget, rows, cols, span);
        }
        let mut entries = vec![self.node(1)?];
        while self.lexer.eat(Kind::Comma) && self.lexer.kind != Kind::Semicolon {
            entries.push(self.node(1)?);
        }
        if let [Node::List(items, _)] = &mut entries[..] {
            entries = std::mem::take(items);
        }
        self.flat(rows, cols, entries, span)
    }
}
