//! The syntax of entries.

use oreform_text::*;

use crate::support::*;

#[test]
fn precedence_is_the_usual_one() {
    reads(&[
        ("-z^2", "[[-z^2]]"),
        ("(-z)^2 - -3", "[[z^2 + 3]]"),
        ("2^3^2", "[[512]]"),
        ("2^-1*z", "[[z/2]]"),
        ("1/2/3*z", "[[z/6]]"),
        ("1 - 2 - 3 + z*-2", "[[-2*z - 4]]"),
        ("-2/3/(2*z-1)", "[[-2/(6*z - 3)]]"),
        ("1/z + 1/(z+1) - 1/z^2", "[[(2*z^2 - 1)/(z^3 + z^2)]]"),
        ("1/2*z + 1/3*z + z^2/4 + 1", "[[(3*z^2 + 10*z + 12)/12]]"),
        ("(z^2 - 1)/(2 - 2*z)", "[[-(z + 1)/2]]"),
        ("1/(1 + 1/(1 + 1/z))", "[[(z + 1)/(2*z + 1)]]"),
        ("(D/2 + 1)^3 + 0^0 + (z - z)^2", "[[1/8*D^3 + 3/4*D^2 + 3/2*D + 2]]"),
    ]);
}

#[test]
fn typed_and_pasted_forms() {
    reads(&[
        ("2z + 3(z+1)(z-1)D", "[[(3*z^2 - 3)*D + 2*z]]"),
        ("z²∂ − 2·z⁻¹ × 3", "[[z^2*D - 6/z]]"),
        ("z∂¹⁰ + z(z + 1)", "[[z*D^10 + z^2 + z]]"),
        ("z**-2 + z^(−1) + z^{3}", "[[(z^5 + z + 1)/z^2]]"),
        ("[0.1, .5z, 2., 1.25e-1, 1E3, 1.5*^2]", "[[1/10, z/2, 2, 1/8, 1000, 150]]"),
        ("[[1, 2,], [3, 4],]", "[[1, 2], [3, 4]]"),
        ("1/2 z\u{a0}D", "[[z/2*D]]"),
        ("z^2 +\n z\n - 1 # note", "[[z^2 + z - 1]]"),
        ("ZZ(5)/QQ(2) + Rational(1, 3)*z + Integer(1)", "[[(2*z + 21)/6]]"),
    ]);
}

#[test]
fn doubtful_forms_are_refused() {
    refuses(&[
        ("[[1 2], [3 4]]", "1:5: expected `*`"),
        ("1/2z", "denominator"),
        ("1/z(z+1)", "denominator"),
        ("D + 1\nD + z", "2:1: expected one matrix"),
        ("[1, z]\n[z, D]", "2:1: expected one matrix"),
        ("D + 1, D + z", "1:6"),
        ("zD + 1", "`zD`"),
        ("nSn + 1", "`nSn`"),
        ("D2 + 1", "`D2`"),
        ("{{1, z}} // Transpose", "found `/`"),
        ("∂z + 1", "`∂z`"),
        ("2e+1 + e", "power of ten"),
        ("D + z // 2", "found `/`"),
        ("zⁿ", "found `ⁿ`"),
        ("[[1, , 2]]", "expected an expression"),
        ("[[D + ]]", "1:6: expected a number"),
        ("[[D, (z]]", "1:6: this bracket has no `)`"),
        ("[[D, z]", "1:1: this bracket has no `]`"),
        ("[[D]] (* open", "never closed"),
        ("D\\\nz + z", "found `\\`"),
        ("D^-1", "cannot divide by the operator"),
        ("2^z", "expected a number, found `z`"),
    ]);
}

#[test]
fn what_is_not_rational_is_named() {
    refuses(&[
        ("{{x, (1671)^(1/2)}}", "1:6: the radical `(1671)^(1/2)`"),
        ("{{x, 438*I}}", "1:10: the constant `I`"),
        ("I*D", "`I`"),
        ("{{Sqrt[x]}}", "1:3: the radical `Sqrt`"),
        ("sqrt(2)*D", "the radical `sqrt`"),
        ("D + sin(x)", "1:5: the function `sin`"),
        ("√2", "the radical"),
    ]);
}

