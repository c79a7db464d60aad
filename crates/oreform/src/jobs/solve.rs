//! Linear equations over the operator ring.
//!
//! With a shift that keeps the pivots of its upper rows in I, the Popov form of `[[I, −B], [0, A]]`
//! has the upper rows `[I, X·A − B]`, where `X·A − B` is reduced by the rows of A. So it vanishes
//! exactly if there is a solution, and the transform holds both X and the kernel.

use oreform_forms::{Convention, Form as RowForm};

use crate::answer::{Job, Part};
use crate::{Answer, Error, Matrix, Options, Side};

impl Matrix {
    /// X with `A·X = B` ([`Side::Right`]) or `X·A = B` ([`Side::Left`]), and the kernel of A on
    /// that side. X is reduced by the kernel's Popov basis, which makes it unique.
    ///
    /// Fails with [`ErrorKind::No`](crate::ErrorKind::No) if there is no solution.
    pub fn solve(&self, b: &Self, side: Side, options: &Options) -> Result<Answer, Error> {
        self.ring().check_same(b.ring())?;
        let (line, fits) = match side {
            Side::Left => ("row", self.ncols() == b.ncols()),
            Side::Right => ("column", self.nrows() == b.nrows()),
        };
        if !fits {
            let across = if side == Side::Left { "columns" } else { "rows" };
            return Err(Error::shapes(&format!("A and B need equally many {across}"), self, b));
        }
        options.run(|options| {
            let (a, b) = (side.mirror(self), side.mirror(b));
            let ((m, n), k, ring) = (a.shape(), b.nrows(), a.ring());
            let upper = Self::eye(ring, k).beside(&-&b);
            let stacked = upper.above(Self::zeros(ring, m, k).beside(&a));
            let shift = [vec![b.degree().unwrap_or(0) as i64; k], vec![0; n]].concat();
            let form = RowForm::Popov { shift, convention: Convention::Middeke };
            let (popov, transform) = stacked.reduce_with_transform(&form, options)?;

            let rank = popov.pivots.len();
            let solved: Vec<_> = (0..rank).filter(|&i| popov.pivots[i].col < k).collect();
            let remains = |&i: &usize| (k..k + n).any(|j| popov.form.degree_at(i, j).is_some());
            if let Some(index) = solved.iter().position(remains) {
                return Err(Error::no(format!(
                    "no solution: {line} {} of B is no combination of the {line}s of A",
                    index + 1
                )));
            }
            let x = transform.select(solved, k..k + m);
            let kernel = transform.select(rank..k + m, k..k + m);
            Ok(Answer::new(Job::Solve(side), side.mirror(&x))
                .with(Part::Kernel, Some(side.mirror(&kernel))))
        })
    }
}
