//! A look at the entries before they are evaluated: their symbols, and what is hopeless at sight.

use std::collections::BTreeMap;

use super::lexer::{Kind, Lexer};
use crate::error::{Result, Span, bad, quote};
use crate::limits::{MAX_EXPONENT, check_exponent};

/// Calls that leave a number as it is; `Rational` also divides.
pub(crate) const CASTS: [&str; 4] = ["ZZ", "QQ", "Integer", "Rational"];

/// More symbols than this are left over whatever the options say, so no more are recorded.
const MOST_SYMBOLS: usize = 10_000;

#[derive(Clone, Debug)]
pub(crate) struct Symbol {
    /// Where it first stands; nowhere for one of the header.
    pub(crate) span: Option<Span>,
    /// Whether a bracket follows it everywhere, as it does a function.
    pub(crate) called: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Symbols<'a> {
    pub(crate) names: BTreeMap<&'a str, Symbol>,
    /// The first number like `2e+1`, which a symbol `e` makes ambiguous.
    pub(crate) scientific: Option<Span>,
}

impl<'a> Symbols<'a> {
    pub(crate) fn contains(&self, name: &str) -> bool {
        self.names.contains_key(name)
    }

    /// Adds the symbols of an expression.
    ///
    /// Powers of powers are refused here, before the inner one takes its time.
    pub(crate) fn collect(&mut self, mut lexer: Lexer<'a>) -> Result<()> {
        // The largest exponent inside the last operand, this bracket, and the brackets around it.
        let (mut last, mut largest, mut outer) = (1.0f64, 1.0f64, Vec::new());
        while lexer.kind != Kind::End {
            let token = lexer.clone();
            lexer.advance();
            match token.kind {
                Kind::Name => self.name(&token, &lexer)?,
                Kind::Number if self.scientific.is_none() && is_scientific(token.token()) => {
                    self.scientific = Some(token.span());
                }
                Kind::Open(_) => outer.push(std::mem::replace(&mut largest, 1.0)),
                Kind::Close(_) => {
                    last = largest;
                    largest = largest.max(outer.pop().unwrap_or(1.0));
                    continue;
                }
                Kind::Power if last > 1.0 => {
                    last *= lexer.token().parse::<u32>().map_or(1.0, f64::from);
                    check_exponent(last).map_err(|fault| fault.or_at(lexer.span()))?;
                    largest = largest.max(last);
                }
                Kind::Power => {
                    let exponent = lexer.token().parse::<usize>().unwrap_or(1);
                    largest = largest.max(exponent.min(MAX_EXPONENT) as f64);
                }
                _ => {}
            }
            last = 1.0;
        }
        Ok(())
    }

    fn name(&mut self, token: &Lexer<'a>, next: &Lexer<'a>) -> Result<()> {
        let name = token.name();
        let called = matches!(next.kind, Kind::Open(b'(' | b'['));
        if called && CASTS.contains(&name) {
            return Ok(());
        }
        if next.kind == Kind::Open(b'[') {
            return Err(bad(token.span(), not_rational(name)));
        }
        let called = called && next.is_attached();
        if let Some(symbol) = self.names.get_mut(name) {
            symbol.called &= called;
        } else if self.names.len() < MOST_SYMBOLS {
            self.names.insert(name, Symbol { span: Some(token.span()), called });
        }
        Ok(())
    }
}

fn is_scientific(number: &str) -> bool {
    // A longer exponent is beyond the limit.
    number.bytes().rev().take(24).any(|c| c.eq_ignore_ascii_case(&b'e'))
}

pub(crate) fn not_rational(function: &str) -> String {
    let radical = ["sqrt", "root", "surd", "cbrt", "rootof"].contains(&&*function.to_lowercase());
    let what = if radical { "radical" } else { "function" };
    format!("the {what} {} is not supported: entries must be rational functions", quote(function))
}
