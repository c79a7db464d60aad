//! Sums of terms, as a person would write them: `D^2 + (z^2 + 2*z - 1)/z*D - 2/z`.

use std::borrow::Cow;
use std::io::{self, Write};
use std::ops::Range;
use std::sync::Arc;

use oreform_field::{Fraction, Poly};
use oreform_ore::Row;

use super::dialect::Dialect;
use super::lowest::{Denominator, Lowest};
use super::stream::stream;
use super::{Format, Writer};
use crate::Constants;

pub(super) enum Piece<'a, C: Constants> {
    Text(Cow<'static, str>),
    /// `num` over the row's denominator, times `factor` unless that is empty.
    Term {
        row: Arc<Lowest<'a, C>>,
        num: &'a Poly<C::Elem>,
        factor: String,
        first: bool,
    },
}

impl<C: Constants> Piece<'_, C> {
    pub(super) fn text(text: impl Into<Cow<'static, str>>) -> Self {
        Self::Text(text.into())
    }
}

/// About the length of `f` in decimal.
pub(super) fn text_bytes<C: Constants>(f: &Poly<C::Elem>) -> usize {
    let digits = |c: Option<&C::Elem>| c.map_or(0.0, C::log2) * std::f64::consts::LOG10_2;
    let middle = f.coeffs().get(f.coeffs().len() / 2);
    f.coeffs().len() * (16 + digits(f.lead()).max(digits(middle)) as usize)
}

/// A rational function in `.ore` syntax.
pub(crate) fn function_text<C: Constants>(f: &Fraction<C::Elem>, variable: &str) -> String {
    let dialect = Dialect { format: Format::Text, variable: variable.into(), operator: "".into() };
    dialect.function::<C>(f)
}

fn push(out: &mut Vec<u8>, text: &str) {
    out.extend_from_slice(text.as_bytes());
}

fn push_sign(out: &mut Vec<u8>, negative: bool, first: bool) {
    push(out, [[" + ", " - "], ["", "-"]][usize::from(first)][usize::from(negative)]);
}

fn is_sum<E: Default + PartialEq>(f: &Poly<E>) -> bool {
    f.coeffs().iter().rev().skip(1).any(|c| *c != E::default())
}

impl Dialect {
    /// `f`, or `−f` if `negate`, from its highest term down.
    fn poly<C: Constants>(
        &self,
        out: &mut Vec<u8>,
        f: &Poly<C::Elem>,
        negate: bool,
        mut first: bool,
    ) {
        let ([open, close], zero) = (self.exponent(), C::Elem::default());
        for (degree, c) in f.coeffs().iter().enumerate().rev().filter(|(_, c)| **c != zero) {
            push_sign(out, C::is_negative(c) != negate, std::mem::take(&mut first));
            if degree == 0 || !C::is_unit_size(c) {
                C::write_size(c, out);
                push(out, if degree > 0 { self.times() } else { "" });
            }
            push(out, if degree > 0 { &self.variable } else { "" });
            if degree > 1 {
                // Writing to a vector cannot fail.
                let _ = write!(out, "{open}{degree}{close}");
            }
        }
    }

    /// `num/den·factor` with its sign, for a `num` that is not zero.
    fn term<C: Constants>(
        &self,
        out: &mut Vec<u8>,
        num: &Poly<C::Elem>,
        den: &Denominator<'_, C::Elem>,
        factor: &str,
        first: bool,
    ) {
        let is_unit = |f: &Poly<C::Elem>| matches!(f.coeffs(), [c] if C::is_unit_size(c));
        let (negative, whole) = (num.lead().is_some_and(C::is_negative), is_unit(&den.poly));
        if whole && factor.is_empty() {
            return self.poly::<C>(out, num, false, first);
        }
        push_sign(out, negative, first);
        if whole && is_unit(num) {
            return push(out, factor);
        }
        let [open, close] = match self.format {
            Format::Latex if !whole => ["\\frac{", "}"],
            Format::Latex if is_sum(num) => ["\\left(", "\\right)"],
            // Python would divide two integers to a float.
            Format::Sage if !whole && num.degree().max(den.poly.degree()) == Some(0) => {
                ["QQ(", ")"]
            }
            // Singular would take `z^2/3` for a power of 2/3.
            Format::Singular if !whole && num.degree() > Some(1) => ["(", ")"],
            _ if is_sum(num) => ["(", ")"],
            _ => ["", ""],
        };
        push(out, open);
        self.poly::<C>(out, num, negative, true);
        push(out, close);
        if !whole {
            out.extend_from_slice(den.text.get_or_init(|| self.divisor::<C>(&den.poly)));
        }
        if !factor.is_empty() {
            push(out, self.times());
            push(out, factor);
        }
    }

