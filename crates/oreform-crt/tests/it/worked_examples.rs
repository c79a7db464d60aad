//! The worked examples of the papers, over Q(z). The thesis's t is written z.

use oreform_field::{Context, Matrix, Ring};
use oreform_forms::linear_system::{self, System, Verdict};
use oreform_forms::{Form, Order, Term, check, euclid, groebner, operators, reduction};
use oreform_linalg::Gauss;

use crate::notation::{Mat, constants, matrix, op, ring};

/// Every route, run over Q(z) itself, gives `expected`. Returns U.
fn hermite(a: &Mat, expected: &str) -> Mat {
    let (context, ring, form) = (Context::default(), ring(), Form::Hermite);
    let found = euclid::hermite(&context, &ring, a).unwrap();
    assert_eq!(found.form, matrix(expected));
    assert_eq!(groebner::form_by_fglm(&context, &ring, a, &form).unwrap(), found);
    let solver = &mut Gauss::new(ring.base());
    let solved = linear_system::normal_form(&context, &ring, a, &form, System::Reduced, solver);
    assert_eq!(solved.unwrap(), found);
    found.transform.unwrap()
}

/// Also the introduction's example in the 2009 paper, and (1.1) in that of 2013.
#[test]
fn thesis_2_19() {
    let a = matrix(
        "[[1 + (z+2)*D + D^2, 2 + (2*z+1)*D, 1 + (1+z)*D],
          [2*z + z^2 + z*D, 2 + 2*z + 2*z^2 + D, 4*z + z^2],
          [3 + z + (3+z)*D + D^2, 8 + 4*z + (5+3*z)*D + D^2, 7 + 8*z + (2+4*z)*D]]",
    );
    let h = "[[2 + z + D, 1 + 2*z, (-2 + z + 2*z^2)/(2*z) - 1/(2*z)*D],
              [0, 2 + z + D, 1 + 7*z/2 + 1/2*D],
              [0, 0, -2/z + (-1 + 2*z + z^2)/z*D + D^2]]";
    let mut u = matrix(
        "[[(1-z)/(2*z), 1/z + 1/(2*z)*D, -1/(2*z)],
          [z/2 - 1/2*D, -1/2*D, 1/2],
          [(1 + 2*z^2)/z + (z-1)*D, 2/z + (1-2*z)/z*D - D^2, -1/z + D]]",
    );
    assert_ne!(u.mul(&ring(), &a).unwrap(), matrix(h));
    u[(1, 0)] = op("(z-1)/2");
    assert_eq!(hermite(&a, h), u);
}

#[test]
fn thesis_1_1() {
    let a = matrix("[[z, z^2 + z + z*D, -D], [z*D, z + (z^2+z+1)*D + z*D^2, 1 + (z + 1/z)*D]]");
    let h = "[[1, z + 1, -1 - (z + 1/z)*D - D^2], [0, D, 1 + z*D + D^2]]";
    let (u, right) = (hermite(&a, h), matrix("[[-z], [1]]"));
    assert_eq!(u, matrix("[[D, -1], [1/z - D, 1]]"));
    assert_eq!(u.mul(&ring(), &right).unwrap(), matrix("[[-z*D - 2], [z*D + 1]]"));
    assert_eq!(a.mul(&ring(), &matrix("[[-2 - z - z^2 - z*D], [z], [0]]")).unwrap(), right);
}

#[test]
fn thesis_2_10() {
    let a = matrix("[[-2*z - D^2, z^2 + 1 + z*D], [z + 1 + z^2*D, 3*z + 2*z*D]]");
    assert_eq!(reduction::row_degrees(&a), [Some(2), Some(1)]);
    assert_eq!(reduction::leading_matrix(&ring(), &a), constants("[[-1, 0], [z^2, 2*z]]"));
    let raised = a.rows()[1].iter().map(|x| ring().mul_generator(x));
    assert!(raised.eq(["1 + (3*z+1)*D + z^2*D^2", "3 + (3*z+2)*D + 2*z*D^2"].map(op)));
}

