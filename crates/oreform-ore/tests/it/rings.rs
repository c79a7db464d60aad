//! σ, δ and the ring laws.

use oreform_field::{Field, Fraction, Poly, Ring, Zp};
use oreform_ore::{OreField, OreRing, Twist};

use crate::samples::{function, in_every_ring, operator, poly, ratio, twists};

fn compose(k: &Twist<Zp>, f: &Poly<u64>, x: &Fraction<u64>) -> Fraction<u64> {
    let constant = |c: &u64| k.functions().polynomial(Poly::constant(*c));
    f.coeffs().iter().rev().fold(k.zero(), |sum, c| k.add(&k.mul(&sum, x), &constant(c)))
}

#[test]
fn named_rings_act_on_z_as_documented() {
    let k = Zp::new(101).unwrap();
    let table: [(&[i64], i64, &[i64]); 7] = [
        (&[0, 1], 1, &[1]),
        (&[0, 1], 1, &[0, 1]),
        (&[1, 1], 1, &[]),
        (&[1, 1], 1, &[1]),
        (&[0, 5], 7, &[]),
        (&[0, -1], 1, &[1]),
        (&[0, 1], 1, &[]),
    ];
    for (twist, (sigma, den, delta)) in twists(&k).into_iter().zip(table) {
        let ring = OreRing::new(twist);
        let z = ring.constant(ring.base().functions().variable());
        let expected = vec![ratio(&k, delta, &[1]), ratio(&k, sigma, &[den])];
        assert_eq!(ring.mul(&ring.generator(), &z), ring.operator(expected));
    }
}

#[test]
fn sigma_substitutes_and_delta_is_a_sigma_derivation() {
    in_every_ring(|ring, random| {
        let (k, a, b) = (ring.base(), function(ring, random), function(ring, random));
        let [num, den] = [a.num(), a.den()].map(|f| compose(k, f, k.sigma_z()));
        assert_eq!(k.sigma(&a), k.mul(&num, &k.inv(&den).unwrap()));
        assert_eq!(k.sigma_inv(&k.sigma(&a)), a);
        assert_eq!(&k.delta(&k.functions().variable()), k.delta_z());
        assert_eq!(k.delta(&k.integer(-4)), k.zero());
        assert_eq!(k.delta(&k.add(&a, &b)), k.add(&k.delta(&a), &k.delta(&b)));
        let leibniz = k.add(&k.mul(&k.sigma(&a), &k.delta(&b)), &k.mul(&k.delta(&a), &b));
        assert_eq!(k.delta(&k.mul(&a, &b)), leibniz);
    });
}

#[test]
fn moebius_substitution_is_homogeneous() {
    in_every_ring(|ring, random| {
        let (k, f) = (ring.base(), poly(ring, random, 4));
        let [.., c, d] = *k.moebius().entries();
        let factor = k.pow(&k.functions().polynomial(Poly::new(vec![d, c])), 5);
        let image = k.functions().polynomial(k.moebius().substitute(k.polys(), &f, 5));
        assert_eq!(image, k.mul(&factor, &compose(k, &f, k.sigma_z())));
        assert_eq!(k.moebius().is_identity(), k.inner().is_none());
    });
}

#[test]
fn sigma_must_be_an_automorphism() {
    let k = Zp::new(7).unwrap();
    let images: [(&[i64], &[i64]); 5] =
        [(&[], &[1]), (&[3], &[1]), (&[0, 0, 1], &[1]), (&[2, 2], &[1, 1]), (&[0, 1], &[1, 0, 1])];
    for (num, den) in images {
        assert!(Twist::new(k.clone(), ratio(&k, num, den), ratio(&k, &[], &[1])).is_err());
    }
    assert!(Twist::q_shift(k.clone(), 0, 1).is_err());
    assert!(Twist::q_derivative(k, 1, 0).is_err());
}

#[test]
fn a_ring_that_degenerates_has_no_image() {
    let (k, small) = (Zp::new(101).unwrap(), Zp::new(5).unwrap());
    let image = |q| Twist::q_shift(k.clone(), q, 1).unwrap().map(small.clone(), |c| c % 5);
    assert_eq!(image(7), Twist::q_shift(small.clone(), 2, 1).ok());
    assert_eq!((image(5), image(6)), (None, None));
}

#[test]
fn operators_form_a_ring() {
    in_every_ring(|ring, random| {
        let [a, b, c] = [2, 1, 2].map(|d| operator(ring, random, d));
        let a = ring.scale(&function(ring, random), &a);
        let mul = |x: &_, y: &_| ring.mul(x, y);
        assert_eq!(mul(&mul(&a, &b), &c), mul(&a, &mul(&b, &c)));
        assert_eq!(mul(&a, &ring.add(&b, &c)), ring.add(&mul(&a, &b), &mul(&a, &c)));
        assert_eq!(mul(&ring.add(&b, &c), &a), ring.add(&mul(&b, &a), &mul(&c, &a)));
        assert_eq!((mul(&a, &ring.one()), mul(&ring.one(), &a)), (a.clone(), a.clone()));
        assert!(ring.sub(&a, &a).is_zero());
        assert_eq!(mul(&b, &c).degree(), Some(3));
    });
}
