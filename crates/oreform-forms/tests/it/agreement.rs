//! All routes give the same form and the same U.

use oreform_field::{Context, Fraction, Matrix, Ring, Stop};
use oreform_forms::linear_system::{self, System, Verdict};
use oreform_forms::{Algorithm, Form, Modular, check, euclid, groebner, normal_form, reduction};
use oreform_linalg::{Dixon, Gauss, ModIrreducible, RankProfile, Solution, Solver};
use oreform_ore::Rows;

use crate::inputs::{LARGE, dense, differential, forms, in_rings, shapes, unimodular};

#[test]
fn all_algorithms_agree_on_every_shape_and_form() {
    in_rings(&[2, 3, 7, LARGE, u64::MAX - 58], |ring, random| {
        let (context, twist) = (Context::default().with_seed(random.below(99)), ring.base());
        for a in shapes(ring, random) {
            for form in forms(random, a.ncols()) {
                let expected = euclid::popov(&context, ring, &a, &form).unwrap();
                assert!(check::is_form(ring, &expected.form, &form));
                let u = expected.transform.as_ref().unwrap();
                assert_eq!(u.mul(ring, &a).unwrap(), expected.form);
                assert_eq!(reduction::is_unimodular(&context, ring, u), Ok(true));
                let expected = Ok(expected.map(|m| Rows::from_matrix(twist.polys(), &m)));
                let a = Rows::from_matrix(twist.polys(), &a);
                let fast = normal_form(&Modular::new(context), twist, &a, &form, true);
                assert_eq!(fast, expected, "the fast route, {form:?}, {twist:?}");
                for algorithm in Algorithm::ALL {
                    let found = algorithm.normal_form(&context, twist, &a, &form);
                    assert_eq!(found, expected, "{algorithm:?}, {form:?}, {twist:?}");
                }
            }
        }
    });
}

#[test]
fn every_system_and_solver_gives_the_hermite_form() {
    in_rings(&[2, 101], |ring, random| {
        let (context, field) = (Context::default(), ring.base().scalars());
        for (m, n) in [(2, 2), (2, 3), (2, 1)] {
            let (a, form) = (dense(ring, random, m, n, 1), Form::Hermite);
            let expected = euclid::hermite(&context, ring, &a);
            let mut dixon = Dixon::new(field, random.clone());
            let (mut gauss, mut fixed) = (Gauss::new(ring.base()), ModIrreducible::new(field));
            for system in [System::Full, System::Reduced] {
                let found = [
                    linear_system::normal_form(&context, ring, &a, &form, system, &mut gauss),
                    linear_system::normal_form(&context, ring, &a, &form, system, &mut fixed),
                    linear_system::normal_form(&context, ring, &a, &form, system, &mut dixon),
                ];
                assert!(found.iter().all(|found| *found == expected));
            }
        }
    });
}

#[test]
fn fglm_converts_between_any_two_forms() {
    in_rings(&[5], |ring, random| {
        let context = Context::default();
        for a in shapes(ring, random) {
            let forms = forms(random, a.ncols());
            let all = forms.each_ref().map(|f| euclid::popov(&context, ring, &a, f).unwrap().form);
            for (i, j) in [(0, 1), (1, 0), (1, 2), (2, 3), (3, 0), (3, 1)] {
                let found = groebner::fglm(&context, ring, &all[i], &forms[i], &forms[j]);
                assert_eq!(found.as_ref(), Ok(&all[j]));
            }
        }
    });
}

#[test]
fn the_search_finds_planted_degrees_and_other_guesses_fail() {
    in_rings(&[LARGE], |ring, random| {
        let (context, degrees) = (Context::default(), [1, 0, 2]);
        let power = |k| ring.monomial(ring.base().one(), k);
        let low = dense(ring, random, 3, 3, 0);
        let h = Matrix::from_fn(3, 3, |i, j| match (i == j, i <= j && j != 1) {
            (true, true) => ring.add(&power(degrees[j]), &low[(i, j)]),
            (true, false) => ring.one(),
            (false, true) => low[(i, j)].clone(),
            (false, false) => ring.zero(),
        });
        let a = unimodular(ring, random, 3).mul(ring, &h).unwrap();
        let solver = &mut Dixon::new(ring.base().scalars(), random.clone());
        let system = System::Reduced;
        let found = linear_system::diagonal_degrees(&context, ring, &a, system, solver);
        assert_eq!(found.unwrap(), degrees);
        let mut guess = |degrees: [usize; 3]| {
            linear_system::hermite_given_degrees(&context, ring, &a, &degrees, system, solver)
        };
        assert!(matches!(guess(degrees), Ok(Verdict::Found(found)) if found.form == h));
        assert_eq!(guess([1, 0, 1]), Ok(Verdict::Inconsistent));
        assert_eq!(guess([1, 1, 2]), Ok(Verdict::Underdetermined));
    });
}

/// Loses the last pivot in the rank test with this number.
struct Unlucky(Dixon, usize);

impl Solver<Fraction<u64>> for Unlucky {
    fn profile(&mut self, c: &Context, a: &Matrix<Fraction<u64>>) -> Result<RankProfile, Stop> {
        let mut profile = self.0.profile(c, a)?;
        self.1 = self.1.wrapping_sub(1);
        if self.1 == 0 {
            profile.rows.retain(|&row| row + 2 < a.nrows());
            profile.cols.truncate(profile.rows.len());
        }
        Ok(profile)
    }

    fn solve(
        &mut self,
        c: &Context,
        a: &Matrix<Fraction<u64>>,
        b: &Matrix<Fraction<u64>>,
    ) -> Result<Option<Solution<Fraction<u64>>>, Stop> {
        self.0.solve(c, a, b)
    }
}

#[test]
fn a_wrong_rank_test_does_not_change_the_answer() {
    let (context, ring) = (Context::default(), differential());
    let a = dense(&ring, &mut context.random(0), 2, 2, 2);
    for test in 1..8 {
        let solver = &mut Unlucky(Dixon::new(ring.base().scalars(), context.random(1)), test);
        assert_eq!(
            linear_system::normal_form(
                &context,
                &ring,
                &a,
                &Form::Hermite,
                System::Reduced,
                solver
            ),
            euclid::hermite(&context, &ring, &a)
        );
    }
}