#[test]
fn set_gives_values() {
    let options = set(&[("eps", "1/7"), ("m", "-2"), ("Epsilon", "0.5")]);
    reads_with(&options, &[("eps*x^m + \\[Epsilon]", "[[(7*x^2 + 2)/(14*x^2)]]")]);
    refuses_with(
        &options,
        ReadErrorKind::BadInput,
        &[
            ("[[1, x/(7*eps - 1)]]", "`(7*eps - 1)` vanishes at eps=1/7, in row 1, column 2"),
            ("modulus: 7\neps", "`eps` vanishes modulo 7"),
            ("variable: m\nm", "the variable `m`"),
        ],
    );
    refuses_with(&set(&[("a", "1/0")]), ReadErrorKind::BadInput, &[("1", "--set `a=1/0`")]);
    refuses(&[
        ("{{eps/x}}", "`eps`, `x`"),
        ("{{eps/x}}", "--set"),
        ("variable: x\n{{eps/x}}", "2:3: symbol left over: `eps`"),
    ]);
    let second = with(|o| o.index = Some(2));
    refuses_with(&second, ReadErrorKind::BadInput, &[("a = 2; m = {{a*D}}", "not carried out")]);
}

#[test]
fn products_keep_their_order() {
    reads(&[
        ("D*z", "[[z*D + 1]]"),
        ("(D + z)*(D - z)", "[[D^2 - z^2 - 1]]"),
        ("D^2*(1/z)", "[[1/z*D^2 - 2/z^2*D + 2/z^3]]"),
        ("(z*D)^2", "[[z^2*D^2 + z*D]]"),
        ("D/2", "[[1/2*D]]"),
        ("Sn^3*n", "[[(n + 3)*Sn^3]]"),
        ("ring: q-derivative 2\nD*z^2", "[[4*z^2*D + 3*z]]"),
    ]);
}

#[test]
fn ambiguous_products_need_a_choice() {
    let other = |text: &str, products| {
        let options = with(|o| o.products = products);
        read(Source::file("a.txt", text.as_bytes()), &options).map(|document| body(&document))
    };
    for text in ["D^4*z^11", "D z", "2*D*(z + 1)", "(D + 1)*z", "D*z^-1", "(2*D)*(3*z)", "D/z"] {
        assert!(other(text, None).unwrap_err().message.contains("--products"), "{text}");
    }
    assert_eq!(other("z*(D + z)*(D - z)", None).unwrap(), "[[z*D^2 - z^3 - z]]");
    assert_eq!(other("ring: commutative\nD*z", None).unwrap(), "[[z*D]]");
    assert_eq!(other("D*z", Some(Products::Ore)).unwrap(), "[[z*D + 1]]");
    assert_eq!(other("D/z", Some(Products::Ore)).unwrap(), "[[1/z*D - 1/z^2]]");
    let commutative = other("[D*z, D/z, (D + z)^2]", Some(Products::Commutative));
    assert_eq!(commutative.unwrap(), "[[z*D, 1/z*D, D^2 + 2*z*D + z^2]]");
    refuses(&[("D/z", "`(1/z)*D` or `D*(1/z)`"), ("(z*D + 1)/(z + 1)", "ambiguous")]);
}

#[test]
fn an_error_marks_its_spot() {
    let text = format!("# é\r\n[[{}sin(z), 1]]", "1 + ".repeat(30));
    let place = parse_error(&text).place.unwrap();
    assert_eq!((place.line, place.column), (2, 123));
    assert_eq!(&place.excerpt[place.span], "sin");
    assert!(place.excerpt.starts_with('…') && place.excerpt.ends_with("]]"));
}

fn parse_error(text: &str) -> ReadError {
    try_read(text, &ReadOptions::default()).unwrap_err()
}
