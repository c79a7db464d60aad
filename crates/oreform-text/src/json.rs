//! Reads the JSON layout. Each value is parsed when it is needed, so that it keeps its place.

use std::collections::BTreeMap;

use oreform_field::Poly;
use oreform_forms::{Convention, Form};
use oreform_ore::{Row, Rows, Twist};
use serde::Deserialize;
use serde_json::value::RawValue;

use crate::error::{Result, Span, bad, quote};
use crate::eval::{integer, map_rows};
use crate::limits::{Budget, check_exponent, check_shape};
use crate::syntax::header::{KEYS, Setting, Stated};
use crate::{Constants, Facts};

/// The layout that is written, and the only one so far.
pub(crate) const VERSION: u64 = 1;

/// Memory for a list or a number, besides its digits.
const BYTES_AN_ITEM: usize = 64;

pub(crate) fn is_json(text: &str) -> bool {
    text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
}

/// A value that is a part of `text`.
#[derive(Clone, Copy)]
struct Json<'a> {
    text: &'a str,
    raw: &'a str,
}

impl<'a> Json<'a> {
    fn span(self) -> Span {
        let start = self.raw.as_ptr().addr() - self.text.as_ptr().addr();
        start..start + self.raw.len()
    }

    fn part(self, value: &'a RawValue) -> Self {
        Self { raw: value.get(), ..self }
    }

    fn parse<T: Deserialize<'a>>(self) -> Result<T> {
        serde_json::from_str(self.raw).map_err(|error| {
            let lines = self.raw.split_inclusive('\n').take(error.line().saturating_sub(1));
            let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
            let (at, message) = (self.span().start + offset, error.to_string());
            let cause = message.rsplit_once(" at line ").map_or(&*message, |parts| parts.0);
            bad(at..at + 1, format!("bad JSON: {}", cause.chars().take(160).collect::<String>()))
        })
    }

    /// A string's contents, or a number as it is written.
    fn word(self) -> Result<String> {
        if self.raw.starts_with('"') { self.parse() } else { Ok(self.raw.into()) }
    }

    fn object(self) -> Result<Object<'a>> {
        Ok(Object { json: self, fields: self.parse()? })
    }

    /// The polynomial, and whether it stands as it would be written.
    fn poly<C: Constants>(self, k: &C, coeffs: &[&'a RawValue]) -> Result<(Poly<C::Elem>, bool)> {
        check_exponent(coeffs.len() as f64 - 1.0).map_err(|fault| fault.or_at(self.span()))?;
        let mut canonical = true;
        let coefficient = |raw: &&'a RawValue| {
            let number = raw.get().trim_matches('"');
            let digits = number.strip_prefix('-').unwrap_or(number).as_bytes();
            if digits.is_empty() || !digits.iter().fold(true, |all, c| all & c.is_ascii_digit()) {
                let message = format!("expected a decimal integer, found {}", quote(raw.get()));
                return Err(bad(self.part(raw).span(), message));
            }
            let size = integer(digits);
            let x = if digits.len() < number.len() { -size } else { size };
            canonical &= k.is_reduced(&x);
            Ok(k.embed(x))
        };
        let f = Poly::new(coeffs.iter().map(coefficient).collect::<Result<_>>()?);
        canonical &= f.coeffs().len() == coeffs.len();
        Ok((f, canonical))
    }
}

struct Object<'a> {
    json: Json<'a>,
    fields: BTreeMap<String, &'a RawValue>,
}

impl<'a> Object<'a> {
    fn get(&self, key: &str) -> Option<Json<'a>> {
        self.fields.get(key).map(|raw| self.json.part(raw)).filter(|json| json.raw != "null")
    }

    fn require(&self, key: &str) -> Result<Json<'a>> {
        self.get(key).ok_or_else(|| bad(self.json.span(), format!("\"{key}\" is missing")))
    }

    fn optional<T: Deserialize<'a>>(&self, key: &str) -> Result<Option<T>> {
        self.get(key).map(Json::parse).transpose()
    }

    /// In the order of the file.
    fn entries(&self) -> Vec<(&str, Json<'a>)> {
        let fields = self.fields.iter().map(|(key, raw)| (key.as_str(), self.json.part(raw)));
        let mut entries: Vec<_> = fields.collect();
        entries.sort_by_key(|(key, json)| (*key != "form", json.span().start));
        entries
    }
}

pub(crate) struct File<'a> {
    top: Object<'a>,
}

impl<'a> File<'a> {
    pub(crate) fn new(text: &'a str, budget: &Budget) -> Result<Self> {
        let items = text.as_bytes().chunks(255).map(|chunk| {
            usize::from(chunk.iter().map(|&c| u8::from(c == b',' || c == b'[')).sum::<u8>())
        });
        budget.take((items.sum::<usize>() * BYTES_AN_ITEM + text.len() / 2) as f64)?;
        let top = Json { text, raw: text.trim() }.object()?;
        let version = top.require("version")?;
        if version.parse::<u64>().ok() != Some(VERSION) {
            let found = quote(version.raw);
            let message = format!("the JSON has version {found}; this program reads {VERSION}");
            return Err(bad(version.span(), message));
        }
        Ok(Self { top })
    }

