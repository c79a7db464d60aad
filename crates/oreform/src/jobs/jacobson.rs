//! The Jacobson form, or a diagonal form in rings that lack one.
//!
//! Popov forms of the rows and of the columns leave a non-singular block Q. If the last unit vector
//! is cyclic modulo the rows of Q·W, their Hermite form is `[[I, h], [0, φ]]`, and column
//! operations clear h. A random W with polynomial entries achieves that for differential operators
//! in characteristic 0 (Giesbrecht and Heinle, "A polynomial-time algorithm for the Jacobson form
//! of a matrix of Ore polynomials"). Elsewhere there may be no cyclic vector; then Hermite forms of
//! rows and columns alternate until the matrix is diagonal.

use oreform_field::Random;
use oreform_forms::Form as RowForm;

use crate::answer::{Job, Part};
use crate::{Answer, Error, Matrix, Options, Side};

/// φ depends on W, so W comes from this seed and not from the caller's.
const SEED: u64 = 0;

/// How many W are tried in a ring where none may succeed.
const ATTEMPTS: u32 = 4;

impl Matrix {
    /// A diagonal form `J = U·A·V`, with the unimodular U and V if `transform` is set.
    ///
    /// For differential operators over Q(z) it is the Jacobson form diag(1, …, 1, φ, 0, …, 0). In
    /// other rings the diagonal is monic and ascends by degree, with zeros last. φ is unique only
    /// up to similarity, but the same input always gives the same φ.
    pub fn jacobson(&self, transform: bool, options: &Options) -> Result<Answer, Error> {
        options.run(|options| {
            let identity = |n| transform.then(|| Self::eye(self.ring(), n));
            let (u, v) = (identity(self.nrows()), identity(self.ncols()));
            let mut state = Equivalent { block: self.clone(), u, v };
            let (rank, (m, n)) = (self.rank(options)?, self.shape());
            for (side, size) in [(Side::Left, m), (Side::Right, n)] {
                if rank < size {
                    state.reduce(side, &RowForm::POPOV, options)?;
                }
            }
            state.diagonalize(options)?;
            let form = state.block.bordered(&Self::zeros(self.ring(), m - rank, n - rank));
            Ok(Answer::new(Job::Jacobson, form)
                .with_pivots(0..rank)
                .with(Part::Transform, state.u)
                .with(Part::RightTransform, state.v))
        })
    }
}

/// `U·A·V` is `block`, bordered by zeros.
#[derive(Clone)]
struct Equivalent {
    block: Matrix,
    u: Option<Matrix>,
    v: Option<Matrix>,
}

impl Equivalent {
    fn diagonalize(&mut self, options: &Options) -> Result<(), Error> {
        let (ring, n) = (self.block.ring().clone(), self.block.nrows());
        let start = self.clone();
        self.reduce(Side::Left, &RowForm::Hermite, options)?;
        let order = (0..n).filter_map(|i| self.block.degree_at(i, i)).sum();
        let mut random = Random::new(SEED);
        let mut attempt = 0;
        while ring.is_simple() && !self.is_cyclic() || attempt < ATTEMPTS && !self.is_done() {
            // Low degrees keep φ small, and degrees below the order suffice.
            let length = 2_usize.saturating_pow(attempt).min(order);
            let bound = 1 + u64::from(attempt).pow(2);
            let w = Matrix::from_polys(&ring, n, n, |i, j| match (i == j, i + 1 == n) {
                (true, _) => vec![1],
                (false, false) => Vec::new(),
                (false, true) => (0..length).map(|_| 1 + random.below(bound) as i64).collect(),
            });
            let mut trial = start.clone();
            trial.block = trial.block.times(&w);
            trial.record(Side::Right, &w);
            trial.reduce(Side::Left, &RowForm::Hermite, options)?;
            if trial.is_cyclic() {
                *self = trial;
            }
            attempt += 1;
        }
        if self.is_cyclic() && n > 0 {
            self.clear_last_column();
        }
        // The first pivot's degree falls until its row and column are clear, and so on.
        for side in [Side::Right, Side::Left].into_iter().cycle() {
            if self.block.is_diagonal() {
                break;
            }
            self.reduce(side, &RowForm::Hermite, options)?;
        }
        self.sort();
        Ok(())
    }

    /// Whether the block, a Hermite form, has no pivot but 1 before its last row.
    fn is_cyclic(&self) -> bool {
        (1..self.block.nrows()).all(|i| self.block.degree_at(i - 1, i - 1) == Some(0))
    }

    fn is_done(&self) -> bool {
        self.is_cyclic() || self.block.is_diagonal()
    }

    /// `[[I, h], [0, φ]]·[[I, −h], [0, 1]] = diag(I, φ)`.
    fn clear_last_column(&mut self) {
        let (ring, last) = (self.block.ring().clone(), self.block.nrows() - 1);
        if self.v.is_some() {
            let upper = Matrix::eye(&ring, last).beside(&-&self.block.select(0..last, [last]));
            self.record(
                Side::Right,
                &upper.above(Matrix::eye(&ring, last + 1).into_rows(last..last + 1)),
            );
        }
        self.block = Matrix::eye(&ring, last).bordered(&self.block.select([last], [last]));
    }

    fn sort(&mut self) {
        let n = self.block.nrows();
        let mut places: Vec<_> = (0..n).collect();
        places.sort_by_key(|&i| self.block.degree_at(i, i));
        if !places.is_sorted() {
            let permutation = Matrix::eye(self.block.ring(), n).select(places.clone(), 0..n);
            self.block = self.block.select(places.clone(), places);
            self.record(Side::Left, &permutation);
            self.record(Side::Right, &permutation.transpose());
        }
    }

    /// Replaces the block by the non-zero part of its form.
    fn reduce(&mut self, side: Side, form: &RowForm, options: &Options) -> Result<(), Error> {
        let reduced = side.mirror(&self.block).reduce(form, self.u.is_some(), options)?;
        self.block = side.mirror(&reduced.form.into_rows(0..reduced.pivots.len()));
        if let Some(step) = reduced.transform {
            self.record(side, &side.mirror(&step));
        }
        Ok(())
    }

    /// Notes that the block was multiplied by the square matrix `step`.
    fn record(&mut self, side: Side, step: &Matrix) {
        let Some(total) = (if side == Side::Left { &mut self.u } else { &mut self.v }) else {
            return;
        };
        let step = step.bordered(&Matrix::eye(step.ring(), total.nrows() - step.nrows()));
        *total = if side == Side::Left { step.times(total) } else { total.times(&step) };
    }
}
