//! Random inputs, the same on every machine. Integers have two digits.

use oreform_crt::{Integer, Integers};
use oreform_field::{Fraction, Matrix, Poly, Random, Ring, Zp};
use oreform_ore::{Operator, OreRing, Rows, Twist};

type Op = Operator<Fraction<Integer>>;

/// The ring of this name: `differential`, `shift` or `q-shift`, where q = 2.
pub fn ring(name: &str) -> Option<Twist<Integers>> {
    match name {
        "differential" => Some(Twist::differential(Integers)),
        "shift" => Some(Twist::shift(Integers)),
        "q-shift" => Twist::q_shift(Integers, 2.into(), 1.into()).ok(),
        _ => None,
    }
}

/// The matrix of a family, for the size n, the degree d in D and the degree e in z.
///
/// | Family | Matrix |
/// |---|---|
/// | `dense` | n×n |
/// | `singular` | n×n, whose leading matrix is a product through n − 1 dimensions |
/// | `wide` | n×(n + 2) |
/// | `deficient` | n×n, a product through n − 2 dimensions |
/// | `hidden` | A triangle of degrees (1, 1), times a unimodular matrix of degrees (d, e) |
/// | `system` | D − M, where M is block triangular, with poles of order up to e at d points |
/// | `lclm` | A column of n operators |
/// | `gcrd` | A column of n operators with a right factor of half their degrees |
pub fn matrix(
    twist: &Twist<Integers>,
    family: &str,
    [n, d, e]: [usize; 3],
) -> Option<Rows<Integer>> {
    let mut source = Source { ring: OreRing::new(twist.clone()), random: Random::new(1) };
    let ring = &source.ring.clone();
    let matrix = match family {
        "dense" => source.dense(n, n, d, e),
        "wide" => source.dense(n, n + 2, d, e),
        "lclm" => source.dense(n, 1, d, e),
        "gcrd" => source.product([n, 1, 1], d, e),
        "deficient" => source.product([n, n.checked_sub(2)?, n], d, e),
        "singular" => {
            let (leading, lower) = (
                source.product([n, n.checked_sub(1)?, n], 0, e),
                source.dense(n, n, d.checked_sub(1)?, e),
            );
            let top = ring.pow(&ring.generator(), d as u64);
            Matrix::from_fn(n, n, |i, j| {
                ring.add(&ring.mul(&leading[(i, j)], &top), &lower[(i, j)])
            })
        }
        "hidden" => {
            let lower = source.triangle(n, d / 2, e / 2).transpose();
            let upper = source.triangle(n, d - d / 2, e - e / 2);
            let mut small = source.triangle(n, 0, 1);
            (0..n).for_each(|i| small[(i, i)] = source.operator(1, 1));
            lower.mul(ring, &upper).ok()?.mul(ring, &small).ok()?
        }
        "system" => source.system(n, d, e),
        _ => return None,
    };
    Some(Rows::from_matrix(twist.polys(), &matrix))
}

/// The image modulo the benchmarks' prime, unless a denominator vanishes there.
pub fn modular(twist: &Twist<Integers>, a: &Rows<Integer>) -> Option<(Twist<Zp>, Rows<u64>)> {
    let field = crate::kernels::field();
    let twist = twist.map(field.clone(), |c| Integers::reduce(&field, c))?;
    let a = a.map(twist.polys(), |c| Integers::reduce(&field, c))?;
    Some((twist, a))
}

struct Source {
    ring: OreRing<Twist<Integers>>,
    random: Random,
}

impl Source {
    fn integer(&mut self) -> Integer {
        Integer::from(self.random.below(199) as i64 - 99)
    }

    fn operator(&mut self, d: usize, e: usize) -> Op {
        let polys: Vec<_> =
            (0..=d).map(|_| Poly::new((0..=e).map(|_| self.integer()).collect())).collect();
        self.ring.operator(
            polys.into_iter().map(|f| self.ring.base().functions().polynomial(f)).collect(),
        )
    }

    fn dense(&mut self, rows: usize, cols: usize, d: usize, e: usize) -> Matrix<Op> {
        Matrix::from_fn(rows, cols, |_, _| self.operator(d, e))
    }

    fn product(&mut self, [rows, inner, cols]: [usize; 3], d: usize, e: usize) -> Matrix<Op> {
        let (left, right) =
            (self.dense(rows, inner, d / 2, e / 2), self.dense(inner, cols, d - d / 2, e - e / 2));
        left.mul(&self.ring, &right).expect("the inner sizes are equal")
    }

    /// Upper triangular, with ones on the diagonal.
    fn triangle(&mut self, n: usize, d: usize, e: usize) -> Matrix<Op> {
        Matrix::from_fn(n, n, |i, j| {
            if i < j { self.operator(d, e) } else { self.ring.integer((i == j).into()) }
        })
    }

    /// As in systems for Feynman integrals: blocks of one or two unknowns, a third of the entries
    /// below them filled, and residues that are fractions.
    fn system(&mut self, n: usize, points: usize, order: usize) -> Matrix<Op> {
        let ring = self.ring.clone();
        let (functions, polys) = (ring.base().functions(), ring.base().polys());
        Matrix::from_fn(n, n, |i, j| {
            let in_block = i == j || (i % 3 > 0 && j % 3 > 0 && i / 3 == j / 3);
            let mut entry = if i == j { ring.generator() } else { ring.zero() };
            for _ in 0..if in_block || (j < i && self.random.below(3) == 0) { 2 } else { 0 } {
                let root = self.random.below(points as u64) as i64 - 1;
                let power = if in_block { 1 } else { 1 + self.random.below(order as u64) };
                let den = polys.scale(
                    &101.into(),
                    &polys.pow(&Poly::new(vec![(-root).into(), 1.into()]), power),
                );
                let term = functions
                    .fraction(&Poly::constant(self.integer()), &den)
                    .expect("a power of z − root");
                entry = ring.sub(&entry, &ring.constant(term));
            }
            entry
        })
    }
}
