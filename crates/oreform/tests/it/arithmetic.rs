//! Building, reading out and multiplying matrices.

use oreform::{Common, ErrorKind, Integer, Matrix, Operator, Ring, Side};

use crate::random::in_every_ring;
use crate::{failure, identity, matrix, options, product};

/// The parser multiplies with a gcd an operation, and shares no code with `*`.
#[test]
fn arithmetic_agrees_with_the_parser() {
    in_every_ring(3, |source| {
        let [a, b, c, d] = [2, 2, 3, 0].map(|order| source.text(order));
        let parse = |text: String| source.ring.matrix(&text).unwrap();
        let (row, column) = (parse(format!("[[{a}, {b}]]")), parse(format!("[[{c}], [{d}]]")));
        assert_eq!(product(&row, &column), parse(format!("({a})*({c}) + ({b})*({d})")));
        assert_eq!(
            (&row + &column.transpose()).unwrap(),
            parse(format!("[[{a} + {c}, {b} + {d}]]"))
        );
        assert_eq!((&row - &column.transpose()).unwrap(), (&row + &-&column.transpose()).unwrap());
        assert_eq!(
            Matrix::from(row.entry(0, 1).unwrap().pow(3).unwrap()),
            parse(format!("({b})^3"))
        );
    });
}

#[test]
fn operators_are_built_from_the_generators() {
    let ring: Ring = "ring: shift\nvariable: n\noperator: S".parse().unwrap();
    let (s, n) = (ring.generator(), ring.variable());
    let built: Operator = (&(&s * &n.pow(-2).unwrap()).unwrap() - &ring.integer(3)).unwrap();
    assert_eq!(built, ring.operator("1/(n + 1)^2*S - 3").unwrap());
    assert_eq!((built.degree(), built.coefficient(0)), (Some(1), ring.integer(-3)));
    assert_eq!(built.apply(&n).unwrap(), ring.operator("1/(n + 1) - 3*n").unwrap());
    assert_eq!(ring.operator(&built.to_string()).unwrap(), built);
    assert_eq!(failure(s.pow(-1)), ErrorKind::Input);
    assert_eq!(failure(ring.integer(0).pow(-1)), ErrorKind::Input);
    assert_eq!(failure(s.pow(100_001)), ErrorKind::Limit);
    assert_eq!(failure((&s + &n).unwrap().pow(90_000)), ErrorKind::Limit);
}

#[test]
fn powers_of_matrices() {
    let a = matrix("[[1, D], [0, 1]]");
    assert_eq!(a.pow(0).unwrap(), identity(&a, 2));
    assert_eq!(num_traits::Pow::pow(&a, 5).unwrap(), matrix("[[1, 5*D], [0, 1]]"));
    assert_eq!(a.pow(-2).unwrap(), matrix("[[1, -2*D], [0, 1]]"));
    assert_eq!(failure(matrix("[[1, D]]").pow(2)), ErrorKind::Shape);
}

#[test]
fn integers_go_in_and_out_in_the_json_layout() {
    let poly = |coeffs: &[i32]| coeffs.iter().map(|&c| Integer::from(c)).collect::<Vec<_>>();
    let row =
        |den: &[i32]| (poly(den), vec![vec![poly(&[-6]), poly(&[0, -4, 0])], vec![poly(&[])]]);
    let ring = matrix("D").ring().clone();
    let a = Matrix::from_integers(&ring, 2, vec![row(&[0, -4])]).unwrap();
    assert_eq!(a, matrix("[[D + 3/(2*z), 0]]"));
    assert_eq!(a.denominator(0).unwrap(), poly(&[0, 2]));
    assert_eq!(a.numerator(0, 0, 1).unwrap(), poly(&[0, 2]));
    assert_eq!(a.numerator(0, 1, 0).unwrap(), poly(&[]));
    assert_eq!(failure(a.numerator(0, 2, 0)), ErrorKind::Shape);
    assert_eq!(failure(Matrix::from_integers(&ring, 3, vec![row(&[1])])), ErrorKind::Shape);

    let ring: Ring = "modulus: 7".parse().unwrap();
    let a = Matrix::from_integers(&ring, 2, vec![row(&[8])]).unwrap();
    assert_eq!(a.numerator(0, 0, 1).unwrap(), poly(&[0, 3]));
    assert_eq!(failure(Matrix::from_integers(&ring, 2, vec![row(&[14])])), ErrorKind::Input);
}

#[test]
fn rings_do_not_mix() {
    let a = matrix("D + z");
    for b in ["ring: shift\nD + z", "modulus: 7\nD + z", "D + t"].map(matrix) {
        assert_ne!(a, b);
        assert_eq!(failure(&a + &b), ErrorKind::Ring);
        assert_eq!(failure(&a * &b), ErrorKind::Ring);
        assert_eq!(failure(a.solve(&b, Side::Left, &options())), ErrorKind::Ring);
        let entries = [vec![b.entry(0, 0).unwrap()]];
        assert_eq!(failure(Matrix::from_operators(a.ring(), 1, &entries)), ErrorKind::Ring);
        assert_eq!(failure(Common::Gcld.of(&[a.clone(), b], false, &options())), ErrorKind::Ring);
    }
}

#[test]
fn shapes_must_fit() {
    let (a, b) = (matrix("[[D, 1]]"), matrix("D"));
    assert_eq!(failure(&a + &b), ErrorKind::Shape);
    assert_eq!(failure(&a * &b), ErrorKind::Shape);
    assert_eq!(failure(a.entry(1, 0)), ErrorKind::Shape);
    assert_eq!(failure(Matrix::identity(a.ring(), 5001)), ErrorKind::Limit);
}
