//! Each job on examples whose answer is known.

use oreform::{Common, Convention, ErrorKind, Form, Matrix, Side, Uncouple};

use crate::{failure, identity, matrix, options, product};

/// Section 1.1 of Kim's thesis.
fn thesis() -> (Matrix, Matrix) {
    let a = matrix(include_str!("../cases/kim-1.1.ore"));
    let b = a.ring().matrix("[[-t], [1]]").unwrap();
    (a, b)
}

#[test]
fn the_thesis_system_is_solved() {
    let (a, b) = thesis();
    let answer = a.solve(&b, Side::Right, &options()).unwrap();
    let kernel = answer.kernel().unwrap();
    assert_eq!(product(&a, answer.form()), b);
    assert_eq!(kernel.shape(), (3, 1));
    assert!(product(&a, kernel).is_zero());
    let printed = a.ring().matrix("[[-2 - t - t^2 - t*D], [t], [0]]").unwrap();
    assert_eq!(*answer.form(), printed);
}

#[test]
fn the_thesis_system_is_uncoupled() {
    let (a, b) = thesis();
    let rhs = |request| a.uncouple(&request, &options()).unwrap().rhs().unwrap().clone();
    let ring = a.ring();
    assert_eq!(
        rhs(Uncouple::new().with_inputs(&b)),
        ring.matrix("[[-t*D - 2], [t*D + 1]]").unwrap()
    );
    assert_eq!(rhs(Uncouple::new().with_functions(&b)), ring.matrix("[[-2], [1]]").unwrap());
}

#[test]
fn sides_differ() {
    let (a, b) = (matrix("D"), matrix("z*D"));
    assert_eq!(*a.solve(&b, Side::Left, &options()).unwrap().form(), matrix("z"));
    assert_eq!(failure(a.solve(&b, Side::Right, &options())), ErrorKind::No);
    assert_eq!(failure(a.solve(&matrix("[[1, 2]]"), Side::Left, &options())), ErrorKind::Shape);
}

#[test]
fn compatibility_conditions() {
    // y' = b1 and y = b2 need b1 = b2'.
    let a = matrix("[[D], [1]]");
    let uncouple = |request| a.uncouple(&request, &options());
    let general = uncouple(Uncouple::new().with_inputs(&identity(&a, 2))).unwrap();
    assert_eq!(*general.rhs().unwrap(), matrix("[[0, 1], [0, 0]]"));
    assert_eq!(*general.conditions().unwrap(), matrix("[[1, -D]]"));

    let known = uncouple(Uncouple::new().with_functions(&matrix("[[2*z, z^2]]"))).unwrap();
    assert_eq!(*known.rhs().unwrap(), matrix("[[z^2], [0]]"));
    assert_eq!(*known.conditions().unwrap(), matrix("[[-1, D]]"));
    let broken = Uncouple::new().with_functions(&matrix("[[z], [z^2]]"));
    assert_eq!(failure(uncouple(broken)), ErrorKind::No);
    assert_eq!(failure(uncouple(Uncouple::new().with_functions(&a))), ErrorKind::Shape);
}

#[test]
fn minimal_operators() {
    let minimal = |a: &str, col| matrix(a).uncouple(&Uncouple::new().with_unknown(col), &options());
    // Airy's function and its derivative.
    let airy = "[[D, -1], [-z, D]]";
    assert_eq!(*minimal(airy, 0).unwrap().form(), matrix("D^2 - z"));
    assert_eq!(*minimal(airy, 1).unwrap().form(), matrix("D^2 - (1/z)*D - z"));
    assert_eq!(*minimal("[[D, 1]]", 0).unwrap().form(), matrix("0"));
    assert_eq!(failure(minimal(airy, 2)), ErrorKind::Shape);
}

#[test]
fn the_sage_convention() {
    let a = matrix("ring: commutative\n[[D+1, D], [D^2, 2*D+3]]");
    let answer = a.normal_form(&Form::shifted_popov(vec![], Convention::Sage), &options()).unwrap();
    assert_eq!(*answer.form(), a.ring().matrix("[[D^2-2*D-2, 3], [D+1, D]]").unwrap());
    let unfit = Form::shifted_popov(vec![1], Convention::Middeke);
    assert_eq!(failure(a.normal_form(&unfit, &options())), ErrorKind::Shape);
}

