//! Elimination over Z_p, against minors. The tests of `oreform-crt` cover skew fields.

use oreform_field::{Context, Field, Matrix, Random, Ring, Zp};
use oreform_linalg::{Bruhat, Echelon, predeterminant, quasideterminant};

fn without(a: &Matrix<u64>, row: usize, col: usize) -> Matrix<u64> {
    let skip = |k, gap| k + usize::from(k >= gap);
    Matrix::from_fn(a.nrows() - 1, a.ncols() - 1, |i, j| a[(skip(i, row), skip(j, col))])
}

fn laplace(k: &Zp, a: &Matrix<u64>) -> u64 {
    let term = |j| k.mul(&a[(0, j)], &laplace(k, &without(a, 0, j)));
    (0..a.ncols()).rev().map(term).reduce(|rest, x| k.sub(&x, &rest)).unwrap_or(1)
}

#[test]
fn determinants_and_inverses_agree_with_minors() {
    let (context, k, mut random) = (Context::default(), Zp::new(3).unwrap(), Random::new(1));
    for n in (0..300).map(|round| round % 5) {
        let a = Matrix::from_fn(n, n, |_, _| random.below(3));
        let det = laplace(&k, &a);
        assert_eq!(predeterminant(&context, &k, &a), Ok(det));
        let product = Echelon::new(&context, &k, &a).unwrap().inverse().map(|b| b.mul(&k, &a));
        assert_eq!(product, (det != 0).then(|| Ok(Matrix::identity(&k, n))));
        for (p, q) in (0..n * n).map(|x| (x / n, x % n)) {
            let signed = if (p + q) % 2 == 0 { det } else { k.neg(&det) };
            let ratio = k.inv(&laplace(&k, &without(&a, p, q))).map(|x| k.mul(&signed, &x));
            assert_eq!(quasideterminant(&context, &k, &a, (p, q)), Ok(ratio));
        }
    }
}

#[test]
fn profiles_and_kernels_find_what_was_planted() {
    let (context, k) = (Context::default(), Zp::new(101).unwrap());
    let rows = [[0, 0, 0, 0], [0, 0, 0, 5], [0, 2, 4, 1], [0, 4, 8, 7]];
    let a = Matrix::from_fn(4, 4, |i, j| rows[i][j]);
    let echelon = Echelon::new(&context, &k, &a).unwrap();
    assert_eq!((echelon.profile().rows, echelon.profile().cols), (vec![1, 2], vec![1, 3]));
    assert_eq!(echelon.kernel().collect::<Vec<_>>(), [[1, 0, 0, 0], [0, 100, 99, 1]]);
    assert_eq!(echelon.solve(vec![0, 2, 4, 6]), Some(vec![0, 1, 1, 0]));
    assert_eq!(echelon.solve(vec![0, 2, 4, 6, 1]), None);
    assert_eq!(echelon.solve(vec![0, 1]), None);
}

#[test]
fn only_square_matrices_have_determinants_and_inverses() {
    let (context, k) = (Context::default(), Zp::new(101).unwrap());
    for (m, n) in [(1, 2), (2, 1)] {
        let a = Matrix::from_fn(m, n, |i, j| u64::from(i == j));
        assert_eq!(Echelon::new(&context, &k, &a).unwrap().inverse(), None);
        assert_eq!(Bruhat::new(&context, &k, &a), Ok(None));
        assert_eq!(quasideterminant(&context, &k, &a, (0, 0)), Ok(None));
    }
    assert_eq!(quasideterminant(&context, &k, &Matrix::identity(&k, 2), (0, 2)), Ok(None));
}
