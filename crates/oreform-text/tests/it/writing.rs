//! What the writers print.

use oreform_text::*;

use crate::support::*;

#[test]
fn text_is_as_a_person_would_write_it() {
    for text in [
        "D^2 + (z^2 + 2*z - 1)/z*D - 2/z",
        "-D^3 - (z + 1)*D^2 + 3*z^2*D - z + 1",
        "-(z - 1)/(2*z)*D - 1/z^2",
        "3/2*D + z/(z + 1)",
        "0",
    ] {
        assert_eq!(print(&parse(text), Format::Text), format!("ring: differential\n[[{text}]]\n"));
    }
}

#[test]
fn each_coefficient_is_in_lowest_terms() {
    let row = "[[1/(z + 1)*D + 2/(z + 1), z/(6*z + 12), 1/2, (z + 3)/(z^2 + 3*z + 2), z + 1]]";
    reads(&[(row, row)]);
    // The prime of the test for common factors, which these rows mislead.
    let p = (3u64 << 30) + 1;
    for row in [
        format!("[[1/({p}*z + 1), 1/z, 2/({p}*z + 1)]]"),
        format!("[[(z + {p})/z, 1, z/(z + {p}), 1/z, {p}/(z + 1)]]"),
    ] {
        reads(&[(&row, &row)]);
    }
}

#[test]
fn exports() {
    let document = parse("[[Sn^2 - 3/2, (n + 1)/(2*n)*Sn], [0, (n + 1)*Sn]]");
    let ring = "ring: shift; variable: n; operator: Sn";
    let rows = |open: &str, close: &str| {
        format!("{open}Sn^2 - 3/2, (n + 1)/(2*n)*Sn{close},\n  {open}0, (n + 1)*Sn{close}")
    };
    for (format, end) in [
        (Format::Maple, format!("form := Matrix([\n  {}]);\n", rows("[", "]"))),
        (Format::Mathematica, format!("form = {{\n  {}}};\n", rows("{", "}"))),
        (
            Format::Singular,
            format!("(0, n), (Sn), dp;\nmatrix form[2][2] =\n  {};\n", rows("", "")),
        ),
        (Format::Sage, "[Sn**2 - QQ(3)/2, (n + 1)/(2*n)*Sn],\n    [0, (n + 1)*Sn]])\n".into()),
    ] {
        let text = print(&document, format);
        assert!(text.contains(ring) && text.ends_with(&end), "{text}");
    }
    let latex = print(&document, Format::Latex);
    assert!(latex.contains(r"S_{n}^{2} - \frac{3}{2} & \frac{n + 1}{2 n} S_{n} \\"), "{latex}");
    assert!(latex.contains(r"0 & \left(n + 1\right) S_{n}"), "{latex}");
}

#[test]
fn singular_gets_no_fraction_in_an_exponent() {
    assert!(print(&parse("2*z^2/3"), Format::Singular).ends_with("(2*z^2)/3;\n"));
}

#[test]
fn names_are_made_valid() {
    let document = parse("variable: x_1\noperator: θ\nring: euler\nx_1*θ");
    assert!(print(&document, Format::Mathematica).contains("{x1*theta}"));
    assert!(print(&document, Format::Latex).contains(r"x_{1} \theta"));
}

#[test]
fn failures_reach_the_caller() {
    let Document { notation, matrix: AnyMatrix::Modular(twist, rows), .. } =
        parse("modulus: 2^61 - 1\n(z + 2)^9000*D + 1/(z + 1)")
    else {
        panic!()
    };
    let write = |format, out: &mut [u8]| {
        let writer = Writer::new(format, &notation, &twist);
        writer.matrices(out, &[("form", &rows)], &Facts::default()).unwrap_err().kind()
    };
    assert_eq!(write(Format::Singular, &mut []), std::io::ErrorKind::InvalidInput);
    assert_eq!(write(Format::Text, &mut [0; 1000]), std::io::ErrorKind::WriteZero);
}

#[test]
fn large_output_does_not_depend_on_the_threads() {
    let entry = |k: usize| format!("(3*z + {k})^150/(z + 7)^140*(D + 1)^3 + {k}/(z + 7)");
    let row = |i: usize| format!("[{}],", (1..24).map(|j| entry(i + j) + ",").collect::<String>());
    let document = parse(&format!("[{}]", (0..3).map(row).collect::<String>()));
    for format in [Format::Text, Format::Json] {
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| print(&document, format))
        });
        assert!(one.len() > 5 << 20 && one == three && parse(&one) == document);
    }
}
