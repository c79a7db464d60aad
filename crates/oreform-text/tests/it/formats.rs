//! Other systems' files, and encodings.

use oreform_text::*;

use crate::support::*;

const SQUARE: &str = "[[1, x], [0, Dx]]";

#[test]
fn mathematica() {
    let expected = "[[1/(x + 1), 0], [-100000000000000000000000/(3*x^3 - 3*x^2), 1/x^2]]";
    reads_with(&set(&[("Epsilon", "1/3")]), &[(include_str!("../samples/system.m"), expected)]);
    reads(&[
        ("{{1, x}, {0, Dx}} // MatrixForm\n", SQUARE),
        ("m = {{1, x},\n {0, Dx}};", SQUARE),
        ("{{2 x\n (x + 1)}}", "[[2*x^2 + 2*x]]"),
    ]);
}

#[test]
fn several_matrices_need_an_index() {
    let texts =
        ["{{{y}}, {{x, 2}}}", "a = {{y}};\nb = {{x, 2}};", "[matrix([[y]]), matrix([x, 2])]"];
    for text in texts {
        refuses(&[(text, "--index 1 to 2")]);
        reads_with(&with(|o| o.index = Some(2)), &[(text, "[[x, 2]]")]);
        for index in [0, 3] {
            let options = with(|o| o.index = Some(index));
            refuses_with(&options, ReadErrorKind::BadInput, &[(text, "from 1 to 2")]);
        }
    }
    reads(&[("transform = [[2]]\nform = [[1]]", "[[1]]")]);
}

#[test]
fn maple() {
    reads(&[
        ("restart:\nwith(LinearAlgebra):\nA := Matrix([[1, x], [0, Dx]]):", SQUARE),
        ("Matrix(2, 2, [[1, x], [0, Dx]]);", SQUARE),
        ("Matrix(2, 2, [1, x, 0, Dx])", SQUARE),
        (
            "Matrix(2,2,{(1, 1) = 1, (2, 2) = Dx, (1, 2) = x},datatype = anything,shape = [])",
            SQUARE,
        ),
        ("Vector([1, x])", "[[1], [x]]"),
    ]);
    refuses(&[
        ("Matrix(2, 2, {(1, 2) = x}, shape = [symmetric])", "`shape`"),
        ("Matrix(2, 2, {(3, 1) = x})", "no entry (3, 1)"),
        ("Matrix(2, 3, [[1, 2], [3, 4]])", "declared 2×3"),
    ]);
}

#[test]
fn sage_and_python() {
    reads(&[
        ("matrix([[ZZ(1), x**1], [0, Dx]])", SQUARE),
        ("R.<x> = QQ[]; A.<Dx> = OreAlgebra(R)\nM = matrix(A, 2, [1, x, 0, Dx])", SQUARE),
        ("import sympy as sp\nx, Dx = symbols('x Dx')\nsp.Matrix([(1, x), (0, Dx)])", SQUARE),
        ("(\n  (z**2 +\n  1)*Dz\n  - 3\n)\n", "[[(z^2 + 1)*Dz - 3]]"),
    ]);
    refuses(&[
        ("A = OreAlgebra(R, ('D', {x: x + 1}, {}))\nmatrix([[D]])", "--ring"),
        ("matrix(GF(7)['x'], [[8*x]])", "--modulus"),
        ("A = OrePolynomialRing(K, s, 'D')\nmatrix(A, [[D]])", "--ring"),
    ]);
}

#[test]
fn singular() {
    reads(&[
        ("matrix m[2][2] = 1, x,\n 0, Dx;", SQUARE),
        (
            "LIB \"nctools.lib\";\nring r = 7,(x,Dx),dp; // mod 7\nmatrix m[2][2] = 8, x, 0, Dx;",
            SQUARE,
        ),
    ]);
    refuses(&[
        ("matrix m[1][1] = D + x2;", "`x2`"),
        ("matrix m[2][2] = 1, x, 0;", "4 entries, not 3"),
        ("ring r = 0,(x,D),dp;\ndef A = nc_algebra(1, D);\nmatrix m[1][1] = D;", "--ring"),
    ]);
}

#[test]
fn matrix_market() {
    let banner = "%%MatrixMarket matrix";
    reads(&[
        (include_str!("../samples/system.mtx"), "[[1/x, -2/(6*x - 3), x^2], [2, 4, 0]]"),
        (&format!("{banner} array real symmetric\n2 2\n1\n0.5\n3"), "[[1, 1/2], [1/2, 3]]"),
        (&format!("{banner} array x skew-symmetric\n2 2\nx + 1\n"), "[[0, -x - 1], [x + 1, 0]]"),
        (&format!("{banner} coordinate real general\r\n2 2 1\r\n1 2 -5\r\n"), "[[0, -5], [0, 0]]"),
    ]);
    refuses(&[
        (&format!("{banner} array real general\n2 2\n1\n2\n3"), "expected 4 entries"),
        (&format!("{banner} array complex general\n1 1\n1 2"), "`complex`"),
    ]);
}

#[test]
fn encodings_and_line_ends() {
    let text = "# Gauß\n\nRING : Shift  # note\nVariable:n\n\n[[n²·D, 1],\n\t[0, 2]]\n";
    let expected = parse("ring: shift\nvariable: n\n[[n^2*D, 1], [0, 2]]");
    let marked = format!("\u{feff}{text}");
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let variants: [Vec<u8>; 9] = [
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        [b"# Gau\xdf\n", text.as_bytes()].concat(),
    ];
    for bytes in variants {
        assert_eq!(read(Source::typed("-", &bytes), &with(|_| ())).unwrap(), expected);
    }
    let error = read(Source::typed("-", b"z\xb2"), &with(|_| ())).unwrap_err();
    assert!(error.to_string().contains("1:2: this byte is not UTF-8"));
}

#[test]
fn a_system_becomes_an_operator_matrix() {
    let options = with(|o| o.system = true);
    reads_with(&options, &[("{{0, 1/x}, {x, 1/2}}", "[[D, -1/x], [-x, D - 1/2]]")]);
    let cases = [("{{0, 1}}", "1×2"), ("{{0, D}, {0, 0}}", "row 1, column 2")];
    refuses_with(&options, ReadErrorKind::BadInput, &cases);
}
