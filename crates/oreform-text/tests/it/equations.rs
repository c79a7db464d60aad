//! Equations in named unknowns.

use oreform_text::*;

use crate::support::*;

/// The first row applied to y1 and y2 equals the second applied to f1 and to 1.
fn equation(text: &str, format: Format) -> String {
    let Document { notation, matrix: AnyMatrix::Rational(twist, rows), .. } = parse(text) else {
        panic!()
    };
    let (unknowns, givens) = (["y1".into(), "y2".into()], ["f1".into()]);
    let right = rows.rows().get(1).map(|row| Side::new(row, &givens));
    let equations = [Equation::new(Side::new(&rows.rows()[0], &unknowns), right)];
    let mut out = Vec::new();
    Writer::new(format, &notation, &twist).equations(&mut out, "system", &equations).unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn text() {
    for (text, expected) in [
        ("[[D^4 - D^2, z], [D/2, 1 - z]]", "y1^(4) - y1'' + z*y2 = 1/2*f1' - z + 1\n"),
        ("[[Sn^2 - n, 0]]", "y1(n + 2) - n*y1(n) = 0\n"),
        ("ring: q-shift 2/3\n[[0, D^2 + 1]]", "y2(4*z/9) + y2(z) = 0\n"),
        ("ring: euler\n[[D^2 + D, -1]]", "# D(f) = (z)*f'\nD^2(y1) + D(y1) - y2 = 0\n"),
        ("ring: difference\n[[D, 0]]", "# D(f) = (f(z + 1) - f(z))\nD(y1) = 0\n"),
        ("ring: commutative\n[[z*D^2, 1], [0, D]]", "z*D^2*y1 + y2 = D\n"),
        ("[[0, 0], [1, D]]", "0 = f1\n"),
    ] {
        assert_eq!(equation(text, Format::Text), expected);
    }
}

#[test]
fn exports() {
    for (format, expected) in [
        (Format::Maple, "system := [\n  diff(y1(z), z$2) + z*diff(y2(z), z) = f1(z)];\n"),
        (Format::Mathematica, "system = {\n  y1''[z] + z*y2'[z] == f1[z]};\n"),
        (Format::Sage, "system = [\n    SR(y1(z).diff(z, 2) + z*y2(z).diff(z, 1)) == f1(z)]\n"),
        (Format::Latex, "\\begin{align*}\n& y_{1}'' + z y_{2}' = f_{1}\n\\end{align*}\n"),
        (Format::Json, "[\"y1'' + z*y2' = f1\"]\n"),
        (Format::Singular, "list system = list(\"y1'' + z*y2' = f1\");\n"),
    ] {
        let text = equation("[[D^2, z*D], [1, 0]]", format);
        assert!(text.ends_with(expected), "{text}");
    }
    let expected = "Dz := f -> (z)*diff(f, z):\nsystem := [\n  Dz(Dz(y1(z))) = 0];\n";
    assert_eq!(equation("ring: euler\n[[D^2, 0]]", Format::Maple), expected);
}