#[test]
fn thesis_2_17() {
    let rest = "[2*z + z*D, z + D^3, 4*z + z^2], [3 + 2*z*D, D^2, 7 + 8*z + D^3]";
    let g = matrix(&format!("[[1 + D^2, 2 + D, 1 + z*D^3], {rest}]"));
    let first = "[1 - 3*z - 2*z^2*D + D^2, 2 + D - z*D^2, 1 - 7*z - 8*z^2]";
    let found = euclid::popov(&Context::default(), &ring(), &g, &Form::POPOV).unwrap();
    assert!(!check::is_popov(&ring(), &g));
    assert_eq!(found.form, matrix(&format!("[{first}, {rest}]")));
    assert_eq!(found.transform, Some(matrix("[[1, 0, -z], [0, 1, 0], [0, 0, 1]]")));
}

#[test]
fn thesis_4_4_and_4_6_and_4_9() {
    let (context, ring) = (Context::default(), ring());
    let (f, g, r) = (op("(z^2+z)*D^2 + 2*z*D - 2"), op("z^3*D^2"), op("-2*z^4*D + 2*z^3"));
    let sylvester =
        "[[z^2+z, 4*z+1, 0, 0], [0, z^2+z, 2*z, -2], [z^3, 3*z^2, 0, 0], [0, z^3, 0, 0]]";
    assert_eq!(operators::sylvester(&context, &ring, &f, &g), Ok(constants(sylvester)));
    assert_eq!(operators::subresultant(&context, &ring, &f, &g, 0), Ok(ring.zero()));
    let found = operators::gcrd_subresultant(&context, &ring, &f, &g).unwrap();
    assert_eq!((&found.gcrd, found.cofactors), (&r, vec![op("-z^3"), op("z^2 + z")]));
    let quotients = ["-(z+1)/(2*z^3)*D + (z+3)/(2*z^4)", "-1/(2*z)*D + 3/(2*z^2)"];
    for (dividend, quotient) in [&f, &g].into_iter().zip(quotients) {
        assert_eq!(ring.right_div_rem(dividend, &r), Some((op(quotient), ring.zero())));
    }
    let pair = operators::lclm_null_vector(&context, &ring, &f, &g).unwrap();
    assert_eq!(pair, ["-z^3*D", "(z^2+z)*D + z - 2"].map(op));
    assert_eq!(ring.mul(&pair[0], &f), op("(-z^5 - z^4)*D^3 + (-4*z^4 - z^3)*D^2"));
}

#[test]
fn thesis_5_12() {
    let (context, ring, degrees) = (Context::default(), ring(), [0, 0, 1]);
    let a = matrix(
        "[[2*z*D, 0, z + (1+4*z)*D], [2*z^2, 2*z, 2*z + 4*z^2],
          [2*z + 2*z*D, 4*z + 2*z*D, 9*z - z^2 + (1+5*z)*D]]",
    );
    let solver = &mut Gauss::new(ring.base());
    let found = linear_system::diagonal_degrees(&context, &ring, &a, System::Full, solver);
    assert_eq!(found.unwrap(), degrees);
    let printed = constants(
        "[[2*z, 6, 0, 0, 0, 0, 0, 0, 0, 0, 1+4*z, 12+z, 3, 0],
          [0, 2*z, 4, 0, 0, 0, 0, 0, 0, 0, 0, 1+4*z, 8+z, 2],
          [0, 0, 2*z, 2, 0, 0, 0, 0, 0, 0, 0, 0, 1+4*z, 4+z],
          [0, 0, 0, 2*z, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1+4*z],
          [0, 2*z^2, 12*z, 12, 0, 0, 2*z, 6, 0, 0, 0, 2*z+4*z^2, 6+24*z, 24],
          [0, 0, 2*z^2, 8*z, 4, 0, 0, 2*z, 4, 0, 0, 0, 2*z+4*z^2, 4+16*z],
          [0, 0, 0, 2*z^2, 4*z, 0, 0, 0, 2*z, 2, 0, 0, 0, 2*z+4*z^2],
          [0, 0, 0, 0, 2*z^2, 0, 0, 0, 0, 2*z, 0, 0, 0, 0],
          [2*z, 6+2*z, 6, 0, 0, 2*z, 6+4*z, 12, 0, 0, 1+5*z, 15+9*z-z^2, 27-6*z, -6],
          [0, 2*z, 4+2*z, 4, 0, 0, 2*z, 4+4*z, 8, 0, 0, 1+5*z, 10+9*z-z^2, 18-4*z],
          [0, 0, 2*z, 2+2*z, 2, 0, 0, 2*z, 2+4*z, 4, 0, 0, 1+5*z, 5+9*z-z^2],
          [0, 0, 0, 2*z, 2*z, 0, 0, 0, 2*z, 4*z, 0, 0, 0, 1+5*z]]",
    );
    // The thesis lists the highest power first in each block.
    let cols = [4, 3, 2, 1, 0, 9, 8, 7, 6, 5, 13, 12, 11, 10];
    let expected = Matrix::from_fn(12, 14, |i, j| printed[(i ^ 3, cols[j])].clone());
    let sides = linear_system::equations(&context, &ring, &a, &degrees, 3, System::Reduced);
    assert_eq!(sides.unwrap().0, expected);
    hermite(&a, "[[1, 0, 2], [0, 1, 1], [0, 0, D + z]]");
}

