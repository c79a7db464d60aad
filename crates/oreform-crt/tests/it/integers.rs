use oreform_crt::{Integer, Integers};
use oreform_field::{Field, Poly, PolyRing, Random, RationalFunctions, Ring};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::fast_inputs::poly;

fn random_poly(random: &mut Random, len: usize, words: usize) -> Poly<Integer> {
    let mut coeff = |_| {
        // Words of all zeros and all ones stress the carries.
        let size = (0..words).fold(Integer::new(), |x, _| {
            (x << 64) + [0, u64::MAX, random.below(u64::MAX)][random.below(3) as usize]
        });
        if random.below(2) == 0 { size + 1 } else { -size - 1 }
    };
    Poly::new((0..len).map(&mut coeff).collect())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 128, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn products_quotients_and_gcds(lens in prop::array::uniform3(1..24usize), words in 0..4usize, seed: u64) {
        let (polys, mut random) = (PolyRing::new(Integers), Random::new(seed));
        let [a, b, g] = lens.map(|len| random_poly(&mut random, len, words));
        let mut naive = vec![Integer::new(); lens[0] + lens[1]];
        for (i, x) in a.coeffs().iter().enumerate() {
            b.coeffs().iter().enumerate().for_each(|(j, y)| naive[i + j] += x * y);
        }
        let product = polys.mul(&a, &b);
        assert_eq!(product, Poly::new(naive));
        assert_eq!(polys.div_exact(&product, &b), Some(a.clone()));
        if lens[1] > 1 {
            assert_eq!(polys.div_exact(&polys.add(&product, &polys.one()), &b), None);
        }
        // a and a·b + 1 are coprime.
        let pair = [&a, &polys.add(&product, &polys.one())].map(|f| polys.mul(f, &g));
        assert_eq!(polys.gcd(&pair[0], &pair[1]), polys.scale(&polys.normalizer(&g), &g));

        let q = RationalFunctions::new(Integers);
        let [x, y] = [(&a, &g), (&b, &a)].map(|(num, den)| q.fraction(num, den).unwrap());
        assert_eq!(q.mul(&x, &y), q.fraction(&b, &g).unwrap());
        assert_eq!(q.mul(&q.add(&x, &y), &q.inv(&y).unwrap()), q.add(&q.mul(&x, &q.inv(&y).unwrap()), &q.one()));
    }
}

#[test]
fn a_gcd_survives_unlucky_primes() {
    let polys = PolyRing::new(Integers);
    let unlucky =
        crate::fast_primes::first_primes(3).into_iter().fold(Integer::from(1), |x, p| x * p);
    // Modulo those primes, z + P equals z, and P·z + 1 is constant.
    let [shifted, steep] =
        [[unlucky.clone(), 1.into()], [1.into(), unlucky]].map(|c| Poly::new(c.to_vec()));
    let g = poly(&[3, 2]);
    assert_eq!(polys.gcd(&polys.mul(&g, &shifted), &polys.mul(&g, &poly(&[0, 1]))), g);
    assert_eq!(polys.gcd(&polys.mul(&steep, &g), &polys.mul(&steep, &poly(&[1, 1]))), steep);
}

#[test]
fn a_gcd_may_lead_with_a_power_of_two() {
    let polys = PolyRing::new(Integers);
    for g in (1..40).map(|k| polys.pow(&poly(&[1, 2]), k)) {
        assert_eq!(polys.gcd(&polys.mul(&g, &poly(&[1, 2])), &polys.mul(&g, &poly(&[5, 1]))), g);
    }
}
