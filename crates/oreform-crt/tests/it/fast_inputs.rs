//! Rings and random matrices over Q(z).

use std::sync::Mutex;

use oreform_crt::{Integer, Integers};
use oreform_field::{Event, Fraction, Matrix, Observer, Poly, Random, RationalFunctions, Ring};
use oreform_ore::{Operator, OreRing, Rows, Twist};

pub(crate) type Ore = OreRing<Twist<Integers>>;
pub(crate) type Op = Operator<Fraction<Integer>>;

pub(crate) fn poly(coeffs: &[i64]) -> Poly<Integer> {
    Poly::new(coeffs.iter().map(|&c| Integer::from(c)).collect())
}

pub(crate) fn ratio(num: &[i64], den: &[i64]) -> Fraction<Integer> {
    RationalFunctions::new(Integers).fraction(&poly(num), &poly(den)).unwrap()
}

/// Every named ring, and a general one of each kind.
pub(crate) fn rings() -> Vec<Ore> {
    let general = |sigma, delta| Twist::new(Integers, sigma, delta).unwrap();
    let twists = [
        Twist::differential(Integers),
        Twist::shift(Integers),
        Twist::q_shift(Integers, 2.into(), 3.into()).unwrap(),
        Twist::euler(Integers),
        Twist::difference(Integers),
        Twist::q_derivative(Integers, (-5).into(), 2.into()).unwrap(),
        Twist::q_shift(Integers, (-1).into(), 1.into()).unwrap(),
        Twist::commutative(Integers),
        general(ratio(&[1, 2], &[3]), ratio(&[1, 4], &[7])),
        general(ratio(&[0, 1], &[1]), ratio(&[1, 0, 3], &[2, 5])),
        general(ratio(&[1, 2], &[1]), ratio(&[0, 0, 1], &[1])),
        general(ratio(&[1, 2], &[-1, 3]), ratio(&[1], &[1, 1])),
    ];
    twists.into_iter().map(OreRing::new).collect()
}

/// Of degree at most `d` in D and `e` in z.
pub(crate) fn operator(ring: &Ore, random: &mut Random, d: usize, e: usize) -> Op {
    let mut coeff =
        |_| ratio(&(0..=e).map(|_| random.below(199) as i64 - 99).collect::<Vec<_>>(), &[1]);
    ring.operator((0..=d).map(&mut coeff).collect())
}

pub(crate) fn dense(ring: &Ore, random: &mut Random, [m, n, d, e]: [usize; 4]) -> Matrix<Op> {
    Matrix::from_fn(m, n, |_, _| operator(ring, random, d, e))
}

/// An upper times a lower triangle, with ones on their diagonals.
pub(crate) fn unimodular(ring: &Ore, random: &mut Random, n: usize) -> Matrix<Op> {
    let [lower, upper] = [1, 0].map(|d| {
        Matrix::from_fn(n, n, |i, j| {
            if i > j { operator(ring, random, d, 1) } else { ring.integer((i == j).into()) }
        })
    });
    upper.transpose().mul(ring, &lower).unwrap()
}

pub(crate) fn rows(ring: &Ore, a: &Matrix<Op>) -> Rows<Integer> {
    Rows::from_matrix(ring.base().polys(), a)
}

#[derive(Default)]
pub(crate) struct Log(pub(crate) Mutex<Vec<Event>>);

impl Observer for Log {
    fn notify(&self, event: Event) {
        self.0.lock().unwrap().push(event);
    }
}
