//! The steps of reading: decode, outline, name the symbols, build the ring, evaluate.

use std::borrow::Cow;

use oreform_ore::{Rows, Twist};

use crate::error::{Fault, Result, bad};
use crate::eval::{self, Reading, Scope, Values};
use crate::limits::{Budget, check_length};
use crate::names::{self, Roles};
use crate::ring::{self, AnyTwist};
use crate::syntax::decode::decode;
use crate::syntax::header::Stated;
use crate::syntax::lexer::Lexer;
use crate::syntax::symbols::Symbols;
use crate::syntax::{self, Grid};
use crate::{
    AnyMatrix, Constants, Document, Notation, Products, ReadError, ReadErrorKind, ReadOptions,
    Saved, Source, json,
};

/// Reads a matrix in any of the input formats. Large input is read on the current rayon pool.
pub fn read(source: Source<'_>, options: &ReadOptions) -> std::result::Result<Document, ReadError> {
    with_text(source, |text| {
        let job = Job::new(options)?;
        let (stated, body) = job.outline(text, options.index)?;
        let (notation, twist) = job.ring(stated, text, &body)?;
        let matrix = match twist {
            AnyTwist::Rational(twist) => {
                let rows = job.rows(source, text, &body, &notation, &twist)?;
                AnyMatrix::Rational(twist, rows)
            }
            AnyTwist::Modular(twist) => {
                let rows = job.rows(source, text, &body, &notation, &twist)?;
                AnyMatrix::Modular(twist, rows)
            }
        };
        Ok(Document { notation: options.notation.clone().unwrap_or(notation), matrix })
    })
}

/// Reads a whole JSON result. Of the options, the header, the notation and the memory limit apply.
///
/// Only memory limits its length, since answers are often far longer than any input.
pub fn read_saved(
    source: Source<'_>,
    options: &ReadOptions,
) -> std::result::Result<Saved, ReadError> {
    let job =
        Job::new(options).and_then(|job| job.budget.take(source.bytes.len() as f64).map(|()| job));
    let job = job.map_err(|fault| fault.locate(source.name, ""))?;
    with_any_text(source, |text| {
        if !json::is_json(text) {
            return Err(bad(None, "expected a result in JSON, as --format json writes it"));
        }
        let file = json::File::new(text, &job.budget)?;
        let (notation, twist) = job.ring(file.header()?, text, &Body::Empty)?;
        let mut saved = Saved { notation, facts: file.facts()?, matrices: vec![], canonical: true };
        for (name, matrix) in file.matrices()? {
            let (matrix, canonical) = match &twist {
                AnyTwist::Rational(twist) => {
                    let (rows, canonical) = matrix.rows(twist)?;
                    (AnyMatrix::Rational(twist.clone(), rows), canonical)
                }
                AnyTwist::Modular(twist) => {
                    let (rows, canonical) = matrix.rows(twist)?;
                    (AnyMatrix::Modular(twist.clone(), rows), canonical)
                }
            };
            saved.matrices.push((name.into(), matrix));
            saved.canonical &= canonical;
        }
        Ok(saved)
    })
}

/// The ring of several inputs, of which each may state a part.
///
/// Put it in [`ReadOptions::notation`] and [`read`] each input: that finds those which disagree.
pub fn common_notation(
    sources: &[Source<'_>],
    options: &ReadOptions,
) -> std::result::Result<Notation, ReadError> {
    let first = sources.first().map_or("", |source| source.name);
    let job = Job::new(options).map_err(|fault| fault.locate(first, ""))?;
    let mut common = options.notation.as_ref().map(Stated::from).unwrap_or_default();
    common.overrule(&options.header);
    // What is stated or implied by an operator's name goes before a guess at the variable.
    for guess in [false, true] {
        for &source in sources {
            if guess && common.variable.is_some() {
                break;
            }
            with_text(source, |text| {
                // An index may be meant for one of the inputs only.
                let outline = job.outline(text, options.index);
                let (mut stated, body) = outline.or_else(|e| job.outline(text, None).or(Err(e)))?;
                job.name(&mut stated, text, &body, &common, |roles, stated| {
                    if guess {
                        roles.find_variable(stated, &common);
                    }
                    Ok(())
                })?;
                common.join(stated);
                Ok(())
            })?;
        }
    }
    job.ring(common, "", &Body::Empty).map(|ring| ring.0).map_err(|fault| {
        // The input that the fault comes from reports it with its place.
        let same = |e: &ReadError| e.message == fault.message;
        let placed = sources.iter().find_map(|&source| read(source, options).err().filter(same));
        placed.unwrap_or_else(|| fault.locate(first, ""))
    })
}

fn with_text<T>(
    source: Source<'_>,
    work: impl FnOnce(&str) -> Result<T>,
) -> std::result::Result<T, ReadError> {
    check_length(source.bytes.len()).map_err(|fault| fault.locate(source.name, ""))?;
    with_any_text(source, work)
}

fn with_any_text<T>(
    source: Source<'_>,
    work: impl FnOnce(&str) -> Result<T>,
) -> std::result::Result<T, ReadError> {
    let text: Cow<'_, str> = decode(source.bytes).map_err(|fault| fault.locate(source.name, ""))?;
    work(&text).map_err(|fault| fault.locate(source.name, &text))
}

enum Body<'a> {
    Text(Grid),
    Json(json::Matrix<'a>),
    Empty,
}

struct Job<'a> {
    options: &'a ReadOptions,
    values: Values,
    budget: Budget,
}

