//! Division, gcds, actions and fractions.

use oreform_field::{Field, Ring, Zp};
use oreform_ore::OreRing;

use crate::samples::{function, in_every_ring, operator, ratio, twists};

#[test]
fn division_finds_the_planted_parts() {
    in_every_ring(|ring, random| {
        let [q, b, r] = [2, 2, 1].map(|d| operator(ring, random, d));
        let parts = Some((q.clone(), r.clone()));
        assert_eq!(ring.right_div_rem(&ring.add(&ring.mul(&q, &b), &r), &b), parts);
        assert_eq!(ring.left_div_rem(&ring.add(&ring.mul(&b, &q), &r), &b), parts);
        assert_eq!(ring.right_div_rem(&r, &b), Some((ring.zero(), r.clone())));
        assert_eq!(ring.right_div_rem(&r, &ring.zero()), None);
        assert_eq!(ring.left_div_rem(&r, &ring.zero()), None);
        assert_eq!(ring.pseudo_div_rem(&r, &ring.zero()), None);
    });
}

#[test]
fn pseudo_division_stays_polynomial_and_within_lemma_3_5() {
    in_every_ring(|ring, random| {
        let (k, [a, b]) = (ring.base(), [4, 2].map(|d| operator(ring, random, d)));
        let parts = ring.pseudo_div_rem(&a, &b).unwrap();
        let expected = ring.right_div_rem(&ring.scale(&parts.multiplier, &a), &b);
        assert!(!k.is_zero(&parts.multiplier));
        assert_eq!(Some((parts.quotient.clone(), parts.remainder.clone())), expected);
        let small = |c: &oreform_field::Fraction<u64>, bound| {
            c.den().degree() == Some(0) && c.num().degree() <= Some(bound)
        };
        if small(k.sigma_z(), 1) && small(k.delta_z(), 1) {
            assert!(small(&parts.multiplier, 3));
            assert!(parts.quotient.coeffs().iter().all(|c| small(c, 3)));
            assert!(parts.remainder.coeffs().iter().all(|c| small(c, 4)));
        }
    });
}

#[test]
fn extended_gcds_satisfy_their_equations() {
    in_every_ring(|ring, random| {
        let [x, y, g] = [2, 1, 1].map(|d| operator(ring, random, d));
        for right in [true, false] {
            let mul = |a: &_, b: &_| if right { ring.mul(a, b) } else { ring.mul(b, a) };
            let rem = |a: &_, b: &_| {
                if right { ring.right_div_rem(a, b) } else { ring.left_div_rem(a, b) }.unwrap().1
            };
            let (a, b) = (mul(&x, &g), mul(&y, &g));
            let (w, gcd, lcm) = match right {
                true => (ring.extended_gcrd(&a, &b), ring.gcrd(&a, &b), ring.lclm(&a, &b)),
                false => (ring.extended_gcld(&a, &b), ring.gcld(&a, &b), ring.lcrm(&a, &b)),
            };
            let ([u, v], [s, t]) = (&w.cofactors, &w.syzygy);
            assert_eq!(ring.add(&mul(u, &a), &mul(v, &b)), gcd);
            assert_eq!(w.gcd, gcd);
            assert!([rem(&a, &gcd), rem(&b, &gcd), rem(&gcd, &g)].iter().all(|r| r.is_zero()));
            assert_eq!((mul(s, &a), mul(t, &b)), (lcm.clone(), ring.neg(&lcm)));
            assert_eq!(lcm.degree().unwrap() + gcd.degree().unwrap(), 5);
            assert_eq!((ring.monic(&gcd), ring.monic(&lcm)), (gcd, lcm));
        }
    });
}

#[test]
fn zero_is_a_multiple_of_everything() {
    in_every_ring(|ring, random| {
        let (a, zero) = (operator(ring, random, 2), ring.zero());
        for (x, y) in [(&a, &zero), (&zero, &a), (&zero, &zero)] {
            let w = ring.extended_gcrd(x, y);
            let combine = |[u, v]: &[_; 2]| ring.add(&ring.mul(u, x), &ring.mul(v, y));
            assert_eq!(w.gcd, ring.monic(&ring.add(x, y)));
            assert_eq!((combine(&w.cofactors), combine(&w.syzygy)), (w.gcd, ring.lclm(x, y)));
            assert!(w.syzygy.iter().any(|c| c.degree() == Some(0)));
        }
    });
}

#[test]
fn applying_a_product_composes() {
    in_every_ring(|ring, random| {
        let ([a, b], f) = ([2, 1].map(|d| operator(ring, random, d)), function(ring, random));
        assert_eq!(ring.apply(&ring.mul(&a, &b), &f), ring.apply(&a, &ring.apply(&b, &f)));
    });
    let k = Zp::new(101).unwrap();
    let images: [&[i64]; 4] = [&[0, 2], &[0, 0, 2], &[1, 2, 1], &[1, 2]];
    for (twist, image) in twists(&k).into_iter().zip(images) {
        let (ring, square) = (OreRing::new(twist), ratio(&k, &[0, 0, 1], &[1]));
        assert_eq!(ring.apply(&ring.generator(), &square), ratio(&k, image, &[1]));
    }
}

#[test]
fn fractions_form_a_skew_field_with_a_degree() {
    in_every_ring(|ring, random| {
        let k = ring.fractions();
        let [f, g, h] = [1, 1, 1].map(|d| operator(ring, random, d));
        let (a, b) = (k.fraction(&f, &g).unwrap(), k.fraction(&ring.one(), &h).unwrap());
        let c = k.operator(g.clone());
        assert_eq!(k.fraction(&ring.mul(&f, &h), &ring.mul(&g, &h)).as_ref(), Some(&a));
        assert_eq!(k.mul(&a, &c), k.operator(f.clone()));
        assert_eq!(k.mul(&k.mul(&b, &a), &c), k.mul(&b, &k.mul(&a, &c)));
        assert_eq!(k.mul(&k.add(&a, &b), &c), k.add(&k.mul(&a, &c), &k.mul(&b, &c)));
        assert_eq!(k.mul(&k.inv(&a).unwrap(), &a), k.one());
        assert_eq!([&a, &b, &k.sub(&a, &a)].map(|x| x.degree()), [Some(0), Some(-1), None]);
        assert_eq!((k.inv(&k.zero()), k.fraction(&f, &ring.zero())), (None, None));
    });
}
