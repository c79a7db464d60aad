//! The header: what an input states about its ring.

use std::collections::BTreeSet;

use super::lexer::{Kind, Lexer, line_length};
use crate::error::{Fault, Result, Span, bad, quote};
use crate::{Header, Notation};

/// In a comment, this begins a header on one line. Exports carry their ring in it.
pub(crate) const MARK: &str = "oreform ring:";

/// The ring that `Qx` implies, whose q another input may supply.
pub(crate) const OPEN_Q_SHIFT: &str = "q-shift";

/// A header value, and where it stands unless it comes from an option.
#[derive(Clone, Debug)]
pub(crate) struct Setting {
    pub(crate) text: String,
    pub(crate) span: Option<Span>,
}

impl Setting {
    pub(crate) fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), span: None }
    }

    /// Moves a fault inside the value to the value as a whole.
    pub(crate) fn blame(&self, key: &str, mut fault: Box<Fault>) -> Box<Fault> {
        fault.span.clone_from(&self.span);
        fault.message = format!("{key} {}: {}", quote(&self.text), fault.message);
        fault
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Stated {
    pub(crate) ring: Option<Setting>,
    pub(crate) variable: Option<Setting>,
    pub(crate) operator: Option<Setting>,
    pub(crate) modulus: Option<Setting>,
    pub(crate) sigma: Option<Setting>,
    pub(crate) delta: Option<Setting>,
    /// Where another system's code defines a ring that is not read, so that a key must say it.
    pub(crate) needs_ring: Option<Span>,
    /// Likewise for a finite field.
    pub(crate) needs_modulus: Option<Span>,
    /// Whether the input is Singular's, where `x2` is short for `x^2`.
    pub(crate) is_singular: bool,
    /// The names that the input assigns an expression to.
    pub(crate) assigned: BTreeSet<String>,
}

pub(crate) const KEYS: [&str; 6] = ["ring", "variable", "operator", "modulus", "sigma", "delta"];

pub(crate) fn is_key(name: &str) -> bool {
    KEYS.iter().any(|key| key.eq_ignore_ascii_case(name))
}

impl Stated {
    /// In the order of [`KEYS`].
    fn slots(&mut self) -> [&mut Option<Setting>; 6] {
        let Self { ring, variable, operator, modulus, sigma, delta, .. } = self;
        [ring, variable, operator, modulus, sigma, delta]
    }

    pub(crate) fn state(&mut self, key: &str, value: Setting) -> Result<()> {
        let Some(position) = KEYS.iter().position(|known| known.eq_ignore_ascii_case(key)) else {
            let message = format!("{} is no header key; they are {}", quote(key), KEYS.join(", "));
            return Err(bad(value.span, message));
        };
        match self.slots()[position].replace(value.clone()) {
            Some(old) if old.text != value.text => {
                let (old, new) = (quote(&old.text), quote(&value.text));
                Err(bad(value.span, format!("`{key}` is given twice, as {old} and as {new}")))
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn is_ring_given(&self) -> bool {
        self.ring.is_some() || self.sigma.is_some() || self.delta.is_some()
    }

    fn ring_text(&self) -> Option<String> {
        self.ring.as_ref().map(|ring| ring.text.to_ascii_lowercase())
    }

    /// Like `fill`, but the name of another ring's operator is not taken.
    pub(crate) fn join(&mut self, mut other: Self) {
        let (operator, ring) = (other.operator.take(), other.ring_text());
        self.fill(other);
        if self.operator.is_none() && (ring.is_none() || ring == self.ring_text()) {
            self.operator = operator.map(|operator| Setting::new(operator.text));
        }
    }

    /// Takes from `other` what is not stated here. A ring comes with its σ and δ.
    pub(crate) fn fill(&mut self, mut other: Self) {
        if other.ring_text().is_some_and(|ring| ring.starts_with(OPEN_Q_SHIFT)) {
            self.ring.take_if(|ring| ring.text == OPEN_Q_SHIFT);
        }
        if self.is_ring_given() {
            (other.ring, other.sigma, other.delta) = (None, None, None);
        }
        for (slot, value) in self.slots().into_iter().zip(other.slots()) {
            *slot = slot.take().or(value.take().map(|value| Setting::new(value.text)));
        }
    }

    pub(crate) fn overrule(&mut self, header: &Header) {
        let Header { ring, variable, operator, modulus, sigma, delta } = header;
        if ring.as_ref().is_some_and(|ring| !ring.trim().eq_ignore_ascii_case("general")) {
            (self.sigma, self.delta) = (None, None);
        }
        let values = [ring, variable, operator, modulus, sigma, delta];
        for (slot, value) in self.slots().into_iter().zip(values) {
            *slot = value.as_ref().map(|value| Setting::new(value.trim())).or(slot.take());
        }
    }
}

impl From<&Notation> for Stated {
    fn from(notation: &Notation) -> Self {
        let (lines, mut stated) = (notation.lines(), Self::default());
        for (slot, key) in stated.slots().into_iter().zip(KEYS) {
            *slot = lines.iter().find(|line| line.0 == key).map(|line| Setting::new(&line.1));
        }
        stated
    }
}

/// The header, and the first token after it.
pub(crate) fn read(text: &str) -> Result<(Stated, Lexer<'_>)> {
    let mut stated = Stated::default();
    let mut lexer = Lexer::new(text, 0..text.len());
    while lexer.kind == Kind::Name && lexer.name() != "restart" {
        let colon = lexer.peek();
        if colon.kind != Kind::Colon {
            break;
        }
        let start = colon.span().end;
        let end = start + line_length(&text.as_bytes()[start..]);
        let span = if is_key(lexer.name()) { trim(text, start..end) } else { lexer.span() };
        stated
            .state(lexer.name(), Setting { text: text[span.clone()].into(), span: Some(span) })?;
        lexer = Lexer::new(text, end..text.len());
    }
    let mut from = 0;
    while let Some(found) = text[from..].find(MARK) {
        let mut start = from + found + "oreform ".len();
        from = start + line_length(&text.as_bytes()[start..]);
        for part in text[start..from].split("*)").next().unwrap_or_default().split(';') {
            if let Some((key, _)) = part.split_once(':') {
                let span = trim(text, start + key.len() + 1..start + part.len());
                let value = Setting { text: text[span.clone()].into(), span: Some(span) };
                stated.state(key.trim(), value)?;
            }
            start += part.len() + 1;
        }
    }
    Ok((stated, lexer))
}

/// Without blanks, comments, and a last `;` or `,`.
fn trim(text: &str, span: Span) -> Span {
    let mut lexer = Lexer::new(text, span);
    let mut value = lexer.start..lexer.start;
    while lexer.kind != Kind::End {
        if !matches!(lexer.kind, Kind::Semicolon | Kind::Comma) {
            value.end = lexer.span().end;
        }
        lexer.advance();
    }
    value
}
