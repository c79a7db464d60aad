//! Inputs on which the papers fail as printed. Misprinted examples are in `worked_examples`.

use oreform_crt::Integers;
use oreform_field::{Context, Ring};
use oreform_forms::linear_system::{self, System, Verdict};
use oreform_forms::{Form, bounds, check, euclid, groebner, operators, reduction};
use oreform_linalg::{Gauss, Solver};
use oreform_ore::{OreField, OreRing, Twist};

use crate::notation::{Mat, matrix, op, ring};

fn guess(a: &Mat, degrees: &[usize], system: System) -> Verdict<Mat> {
    let (context, ring) = (Context::default(), ring());
    let solver = &mut Gauss::new(ring.base());
    linear_system::hermite_given_degrees(&context, &ring, a, degrees, system, solver).unwrap()
}

/// The rank of the reduced system, if it is consistent.
fn rank(a: &Mat, degrees: &[usize], rho: usize) -> Option<usize> {
    let (context, ring) = (Context::default(), ring());
    let sides =
        linear_system::equations(&context, &ring, a, degrees, rho, System::Reduced).unwrap();
    Gauss::new(ring.base()).solve(&context, &sides.0, &sides.1).unwrap().map(|found| found.rank)
}

#[test]
fn the_reduced_system_is_solvable_below_the_true_degrees() {
    let a = matrix("[[D, z], [1, D]]");
    assert!(matches!(guess(&a, &[0, 2], System::Reduced), Verdict::Found(_)));
    assert_eq!(guess(&a, &[1, 1], System::Reduced), Verdict::OtherShape);
    assert_eq!(guess(&a, &[1, 1], System::Full), Verdict::Inconsistent);
}

#[test]
fn the_right_guess_has_rank_n_times_rho_plus_one() {
    // n = 2 and ϱ = 3, so the printed test would reject any rank below (n + 1)·ϱ = 9.
    assert_eq!(rank(&matrix("[[D, z], [1, D]]"), &[0, 2], 3), Some(8));
}

#[test]
fn pivot_columns_need_not_be_the_first() {
    let (context, ring) = (Context::default(), ring());
    let (a, solver) = (matrix("[[0, 1, D, z], [0, D, D^2, 1]]"), &mut Gauss::new(ring.base()));
    let found =
        linear_system::normal_form(&context, &ring, &a, &Form::Hermite, System::Reduced, solver);
    assert_eq!(found.unwrap().form, matrix("[[0, 1, D, z], [0, 0, 0, D]]"));
}

#[test]
fn the_search_reaches_both_ends_of_its_range() {
    let (context, ring) = (Context::default(), ring());
    let (a, solver) = (matrix("[[D^2, z], [1, D^2]]"), &mut Gauss::new(ring.base()));
    let found = linear_system::diagonal_degrees(&context, &ring, &a, System::Full, solver);
    assert_eq!(found.unwrap(), [0, 4]);
}

#[test]
fn high_guesses_break_conjecture_6_1() {
    let a = matrix("[[D, 0], [0, 1]]");
    assert_eq!(rank(&a, &[2, 2], bounds::transform_degree(2, 1)), None);
    assert!(rank(&a, &[2, 2], 2).is_some());
}

#[test]
fn constant_multipliers_all_fail() {
    let (ring, all) = (ring(), ["D^2", "D", "z*D - 1"].map(op));
    for c in -5..=5 {
        let sum = ring.add(&all[1], &ring.mul(&ring.integer(c), &all[2]));
        assert_eq!(ring.gcrd(&all[0], &sum).degree(), Some(1));
        let context = Context::default().with_seed(c as u64);
        let found = operators::gcrd_randomised(&context, &ring, &all).unwrap();
        assert_eq!(ring.monic(&found.gcrd), ring.one());
    }
}

#[test]
fn lclm_cofactors_exceed_lemma_4_10() {
    let (f, g) = (op("z*D + 1"), op("(z+1)*D + z"));
    let [r, _] = operators::lclm_null_vector(&Context::default(), &ring(), &f, &g).unwrap();
    assert_eq!(r.lead().unwrap().num().degree(), Some(3));
    assert_eq!(bounds::lclm_cofactor_degree(1, 1, 1), 3);
}

#[test]
fn the_shift_ring_has_no_derivation_and_doubles_a_height() {
    let shift = OreRing::new(Twist::shift(Integers));
    assert!(shift.base().is_zero(&shift.base().delta(&shift.base().functions().variable())));
    assert_eq!(shift.mul_generator(&op("z + 1")), op("(z + 2)*D"));
    assert_eq!(bounds::multiple_height_bits(1, 1, 0.0), 1.0);
}

#[test]
fn a_reduced_unimodular_matrix_need_not_be_the_identity() {
    let a = matrix("[[z, 1], [1, 0]]");
    assert!(check::is_row_reduced(&ring(), &a));
    let inverse = reduction::inverse(&Context::default(), &ring(), &a);
    assert_eq!(inverse, Ok(Some(matrix("[[0, 1], [1, -z]]"))));
}

#[test]
fn fglm_invents_no_relation_for_a_wide_matrix() {
    let a = matrix("[[1, D^2]]");
    for (from, to) in [(Form::Hermite, Form::POPOV), (Form::POPOV, Form::Hermite)] {
        assert_eq!(groebner::fglm(&Context::default(), &ring(), &a, &from, &to).unwrap(), a);
    }
}

#[test]
fn pivots_increase_in_both_forms() {
    let (swapped, sorted) = (matrix("[[0, D], [D, 0]]"), matrix("[[D, 0], [0, D]]"));
    for form in [Form::Hermite, Form::POPOV] {
        assert!(!check::is_form(&ring(), &swapped, &form));
        assert_eq!(
            euclid::popov(&Context::default(), &ring(), &swapped, &form).unwrap().form,
            sorted
        );
    }
}
