use oreform_text::*;

pub(crate) fn with(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}

pub(crate) fn set(pairs: &[(&str, &str)]) -> ReadOptions {
    with(|o| o.set = pairs.iter().map(|&(name, value)| (name.into(), value.into())).collect())
}

pub(crate) fn try_read(text: &str, options: &ReadOptions) -> Result<Document, ReadError> {
    read(Source::file("a.ore", text.as_bytes()), options)
}

#[track_caller]
pub(crate) fn parse(text: &str) -> Document {
    try_read(text, &ReadOptions::default()).unwrap()
}

pub(crate) fn print(document: &Document, format: Format) -> String {
    let (notation, facts, mut out) = (&document.notation, Facts::default(), Vec::new());
    match &document.matrix {
        AnyMatrix::Rational(twist, rows) => {
            Writer::new(format, notation, twist).matrices(&mut out, &[("form", rows)], &facts)
        }
        AnyMatrix::Modular(twist, rows) => {
            Writer::new(format, notation, twist).matrices(&mut out, &[("form", rows)], &facts)
        }
        other => panic!("{other:?}"),
    }
    .unwrap();
    String::from_utf8(out).unwrap()
}

/// The matrix in text, on one line and without its header.
pub(crate) fn body(document: &Document) -> String {
    print(document, Format::Text).lines().filter(|line| !line.contains(':')).collect()
}

#[track_caller]
pub(crate) fn reads_with(options: &ReadOptions, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let found = try_read(text, options).map(|document| body(&document));
        assert_eq!(found.as_deref(), Ok(*expected), "{text}");
    }
}

#[track_caller]
pub(crate) fn reads(cases: &[(&str, &str)]) {
    reads_with(&ReadOptions::default(), cases);
}

/// Each text is refused for this reason, with a message that contains its partner.
#[track_caller]
pub(crate) fn refuses_with(options: &ReadOptions, kind: ReadErrorKind, cases: &[(&str, &str)]) {
    for (text, part) in cases {
        let shown: String = text.chars().take(80).collect();
        let Err(error) = try_read(text, options) else { panic!("{shown} was read") };
        assert!(error.kind == kind && error.to_string().contains(part), "{shown}: {error:?}");
    }
}

#[track_caller]
pub(crate) fn refuses(cases: &[(&str, &str)]) {
    refuses_with(&ReadOptions::default(), ReadErrorKind::BadInput, cases);
}

/// One header for each kind of ring.
pub(crate) const RINGS: [&str; 10] = [
    "ring: differential",
    "ring: euler",
    "ring: shift",
    "ring: difference",
    "ring: q-shift -2/3",
    "ring: q-derivative 2",
    "ring: commutative",
    "sigma: z/(z + 1)",
    "sigma: 2*z + 1\ndelta: 1/z",
    "delta: (z^2 + 1)/2",
];
