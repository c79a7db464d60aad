//! The statements of an input: matrices, bare or assigned, and other systems' set-up code.
//!
//! Set-up code is not run. Where it could change what the matrix means, a header key is demanded.

use super::Grid;
use super::header::{Setting, Stated, is_key};
use super::lexer::{Kind, Lexer};
use super::lists::{Node, Scanner};
use crate::error::{Result, Span, bad, quote};
use crate::limits::Budget;

/// Words that begin set-up code.
const COMMANDS: [&str; 11] =
    ["import", "from", "var", "with", "restart", "Needs", "Clear", "LIB", "ring", "def", "setring"];
/// Functions whose value is a ring or a symbol.
const MAKERS: [&str; 9] = [
    "PolynomialRing",
    "FractionField",
    "Frac",
    "OreAlgebra",
    "OrePolynomialRing",
    "DifferentialOperators",
    "GF",
    "var",
    "symbols",
];
const FINITE_FIELDS: [&str; 5] = ["GF", "FiniteField", "Zmod", "Integers", "IntegerModRing"];
/// Words after which the names alone do not tell the ring.
const TWISTS: [&str; 6] =
    ["OrePolynomialRing", "SkewPolynomialRing", "nc_algebra", "lambda", "hom", "derivation"];

/// Every matrix of the input, with the name that it is assigned to.
pub(super) fn read<'a>(
    lexer: Lexer<'a>,
    stated: &mut Stated,
    budget: &Budget,
) -> Result<Vec<(&'a str, Grid)>> {
    let mut scanner = Scanner { lexer, stated, budget };
    let mut found = Vec::new();
    let (mut after_bare, mut assigned) = (false, Vec::new());
    loop {
        while scanner.lexer.eat(Kind::Semicolon) || scanner.lexer.eat(Kind::Colon) {}
        let first = scanner.lexer.clone();
        if first.kind == Kind::End {
            break;
        }
        if is_set_up(&first) {
            scanner.set_up()?;
            continue;
        }
        refuse_stray_key(&first)?;
        let (name, node) = scanner.statement()?;
        // Lines without names are rows or factors more often than separate matrices.
        let is_bare = name.is_empty() && !node.is_matrix();
        if !found.is_empty() && (is_bare || after_bare) {
            let message = "expected one matrix: put rows in a list, as in [[a, b], [c, d]], \
                           and write `*` for a product over two lines";
            return Err(bad(first.span(), message));
        }
        after_bare = is_bare;
        assigned.extend(matches!(node, Node::Entry(_)).then_some(name));
        let mut grids = Vec::new();
        scanner.matrices(node, &mut grids)?;
        found.extend(grids.into_iter().map(|grid| (name, grid)));

        let lexer = &mut scanner.lexer;
        if lexer.kind == Kind::Comma && lexer.peek().kind == Kind::End {
            lexer.advance();
        }
        if !matches!(lexer.kind, Kind::Semicolon | Kind::Colon | Kind::End) && !lexer.starts_line()
        {
            return Err(lexer.unexpected("the end of the matrix"));
        }
    }
    stated.assigned = assigned.into_iter().map(String::from).collect();
    Ok(found)
}

fn refuse_stray_key(first: &Lexer<'_>) -> Result<()> {
    let key = first.name().to_ascii_lowercase();
    if is_key(&key) && matches!(first.peek().kind, Kind::Colon | Kind::Assign) {
        return Err(bad(first.span(), format!("write `{key}: …`, on a line above the matrix")));
    }
    Ok(())
}

fn is_set_up(first: &Lexer<'_>) -> bool {
    if first.kind != Kind::Name {
        return false;
    }
    let mut next = first.peek();
    if first.name() == "ring" {
        return next.peek().kind == Kind::Assign;
    }
    if COMMANDS.contains(&first.name()) {
        return matches!(next.kind, Kind::Name | Kind::Open(_) | Kind::Other)
            || first.name() == "restart";
    }
    // Sage's `R.<x> = …`.
    if next.token() == "." {
        return next.peek().token() == "<";
    }
    while next.eat(Kind::Comma) && next.eat(Kind::Name) {}
    if !next.eat(Kind::Assign) {
        return false;
    }
    let (maker, after) = (next.name(), next.peek());
    let method = if after.token() == "." { after.peek().name() } else { "" };
    MAKERS.contains(&maker) && after.kind == Kind::Open(b'(')
        || ["QQ", "ZZ"].contains(&maker) && after.kind == Kind::Open(b'[')
        || ["gen", "gens", "fraction_field", "hom", "derivation"].contains(&method)
}

impl<'a> Scanner<'a, '_> {
    fn statement(&mut self) -> Result<(&'a str, Node)> {
        let mut second = self.lexer.peek();
        if self.lexer.name() == "matrix" && second.kind == Kind::Name {
            self.lexer = second.peek();
            self.stated.is_singular = true;
            let grid = self.declaration()?;
            return Ok((second.name(), Node::Matrix(Box::new(grid), second.span())));
        }
        if self.lexer.name() == "poly" && second.kind == Kind::Name {
            (self.lexer, second) = (second.clone(), second.peek());
        }
        let name = if second.kind == Kind::Assign { self.lexer.name() } else { "" };
        if !name.is_empty() {
            self.lexer = second.peek();
        }
        Ok((name, self.node(0)?))
    }

    /// Steps over one statement of set-up code.
    fn set_up(&mut self) -> Result<()> {
        if self.lexer.name() == "ring" {
            self.characteristic()?;
        }
        let (lexer, mut depth) = (&mut self.lexer, 0usize);
        let start = lexer.start;
        loop {
            match lexer.kind {
                Kind::Open(_) => depth += 1,
                Kind::Close(_) => depth = depth.saturating_sub(1),
                Kind::Unclosed => return Err(lexer.unexpected("")),
                _ => {}
            }
            let continued = lexer.kind == Kind::Comma;
            lexer.advance();
            let ends = matches!(lexer.kind, Kind::Semicolon | Kind::Colon)
                || lexer.starts_line() && !continued;
            if depth == 0 && ends || lexer.kind == Kind::End {
                break;
            }
        }
        self.note_ring(start..self.lexer.behind);
        Ok(())
    }

    /// Singular's `ring r = 7, …` and `ring r = (7, z), …` state the modulus.
    fn characteristic(&mut self) -> Result<()> {
        self.stated.is_singular = true;
        let mut lexer = self.lexer.peek().peek().peek();
        lexer.eat(Kind::Open(b'('));
        match lexer.token() {
            "0" | "QQ" => Ok(()),
            prime if lexer.kind == Kind::Number => self
                .stated
                .state("modulus", Setting { text: prime.into(), span: Some(lexer.span()) }),
            other => Err(bad(lexer.span(), format!("{} is neither 0 nor a prime", quote(other)))),
        }
    }

    /// Notes what the code at `span` leaves for the header to say.
    pub(super) fn note_ring(&mut self, span: Span) {
        let mut lexer = Lexer::new(self.lexer.text, span);
        let imports = ["import", "from"].contains(&lexer.name());
        while lexer.kind != Kind::End && !imports {
            if FINITE_FIELDS.contains(&lexer.name()) && lexer.peek().kind == Kind::Open(b'(') {
                self.stated.needs_modulus.get_or_insert(lexer.span());
            } else if TWISTS.contains(&lexer.name()) || lexer.kind == Kind::Open(b'{') {
                // ore_algebra takes σ and δ as dictionaries.
                self.stated.needs_ring.get_or_insert(lexer.span());
            }
            lexer.advance();
        }
    }
}
