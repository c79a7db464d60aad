//! Seeded properties: what is printed reads back, and expressions have the ring's own values.

use oreform_crt::Integers;
use oreform_field::{Field, Fraction, Poly, Ring};
use oreform_ore::{Operator, OreRing, Row, Rows, Twist};
use oreform_text::*;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use rug::Integer;

use crate::support::*;

const FORMATS: [Format; 6] = [
    Format::Text,
    Format::Json,
    Format::Maple,
    Format::Mathematica,
    Format::Sage,
    Format::Singular,
];

fn poly() -> impl Strategy<Value = Poly<Integer>> {
    let integer = prop_oneof![9 => -2..=2i128, 1 => any::<i128>()].prop_map(Integer::from);
    vec(integer, 0..4).prop_map(Poly::new)
}

/// Entries are products of two small polynomials, so that they share factors with denominators.
fn matrix() -> impl Strategy<Value = Rows<Integer>> {
    let polys = || oreform_field::PolyRing::new(Integers);
    let product = move || (poly(), poly()).prop_map(move |(a, b)| polys().mul(&a, &b));
    (0..4usize).prop_flat_map(move |cols| {
        let row = (product(), vec(vec(product(), 0..4), cols)).prop_map(move |(den, num)| {
            Row::new(&polys(), den, num).unwrap_or_else(|| Row::zero(&polys(), cols))
        });
        vec(row, 0..4).prop_map(move |rows| Rows::new(cols, rows).unwrap())
    })
}

#[derive(Clone, Debug)]
enum Expression {
    Atom(&'static str),
    Binary(Box<Expression>, char, Box<Expression>),
    Power(Box<Expression>, u64),
}

fn expression() -> impl Strategy<Value = Expression> {
    select(&["z", "z", "D", "0", "1", "2", "6"]).prop_map(Expression::Atom).prop_recursive(
        4,
        16,
        2,
        |e| {
            prop_oneof![
                6 => (e.clone(), select(&['+', '+', '-', '*', '/']), e.clone())
                    .prop_map(|(a, op, b)| Expression::Binary(a.into(), op, b.into())),
                1 => (e, 0..3u64).prop_map(|(a, n)| Expression::Power(a.into(), n)),
            ]
        },
    )
}

/// The text of `e`, and its value by the plain arithmetic of the ring if it has one.
fn evaluate(
    ring: &OreRing<Twist<Integers>>,
    e: &Expression,
) -> (String, Option<Operator<Fraction<Integer>>>) {
    match e {
        Expression::Atom("z") => {
            ("z".into(), Some(ring.constant(ring.base().functions().variable())))
        }
        Expression::Atom("D") => ("D".into(), Some(ring.generator())),
        Expression::Atom(n) => (n.to_string(), Some(ring.integer(n.parse().unwrap()))),
        Expression::Power(a, n) => {
            let (text, a) = evaluate(ring, a);
            (format!("({text})^{n}"), a.map(|a| ring.pow(&a, *n)))
        }
        Expression::Binary(a, op, b) => {
            let ((left, a), (right, b)) = (evaluate(ring, a), evaluate(ring, b));
            let value = a.zip(b).and_then(|(a, b)| match (op, b.coeffs()) {
                ('+', _) => Some(ring.add(&a, &b)),
                ('-', _) => Some(ring.sub(&a, &b)),
                ('*', _) => Some(ring.mul(&a, &b)),
                (_, [c]) => Some(ring.mul(&a, &ring.constant(ring.base().inv(c)?))),
                _ => None,
            });
            (
                if *op == '+' {
                    format!("{left} + {right}")
                } else {
                    format!("({left}){op}({right})")
                },
                value,
            )
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn print_then_parse(
        header in select(&RINGS),
        modulus in select(&["", "modulus: 5", "modulus: 2147483647"]),
        rows in matrix(),
    ) {
        let mut document = parse(&format!("{header}\n{modulus}\n0"));
        match &mut document.matrix {
            AnyMatrix::Rational(_, matrix) => *matrix = rows,
            AnyMatrix::Modular(twist, matrix) => {
                let image = rows.map(twist.polys(), |x| Integers::reduce(twist.scalars(), x));
                prop_assume!(image.is_some());
                *matrix = image.unwrap();
            }
            other => panic!("{other:?}"),
        }
        for format in FORMATS {
            let text = print(&document, format);
            let again = read(Source::file("export", text.as_bytes()), &ReadOptions::default());
            prop_assert_eq!(again.as_ref(), Ok(&document), "{}", text);
        }
    }

    #[test]
    fn a_coefficient_prints_the_same_in_any_row(rows in matrix()) {
        let (notation, twist) = (Notation::default(), Twist::differential(Integers));
        let (writer, ring) = (Writer::new(Format::Text, &notation, &twist), OreRing::new(twist.clone()));
        let text = |row: &Row<Integer>, col| {
            let mut out = Vec::new();
            writer.operator(&mut out, row, col).unwrap();
            String::from_utf8(out).unwrap().replace(['+', '-', ' '], "")
        };
        for (row, col) in rows.rows().iter().flat_map(|row| (0..rows.ncols()).map(move |j| (row, j))) {
            // Alone in its row, a coefficient is in lowest terms already.
            let coeffs = row.operator(&ring, col).into_coeffs().into_iter().enumerate().rev();
            let alone = coeffs.map(|(k, c)| Row::from_operators(twist.polys(), &[ring.monomial(c, k)]));
            let terms: String = alone.filter(|row| !row.is_zero()).map(|row| text(&row, 0)).collect();
            prop_assert_eq!(text(row, col), if terms.is_empty() { "0" } else { &terms });
        }
    }

    #[test]
    fn expressions_have_the_values_of_the_ring(header in select(&RINGS), e in expression()) {
        let AnyMatrix::Rational(twist, _) = parse(&format!("{header}\n0")).matrix else { panic!() };
        let (text, value) = evaluate(&OreRing::new(twist.clone()), &e);
        let expected = value.map(|value| {
            let rows = Rows::new(1, vec![Row::from_operators(twist.polys(), &[value])]).unwrap();
            AnyMatrix::Rational(twist, rows)
        });
        let found = try_read(&format!("{header}\n{text}"), &with(|o| o.products = Some(Products::Ore)));
        prop_assert_eq!(found.ok().map(|document| document.matrix), expected, "{}", text);
    }
}