#[test]
fn only_unimodular_matrices_have_an_inverse() {
    for a in ["D", "[[1, D], [1, D]]", "[[1, 0]]"] {
        assert_eq!(failure(matrix(a).inverse(&options())), ErrorKind::No, "{a}");
    }
}

#[test]
fn common_divisors_and_multiples() {
    let of = |common: Common, text: &str| {
        let [plain, full] =
            [false, true].map(|c| common.of(&[matrix(text)], c, &options()).unwrap());
        assert_eq!(plain.form(), full.form());
        full.verify(&[matrix(text)], &options()).unwrap();
        plain.form().clone()
    };
    // D² annihilates 1 and z, and D² = D·D = (D + 1/z)·(D − 1/z).
    assert_eq!(of(Common::Lclm, "[[D, z*D - 1]]"), matrix("D^2"));
    assert_eq!(of(Common::Gcrd, "[[D^2], [z*D - 1]]"), matrix("D - 1/z"));
    assert_eq!(of(Common::Gcld, "[[D^2, z*D + 2]]"), matrix("D + 1/z"));
    assert_eq!(of(Common::Lcrm, "[[D, D + 1/z]]"), matrix("D^2"));
    assert_eq!(of(Common::Gcrd, "[[0, 2*D]]"), matrix("D"));
    assert_eq!(of(Common::Gcrd, "[[0, 0]]"), matrix("0"));
    assert_eq!(of(Common::Lclm, "[[0, D]]"), matrix("0"));
    assert_eq!(of(Common::Gcrd, "[]"), matrix("0"));
    assert_eq!(of(Common::Lclm, "[]"), matrix("1"));
}

#[test]
fn jacobson_forms_merge_the_diagonal() {
    let degrees = |text: &str| {
        let a = matrix(text);
        let answer = a.jacobson(true, &options()).unwrap();
        answer.verify(&[a], &options()).unwrap();
        (0..answer.rank().unwrap())
            .map(|i| answer.form().degree_at(i, i).unwrap())
            .collect::<Vec<_>>()
    };
    // A cyclic vector of y' = 0 needs entries of degree 3.
    let constants = "[[D, 0, 0, 0], [0, D, 0, 0], [0, 0, D, 0], [0, 0, 0, D]]";
    assert_eq!(degrees(constants), [0, 0, 0, 4]);
    assert_eq!(degrees("[[D^2, 0, D^2], [0, D, 0], [D^2, D, D^2], [0, 0, 0]]"), [0, 3]);
    assert_eq!(degrees("ring: euler\n[[D, 0], [0, D]]"), [0, 2]);
    assert!(degrees("[[0, 0]]").is_empty());
    // These have no cyclic vector; the degrees are those of the Smith form.
    assert_eq!(degrees("ring: commutative\n[[D^2, D], [0, D^2]]"), [1, 3]);
    assert_eq!(degrees("ring: commutative\n[[D^2, 0], [0, D]]"), [1, 2]);
    assert_eq!(degrees(&format!("modulus: 2\n{constants}")).iter().sum::<usize>(), 4);
}

#[test]
fn every_job_takes_empty_matrices() {
    let ring = matrix("D").ring().clone();
    for (m, n) in [(0, 0), (0, 2), (2, 0)] {
        let a = Matrix::zero(&ring, m, n).unwrap();
        for side in [Side::Left, Side::Right] {
            let form = Form::hermite().with_side(side).with_transform(true);
            let size = if side == Side::Left { m } else { n };
            let answer = a.normal_form(&form, &options()).unwrap();
            assert_eq!((answer.form(), answer.transform()), (&a, Some(&identity(&a, size))));
            assert_eq!(*a.kernel(&form, &options()).unwrap().form(), identity(&a, size));
            assert!(a.solve(&a, side, &options()).unwrap().form().is_zero());
        }
        assert_eq!(*a.jacobson(true, &options()).unwrap().form(), a);
        assert_eq!(*a.uncouple(&Uncouple::new().with_inputs(&a), &options()).unwrap().form(), a);
    }
}
