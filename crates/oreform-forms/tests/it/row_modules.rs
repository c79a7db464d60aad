//! Row reduction, kernels, inverses, determinants and division.

use oreform_field::{Context, Matrix, Ring};
use oreform_forms::groebner::{Basis, is_member};
use oreform_forms::{Convention, Form, Order, bounds, check, dieudonne, euclid, reduction};
use oreform_linalg::quasideterminant;

use crate::inputs::{LARGE, Op, dense, differential, in_rings, shapes, unimodular};

fn degrees(a: &Matrix<Op>) -> Vec<usize> {
    reduction::row_degrees(a).into_iter().map(|d| d.unwrap_or(0)).collect()
}

#[test]
fn reduced_matrices_come_with_their_multipliers() {
    in_rings(&[2, LARGE], |ring, random| {
        let context = Context::default();
        for a in shapes(ring, random) {
            let (order, m) = (Order::top(a.ncols()), a.nrows());
            let hermite = euclid::hermite(&context, ring, &a).unwrap();
            let reduced = reduction::row_reduce(&context, ring, &a).unwrap();
            let weak = euclid::weak_popov(&context, ring, &a, &order).unwrap();
            assert!(check::is_weak_popov(&weak.matrix, &order));
            for t in [&reduced, &weak] {
                assert!(check::is_row_reduced(ring, &t.matrix));
                assert_eq!(t.transform.mul(ring, &a).unwrap(), t.matrix);
                assert_eq!(reduction::is_unimodular(&context, ring, &t.transform), Ok(true));
                assert_eq!(t.rank, hermite.pivots.len());
            }
            let bound = bounds::multiplier_degrees(&degrees(&a), &degrees(&reduced.matrix));
            assert!(degrees(&reduced.transform).iter().zip(bound).all(|(&d, bound)| d <= bound));
            assert_eq!(reduction::rank(&context, ring, &a), Ok(weak.rank));
            let kernel = reduction::left_kernel(&context, ring, &a).unwrap();
            assert!(check::is_popov(ring, &kernel));
            assert_eq!(kernel.rows(), &hermite.transform.unwrap().rows()[weak.rank..m]);
        }
    });
}

#[test]
fn only_unimodular_matrices_have_inverses() {
    in_rings(&[3, LARGE], |ring, random| {
        let (context, u) = (Context::default(), unimodular(ring, random, 3));
        let inverse = reduction::inverse(&context, ring, &u).unwrap().unwrap();
        assert_eq!(u.mul(ring, &inverse).unwrap(), Matrix::identity(ring, 3));
        for corner in [ring.generator(), ring.zero()] {
            let mut factor = Matrix::identity(ring, 3);
            factor[(1, 1)] = corner;
            let a = u.mul(ring, &factor).unwrap();
            assert_eq!(reduction::inverse(&context, ring, &a), Ok(None));
            assert_eq!(reduction::is_unimodular(&context, ring, &a), Ok(false));
        }
        let wide = Matrix::new(3, u.rows()[..2].to_vec()).unwrap();
        assert_eq!(reduction::inverse(&context, ring, &wide), Ok(None));
    });
}

#[test]
fn the_determinant_has_the_degree_of_the_hermite_diagonal() {
    in_rings(&[2, LARGE], |ring, random| {
        let context = Context::default();
        for a in shapes(ring, random).into_iter().filter(|a| (a.nrows(), a.ncols()) == (2, 2)) {
            let pivots = euclid::hermite(&context, ring, &a).unwrap().pivots;
            let sum = (pivots.len() == 2).then(|| pivots.iter().map(|p| p.degree).sum::<usize>());
            assert_eq!(dieudonne::degree(&context, ring, &a), Ok(sum));
            let det = dieudonne::determinant(&context, ring, &a).unwrap();
            assert_eq!(det.degree(), sum.map(|d| d as i64));
            let (d, embedded) =
                (degrees(&a).into_iter().max().unwrap(), dieudonne::embed(ring, &a));
            assert!(sum <= Some(bounds::determinant_degree(2, d)));
            let quasi = quasideterminant(&context, &ring.fractions(), &embedded, (0, 1)).unwrap();
            let range = bounds::quasideterminant_degrees(2, d);
            assert!(quasi.and_then(|x| x.degree()).is_none_or(|k| range.contains(&k)));
        }
    });
}

#[test]
fn division_decides_membership() {
    in_rings(&[LARGE], |ring, random| {
        let (context, a) = (Context::default(), dense(ring, random, 2, 3, 1));
        let member = dense(ring, random, 1, 2, 2).mul(ring, &a).unwrap().into_rows().remove(0);
        let mut other = member.clone();
        other[1] = ring.add(&other[1], &ring.one());
        assert_eq!(is_member(&context, ring, &a, &member), Ok(true));
        assert_eq!(is_member(&context, ring, &a, &other), Ok(false));
        for order in [Order::pot(3), Order::top(3)] {
            let parts = Basis::new(ring, order.clone(), &a).unwrap().divide(&context, &other);
            let parts = parts.unwrap();
            let product = Matrix::new(2, vec![parts.quotients]).unwrap().mul(ring, &a).unwrap();
            assert!((0..3).all(|j| ring.add(&product[(0, j)], &parts.remainder[j]) == other[j]));
            let lead = order.lead(a.rows()[0].iter().map(Op::degree)).unwrap();
            assert!(parts.remainder[lead.col].degree() < Some(lead.degree));
        }
    });
}

#[test]
fn each_condition_of_a_form_is_checked() {
    let ring = differential();
    // Each entry is c·Dᵏ, written as the number 10·c + k.
    let matrix = |codes: [[i64; 2]; 2]| {
        Matrix::from_fn(2, 2, |i, j| {
            ring.monomial(ring.base().integer(codes[i][j] / 10), codes[i][j] as usize % 10)
        })
    };
    let sage = Form::Popov { shift: vec![], convention: Convention::Sage };
    // Hermite, Popov, Sage's Popov, weak Popov, row-reduced.
    let table = [
        ([[11, 10], [0, 11]], [1, 1, 1, 1, 1]),
        ([[21, 10], [0, 11]], [0, 0, 0, 1, 1]),
        ([[11, 11], [0, 11]], [0, 0, 0, 1, 1]),
        ([[0, 11], [11, 0]], [0, 0, 0, 1, 1]),
        ([[12, 0], [0, 11]], [1, 0, 1, 1, 1]),
        ([[10, 11], [0, 12]], [1, 0, 0, 0, 0]),
        ([[11, 10], [10, 11]], [0, 1, 1, 1, 1]),
        ([[11, 11], [11, 21]], [0, 0, 0, 0, 1]),
        ([[11, 21], [0, 0]], [1, 1, 0, 1, 1]),
        ([[0, 0], [11, 0]], [0, 0, 0, 0, 0]),
    ];
    for (codes, expected) in table {
        let a = matrix(codes);
        let found = [
            check::is_hermite(&ring, &a),
            check::is_popov(&ring, &a),
            check::is_form(&ring, &a, &sage),
            check::is_weak_popov(&a, &Order::top(2)),
            check::is_row_reduced(&ring, &a),
        ];
        assert_eq!(found.map(u8::from), expected, "{codes:?}");
    }
}
