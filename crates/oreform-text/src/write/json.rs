//! Writes the JSON layout: one line for the facts, and one for each row.

use std::io::{self, Write};

use oreform_field::Poly;
use oreform_forms::{Convention, Form};
use oreform_ore::{Row, Rows};

use super::stream::stream;
use super::terms::text_bytes;
use crate::json::VERSION;
use crate::{Constants, Facts, Notation};

pub(super) fn string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

fn head(notation: &Notation, facts: &Facts) -> String {
    let mut ring = vec![("kind", notation.kind.name().to_string())];
    ring.extend(notation.kind.q().map(|q| ("q", q.to_string())));
    ring.extend(notation.lines().into_iter().skip(1));
    let ring: Vec<_> =
        ring.iter().map(|(key, text)| format!("\"{key}\": {}", string(text))).collect();

    let mut fields =
        vec![("version", VERSION.to_string()), ("ring", format!("{{{}}}", ring.join(", ")))];
    fields.extend(facts.command.as_deref().map(|command| ("command", string(command))));
    match &facts.normal_form {
        Some(Form::Hermite) => fields.push(("normal_form", string("hermite"))),
        Some(Form::Popov { shift, convention }) => {
            fields.push(("normal_form", string("popov")));
            fields.extend((!shift.is_empty()).then(|| ("shift", format!("{shift:?}"))));
            fields
                .extend((*convention == Convention::Sage).then(|| ("convention", string("sage"))));
        }
        _ => {}
    }
    fields.extend(facts.columns.then(|| ("columns", "true".into())));
    fields.extend(facts.rank.map(|rank| ("rank", rank.to_string())));
    fields.extend(facts.pivots.as_ref().map(|pivots| ("pivots", format!("{pivots:?}"))));
    for (key, list) in &facts.lists {
        let items: Vec<_> = list.iter().map(|item| string(item)).collect();
        fields.push((key, format!("[{}]", items.join(", "))));
    }
    let fields: Vec<_> =
        fields.iter().map(|(key, json)| format!("{}: {json}", string(key))).collect();
    format!("{{{}", fields.join(", "))
}

enum Piece<'a, E> {
    Text(&'static str),
    Poly(&'a Poly<E>),
}

fn row_pieces<E>(i: usize, row: &Row<E>) -> impl Iterator<Item = Piece<'_, E>> {
    let comma = |k: usize| Piece::Text(if k > 0 { ", " } else { "" });
    let entries = row.num().iter().enumerate().flat_map(move |(j, entry)| {
        let polys = entry.iter().enumerate().flat_map(move |(k, f)| [comma(k), Piece::Poly(f)]);
        [comma(j), Piece::Text("[")].into_iter().chain(polys).chain([Piece::Text("]")])
    });
    let open = Piece::Text(if i > 0 { ",\n  {\"den\": " } else { "\n  {\"den\": " });
    let start = [open, Piece::Poly(row.den()), Piece::Text(", \"num\": [")];
    start.into_iter().chain(entries).chain([Piece::Text("]}")])
}

fn poly<C: Constants>(f: &Poly<C::Elem>, out: &mut Vec<u8>) {
    out.push(b'[');
    for (k, c) in f.coeffs().iter().enumerate() {
        out.extend_from_slice(if k > 0 { b", \"" } else { b"\"" });
        out.extend(C::is_negative(c).then_some(b'-'));
        C::write_size(c, out);
        out.push(b'"');
    }
    out.push(b']');
}

pub(super) fn result<C: Constants>(
    out: &mut dyn Write,
    notation: &Notation,
    matrices: &[(&str, &Rows<C::Elem>)],
    facts: &Facts,
) -> io::Result<()> {
    out.write_all(head(notation, facts).as_bytes())?;
    for (name, matrix) in matrices {
        let (name, rows, cols) = (string(name), matrix.nrows(), matrix.ncols());
        let open = format!(",\n {name}: {{\"rows\": {rows}, \"cols\": {cols}, \"data\": [");
        out.write_all(open.as_bytes())?;
        let pieces = matrix.rows().iter().enumerate().flat_map(|(i, row)| row_pieces(i, row));
        let bytes = |piece: &Piece<'_, C::Elem>| match piece {
            Piece::Text(text) => text.len(),
            Piece::Poly(f) => text_bytes::<C>(f),
        };
        stream(out, pieces.chain([Piece::Text("]}")]), bytes, |piece, out| match piece {
            Piece::Text(text) => out.extend_from_slice(text.as_bytes()),
            Piece::Poly(f) => poly::<C>(f, out),
        })?;
    }
    out.write_all(b"}\n")
}
