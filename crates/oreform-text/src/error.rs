//! Errors, and their places in the input.

use std::fmt;
use std::ops::Range;

/// Why an input was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The input or an option is wrong.
    BadInput,
    /// The input lies in another ring than [`ReadOptions::notation`](crate::ReadOptions::notation).
    RingMismatch,
    /// A limit was reached.
    Limit,
}

/// A spot in an input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
    /// The line, cut down to the surroundings of the spot, without control characters.
    pub excerpt: String,
    /// The bytes of `excerpt` that are at fault; empty at the end of a line.
    pub span: Range<usize>,
}

/// An input that cannot be read. It displays as `file:line:column: message`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct ReadError {
    /// Why.
    pub kind: ReadErrorKind,
    /// The name of the [`Source`](crate::Source).
    pub file: String,
    /// Where, unless the fault lies with an option or the input as a whole.
    pub place: Option<Box<Place>>,
    /// What is wrong, and where possible what to do.
    pub message: String,
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file)?;
        if let Some(place) = &self.place {
            write!(f, ":{}:{}", place.line, place.column)?;
        }
        write!(f, ": {}", self.message)
    }
}

/// Byte offsets in the decoded text.
pub(crate) type Span = Range<usize>;

pub(crate) type Result<T> = std::result::Result<T, Box<Fault>>;

/// An error whose line and column are yet to be counted.
#[derive(Debug)]
pub(crate) struct Fault {
    pub(crate) kind: ReadErrorKind,
    pub(crate) span: Option<Span>,
    pub(crate) message: String,
}

#[cold]
pub(crate) fn bad(span: impl Into<Option<Span>>, message: impl Into<String>) -> Box<Fault> {
    Box::new(Fault { kind: ReadErrorKind::BadInput, span: span.into(), message: message.into() })
}

#[cold]
pub(crate) fn limit(span: impl Into<Option<Span>>, message: impl Into<String>) -> Box<Fault> {
    Box::new(Fault { kind: ReadErrorKind::Limit, span: span.into(), message: message.into() })
}

/// Characters of an excerpt on either side of the spot, and of a quotation.
const CONTEXT: usize = 40;

fn printable(c: char) -> char {
    if c.is_control() { ' ' } else { c }
}

/// `text` for a message: in backticks, on one line, and short.
pub(crate) fn quote(text: &str) -> String {
    let mut chars = text.chars().map(printable);
    let head: String = chars.by_ref().take(CONTEXT).collect();
    format!("`{head}{}`", if chars.next().is_some() { "…" } else { "" })
}

impl Fault {
    /// Places the fault at `span`, unless it has a place.
    pub(crate) fn or_at(mut self: Box<Self>, span: Span) -> Box<Self> {
        self.span.get_or_insert(span);
        self
    }

    pub(crate) fn locate(self, file: &str, text: &str) -> ReadError {
        let place = self.span.map(|span| Box::new(Place::new(text, span)));
        ReadError { kind: self.kind, file: file.into(), place, message: self.message }
    }
}

impl Place {
    fn new(text: &str, span: Span) -> Self {
        let (before, after) = text.split_at(text.floor_char_boundary(span.start));
        let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let before = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        let after = after.split(['\n', '\r']).next().unwrap_or_default();
        let column = before.chars().count();

        let mut excerpt = String::from(if column > CONTEXT { "…" } else { "" });
        excerpt.extend(before.chars().skip(column.saturating_sub(CONTEXT)).map(printable));
        let mut marked = excerpt.len()..excerpt.len();
        for (count, (offset, c)) in after.char_indices().enumerate() {
            if count == CONTEXT {
                excerpt.push('…');
                break;
            }
            excerpt.push(printable(c));
            if offset < span.len() {
                marked.end = excerpt.len();
            }
        }
        Self { line: breaks + 1, column: column + 1, excerpt, span: marked }
    }
}
