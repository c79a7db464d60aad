//! Headers, and the names of symbols.

use oreform_text::*;

use crate::support::*;

fn ring(text: &str, options: &ReadOptions) -> String {
    let text = try_read(text, options).unwrap().notation.to_string();
    text.replace("ring: ", "").replace("; variable:", "").replace("; operator:", "")
}

#[test]
fn each_ring_has_its_commutation_rule() {
    let products = [
        "z*D + 1",
        "z*D + z",
        "(z + 1)*D",
        "(z + 1)*D + 1",
        "-2*z/3*D",
        "2*z*D + 1",
        "z*D",
        "z/(z + 1)*D",
        "(2*z + 1)*D + 1/z",
        "z*D + (z^2 + 1)/2",
    ];
    for (header, product) in RINGS.iter().zip(products) {
        reads(&[(&format!("{header}\nD*z"), &format!("[[{product}]]"))]);
    }
}

#[test]
fn a_version_1_file_keeps_its_meaning() {
    let expected = "[[(2*t + 1)*X + 1/t, 1/(t + 1)], [0, t*X^2 + 49]]";
    reads(&[(include_str!("../samples/version-1.ore"), expected)]);
}

#[test]
fn names_are_inferred() {
    for (text, expected) in [
        ("1", "differential z D"),
        ("t*D", "differential t D"),
        ("Dx", "differential x Dx"),
        ("n*Sn", "shift n Sn"),
        ("S_k + k", "shift k S_k"),
        ("Dtau + tau", "differential tau Dtau"),
        ("∂_x + x", "differential x ∂_x"),
        ("Delta*D", "differential Delta D"),
        ("ring: q-shift 2\nQx", "q-shift 2 x Qx"),
        ("ring: euler\nDx", "euler x Dx"),
        ("operator: Sn\n1", "shift n Sn"),
        ("sigma: (2*t)/4\nD", "general t D; sigma: t/2; delta: 0"),
        ("modulus: 2^61 - 1\n1", "differential z D; modulus: 2305843009213693951"),
        ("# ring: shift\nD", "differential z D"),
    ] {
        assert_eq!(ring(text, &with(|_| ())), expected, "{text}");
    }
    assert_eq!(ring("Qx", &set(&[("q", "1/2")])), "q-shift 1/2 x Qx");
    refuses(&[("Qx", "q needs a value"), ("Dx + y", "`y`"), ("Dx + D", "`D`"), ("Dx*Dy", "`Dy`")]);
}

#[test]
fn a_flag_wins() {
    let options =
        with(|o| (o.header.ring, o.header.modulus) = (Some("shift".into()), Some("5".into())));
    assert_eq!(ring("ring: general\nsigma: 2*z\nmodulus: 7\nD", &options), "shift z D; modulus: 5");
    reads_with(&options, &[("z^7/2", "[[3*z^7]]"), ("z^(3 + 4)", "[[z^7]]")]);
}

#[test]
fn bad_headers_are_refused() {
    refuses(&[
        ("rng: shift\nD", "1:1: `rng` is no header key"),
        ("ring: shfit\nD", "1:7: ring `shfit`"),
        ("ring: shift\nring: euler\nD", "twice"),
        ("ring = shift\n[[D]]", "write `ring: …`"),
        ("[[D]]\nring: shift", "above the matrix"),
        ("ring: shift\nsigma: 2*z\nD", "`general`"),
        ("ring: general\nD", "needs `sigma:`"),
        ("sigma: z + D\nD", "expected a function of z"),
        ("variable: D\nD", "is the operator"),
        ("variable: 2x\nD", "expected a name"),
        ("modulus: 2^64 + 13\nD", "below 2^64"),
        ("ring: q-shift 7\nmodulus: 7\nD", "q must"),
        ("sigma: 7*z + 1\nmodulus: 7\nD", "automorphism"),
    ]);
}

fn together(texts: &[&str]) -> Result<Vec<Document>, ReadError> {
    let sources: Vec<_> = texts.iter().map(|text| Source::typed(text, text.as_bytes())).collect();
    let mut options = ReadOptions::default();
    options.notation = Some(common_notation(&sources, &options)?);
    sources.into_iter().map(|source| read(source, &options)).collect()
}

#[test]
fn inputs_agree_on_a_ring() {
    let named = "ring: shift\nvariable: n\noperator: S\nmodulus: 7\nS + n";
    let documents = together(&["8", "S", "S*n", named]).unwrap();
    let bodies: Vec<_> = documents.iter().map(body).collect();
    assert_eq!(bodies, ["[[1]]", "[[S]]", "[[(n + 1)*S]]", "[[S + n]]"]);
    for texts in [["D + 1", "D + t"], ["D + x", "Dx"], ["Qx", "ring: q-shift 2\nx"]] {
        let [a, b] = &together(&texts).unwrap()[..] else { panic!() };
        assert_eq!(a.notation, b.notation);
    }
}

#[test]
fn inputs_of_different_rings_are_a_mismatch() {
    for texts in [
        ["ring: shift\nD", "ring: differential\nD"],
        ["Dx", "Sx"],
        ["ring: shift\nD + x", "Dx"],
        ["Dx", "Dy"],
        ["D + n", "Sn"],
        ["Sn", "D + n"],
        ["D + x", "D + y"],
        ["modulus: 5\nD", "modulus: 7\nD"],
    ] {
        assert_eq!(together(&texts).unwrap_err().kind, ReadErrorKind::RingMismatch, "{texts:?}");
    }
    let error = together(&["D", "modulus: 6\nD"]).unwrap_err();
    assert_eq!((&*error.file, error.place.unwrap().column), ("modulus: 6\nD", 10));
}
