//! What the fuzz targets check, besides that nothing panics or hangs.
#![forbid(unsafe_code)]

use oreform_text::{
    AnyMatrix, Document, Facts, Format, ReadError, ReadErrorKind, ReadOptions, Source, Writer, read,
};

/// Options with little memory, so that each run is short.
pub fn options() -> ReadOptions {
    let mut options = ReadOptions::default();
    options.max_memory = Some(256 << 10);
    options
}

/// An error can be shown; a matrix reads back from every format, with its ring.
pub fn check(result: Result<Document, ReadError>) {
    match result {
        Ok(document) => {
            use Format::{Json, Maple, Mathematica, Sage, Singular, Text};
            for format in [Text, Json, Maple, Mathematica, Sage, Singular] {
                read_back(&document, format);
            }
        }
        Err(error) => {
            assert!(error.message.len() < 1 << 20);
            assert!(error.place.is_none_or(|place| place.excerpt.get(place.span).is_some()));
        }
    }
}

fn read_back(document: &Document, format: Format) {
    let (notation, facts, mut text) = (&document.notation, Facts::default(), Vec::new());
    let written = match &document.matrix {
        AnyMatrix::Rational(twist, rows) => {
            Writer::new(format, notation, twist).matrices(&mut text, &[("form", rows)], &facts)
        }
        AnyMatrix::Modular(twist, rows) => {
            Writer::new(format, notation, twist).matrices(&mut text, &[("form", rows)], &facts)
        }
        other => panic!("no writer for {other:?}"),
    };
    if written.is_err() {
        return assert_eq!(format, Format::Singular);
    }
    match read(Source::file("export", &text), &ReadOptions::default()) {
        Ok(again) => assert_eq!(again.matrix, document.matrix, "{format:?}"),
        Err(error) => assert_eq!(error.kind, ReadErrorKind::Limit, "{format:?}: {error}"),
    }
}