impl<'a> Job<'a> {
    fn new(options: &'a ReadOptions) -> Result<Self> {
        let budget = Budget::new(options.max_memory);
        Ok(Self { options, values: eval::values(&options.set, &budget)?, budget })
    }

    fn outline<'t>(&'t self, text: &'t str, index: Option<usize>) -> Result<(Stated, Body<'t>)> {
        if !json::is_json(text) {
            let (stated, grid) = syntax::outline(text, index, &self.budget)?;
            return Ok((stated, Body::Text(grid)));
        }
        let file = json::File::new(text, &self.budget)?;
        Ok((file.header()?, Body::Json(syntax::select(file.matrices()?, index)?)))
    }

    /// Completes `stated` by the options and the operator's name; then calls `finish`.
    fn name<T>(
        &self,
        stated: &mut Stated,
        text: &str,
        body: &Body<'_>,
        context: &Stated,
        finish: impl FnOnce(&Roles<'_>, &mut Stated) -> Result<T>,
    ) -> Result<T> {
        stated.overrule(&self.options.header);
        for (key, slot) in [("variable", &mut stated.variable), ("operator", &mut stated.operator)]
        {
            if let Some(setting) = slot {
                setting.text =
                    names::name(&setting.text).map_err(|e| setting.blame(key, e))?.into();
            }
        }
        let maps = [stated.sigma.clone(), stated.delta.clone()];
        let mut symbols = Symbols::default();
        for map in maps.iter().flatten() {
            let lexer = Lexer::new(&map.text, 0..map.text.len());
            symbols.collect(lexer).map_err(|fault| map.blame("the map", fault))?;
        }
        symbols.names.values_mut().for_each(|symbol| symbol.span = None);
        symbols.scientific = None;
        if let Body::Text(grid) = body {
            let mut spans = grid.cells.iter().map(|cell| cell.span.clone());
            spans.try_for_each(|span| symbols.collect(Lexer::new(text, span)))?;
        }
        let roles = Roles { symbols: &symbols, values: &self.values };
        roles.find_operator(stated, context);
        finish(&roles, stated)
    }

    fn ring(
        &self,
        mut stated: Stated,
        text: &str,
        body: &Body<'_>,
    ) -> Result<(Notation, AnyTwist)> {
        let wanted = self.options.notation.as_ref();
        let context = wanted.map(Stated::from).unwrap_or_default();
        let names = self.name(&mut stated, text, body, &context, |roles, stated| {
            roles.find_variable(stated, &context);
            stated.fill(context.clone());
            roles.settle(stated)
        })?;
        let (notation, twist) = ring::build(&stated, names, &self.values, &self.budget)?;
        match wanted {
            Some(wanted) if !wanted.same_ring(&notation) => {
                let mut message = format!("the rings differ: this is ({notation}), not ({wanted})");
                if notation.variable() != wanted.variable() {
                    message += ". A parameter needs its value, with --set";
                }
                Err(Box::new(Fault { kind: ReadErrorKind::RingMismatch, span: None, message }))
            }
            _ => Ok((notation, twist)),
        }
    }

    fn rows<C: Constants>(
        &self,
        source: Source<'_>,
        text: &str,
        body: &Body<'_>,
        notation: &Notation,
        twist: &Twist<C>,
    ) -> Result<Rows<C::Elem>> {
        let (variable, operator) = (notation.variable(), notation.operator());
        let mut scope = Scope::new(twist, variable, operator, &self.values, &self.budget);
        scope.reading = match self.options.products {
            _ if scope.reading == Reading::Commutative => Reading::Commutative,
            Some(Products::Commutative) => Reading::Commutative,
            Some(Products::Ore) => Reading::Ore,
            None if source.ordered => Reading::Ordered,
            None => Reading::Unknown,
        };
        let rows = match body {
            Body::Text(grid) => eval::rows(&scope, text, grid)?,
            Body::Json(matrix) => matrix.rows(twist)?.0,
            Body::Empty => return Err(bad(None, "the input holds no matrix")),
        };
        if self.options.system { eval::system(&scope, rows) } else { Ok(rows) }
    }
}
