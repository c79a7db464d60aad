use oreform_crt::{Driver, Integer, Integers};
use oreform_field::{Context, Event, Matrix, Poly, Random, Ring, Stop, Zp};
use oreform_forms::{
    Algorithm, Convention, Error, Form, Modular, Reduced, euclid, gcrd, is_form_of, lclm,
    minimal_operator, normal_form,
};
use oreform_ore::{Row, Rows};

use crate::fast_inputs::{Log, Op, Ore, dense, operator, ratio, rings, rows, unimodular};

fn shapes(ring: &Ore, random: &mut Random) -> Vec<Matrix<Op>> {
    let sizes = [
        [2, 2, 1, 1],
        [2, 2, 2, 0],
        [2, 3, 1, 1],
        [3, 2, 1, 0],
        [2, 1, 2, 1],
        [0, 2, 1, 1],
        [2, 0, 1, 1],
    ];
    let mut all: Vec<_> = sizes.iter().map(|&size| dense(ring, random, size)).collect();
    all.push(
        dense(ring, random, [3, 1, 1, 0]).mul(ring, &dense(ring, random, [1, 2, 1, 1])).unwrap(),
    );
    all.push(unimodular(ring, random, 2).mul(ring, &dense(ring, random, [2, 2, 1, 0])).unwrap());
    // Uneven row degrees, uneven column degrees, and a sparse matrix with poles.
    all.push(Matrix::from_fn(2, 2, |i, _| operator(ring, random, 1 + i, 1)));
    all.push(Matrix::from_fn(2, 2, |_, j| operator(ring, random, 2 * j, 1)));
    all.push(Matrix::from_fn(3, 3, |i, _| match random.below(4) as usize {
        d @ 0..2 => ring.scale(&ratio(&[1], &[i as i64, 2]), &operator(ring, random, d, 0)),
        _ => ring.zero(),
    }));
    all
}

fn forms(random: &mut Random, cols: usize) -> [Form; 3] {
    let shift = (0..cols).map(|_| random.below(7) as i64 - 3).collect();
    [Form::Hermite, Form::POPOV, Form::Popov { shift, convention: Convention::Sage }]
}

#[test]
fn every_shape_agrees_with_euclid_over_q() {
    let (driver, mut random) = (Driver::default(), Random::new(1));
    for ring in rings() {
        for a in shapes(&ring, &mut random) {
            for form in forms(&mut random, a.ncols()) {
                let exact = euclid::popov(&Context::default(), &ring, &a, &form)
                    .unwrap()
                    .map(|m| rows(&ring, &m));
                let (twist, a) = (ring.base(), rows(&ring, &a));
                assert_eq!(
                    normal_form(&driver, twist, &a, &form, true).unwrap(),
                    exact,
                    "{twist:?} {a:?} {form:?}"
                );
                assert_eq!(normal_form(&driver, twist, &a, &form, false).unwrap().form, exact.form);
                assert!(is_form_of(&driver, twist, &a, &form, &exact).unwrap());
            }
        }
    }
}

/// Large enough for minors, several groups of points and many primes.
#[test]
fn larger_forms_agree_with_fglm_modulo_another_prime() {
    let (field, mut random) = (Zp::new((1 << 61) - 1).unwrap(), Random::new(2));
    let reduce = |c: &Integer| Integers::reduce(&field, c);
    for ring in &rings()[..9] {
        let twist = ring.base().map(field.clone(), reduce).unwrap();
        let uneven =
            Matrix::from_fn(3, 3, |i, j| operator(ring, &mut random, 1 + i % 2 + j / 2, 1 + i / 2));
        for a in
            [dense(ring, &mut random, [3, 3, 2, 3]), dense(ring, &mut random, [3, 4, 1, 2]), uneven]
        {
            let a = rows(ring, &a);
            let image = a.map(twist.polys(), reduce).unwrap();
            let expected = Algorithm::Fglm
                .normal_form(&Context::default(), &twist, &image, &Form::Hermite)
                .unwrap();
            let lifted =
                normal_form(&Driver::default(), ring.base(), &a, &Form::Hermite, true).unwrap();
            assert_eq!(lifted.map(|m| m.map(twist.polys(), reduce).unwrap()), expected);
            assert_eq!(
                normal_form(&Modular::default(), &twist, &image, &Form::Hermite, true).unwrap(),
                expected
            );
        }
    }
}

#[test]
fn a_unimodular_factor_changes_nothing() {
    let mut random = Random::new(3);
    for ring in &rings()[..4] {
        for size in [[3, 3, 2, 1], [3, 4, 1, 2]] {
            let a = dense(ring, &mut random, size);
            let mixed = unimodular(ring, &mut random, 3).mul(ring, &a).unwrap();
            for (form, seed) in forms(&mut random, size[1]).into_iter().zip(0..) {
                let driver = Driver::new(Context::default().with_seed(seed));
                let [plain, mixed] = [&a, &mixed]
                    .map(|a| normal_form(&driver, ring.base(), &rows(ring, a), &form, false));
                assert_eq!(plain.unwrap(), mixed.unwrap());
            }
        }
    }
}

