//! What each job promises, on seeded random input in every ring.

use oreform::{Common, Form, Matrix, Side, Uncouple};

use crate::random::in_every_ring;
use crate::{identity, options, product};

#[test]
fn a_form_depends_on_the_row_module_alone() {
    in_every_ring(3, |source| {
        let a = source.any_matrix();
        let mixed = product(&source.unimodular(a.nrows()), &a);
        for form in [Form::hermite(), Form::popov()] {
            let answer = mixed.normal_form(&form.clone().with_transform(true), &options()).unwrap();
            assert_eq!(answer.form(), a.normal_form(&form, &options()).unwrap().form());
            assert_eq!(product(answer.transform().unwrap(), &mixed), *answer.form());
        }
    });
}

#[test]
fn a_column_form_depends_on_the_column_module_alone() {
    in_every_ring(1, |source| {
        let a = source.any_matrix();
        let mixed = product(&a, &source.unimodular(a.ncols()));
        for form in [Form::hermite(), Form::popov()].map(|form| form.with_side(Side::Right)) {
            let answer = a.normal_form(&form.clone().with_transform(true), &options()).unwrap();
            assert_eq!(answer.form(), mixed.normal_form(&form, &options()).unwrap().form());
            assert_eq!(product(&a, answer.transform().unwrap()), *answer.form());
            assert_eq!(answer.rank(), Some(a.rank(&options()).unwrap()));
        }
    });
}

#[test]
fn an_inverse_works_on_both_sides() {
    in_every_ring(1, |source| {
        let v = source.unimodular(3);
        let inverse = v.inverse(&options()).unwrap();
        assert_eq!(product(inverse.form(), &v), identity(&v, 3));
        assert_eq!(product(&v, inverse.form()), identity(&v, 3));
    });
}

#[test]
fn a_planted_equation_is_solved() {
    in_every_ring(1, |source| {
        let a = source.any_matrix();
        let rank = a.rank(&options()).unwrap();

        let b = product(&source.matrix(2, a.nrows(), 1), &a);
        let answer = a.solve(&b, Side::Left, &options()).unwrap();
        let kernel = answer.kernel().unwrap();
        assert_eq!(product(answer.form(), &a), b);
        assert_eq!(kernel.nrows(), a.nrows() - rank);
        assert!(product(kernel, &a).is_zero());
        assert_eq!(kernel, a.kernel(&Form::popov(), &options()).unwrap().form());

        let b = product(&a, &source.matrix(a.ncols(), 1, 1));
        let answer = a.solve(&b, Side::Right, &options()).unwrap();
        assert_eq!(product(&a, answer.form()), b);
        answer.verify(&[a, b], &options()).unwrap();
    });
}

#[test]
fn divisors_and_multiples_have_their_cofactors() {
    in_every_ring(1, |source| {
        let [f, g, shared] = [2, 1, 1].map(|order| source.matrix(1, 1, order));
        for (divisor, multiple) in [(Common::Gcrd, Common::Lclm), (Common::Gcld, Common::Lcrm)] {
            let left = divisor == Common::Gcrd;
            let times = |u: &Matrix, a: &Matrix| if left { product(u, a) } else { product(a, u) };
            let operands = [times(&f, &shared), times(&g, &shared)];
            let [(gcd, bezout), (lcm, multiples)] = [divisor, multiple].map(|common| {
                let answer = common.of(&operands, true, &options()).unwrap();
                assert_eq!(answer.form(), common.of(&operands, false, &options()).unwrap().form());
                let u = answer.cofactors().unwrap();
                let u = |i| Matrix::from(if left { u.entry(0, i) } else { u.entry(i, 0) }.unwrap());
                (answer.form().clone(), [0, 1].map(|i| times(&u(i), &operands[i])))
            });
            assert_eq!((&bezout[0] + &bezout[1]).unwrap(), gcd);
            assert_eq!(multiples, [lcm.clone(), lcm.clone()]);
            if let [Some(a), Some(b)] = operands.each_ref().map(Matrix::degree) {
                assert!(gcd.degree() >= shared.degree());
                assert_eq!(gcd.degree().unwrap() + lcm.degree().unwrap(), a + b);
            }
        }
    });
}

#[test]
fn a_planted_solution_solves_the_uncoupled_system() {
    in_every_ring(1, |source| {
        let a = source.any_matrix();
        let y = source.matrix(a.ncols(), 1, 0);
        let request = Uncouple::new().with_functions(&a.apply(&y).unwrap());
        let answer = a.uncouple(&request, &options()).unwrap();
        assert_eq!(*answer.form(), a.hermite(&options()).unwrap());
        assert_eq!(answer.form().apply(&y).unwrap(), *answer.rhs().unwrap());

        let first = a.uncouple(&request.with_unknown(0), &options()).unwrap();
        let alone = a.uncouple(&Uncouple::new().with_unknown(0), &options()).unwrap();
        assert_eq!(first.form(), alone.form());
        let y1 = Matrix::from(y.entry(0, 0).unwrap());
        assert_eq!(first.form().apply(&y1).unwrap(), *first.rhs().unwrap());
    });
}

#[test]
fn a_diagonal_form_is_equivalent_to_its_matrix() {
    in_every_ring(1, |source| {
        let (rows, cols) = (source.size(2) + 1, source.size(2) + 1);
        let mut middle = source.matrix(1, 1, 1).entry(0, 0).unwrap();
        middle = (&middle + &source.ring.generator()).unwrap();
        let a = (&source.matrix(rows, 2, 0) * &middle).unwrap();
        let a = product(&a, &source.matrix(2, cols, 0));
        let answer = a.jacobson(true, &options()).unwrap();
        let (u, v) = (answer.transform().unwrap(), answer.right_transform().unwrap());
        assert_eq!(product(&product(u, &a), v), *answer.form());
        assert_eq!(a.jacobson(false, &options().with_seed(5)).unwrap().form(), answer.form());
        answer.verify(&[a], &options()).unwrap();
    });
}
