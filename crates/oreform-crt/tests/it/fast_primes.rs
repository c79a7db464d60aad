//! Unlucky primes, planted among the first that the driver tries.

use oreform_crt::{Driver, Integer};
use oreform_field::{Context, Matrix, Poly, Random, Ring, is_prime};
use oreform_forms::{Algorithm, Form, euclid, normal_form};

use crate::fast_inputs::{Op, Ore, dense, rings, rows};

/// The driver's own first primes.
pub(crate) fn first_primes(count: usize) -> Vec<u64> {
    (1..1u64 << 24).rev().map(|c| c << 26 | 1).filter(|&p| is_prime(p)).take(count).collect()
}

/// Matrices that degenerate modulo each factor of `unlucky`.
fn planted(ring: &Ore, random: &mut Random, unlucky: &Integer) -> Vec<Matrix<Op>> {
    let functions = ring.base().functions();
    let multiple = functions.polynomial(Poly::constant(unlucky.clone()));
    let mut pairs = Vec::new();
    let mut random = |size| dense(ring, random, size);
    // The rank drops; a GCRD appears; the degree in D drops; the degree in z drops.
    pairs.push((
        random([2, 1, 0, 1]).mul(ring, &random([1, 2, 1, 1])).unwrap(),
        random([2, 2, 1, 0]),
    ));
    pairs.push((
        random([2, 1, 1, 0]).mul(ring, &random([1, 1, 1, 1])).unwrap(),
        random([2, 1, 1, 1]),
    ));
    pairs.push((random([2, 2, 1, 1]), random([2, 2, 2, 0])));
    pairs.push((random([2, 2, 1, 1]), random([2, 2, 1, 2])));
    // The pivots move: the first column vanishes, or the matrix falls apart into blocks.
    for keep in [|_, j| j > 0, |i, j| i == j] {
        let full = random([2, 3, 1, 1]);
        let sparse =
            Matrix::from_fn(
                2,
                3,
                |i, j| if keep(i, j) { full[(i, j)].clone() } else { ring.zero() },
            );
        pairs.push((sparse, random([2, 3, 1, 1])));
    }
    let sum = |(a, b): &(Matrix<Op>, Matrix<Op>)| {
        Matrix::from_fn(a.nrows(), a.ncols(), |i, j| {
            ring.add(&a[(i, j)], &ring.scale(&multiple, &b[(i, j)]))
        })
    };
    let mut all: Vec<_> = pairs.iter().map(sum).collect();
    // A denominator vanishes.
    let mut poles = random([2, 2, 1, 1]);
    poles[(0, 1)] =
        ring.constant(functions.fraction(&ring.base().polys().one(), multiple.num()).unwrap());
    all.push(poles);
    all
}

#[test]
fn unlucky_primes_cost_time_alone() {
    let (own, mut random) = (first_primes(5), Random::new(7));
    let chosen = [3, 101, 65537, 998244353];
    // The first prime; the second and the fourth; the first five; small ones chosen by the caller.
    let scenes: [(&[u64], Vec<u64>); 4] = [
        (&[], own[..1].to_vec()),
        (&[], vec![own[1], own[3]]),
        (&[], own.clone()),
        (&chosen, vec![3, 65537]),
    ];
    for (ring, (first, unlucky)) in
        rings()[..3].iter().flat_map(|ring| scenes.iter().map(move |scene| (ring, scene)))
    {
        let driver = Driver::default().with_first_primes(first).unwrap();
        for a in planted(ring, &mut random, &unlucky.iter().fold(Integer::from(1), |x, &p| x * p)) {
            let exact =
                euclid::hermite(&Context::default(), ring, &a).unwrap().map(|m| rows(ring, &m));
            let (twist, a, form) = (ring.base(), rows(ring, &a), &Form::Hermite);
            assert_eq!(normal_form(&driver, twist, &a, form, true).unwrap(), exact);
            assert_eq!(normal_form(&driver, twist, &a, form, false).unwrap().form, exact.form);
            let modular = |twist: &_, a: &_| {
                Algorithm::Euclid.normal_form(&Context::default(), twist, a, form)
            };
            assert_eq!(driver.lift_form(twist, &a, form, "euclid", modular).unwrap(), exact);
        }
    }
}

#[test]
fn a_wrong_modular_algorithm_fails_its_proof() {
    let ring = &rings()[0];
    let a = rows(ring, &dense(ring, &mut Random::new(8), [2, 2, 1, 1]));
    let popov = |twist: &_, a: &_| {
        Algorithm::Euclid.normal_form(&Context::default(), twist, a, &Form::POPOV)
    };
    let lifted = Driver::default().lift_form(ring.base(), &a, &Form::Hermite, "wrong", popov);
    assert_eq!(lifted, Err(oreform_forms::Error::Unproved));
}

#[test]
fn only_fit_primes_can_be_chosen() {
    for unfit in [2, 9, (1 << 61) - 1] {
        assert!(Driver::default().with_first_primes(&[7, unfit]).is_none());
    }
}
