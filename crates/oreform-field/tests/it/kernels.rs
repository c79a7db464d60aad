use oreform_field::{Field, Grid, Poly, PolyRing, Products, Random, Remainders, Ring, Values, Zp};

use crate::naive::{self, FOURIER, PRIMES, fields, random_poly};

#[test]
fn products_and_divisions() {
    let mut random = Random::new(1);
    for field in fields(&PRIMES) {
        let (p, polys) = (field.prime(), PolyRing::new(field.clone()));
        for (m, n) in
            [(0, 5), (1, 9), (7, 17), (24, 90), (25, 25), (33, 32), (100, 230), (450, 260)]
        {
            let (a, b) = (random_poly(&mut random, p, m), random_poly(&mut random, p, n));
            let product = naive::mul(p, &a, &b);
            assert_eq!(polys.mul(&a, &b), product, "{field:?} {m} {n}");
            let r = random_poly(&mut random, p, n - 1);
            assert_eq!(field.poly_div_rem(&naive::add(p, &product, &r), &b), Some((a, r)));
        }
    }
}

#[test]
fn long_sums_of_the_largest_values_do_not_overflow() {
    for field in fields(&PRIMES) {
        let (p, terms) = (field.prime(), 5000);
        let largest = Poly::constant(p - 1);
        let products = Products::new(&field, 1, terms);
        let spectrum = products.spectrum(&largest, 1);
        let expected = Poly::constant(terms as u64 % p);
        assert_eq!(products.sum(&vec![(&spectrum, &spectrum); terms]), expected);
        assert_eq!(field.poly_combination(&vec![(p - 1, &largest); terms]), expected);
    }
}

#[test]
fn gcds() {
    let mut random = Random::new(2);
    for p in PRIMES {
        for (m, n, common) in
            [(1, 1, 1), (9, 30, 4), (200, 200, 50), (1300, 1290, 20), (700, 40, 700)]
        {
            let g = random_poly(&mut random, p, common);
            let [a, b] = [m, n].map(|len| naive::mul(p, &g, &random_poly(&mut random, p, len)));
            let expected = naive::gcd(p, &a, &b);
            for field in fields(&[p]) {
                assert_eq!(PolyRing::new(field).gcd(&a, &b), expected, "{p} {m} {n}");
            }
        }
    }
}

#[test]
fn planted_fractions_are_reconstructed() {
    let mut random = Random::new(3);
    for field in fields(&PRIMES) {
        let (p, polys) = (field.prime(), PolyRing::new(field.clone()));
        for (m, n, degree) in [(0, 1, 4), (3, 4, 6), (40, 9, 81), (300, 301, 600), (10, 400, 900)] {
            let (num, den) =
                polys.cancel(&random_poly(&mut random, p, m), &random_poly(&mut random, p, n));
            let (num, den) = (polys.scale(&polys.normalizer(&den), &num), naive::monic(p, &den));
            let moduli = std::iter::repeat_with(|| random_poly(&mut random, p, degree + 1));
            let (inverse, modulus) =
                moduli.filter_map(|m| Some((field.poly_inv_mod(&den, &m)?, m))).next().unwrap();
            assert_eq!(naive::rem(p, &polys.mul(&inverse, &den), &modulus), polys.one());
            assert_eq!(
                field.poly_reconstruct(&polys.mul(&inverse, &num), &modulus),
                Some((num, den))
            );
        }
        // z² modulo z³ is no fraction of degrees (1, 1).
        assert_eq!(field.poly_reconstruct(&Poly::monomial(1, 2), &Poly::monomial(1, 3)), None);
    }
}

#[test]
fn substitutions_and_derivatives() {
    let mut random = Random::new(4);
    for field in fields(&PRIMES) {
        let (p, polys) = (field.prime(), PolyRing::new(field.clone()));
        for len in [0, 1, 20, 49, 101, 102, 260] {
            let f = random_poly(&mut random, p, len);
            for (a, b) in [(1, 1), (random.below(p), 0), (random.below(p), random.below(p))] {
                let horner = |sum, &c| {
                    naive::add(p, &naive::mul(p, &sum, &Poly::new(vec![b, a])), &Poly::constant(c))
                };
                assert_eq!(
                    polys.affine(&f, &a, &b),
                    f.coeffs().iter().rev().fold(Poly::zero(), horner)
                );
            }
            let slopes =
                f.coeffs().iter().zip(0..).skip(1).map(|(&c, k)| naive::mul_add(p, c, k, 0));
            assert_eq!(polys.derivative(&f), Poly::new(slopes.collect()));
        }
    }
}