#[test]
fn giesbrecht_kim_2013_5_3() {
    let (context, ring, degrees) = (Context::default(), ring(), [1, 0, 2]);
    let a = matrix("[[z+1+D, z+z*D, D], [z^2+z+z*D, z+1, 2*D], [-z-z^2-z*D, z*D, z*D]]");
    let left = constants(
        "[[1, 0, 0, z, z, 0, 0, 0, 0], [z+1, 1, 0, 1, z+1, z, 0, 1, 0],
          [2, z+1, 1, 0, 2, z+2, z, 0, 1], [z, 0, 0, z+1, 0, 0, 0, 0, 0],
          [z^2+z+1, z, 0, 1, z+1, 0, 0, 2, 0], [4*z+2, z^2+z+2, z, 0, 2, z+1, 0, 0, 2],
          [-z, 0, 0, 0, z, 0, 0, 0, 0], [-z^2-z-1, -z, 0, 0, 1, z, 0, z, 0],
          [-4*z-2, -z^2-z-2, -z, 0, 0, 2, z, 2, z]]",
    );
    let right = Matrix::from_fn(3, 9, |i, j| ring.base().integer(([0, 3, 7][i] == j).into()));
    let sides = linear_system::equations(&context, &ring, &a, &degrees, 2, System::Reduced);
    assert_eq!(sides, Ok((left, right)));
    let h = "[[z+1+D, 0, -(z^2+2*z-1)/(2*z+1)*D], [0, 1, (z^2+z+2)/(2*z+1)*D],
              [0, 0, (2*z^3+3*z^2-2*z-5)/((z^2+z+2)*(2*z+1))*D + D^2]]";
    let t = matrix(
        "[[(z+1)/(2*z+1), -z/(2*z+1), -(z+1)/(2*z+1)],
          [-z/(2*z+1), (z+1)/(2*z+1), z/(2*z+1)],
          [-(2*z^2+3*z+2)/((z^2+z+2)*(2*z+1)) - z/(z^2+z+2)*D,
           (2*z^2+z-1)/((z^2+z+2)*(2*z+1)) + (z+1)/(z^2+z+2)*D,
           (2*z^3-z^2-2*z-1)/(z*(z^2+z+2)*(2*z+1)) + z/(z^2+z+2)*D]]",
    );
    assert_eq!(hermite(&a, h), t);
    for system in [System::Reduced, System::Full] {
        let solver = &mut Gauss::new(ring.base());
        let verdict =
            linear_system::hermite_given_degrees(&context, &ring, &a, &degrees, system, solver);
        assert!(matches!(verdict, Ok(Verdict::Found(found)) if found.form == matrix(h)));
    }
}

/// The chains after Definition 6, and Example 7.
#[test]
fn middeke_orders() {
    let sorted = |order: Order| {
        let mut terms: Vec<_> = (0..9).map(|k| Term { col: k / 3, degree: k % 3 }).collect();
        terms.sort_by(|&a, &b| order.cmp(a, b));
        terms.iter().map(|term| 10 * (term.col + 1) + term.degree).collect::<Vec<_>>()
    };
    assert_eq!(sorted(Order::pot(3)), [30, 31, 32, 20, 21, 22, 10, 11, 12]);
    assert_eq!(sorted(Order::top(3)), [30, 20, 10, 31, 21, 11, 32, 22, 12]);
    let row = [None, Some(1), Some(2), Some(2)];
    assert_eq!(Order::pot(4).lead(row), Some(Term { col: 1, degree: 1 }));
    assert_eq!(Order::top(4).lead(row), Some(Term { col: 2, degree: 2 }));
}
