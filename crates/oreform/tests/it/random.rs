//! Seeded random matrices in every ring.

use oreform::{Matrix, Operator, Ring};
use oreform_field::Random;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::product;

const RINGS: &[&str] = &[
    "differential",
    "euler",
    "shift",
    "difference",
    "q-shift 5/3",
    "q-shift -1",
    "q-derivative 3",
    "commutative",
    "general\nsigma: (z + 1)/(z + 2)\ndelta: z",
    "general\nsigma: z\ndelta: 1/(z + 1)",
];

const FIELDS: &[&str] = &["", "modulus: 2", "modulus: 7", "modulus: 18446744073709551557"];

/// Runs `check` this many times in every ring, over Q and over small and large prime fields.
pub(crate) fn in_every_ring(cases: u32, check: impl Fn(&mut Source)) {
    let headers = RINGS.iter().flat_map(|r| FIELDS.iter().map(move |k| format!("ring: {r}\n{k}")));
    for (header, seed) in headers.zip(0..) {
        println!("{header}");
        let ring: Ring = header.parse().unwrap();
        let (rng_seed, failure_persistence) = (RngSeed::Fixed(seed), None);
        let config = Config { cases, rng_seed, failure_persistence, ..Config::default() };
        let outcome = TestRunner::new(config).run(&any::<u64>().no_shrink(), |seed| {
            check(&mut Source { ring: ring.clone(), random: Random::new(seed) });
            Ok(())
        });
        outcome.unwrap();
    }
}

pub(crate) struct Source {
    pub(crate) ring: Ring,
    random: Random,
}

impl Source {
    /// From 1 to `most`.
    pub(crate) fn size(&mut self, most: u64) -> usize {
        1 + self.random.below(most) as usize
    }

    fn small(&mut self) -> i64 {
        self.random.below(7) as i64 - 3
    }

    /// The text of an operator of at most this order, now and then with a denominator.
    pub(crate) fn text(&mut self, order: usize) -> String {
        let terms = (0..=order).map(|k| {
            let den = if self.size(6) == 1 { format!("z + {}", self.size(3)) } else { "1".into() };
            format!("(({})*z + ({}))/({den})*D^{k}", self.small(), self.small())
        });
        terms.collect::<Vec<_>>().join(" + ")
    }

    pub(crate) fn operator(&mut self, order: usize) -> Operator {
        let text = self.text(order);
        self.ring.operator(&text).unwrap()
    }

    fn filled(
        &mut self,
        (rows, cols): (usize, usize),
        entry: impl Fn(&mut Self, usize, usize) -> Operator,
    ) -> Matrix {
        let rows: Vec<Vec<_>> =
            (0..rows).map(|i| (0..cols).map(|j| entry(self, i, j)).collect()).collect();
        Matrix::from_operators(&self.ring, cols, &rows).unwrap()
    }

    pub(crate) fn matrix(&mut self, rows: usize, cols: usize, order: usize) -> Matrix {
        self.filled((rows, cols), |source, _, _| source.operator(order))
    }

    /// Up to 3×3, and often of low rank.
    pub(crate) fn any_matrix(&mut self) -> Matrix {
        let (rows, cols, inner) = (self.size(3), self.size(3), self.size(2));
        match self.size(2) {
            1 => self.matrix(rows, cols, 1),
            _ => product(&self.matrix(rows, inner, 0), &self.matrix(inner, cols, 1)),
        }
    }

    /// A product of two triangles with ones on their diagonals.
    pub(crate) fn unimodular(&mut self, n: usize) -> Matrix {
        let [lower, upper] = [true, false].map(|lower| {
            self.filled((n, n), |source, i, j| match i == j {
                false if (i > j) == lower => source.operator(lower.into()),
                diagonal => source.ring.integer(i32::from(diagonal)),
            })
        });
        product(&upper, &lower)
    }
}
