//! The published algorithms and bounds against the fast route, over Q(z).

use oreform_crt::{Driver, Integer, Integers};
use oreform_field::{Context, Matrix, Poly, Random};
use oreform_forms::{Algorithm, Convention, Form, bounds, normal_form, reduction};
use oreform_ore::{OreRing, Row, Rows, Twist};

use crate::notation::{Mat, constants};

/// Of degree `d` in D and `e` in z, with integers below 2⁴.
fn dense(ring: &OreRing<Twist<Integers>>, random: &mut Random, [m, n, d, e]: [usize; 4]) -> Mat {
    let mut poly = |_| Poly::new((0..=e).map(|_| Integer::from(random.below(31)) - 15).collect());
    Matrix::from_fn(m, n, |_, _| {
        ring.operator((0..=d).map(|k| ring.base().functions().polynomial(poly(k))).collect())
    })
}

#[test]
fn lifted_algorithms_agree_with_the_fast_route() {
    let (context, mut random) = (Context::default(), Random::new(3));
    let general = constants("[[z/(z + 1), z^2]]");
    let twists = [
        Twist::differential(Integers),
        Twist::difference(Integers),
        Twist::q_shift(Integers, 2.into(), 3.into()).unwrap(),
        Twist::new(Integers, general[(0, 0)].clone(), general[(0, 1)].clone()).unwrap(),
    ];
    for twist in twists {
        let (driver, ring) = (Driver::new(context), OreRing::new(twist.clone()));
        let mut dense = |sizes| dense(&ring, &mut random, sizes);
        let low_rank = dense([3, 1, 1, 1]).mul(&ring, &dense([1, 2, 1, 1])).unwrap();
        for a in [dense([2, 2, 2, 1]), dense([2, 3, 1, 1]), dense([3, 2, 1, 1]), low_rank] {
            let (shift, a) =
                ([0, 2, -1][..a.ncols()].to_vec(), Rows::from_matrix(twist.polys(), &a));
            let shifted = Form::Popov { shift, convention: Convention::Sage };
            for form in [Form::Hermite, Form::POPOV, shifted] {
                let expected = normal_form(&driver, &twist, &a, &form, true).unwrap();
                for &algorithm in Algorithm::ALL {
                    let found =
                        driver.lift_form(&twist, &a, &form, algorithm.name(), |twist, a| {
                            algorithm.normal_form(&context, twist, a, &form)
                        });
                    assert_eq!(found.as_ref(), Ok(&expected), "{algorithm:?}, {form:?}, {twist:?}");
                }
            }
        }
    }
}

#[test]
fn dense_matrices_keep_to_the_bounds() {
    let (context, mut random) = (Context::default(), Random::new(4));
    for twist in [Twist::differential(Integers), Twist::shift(Integers)] {
        let ring = OreRing::new(twist.clone());
        for (n, d, e) in [(1, 2, 2), (2, 1, 1), (2, 2, 2), (3, 1, 2)] {
            let a = Rows::from_matrix(twist.polys(), &dense(&ring, &mut random, [n, n, d, e]));
            let found =
                normal_form(&Driver::new(context), &twist, &a, &Form::Hermite, true).unwrap();
            let (h, u) = (found.form, found.transform.unwrap());
            let degree = |a: &Rows<Integer>| a.rows().iter().filter_map(Row::degree).max().unwrap();
            assert_eq!(degree(&h), bounds::hermite_degree(n, d));
            assert_eq!(degree(&u), bounds::transform_degree(n, d));
            for f in h.rows().iter().chain(u.rows()).flat_map(Row::polys) {
                assert!(f.degree() <= Some(bounds::coefficient_degree(n, d, e)));
                let bits = f.coeffs().iter().map(Integer::significant_bits).max().unwrap_or(0);
                assert!(f64::from(bits) <= bounds::classical_height_bits(n, d, e, 4.0));
            }
            if n == 2 {
                let v = reduction::inverse(&context, &ring, &u.to_matrix(&ring)).unwrap().unwrap();
                assert_eq!(v.mul(&ring, &h.to_matrix(&ring)).unwrap(), a.to_matrix(&ring));
                let v = Rows::from_matrix(twist.polys(), &v);
                assert_eq!(degree(&v), bounds::inverse_transform_degree(d));
            }
        }
    }
}
