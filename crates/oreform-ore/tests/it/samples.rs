//! Rings and random elements.

use oreform_field::{Fraction, Poly, Random, RationalFunctions, Ring, Zp};
use oreform_ore::{Operator, OreRing, Twist};

pub(crate) type Ore = OreRing<Twist<Zp>>;
pub(crate) type Op = Operator<Fraction<u64>>;

pub(crate) fn ratio(k: &Zp, num: &[i64], den: &[i64]) -> Fraction<u64> {
    let [num, den] = [num, den].map(|f| Poly::new(f.iter().map(|&c| k.integer(c)).collect()));
    RationalFunctions::new(k.clone()).fraction(&num, &den).unwrap()
}

/// Each named ring, then general ones: affine, fractional, and a derivation with a pole.
pub(crate) fn twists(k: &Zp) -> Vec<Twist<Zp>> {
    let general = |sigma, delta| Twist::new(k.clone(), sigma, delta).unwrap();
    vec![
        Twist::differential(k.clone()),
        Twist::euler(k.clone()),
        Twist::shift(k.clone()),
        Twist::difference(k.clone()),
        Twist::q_shift(k.clone(), k.integer(5), k.integer(7)).unwrap(),
        Twist::q_derivative(k.clone(), k.integer(-1), 1).unwrap(),
        Twist::commutative(k.clone()),
        general(ratio(k, &[1, 5], &[7]), ratio(k, &[1, 0, 1], &[1])),
        general(ratio(k, &[1, 2], &[1, 7]), ratio(k, &[1], &[0, 1])),
        general(ratio(k, &[1], &[0, 1]), ratio(k, &[], &[1])),
        general(ratio(k, &[0, 1], &[1]), ratio(k, &[1], &[1, 1])),
    ]
}

/// Runs `test` a few times in every ring, over the smallest, a middling and the largest prime.
pub(crate) fn in_every_ring(test: impl Fn(&Ore, &mut Random)) {
    for p in [2, 3, 101, u64::MAX - 58] {
        for (twist, seed) in twists(&Zp::new(p).unwrap()).into_iter().zip(0..) {
            let (ring, mut random) = (OreRing::new(twist), Random::new(p ^ seed));
            (0..3).for_each(|_| test(&ring, &mut random));
        }
    }
}

pub(crate) fn poly(ring: &Ore, random: &mut Random, length: usize) -> Poly<u64> {
    Poly::new((0..length).map(|_| random.below(ring.base().scalars().prime())).collect())
}

pub(crate) fn function(ring: &Ore, random: &mut Random) -> Fraction<u64> {
    let (num, den) = (poly(ring, random, 3), poly(ring, random, 2));
    ring.base().functions().fraction(&num, &den).unwrap_or_else(|| ring.base().one())
}

/// An operator of exactly this degree, with polynomial coefficients.
pub(crate) fn operator(ring: &Ore, random: &mut Random, degree: usize) -> Op {
    let coeffs = (0..=degree).map(|_| ring.base().functions().polynomial(poly(ring, random, 2)));
    let a = ring.operator(coeffs.collect());
    if a.degree() == Some(degree) { a } else { operator(ring, random, degree) }
}
