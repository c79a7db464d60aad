//! Rings, forms and random matrices.

use oreform_field::{Fraction, Matrix, Poly, Random, RationalFunctions, Ring, Zp};
use oreform_forms::{Convention, Form};
use oreform_ore::{Operator, OreRing, Twist};

pub(crate) type Ore = OreRing<Twist<Zp>>;
pub(crate) type Op = Operator<Fraction<u64>>;

pub(crate) const LARGE: u64 = (1 << 31) - 1;

pub(crate) fn differential() -> Ore {
    OreRing::new(Twist::differential(Zp::new(LARGE).unwrap()))
}

/// Runs `test` in a ring of each kind, over each of the `primes`.
pub(crate) fn in_rings(primes: &[u64], test: impl Fn(&Ore, &mut Random)) {
    for &p in primes {
        let k = Zp::new(p).unwrap();
        let ratio = |num: &[u64], den: &[u64]| {
            let functions = RationalFunctions::new(k.clone());
            functions.fraction(&Poly::new(num.to_vec()), &Poly::new(den.to_vec())).unwrap()
        };
        let twists = [
            Twist::differential(k.clone()),
            Twist::shift(k.clone()),
            Twist::q_derivative(k.clone(), p - 1, 1).unwrap(),
            Twist::commutative(k.clone()),
            Twist::new(k.clone(), ratio(&[0, 1], &[1, 1]), ratio(&[1], &[1])).unwrap(),
        ];
        for (twist, seed) in twists.into_iter().zip(0..) {
            test(&OreRing::new(twist), &mut Random::new(p.wrapping_mul(7) ^ seed));
        }
    }
}

/// Of degree at most `d` in D and `e` in z.
pub(crate) fn operator(ring: &Ore, random: &mut Random, d: usize, e: usize) -> Op {
    let p = ring.base().scalars().prime();
    let mut poly = |_| Poly::new((0..=e).map(|_| random.below(p)).collect());
    ring.operator((0..=d).map(|k| ring.base().functions().polynomial(poly(k))).collect())
}

pub(crate) fn dense(ring: &Ore, random: &mut Random, m: usize, n: usize, d: usize) -> Matrix<Op> {
    Matrix::from_fn(m, n, |_, _| operator(ring, random, d, 1))
}

/// A lower times an upper triangle with ones on their diagonals.
pub(crate) fn unimodular(ring: &Ore, random: &mut Random, n: usize) -> Matrix<Op> {
    let [lower, upper] = [1, 0].map(|d| {
        Matrix::from_fn(n, n, |i, j| match i > j {
            true => operator(ring, random, d, 1),
            false => ring.integer((i == j).into()),
        })
    });
    upper.transpose().mul(ring, &lower).unwrap()
}

/// Square, wide, tall, of low rank, with a singular leading matrix, sparse with fractions, and empty.
pub(crate) fn shapes(ring: &Ore, random: &mut Random) -> Vec<Matrix<Op>> {
    let sizes = [(2, 2, 2), (3, 3, 1), (2, 3, 1), (3, 2, 1), (0, 2, 1), (2, 0, 1)];
    let mut all: Vec<_> = sizes.iter().map(|&(m, n, d)| dense(ring, random, m, n, d)).collect();
    all.push(dense(ring, random, 3, 1, 1).mul(ring, &dense(ring, random, 1, 2, 1)).unwrap());
    all.push(unimodular(ring, random, 2).mul(ring, &dense(ring, random, 2, 2, 1)).unwrap());
    let functions = ring.base().functions();
    let pole = functions.fraction(&Poly::constant(1), &Poly::monomial(1, 1)).unwrap();
    all.push(Matrix::from_fn(3, 4, |_, _| match random.below(6) as usize {
        d @ 0..3 => ring.mul(&operator(ring, random, d, 0), &ring.constant(pole.clone())),
        _ => ring.zero(),
    }));
    all
}

/// Hermite, plain Popov, and a random shift in each convention.
pub(crate) fn forms(random: &mut Random, cols: usize) -> [Form; 4] {
    let mut shifted = |convention| Form::Popov {
        shift: (0..cols).map(|_| random.below(7) as i64 - 3).collect(),
        convention,
    };
    [Form::Hermite, Form::POPOV, shifted(Convention::Middeke), shifted(Convention::Sage)]
}
