//! What to read, and how.

use crate::Notation;

/// The bytes of one input, and the name that errors call it by.
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    pub(crate) name: &'a str,
    pub(crate) bytes: &'a [u8],
    /// Whether `D*z` is known to be an operator product.
    pub(crate) ordered: bool,
}

impl<'a> Source<'a> {
    /// The contents of a file. Unless `name` ends in `.ore`, `D*z` needs [`Products`].
    pub fn file(name: &'a str, bytes: &'a [u8]) -> Self {
        let extension = name.rsplit_once('.').map(|(_, extension)| extension);
        Self { name, bytes, ordered: extension.is_some_and(|e| e.eq_ignore_ascii_case("ore")) }
    }

    /// Standard input, or a string of a program: read like an `.ore` file.
    pub fn typed(name: &'a str, bytes: &'a [u8]) -> Self {
        Self { name, bytes, ordered: true }
    }
}

/// Values for the header keys of an `.ore` file, in the file's syntax.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Header {
    /// Such as `shift` or `q-shift 2/3`.
    pub ring: Option<String>,
    /// The name of the variable.
    pub variable: Option<String>,
    /// The name of the operator.
    pub operator: Option<String>,
    /// A prime below 2⁶⁴.
    pub modulus: Option<String>,
    /// σ of the variable, for the ring `general`.
    pub sigma: Option<String>,
    /// δ of the variable, for the ring `general`.
    pub delta: Option<String>,
}

/// What a product with the operator left of the variable means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Products {
    /// Products are taken in the order written: `D*z` is `z*D + 1`, and `D/z` is `D*(1/z)`.
    Ore,
    /// All symbols commute, and then coefficients stand on the left: `D*z` is `z*D`.
    Commutative,
}

/// The settings of [`read`](crate::read). Start from `default()`, and assign fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// These win over the input's own header.
    pub header: Header,
    /// The ring to read in. It supplies what the input leaves unsaid; an input in another ring is
    /// a [`RingMismatch`](crate::ReadErrorKind::RingMismatch).
    pub notation: Option<Notation>,
    /// Rational values for other symbols, such as `("eps", "1/101")`.
    pub set: Vec<(String, String)>,
    /// Settles ambiguous products, which are errors without it.
    pub products: Option<Products>,
    /// Which of several matrices to take, from 1.
    pub index: Option<usize>,
    /// Reads a square M without operators, and returns D·I − M.
    pub system: bool,
    /// Refuses input that would expand to more bytes than this; 4 GiB if `None`.
    pub max_memory: Option<u64>,
}