    fn divisor<C: Constants>(&self, den: &Poly<C::Elem>) -> Vec<u8> {
        let is_power = !is_sum(den) && den.lead().is_some_and(C::is_unit_size);
        let [open, close] = match self.format {
            Format::Latex => ["{", "}"],
            _ if is_power || den.degree() == Some(0) => ["/", ""],
            _ => ["/(", ")"],
        };
        let mut text = Vec::from(open);
        self.poly::<C>(&mut text, den, false, true);
        push(&mut text, close);
        text
    }

    pub(super) fn function<C: Constants>(&self, f: &Fraction<C::Elem>) -> String {
        if f.num().is_zero() {
            return "0".into();
        }
        let mut text = Vec::new();
        self.term::<C>(&mut text, f.num(), &Denominator::new(Cow::Borrowed(f.den())), "", true);
        String::from_utf8_lossy(&text).into_owned()
    }
}

impl<'a, C: Constants> Writer<'a, C> {
    /// Appends the sum of `terms`, each a numerator of `row` and its factor.
    pub(super) fn push_sum(
        &self,
        pieces: &mut Vec<Piece<'a, C>>,
        row: &Arc<Lowest<'a, C>>,
        terms: impl Iterator<Item = (&'a Poly<C::Elem>, String)>,
    ) {
        let start = pieces.len();
        for (num, factor) in terms {
            pieces.push(Piece::Term {
                row: row.clone(),
                num,
                factor,
                first: pieces.len() == start,
            });
        }
        if pieces.len() == start {
            pieces.push(Piece::text("0"));
        }
    }

    /// The entries `cols` of `row`, with their separators.
    pub(super) fn entries(&self, row: &'a Row<C::Elem>, cols: Range<usize>) -> Vec<Piece<'a, C>> {
        let (dialect, mut pieces) = (&self.dialect, Vec::new());
        let lowest = Arc::new(Lowest::new(self.twist.polys(), row));
        for col in cols.clone() {
            if col > cols.start {
                pieces.push(Piece::text(if dialect.is_latex() { " & " } else { ", " }));
            }
            let terms = descending(row.num().get(col).map_or(&[], Vec::as_slice));
            let terms = terms.map(|(order, num)| (num, dialect.power(&dialect.operator, order)));
            self.push_sum(&mut pieces, &lowest, terms);
        }
        pieces
    }

    pub(super) fn stream(
        &self,
        out: &mut dyn Write,
        pieces: impl Iterator<Item = Piece<'a, C>>,
    ) -> io::Result<()> {
        let bytes = |piece: &Piece<'a, C>| match piece {
            Piece::Text(text) => text.len(),
            Piece::Term { row, num, .. } => text_bytes::<C>(num) + text_bytes::<C>(row.den()),
        };
        stream(out, pieces, bytes, |piece, out| match piece {
            Piece::Text(text) => push(out, text),
            Piece::Term { row, num, factor, first } => {
                let (num, den) = row.reduce(num);
                self.dialect.term::<C>(out, &num, &den, factor, *first);
            }
        })
    }
}

/// The non-zero numerators of an entry with their orders, the highest first.
pub(super) fn descending<E>(entry: &[Poly<E>]) -> impl Iterator<Item = (usize, &Poly<E>)> {
    entry.iter().enumerate().rev().filter(|(_, num)| !num.is_zero())
}
