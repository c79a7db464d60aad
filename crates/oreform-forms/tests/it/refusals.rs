//! Unfit input, cancelling and the memory limit.

use oreform_field::{Context, Matrix, Observer, Ring, Stop};
use oreform_forms::groebner::{Basis, fglm, is_member};
use oreform_forms::linear_system::{System, hermite_given_degrees};
use oreform_forms::{Algorithm, Convention, Error, Form, Order, dieudonne, euclid, operators};
use oreform_linalg::Gauss;
use oreform_ore::Rows;

use crate::inputs::{dense, differential};

struct Cancel;

impl Observer for Cancel {
    fn cancelled(&self) -> bool {
        true
    }
}

#[test]
fn every_algorithm_stops_when_it_must() {
    let (context, ring) = (Context::default(), differential());
    let rows = |a: &_| Rows::from_matrix(ring.base().polys(), a);
    let a = rows(&dense(&ring, &mut context.random(0), 2, 2, 1));
    let huge =
        rows(&Matrix::from_fn(2, 1, |i, _| ring.monomial(ring.base().one(), 1 + 99_999 * i)));
    let unfit = Form::Popov { shift: vec![0], convention: Convention::Middeke };
    for algorithm in Algorithm::ALL {
        let run = |context: Context, a, form: &Form| {
            algorithm.normal_form(&context, ring.base(), a, form)
        };
        assert_eq!(
            run(context.with_observer(&Cancel), &a, &Form::Hermite),
            Err(Stop::Cancelled.into())
        );
        let refused = run(context.with_max_memory(1 << 30), &huge, &Form::Hermite);
        assert!(matches!(refused, Err(Error::Stop(Stop::Memory { .. }))));
        assert!(matches!(run(context, &a, &unfit), Err(Error::Shape(_))));
    }
}

#[test]
fn unfit_arguments_are_errors() {
    let (context, ring) = (Context::default(), differential());
    let [square, wide] = [2, 3].map(|n| dense(&ring, &mut context.random(0), 2, n, 1));
    let guess = |a, degrees: &[usize]| {
        let solver = &mut Gauss::new(ring.base());
        hermite_given_degrees(&context, &ring, a, degrees, System::Reduced, solver)
    };
    assert!(guess(&wide, &[0, 2]).is_err());
    assert!(guess(&square, &[2]).is_err());
    assert!(guess(&square, &[0, usize::MAX]).is_err());
    assert!(fglm(&context, &ring, &square, &Form::POPOV, &Form::Hermite).is_err());
    assert!(Basis::new(&ring, Order::top(2), &wide).is_err());
    assert!(euclid::weak_popov(&context, &ring, &wide, &Order::top(2)).is_err());
    assert!(is_member(&context, &ring, &wide, &square.rows()[0]).is_err());
    assert!(dieudonne::determinant(&context, &ring, &wide).is_err());
    assert!(dieudonne::degree(&context, &ring, &wide).is_err());
    let d = ring.generator();
    assert!(operators::sylvester(&context, &ring, &d, &ring.zero()).is_err());
    assert!(operators::subresultant(&context, &ring, &d, &d, 2).is_err());
}