#[test]
fn divisors_and_multiples_agree_with_euclid() {
    let (driver, mut random) = (Driver::default(), Random::new(4));
    for ring in &rings()[..10] {
        let row = |entries: &[&Op]| {
            Row::from_operators(
                ring.base().polys(),
                &entries.iter().copied().cloned().collect::<Vec<_>>(),
            )
        };
        let [g, x, y, c] = [1, 2, 1, 1].map(|d| operator(ring, &mut random, d, 1));
        let (a, b, zero, one) = (ring.mul(&x, &g), ring.mul(&y, &g), ring.zero(), ring.one());
        let twist = ring.base();
        assert_eq!(
            gcrd(&driver, twist, &[row(&[&a, &zero]), row(&[&b])]).unwrap(),
            row(&[&ring.monic(&g)])
        );
        assert_eq!(
            lclm(&driver, twist, &[row(&[&a, &b, &one])]).unwrap(),
            row(&[&ring.lclm(&a, &b)])
        );
        assert_eq!(
            lclm(&driver, twist, &[row(&[&x, &y, &c])]).unwrap(),
            row(&[&ring.lclm(&ring.lclm(&x, &y), &c)])
        );
        assert_eq!(lclm(&driver, twist, &[row(&[&a, &zero])]).unwrap(), row(&[&zero]));
        assert_eq!(
            (gcrd(&driver, twist, &[]).unwrap(), lclm(&driver, twist, &[]).unwrap()),
            (row(&[&zero]), row(&[&one]))
        );

        let square = dense(ring, &mut random, [2, 2, 1, 1]);
        let last =
            euclid::hermite(&Context::default(), ring, &square).unwrap().form[(1, 1)].clone();
        assert_eq!(
            minimal_operator(&driver, twist, &rows(ring, &square), 1).unwrap(),
            row(&[&last])
        );
        let wide = rows(ring, &dense(ring, &mut random, [1, 2, 2, 1]));
        assert_eq!(minimal_operator(&driver, twist, &wide, 0).unwrap(), row(&[&zero]));
        assert!(minimal_operator(&driver, twist, &wide, 2).is_err());
    }
}

#[test]
fn a_wrong_claim_is_refuted() {
    let (driver, mut random, ring) = (Driver::default(), Random::new(5), &rings()[0]);
    let (twist, polys) = (ring.base(), ring.base().polys());
    let a = rows(ring, &dense(ring, &mut random, [2, 3, 1, 1]));
    let right = normal_form(&driver, twist, &a, &Form::Hermite, true).unwrap();
    let holds = |claim: &Reduced<Rows<Integer>>| {
        is_form_of(&driver, twist, &a, &Form::Hermite, claim).unwrap()
    };
    // Off by one, and off by a multiple of the first forty primes, which they cannot see.
    let hidden =
        crate::fast_primes::first_primes(40).into_iter().fold(Integer::from(1), |x, p| x * p);
    for error in [Integer::from(1), hidden] {
        let damage = |matrix: &Rows<Integer>| {
            let mut rows = matrix.clone().into_rows();
            let (den, mut num) = rows.remove(0).into_parts();
            num[1][0] = polys.add(&num[1][0], &Poly::constant(error.clone()));
            rows.insert(0, Row::new(polys, den, num).unwrap());
            Rows::new(matrix.ncols(), rows).unwrap()
        };
        assert!(!holds(&Reduced::new(damage(&right.form), None, right.pivots.clone())));
        assert!(!holds(&Reduced::new(
            right.form.clone(),
            right.transform.as_ref().map(damage),
            right.pivots.clone()
        )));
    }
    assert!(holds(&Reduced::new(right.form.clone(), None, right.pivots.clone())));
    assert!(!holds(&normal_form(&driver, twist, &a, &Form::POPOV, false).unwrap()));
    // The form of a proper submodule has the shape, and lies in the module.
    let factor = Matrix::from_fn(2, 2, |i, j| if i == j { ring.generator() } else { ring.zero() });
    let smaller = rows(ring, &factor.mul(ring, &a.to_matrix(ring)).unwrap());
    assert!(!holds(&normal_form(&driver, twist, &smaller, &Form::Hermite, false).unwrap()));
}

#[test]
fn memory_limits_and_cancelling_stop_the_work() {
    struct AfterTwoPrimes(Log);
    impl oreform_field::Observer for AfterTwoPrimes {
        fn notify(&self, event: Event) {
            self.0.notify(event);
        }
        fn cancelled(&self) -> bool {
            self.0
                .0
                .lock()
                .unwrap()
                .iter()
                .any(|event| matches!(event, Event::Primes { done: 2, .. }))
        }
    }
    let ring = &rings()[0];
    let a = rows(ring, &dense(ring, &mut Random::new(6), [5, 5, 2, 2]));
    let run = |context| {
        normal_form(&Driver::new(context), ring.base(), &a, &Form::Hermite, true).map(drop)
    };
    let observer = AfterTwoPrimes(Log::default());
    assert_eq!(run(Context::default().with_observer(&observer)), Err(Error::Stop(Stop::Cancelled)));
    // U alone has about a megabyte.
    assert!(matches!(
        run(Context::default().with_max_memory(1 << 20)),
        Err(Error::Stop(Stop::Memory { .. }))
    ));
    assert_eq!(run(Context::default().with_max_memory(1 << 24)), Ok(()));
}

#[test]
fn an_answer_whose_images_are_packed_passes_the_exact_check() {
    let (ring, driver) = (&rings()[0], Driver::default());
    let a = rows(ring, &dense(ring, &mut Random::new(1), [5, 5, 3, 2]));
    let answer = normal_form(&driver, ring.base(), &a, &Form::Hermite, true).unwrap();
    let polys = answer.transform.iter().flat_map(Rows::rows).flat_map(Row::polys);
    assert!(polys.map(|f| f.coeffs().len()).sum::<usize>() > 1 << 15);
    assert!(is_form_of(&driver, ring.base(), &a, &Form::Hermite, &answer).unwrap());
}