#[test]
fn a_grid_computes_modulo_its_vanishing_polynomial() {
    let mut random = Random::new(5);
    for field in fields(&[998244353, FOURIER]) {
        let p = field.prime();
        for groups in 1..=11 {
            let grid = Grid::new(&field, 64 * groups - 3, 1 + random.below(p - 1)).unwrap();
            let modulus = grid.vanishing();
            assert_eq!(modulus.degree(), Some(64 * groups));
            let [a, b] = [64 * groups + 9, 70].map(|len| random_poly(&mut random, p, len));
            let [x, y] = [&a, &b].map(|f| grid.evaluate(f));
            let product = grid.interpolate(|g, out| grid.dot(out, None, [(&x[g], &y[g])]));
            assert_eq!(product, naive::rem(p, &naive::mul(p, &a, &b), &modulus));
            let inverse = grid.interpolate(|g, out| *out = grid.minus_inverse(&y[g]).unwrap());
            assert_eq!(
                naive::rem(p, &naive::mul(p, &inverse, &b), &modulus),
                Poly::constant(p - 1)
            );
        }
        let (small, large) =
            (Grid::new(&field, 64, 5).unwrap(), Grid::new(&field, 128, 5).unwrap());
        let values = large.evaluate(&small.vanishing());
        assert_eq!(values[0], Values::default());
        assert_eq!(
            values.iter().map(|v| large.minus_inverse(v).is_some()).collect::<Vec<_>>(),
            [false, true]
        );
    }
    assert!(Grid::new(&Zp::new(101).unwrap(), 10, 1).is_none());
}

#[test]
fn planted_integers_are_lifted() {
    let mut random = Random::new(6);
    let large: Vec<u64> = (0..)
        .map(|k| (1 << 50) - 27 - 2 * k)
        .filter(|&p| oreform_field::is_prime(p))
        .take(1024)
        .collect();
    for (primes, words) in [
        (&large[..2], 1),
        (&[3, FOURIER, 65537, 101][..], 1),
        (&large[..27], 21),
        (&large[..], 799),
    ] {
        for kernel in oreform_field::Kernel::available() {
            let fields: Vec<Zp> =
                primes.iter().map(|&p| Zp::new(p).unwrap().with_kernel(kernel).unwrap()).collect();
            let mut number = |k: usize| {
                (k % 3 == 1, (0..words * k.min(1)).map(|_| 1 + random.below(u64::MAX)).collect())
            };
            let planted: Vec<(bool, Vec<u64>)> =
                (0..if words > 100 { 9 } else { 75 }).map(&mut number).collect();
            let doubled = |f: &Zp, (negative, x): &(bool, Vec<u64>)| {
                f.mul(&f.reduce_digits(x), &f.integer(if *negative { -2 } else { 2 }))
            };
            let lists: Vec<Vec<u64>> =
                fields.iter().map(|f| planted.iter().map(|x| doubled(f, x)).collect()).collect();
            let halved: Vec<_> = fields
                .iter()
                .zip(&lists)
                .map(|(f, list)| (f.inv(&2).unwrap(), &list[..]))
                .collect();
            let mut lifted = Vec::new();
            Remainders::new(&fields)
                .unwrap()
                .lift(&halved, |negative, x| lifted.push((negative, x.to_vec())));
            assert_eq!(lifted, planted, "{kernel:?}");
        }
    }
    assert!(
        Remainders::new(&fields(&[7])[..1].iter().cycle().take(2).cloned().collect::<Vec<_>>())
            .is_none()
    );
}

#[test]
fn kept_spectra_are_values_on_the_plain_grid() {
    let mut random = Random::new(7);
    for field in fields(&[FOURIER]) {
        let (products, grid) = (Products::new(&field, 900, 1), Grid::new(&field, 900, 1).unwrap());
        for len in (2..880).step_by(53) {
            let [a, b] = [len, 9].map(|len| random_poly(&mut random, FOURIER, len));
            let pair = (&products.derivative_spectrum(&a, len + 9), &products.spectrum(&b, 900));
            let (sum, spectrum) = products.sum_and_spectrum(&[pair], 900);
            assert_eq!(sum, naive::mul(FOURIER, &PolyRing::new(field.clone()).derivative(&a), &b));
            assert_eq!(grid.adopt(&spectrum).unwrap(), &grid.evaluate(&sum)[..]);
            assert!(Grid::new(&field, 900, 2).unwrap().adopt(&spectrum).is_none());
        }
    }
}
