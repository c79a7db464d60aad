use oreform_field::{
    Field, Poly, PolyRing, Random, RationalFunctions, Residues, Ring, Zp, is_prime,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::naive::{self, PRIMES, random_poly};

fn ring_laws<R: Ring>(r: &R, [a, b, c]: &[R::Elem; 3]) {
    assert_eq!(r.add(a, b), r.add(b, a));
    assert_eq!(r.add(&r.add(a, b), c), r.add(a, &r.add(b, c)));
    assert_eq!(r.mul(a, b), r.mul(b, a));
    assert_eq!(r.mul(&r.mul(a, b), c), r.mul(a, &r.mul(b, c)));
    assert_eq!(r.mul(a, &r.add(b, c)), r.add(&r.mul(a, b), &r.mul(a, c)));
    assert_eq!(&r.add(&r.sub(a, b), b), a);
    assert!(r.is_zero(&r.add(a, &r.neg(a))));
    assert_eq!(&r.mul(a, &r.one()), a);
    assert_eq!(r.pow(a, 3), r.mul(a, &r.mul(a, a)));
    assert_eq!(r.mul(&r.integer(-2), a), r.neg(&r.add(a, a)));
}

fn field_laws<F: Field>(f: &F, elements: &[F::Elem; 3]) {
    ring_laws(f, elements);
    assert_eq!(f.inv(&f.zero()), None);
    for a in elements.iter().filter(|a| !f.is_zero(a)) {
        assert!(f.is_one(&f.mul(a, &f.inv(a).unwrap())));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 96, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn prime_fields(p in prop::sample::select(&PRIMES[..]), words: [u64; 3]) {
        let field = Zp::new(p).unwrap();
        let [a, b, c] = words.map(|x| field.reduce(x));
        assert_eq!([a, b, c], words.map(|x| x % p));
        assert_eq!(field.add(&field.mul(&a, &b), &c), naive::mul_add(p, a, b, c));
        let wide = (words[1] as u128) << 64 | words[0] as u128;
        assert_eq!(field.reduce_digits(&words[..2]) as u128, wide % p as u128);
        field_laws(&field, &[a, b, c]);
        field_laws(&field, &[p - 1, 0, 1]);
    }

    #[test]
    fn polynomials_fractions_and_extensions(p in prop::sample::select(&PRIMES[..]), lens in prop::array::uniform3(0..70usize), seed: u64) {
        let (field, mut random) = (Zp::new(p).unwrap(), Random::new(seed));
        let polys = lens.map(|len| random_poly(&mut random, p, len));
        ring_laws(&PolyRing::new(field.clone()), &polys);

        let extension = Residues::new(&field, field.irreducible(1 + lens[0] % 7, &mut random)).unwrap();
        field_laws(&extension, &polys.each_ref().map(|f| extension.reduce(f)));

        let functions = RationalFunctions::new(field);
        let shared = random_poly(&mut random, p, 3);
        let fractions = polys.map(|f| {
            functions.fraction(&f, &naive::mul(p, &shared, &random_poly(&mut random, p, 4))).unwrap()
        });
        field_laws(&functions, &fractions);
        let [a, b, _] = &fractions;
        let leibniz = functions.add(&functions.mul(&functions.derivative(a), b), &functions.mul(a, &functions.derivative(b)));
        assert_eq!(functions.derivative(&functions.mul(a, b)), leibniz);
        assert_eq!(functions.fraction(&shared, &Poly::zero()), None);
    }
}

#[test]
fn primality_is_exact() {
    for n in 0..5000u64 {
        assert_eq!(is_prime(n), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
    }
    // Strong pseudoprimes to the first 4, 7 and 11 prime bases, and a square of a prime.
    for n in [3215031751, 341550071728321, 3825123056546413051, 4294967291 * 4294967291] {
        assert!(Zp::new(n).is_err(), "{n}");
    }
}
