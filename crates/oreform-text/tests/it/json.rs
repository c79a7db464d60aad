//! JSON, in both directions.

use oreform_forms::{Convention, Form};
use oreform_text::*;

use crate::support::*;

const SAMPLE: &str = include_str!("../samples/version-1.json");

fn saved(text: &str) -> Saved {
    read_saved(Source::file("a.json", text.as_bytes()), &ReadOptions::default()).unwrap()
}

#[test]
fn a_version_1_result_keeps_its_meaning() {
    reads(&[(SAMPLE, "[[Q + 3/(2*x), 0]]")]);
    let transform = "[[1, -123456789012345678901234567890*Q], [0, 1]]";
    reads_with(&with(|o| o.index = Some(2)), &[(SAMPLE, transform)]);

    let Saved { notation, facts, canonical, .. } = saved(SAMPLE);
    assert_eq!(notation.to_string(), "ring: q-shift 2/3; variable: x; operator: Q");
    let form = Form::Popov { shift: vec![0, -1], convention: Convention::Sage };
    assert_eq!((facts.normal_form, facts.rank, facts.pivots), (Some(form), Some(1), Some(vec![0])));
    assert!(facts.columns && canonical);
}

#[test]
fn a_result_is_written_as_it_was_read() {
    let Saved { notation, facts, matrices, .. } = saved(SAMPLE);
    let [(a, AnyMatrix::Rational(twist, form)), (b, AnyMatrix::Rational(_, u))] = &matrices[..]
    else {
        panic!()
    };
    for format in [Format::Json, Format::Text, Format::Maple, Format::Sage, Format::Singular] {
        let (writer, mut out) = (Writer::new(format, &notation, twist), Vec::new());
        writer.matrices(&mut out, &[(a, form), (b, u)], &facts).unwrap();
        let text = String::from_utf8(out).unwrap();
        assert_eq!(text == SAMPLE, format == Format::Json);
        assert_eq!(parse(&text).matrix, matrices[0].1);
        assert_eq!(try_read(&text, &with(|o| o.index = Some(2))).unwrap().matrix, matrices[1].1);
    }
}

#[test]
fn another_spelling_of_a_row_is_noticed() {
    let zero = print(&parse("modulus: 7\n[[0], [3]]"), Format::Json);
    assert!(saved(&zero).canonical);
    for (from, to) in [("\"1\"", "\"2\""), ("\"3\"", "\"10\""), ("\"3\"", "\"3\", \"0\"")] {
        let changed = saved(&zero.replacen(from, to, 1));
        assert!(!changed.canonical && changed.matrices == saved(&zero).matrices, "{to}");
    }
}

#[test]
fn damage_is_reported_where_it_is() {
    for (from, to, message) in [
        ("\"version\": 1", "\"version\": 2", "1:13: the JSON has version `2`"),
        ("\"version\": 1,", "", "\"version\" is missing"),
        ("\"3\"", "\"3.5\"", "3:33: expected a decimal integer"),
        ("\"3\"", "3 3", "3:35: bad JSON"),
        ("\"den\": [\"0\", \"2\"]", "\"den\": []", "division by zero"),
        ("\"rows\": 1", "\"rows\": 2", "expected 2 rows"),
        ("\"cols\": 2", "\"cols\": 3", "expected 3 entries"),
        ("\"2/3\"", "\"0\"", "q must not be zero"),
        ("\"q\"", "\"p\"", "no key `p`"),
    ] {
        refuses(&[(&SAMPLE.replacen(from, to, 1), message)]);
    }
}
