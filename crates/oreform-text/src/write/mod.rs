//! Writing, in every format.

mod dialect;
mod equations;
mod json;
mod lowest;
mod matrices;
mod preamble;
mod stream;
mod terms;

use std::io::{self, Write};
use std::str::FromStr;

use oreform_ore::{Row, Rows, Twist};

use crate::{Constants, Facts, Notation};
use dialect::Dialect;
pub use equations::{Equation, Side};
pub(crate) use terms::function_text;

/// An output format. It parses from its name in lower case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `.ore` syntax.
    #[default]
    Text,
    /// One denominator a row, and integers as decimal strings.
    Json,
    /// For `amsmath`. The only format that does not read back.
    Latex,
    /// `Matrix([[…]])`.
    Maple,
    /// Braces.
    Mathematica,
    /// A script that defines the ring, for Sage or plain Python.
    Sage,
    /// A script that holds the coefficients in a commutative ring.
    Singular,
}

/// A name that is no [`Format`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{0}` is no format: expected text, json, latex, maple, mathematica, sage or singular")]
#[non_exhaustive]
pub struct UnknownFormat(pub String);

impl FromStr for Format {
    type Err = UnknownFormat;

    fn from_str(name: &str) -> Result<Self, UnknownFormat> {
        Ok(match name {
            "text" => Self::Text,
            "json" => Self::Json,
            "latex" => Self::Latex,
            "maple" => Self::Maple,
            "mathematica" => Self::Mathematica,
            "sage" => Self::Sage,
            "singular" => Self::Singular,
            _ => return Err(UnknownFormat(name.into())),
        })
    }
}

/// Writes the matrices, operators and equations of one ring in one format.
///
/// Output is streamed in large pieces, so `out` needs no buffer. Large numbers are converted on the
/// current rayon pool. Each coefficient stands left of the operator, in lowest terms.
pub struct Writer<'a, C: Constants> {
    notation: &'a Notation,
    twist: &'a Twist<C>,
    dialect: Dialect,
}

impl<'a, C: Constants> Writer<'a, C> {
    /// A writer for the ring `twist`, which `notation` names.
    pub fn new(format: Format, notation: &'a Notation, twist: &'a Twist<C>) -> Self {
        Self { notation, twist, dialect: Dialect::new(format, notation) }
    }

    /// A whole file: the ring, and each matrix under its name. Name the main one `form`: that is
    /// the one which reads back. In text, a matrix that stands alone has no name.
    ///
    /// Fails with [`io::ErrorKind::InvalidInput`], before any output, if the modulus is too large
    /// for Singular.
    pub fn matrices(
        &self,
        mut out: impl Write,
        matrices: &[(&str, &Rows<C::Elem>)],
        facts: &Facts,
    ) -> io::Result<()> {
        match self.dialect.format {
            Format::Json => json::result::<C>(&mut out, self.notation, matrices, facts),
            _ => self.file(&mut out, matrices),
        }
    }

    /// Entry `col` of `row` as an expression, with no ring and no line break; in JSON, as in text.
    /// It is zero beyond the last column.
    pub fn operator(&self, mut out: impl Write, row: &Row<C::Elem>, col: usize) -> io::Result<()> {
        self.stream(&mut out, self.entries(row, col..col.saturating_add(1)).into_iter())
    }

    /// Equations in named unknowns, after the definitions that they need. The exports assign the
    /// list to `name`. Text has one a line; JSON is an array of those lines.
    pub fn equations(
        &self,
        mut out: impl Write,
        name: &str,
        equations: &[Equation<'_, C::Elem>],
    ) -> io::Result<()> {
        self.equation_list(&mut out, name, equations)
    }

    /// Each line of `text` as a comment; nothing in JSON.
    pub fn comment(&self, mut out: impl Write, text: &str) -> io::Result<()> {
        text.lines().try_for_each(|line| out.write_all(self.dialect.comment(line).as_bytes()))
    }
}
