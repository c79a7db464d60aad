//! Tasks and images as bytes, and schedulers that use them.

use std::collections::BTreeSet;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use oreform_crt::Driver;
use oreform_crt::schedule::{Deliver, Error, Local, PrimeImage, Scheduler, Task};
use oreform_field::{Context, Random};
use oreform_forms::{Algorithm, Convention, Form, minimal_operator, normal_form};

use crate::fast_inputs::{dense, rings, rows};

fn bytes(image: &PrimeImage) -> Vec<u8> {
    let mut bytes = Vec::new();
    image.write(&mut bytes).unwrap();
    bytes
}

/// Computes each image from the task's bytes alone, with a seed of its own, and notes the digests.
#[derive(Default)]
struct Elsewhere(Mutex<BTreeSet<[u8; 32]>>);

impl Scheduler for Elsewhere {
    fn run(&self, task: &Task, primes: &[u64], deliver: &Deliver) -> Result<(), Error> {
        let mut problem = Vec::new();
        task.write(&mut problem).unwrap();
        self.0.lock().unwrap().insert(task.digest());
        for &p in primes.iter().rev() {
            let image = Task::read(Context::default().with_seed(p), &mut &problem[..], |copy| {
                assert_eq!(copy.digest(), task.digest());
                copy.image(p)
            });
            if let Some(image) = image.unwrap()? {
                deliver(task.read_image(p, &mut &bytes(&image)[..]).unwrap())?;
            }
        }
        Ok(())
    }
}

#[test]
fn images_from_bytes_give_the_same_answers() {
    let (mut random, scheduler) = (Random::new(21), Elsewhere::default());
    let (plain, driver) = (Driver::default(), Driver::default().with_scheduler(&scheduler));
    for ring in rings().iter().step_by(2) {
        let low_rank = dense(ring, &mut random, [2, 1, 1, 0])
            .mul(ring, &dense(ring, &mut random, [1, 2, 1, 1]))
            .unwrap();
        for a in [dense(ring, &mut random, [2, 2, 1, 1]), low_rank] {
            let (twist, a) = (ring.base(), &rows(ring, &a));
            let shifted = Form::Popov { shift: vec![-1, 2], convention: Convention::Sage };
            for form in [&Form::Hermite, &shifted] {
                for transform in [false, true] {
                    let expected = normal_form(&plain, twist, a, form, transform).unwrap();
                    assert_eq!(normal_form(&driver, twist, a, form, transform), Ok(expected));
                }
                let lifted = driver.lift_form(twist, a, form, "fglm", |twist, a| {
                    Algorithm::Fglm.normal_form(&Context::default(), twist, a, form)
                });
                assert_eq!(lifted, normal_form(&plain, twist, a, form, true));
            }
            let expected = minimal_operator(&plain, twist, a, 0).unwrap();
            assert_eq!(minimal_operator(&driver, twist, a, 0), Ok(expected));
        }
    }
}

#[test]
fn a_digest_follows_the_problem_and_not_the_seed() {
    let rings = rings();
    let digests = |ring: usize, input: u64, form: &Form, seed: u64| {
        let (ring, scheduler) = (&rings[ring], Elsewhere::default());
        let a = rows(ring, &dense(ring, &mut Random::new(input), [2, 2, 1, 1]));
        let driver = Driver::new(Context::default().with_seed(seed)).with_scheduler(&scheduler);
        normal_form(&driver, ring.base(), &a, form, false).unwrap();
        scheduler.0.into_inner().unwrap()
    };
    let first = digests(0, 1, &Form::Hermite, 0);
    assert_eq!(digests(0, 1, &Form::Hermite, 99), first);
    assert!(digests(1, 1, &Form::Hermite, 0).is_disjoint(&first));
    assert!(digests(0, 2, &Form::Hermite, 0).is_disjoint(&first));
    assert_ne!(digests(0, 1, &Form::POPOV, 0), first);
}

/// Changes a residue in the second integral image that it delivers.
struct Faulty(AtomicUsize);

impl Scheduler for Faulty {
    fn run(&self, task: &Task, primes: &[u64], deliver: &Deliver) -> Result<(), Error> {
        Local.run(task, primes, &|image| {
            let mut bytes = bytes(&image);
            if bytes[0] == 1 && self.0.fetch_add(1, Ordering::Relaxed) == 1 {
                let last = bytes.len() - 8;
                bytes[last] ^= 2;
            }
            deliver(task.read_image(image.prime(), &mut &bytes[..]).unwrap())
        })
    }
}

#[test]
fn images_that_fail_the_proof_give_way_to_other_primes() {
    let (ring, faulty) = (&rings()[0], Faulty(AtomicUsize::new(0)));
    let a = rows(ring, &dense(ring, &mut Random::new(3), [3, 3, 2, 1]));
    let hermite = |driver| normal_form(&driver, ring.base(), &a, &Form::Hermite, false).unwrap();
    assert_eq!(hermite(Driver::default().with_scheduler(&faulty)), hermite(Driver::default()));
    assert!(faulty.0.into_inner() > 2);
}

#[test]
fn an_image_is_checked_as_it_is_read() {
    // Integral below 2^9, with the key [7] and the one row [(4 + 5z)/3].
    let good = [1, 9, 1, 7, 1, 1, 3, 1, 1, 2, 4, 5];
    let encode = |words: &[u64]| words.iter().flat_map(|w| w.to_le_bytes()).collect::<Vec<_>>();
    let read = |prime, words: &[u64]| PrimeImage::read(prime, &mut &encode(words)[..]);
    assert_eq!(bytes(&read(101, &good).unwrap()), encode(&good));
    assert!([0, 2, 5, 100, (1 << 61) - 1].iter().all(|&prime| read(prime, &good).is_err()));
    assert!((0..good.len()).all(|len| read(101, &good[..len]).is_err()));
    for (place, word) in [(0, 3), (5, 0), (6, 0), (10, 101), (11, 0)]
        .into_iter()
        .chain([1, 2, 4, 5, 7, 8, 9].into_iter().flat_map(|k| [(k, 1 << 40), (k, u64::MAX)]))
    {
        let mut bad = good;
        bad[place] = word;
        assert!(read(101, &bad).is_err(), "{bad:?}");
    }
}