    pub(crate) fn header(&self) -> Result<Stated> {
        let mut stated = Stated::default();
        let Some(ring) = self.top.get("ring") else { return Ok(stated) };
        let ring = ring.object()?;
        for (key, json) in ring.entries().into_iter().filter(|(_, json)| json.raw != "null") {
            let (key, text) = match (key, ring.get("q")) {
                ("q", _) => continue,
                ("kind", Some(q)) => ("ring", format!("{} {}", json.word()?, q.word()?)),
                ("kind", None) => ("ring", json.word()?),
                _ if KEYS.contains(&key) => (key, json.word()?),
                _ => return Err(bad(json.span(), format!("a ring has no key {}", quote(key)))),
            };
            stated.state(key, Setting { text, span: Some(json.span()) })?;
        }
        Ok(stated)
    }

    pub(crate) fn facts(&self) -> Result<Facts> {
        let top = &self.top;
        let unknown = |key: &str| bad(top.get(key).map(Json::span), format!("unknown \"{key}\""));
        let convention = match top.optional::<String>("convention")?.as_deref() {
            None | Some("middeke") => Convention::Middeke,
            Some("sage") => Convention::Sage,
            Some(_) => return Err(unknown("convention")),
        };
        let shift = top.optional("shift")?.unwrap_or_default();
        let normal_form = match top.optional::<String>("normal_form")?.as_deref() {
            None => None,
            Some("hermite") => Some(Form::Hermite),
            Some("popov") => Some(Form::Popov { shift, convention }),
            Some(_) => return Err(unknown("normal_form")),
        };
        let lists = top.entries().into_iter().filter(|(key, _)| !["pivots", "shift"].contains(key));
        Ok(Facts {
            command: top.optional("command")?,
            normal_form,
            columns: top.optional("columns")?.unwrap_or(false),
            rank: top.optional("rank")?,
            pivots: top.optional("pivots")?,
            lists: lists.filter_map(|(key, json)| Some((key.into(), json.parse().ok()?))).collect(),
        })
    }

    /// `form`, then every other object but the ring.
    pub(crate) fn matrices(&self) -> Result<Vec<(&str, Matrix<'a>)>> {
        self.top.require("form")?;
        let mut entries = self.top.entries();
        entries.retain(|&(key, json)| match key {
            "form" | "transform" | "right_transform" => json.raw != "null",
            _ => key != "ring" && json.raw.starts_with('{') && json.raw.contains("\"data\""),
        });
        Ok(entries.into_iter().map(|(key, json)| (key, Matrix { json })).collect())
    }
}

pub(crate) struct Matrix<'a> {
    json: Json<'a>,
}

impl Matrix<'_> {
    /// The matrix, and whether it stands as it would be written.
    pub(crate) fn rows<C: Constants>(&self, twist: &Twist<C>) -> Result<(Rows<C::Elem>, bool)> {
        let object = self.json.object()?;
        let (rows, cols) = (object.require("rows")?, object.require("cols")?.parse()?);
        let (span, count) = (rows.span(), rows.parse()?);
        check_shape(count, cols, span.clone())?;
        let data: Vec<&RawValue> = object.require("data")?.parse()?;
        if data.len() != count {
            return Err(bad(span, format!("expected {count} rows, found {}", data.len())));
        }
        let rows =
            map_rows(count, self.json.raw.len(), |i| row(twist, self.json.part(data[i]), cols))?;
        let canonical = rows.iter().all(|row| row.1);
        let rows = Rows::new(cols, rows.into_iter().map(|row| row.0).collect());
        Ok((rows.map_err(|error| bad(span, error.to_string()))?, canonical))
    }
}

fn row<C: Constants>(
    twist: &Twist<C>,
    json: Json<'_>,
    cols: usize,
) -> Result<(Row<C::Elem>, bool)> {
    let object = json.object()?;
    let (den, num) = (object.require("den")?, object.require("num")?);
    let entries: Vec<Vec<Vec<&RawValue>>> = num.parse()?;
    if entries.len() != cols {
        let message = format!("ragged rows: expected {cols} entries, found {}", entries.len());
        return Err(bad(num.span(), message));
    }
    let k = twist.scalars();
    let (written, mut canonical) = den.poly(k, &den.parse::<Vec<_>>()?)?;
    let mut numerators = Vec::with_capacity(cols);
    for entry in entries {
        check_exponent(entry.len() as f64 - 1.0).map_err(|fault| fault.or_at(num.span()))?;
        let polys = entry.iter().map(|coeffs| num.poly(k, coeffs)).collect::<Result<Vec<_>>>()?;
        canonical &= polys.iter().all(|f| f.1) && polys.last().is_none_or(|f| !f.0.is_zero());
        numerators.push(polys.into_iter().map(|f| f.0).collect());
    }
    let row = Row::new(twist.polys(), written.clone(), numerators);
    let row = row.ok_or_else(|| bad(den.span(), "division by zero: the denominator vanishes"))?;
    canonical &= *row.den() == written;
    Ok((row, canonical))
}
