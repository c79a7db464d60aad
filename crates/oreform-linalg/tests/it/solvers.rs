//! The modular solvers against Gaussian elimination over Z_p(z).

use oreform_field::{Context, Matrix, Poly, Random, RationalFunctions, Ring, Zp};
use oreform_linalg::{Dixon, Gauss, ModIrreducible, Solver};

#[test]
fn all_solvers_agree() {
    for p in [2, 3, 65537, u64::MAX - 58] {
        let (context, field) = (Context::default(), Zp::new(p).unwrap());
        let (k, mut random) = (RationalFunctions::new(field.clone()), Random::new(p));
        let mut matrix = |m, n| {
            Matrix::from_fn(m, n, |_, _| {
                let [num, den] =
                    [3, 2].map(|len| Poly::new((0..len).map(|_| random.below(p)).collect()));
                k.fraction(&num, &den).unwrap_or_else(|| k.zero())
            })
        };
        let mut dixon = Dixon::new(&field, Random::new(0));
        let mut deterministic = ModIrreducible::new(&field);
        for (m, rank, n) in [(3, 3, 3), (3, 2, 3), (2, 2, 3), (3, 1, 2), (2, 0, 2), (0, 0, 1)] {
            let a = matrix(m, rank).mul(&k, &matrix(rank, n)).unwrap();
            let planted = matrix(2, m).mul(&k, &a).unwrap();
            assert_eq!(deterministic.profile(&context, &a), Gauss::new(&k).profile(&context, &a));
            assert!(Gauss::new(&k).solve(&context, &a, &planted).unwrap().is_some());
            for b in [planted, matrix(1, n), matrix(1, n + 1)] {
                let expected = Gauss::new(&k).solve(&context, &a, &b).unwrap();
                for solver in [&mut dixon as &mut dyn Solver<_>, &mut deterministic] {
                    let found = solver.solve(&context, &a, &b).unwrap();
                    assert_eq!(found.as_ref().map(|s| s.rank), expected.as_ref().map(|s| s.rank));
                    assert!(found.is_none_or(|s| s.x.mul(&k, &a).unwrap() == b));
                }
            }
        }
    }
}

#[test]
fn an_unlucky_point_costs_only_time() {
    let (context, field) = (Context::default(), Zp::new(u64::MAX - 58).unwrap());
    let k = RationalFunctions::new(field.clone());
    let first = k.polynomial(field.irreducible(1, &mut Random::new(5)));
    let (a, b) = (Matrix::from_fn(1, 1, |_, _| first.clone()), Matrix::identity(&k, 1));
    let solver = Dixon::new(&field, Random::new(5));
    assert_eq!(solver.clone().profile(&context, &a).unwrap().rows, []);
    let solution = solver.clone().solve(&context, &a, &b).unwrap().unwrap();
    assert_eq!((solution.rank, solution.x.mul(&k, &a).unwrap()), (1, b));
}
