//! The thesis's GCRD and LCLM algorithms, against Euclid's.

use oreform_field::{Context, Ring};
use oreform_forms::bounds;
use oreform_forms::operators::{
    Combination, gcrd_iterative, gcrd_randomised, gcrd_subresultant, lclm_null_vector,
};

use crate::inputs::{LARGE, Op, Ore, differential, in_rings, operator};

fn assert_gcrd(ring: &Ore, found: &Combination<oreform_field::Fraction<u64>>, operators: &[Op]) {
    let terms = found.cofactors.iter().zip(operators).map(|(x, f)| ring.mul(x, f));
    assert_eq!(terms.fold(ring.zero(), |sum, x| ring.add(&sum, &x)), found.gcrd);
    assert_eq!(
        ring.monic(&found.gcrd),
        operators.iter().fold(ring.zero(), |g, f| ring.gcrd(&g, f))
    );
}

#[test]
fn two_operators() {
    in_rings(&[2, 3, LARGE], |ring, random| {
        let context = Context::default();
        for degrees in [[2, 2, 0], [2, 1, 1], [1, 2, 2], [0, 0, 2], [2, 0, 1], [0, 1, 1], [0; 3]] {
            let [x, y, common] = degrees.map(|d| operator(ring, random, d, 1));
            let (f, g) = (ring.mul(&x, &common), ring.mul(&y, &common));
            for pair in [[f.clone(), g.clone()], [f.clone(), ring.zero()], [ring.zero(), g.clone()]]
            {
                let found = gcrd_subresultant(&context, ring, &pair[0], &pair[1]);
                assert_gcrd(ring, &found.unwrap(), &pair);
            }
            let Ok([r, s]) = lclm_null_vector(&context, ring, &f, &g) else {
                assert!(f.is_zero() || g.is_zero());
                continue;
            };
            assert_eq!(ring.mul(&r, &f), ring.neg(&ring.mul(&s, &g)));
            assert_eq!(ring.monic(&ring.mul(&r, &f)), ring.lclm(&f, &g));
        }
    });
}

#[test]
fn many_operators() {
    in_rings(&[2, 3, LARGE], |ring, random| {
        for count in 0..6 {
            let (context, common) = (Context::default(), operator(ring, random, 1, 1));
            let multiple = |k: usize| ring.mul(&operator(ring, random, 1 + k % 2, 1), &common);
            let operators: Vec<Op> = (0..count).map(multiple).collect();
            let found = gcrd_randomised(&context, ring, &operators).unwrap();
            assert_gcrd(ring, &found, &operators);
            assert_eq!(gcrd_iterative(&context, ring, &operators), Ok(ring.monic(&found.gcrd)));
        }
    });
}

#[test]
fn coefficient_degrees_meet_their_bounds_and_exceed_lemma_4_10() {
    let (context, ring, n, e) = (Context::default(), differential(), 2, 3);
    let mut random = context.random(0);
    let [f, g] = [n, n].map(|d| operator(&ring, &mut random, d, e));
    let degree = |all: &[Op]| {
        assert!(all.iter().flat_map(Op::coeffs).all(|c| c.den().degree() == Some(0)));
        all.iter().flat_map(Op::coeffs).filter_map(|c| c.num().degree()).max().unwrap()
    };
    let found = gcrd_subresultant(&context, &ring, &f, &g).unwrap();
    assert_eq!(degree(&[found.gcrd]), bounds::gcrd_coefficient_degree(n, n, e));
    let cofactors = degree(&lclm_null_vector(&context, &ring, &f, &g).unwrap());
    assert_eq!(cofactors, bounds::lclm_cofactor_degree(n, n, e));
    assert!(cofactors > 2 * e * n);
    let rest = ring.pseudo_div_rem(&f, &g).unwrap().remainder;
    assert_eq!(degree(&[rest]), bounds::pseudo_remainder_degree(n, n, e));
}
