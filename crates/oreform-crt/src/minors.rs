//! The new rows as minors of the block Sylvester matrix S of a frame.
//!
//! Take the rows Dᵏ·Bᵢ up to the highest degree that a new row involves. That row is u·S, where u
//! gives 1 at its leading term and 0 at the other columns of a square submatrix. By Cramer's rule,
//! it is integral after scaling by that submatrix's determinant: the determinant of the Krylov
//! vectors, times those of S's diagonal blocks. So the images need no reconstruction, and as many
//! points as the minors' degree; and Hadamard's bound is the proof.

use std::collections::BTreeSet;

use oreform_field::{Context, Field, Matrix, Poly, Random, Ring, Stop, Zp};
use oreform_forms::Term;
use oreform_forms::backend::{Basis, Frame, Plan, Table};
use oreform_linalg::relations::determinant;
use oreform_ore::Twist;
use rug::ops::Pow;
use rug::{Complete, Integer};

use crate::Integers;
use crate::bounds::hadamard;
use crate::primes::Reducer;

pub(crate) struct Minors<'a> {
    twist: &'a Twist<Integers>,
    frame: &'a Frame<Integer>,
    basis: &'a Basis<Integer>,
    /// The shifted degree of each row of the frame.
    degrees: Vec<i64>,
    /// For each row of the frame, the degree in z, and a λ that makes λᵏ·Dᵏ·Bᵢ integral.
    sizes: Vec<(usize, Integer)>,
    /// For each new row, the degree up to which S goes.
    tops: Vec<i64>,
}

impl<'a> Minors<'a> {
    /// `None` in a ring where D raises degrees in z.
    pub(crate) fn new(
        twist: &'a Twist<Integers>,
        frame: &'a Frame<Integer>,
        basis: &'a Basis<Integer>,
        plan: &Plan,
    ) -> Option<Self> {
        let ([sigma_den], [delta_den]) =
            (twist.sigma_z().den().coeffs(), twist.delta_z().den().coeffs())
        else {
            return None;
        };
        (twist.delta_z().num().degree() <= Some(1)).then_some(())?;
        let size = |row: &oreform_ore::Row<Integer>| {
            let degree = row.num().iter().flatten().filter_map(Poly::degree).max().unwrap_or(0);
            Some((degree, sigma_den.pow(u32::try_from(degree).ok()?).complete() * delta_den))
        };
        let reducible = |term: &&Term| {
            basis.leads.iter().any(|lead| lead.col == term.col && lead.degree <= term.degree)
        };
        let shared =
            plan.terms.iter().filter(reducible).filter_map(|&term| frame.degree(term)).max();
        let top = |lead: &Term| {
            shared.max(Some(lead).filter(reducible).and_then(|&lead| frame.degree(lead)))
        };
        let (sizes, tops) = (
            frame.rows.iter().map(size).collect::<Option<_>>()?,
            plan.leads.iter().map(top).collect::<Option<_>>()?,
        );
        Some(Self { twist, frame, basis, degrees: frame.row_degrees(), sizes, tops })
    }

    /// How many multiples of each row S has, up to the degree `top`.
    fn levels(&self, top: i64) -> impl Iterator<Item = usize> {
        self.degrees.iter().map(move |degree| (top - degree + 1).max(0) as usize)
    }

    fn highest(&self) -> i64 {
        self.tops.iter().copied().max().unwrap_or(0)
    }

    /// The most coefficients that a minor has.
    pub(crate) fn len(&self) -> usize {
        1 + self
            .levels(self.highest())
            .zip(&self.sizes)
            .map(|(levels, (degree, _))| levels * degree)
            .sum::<usize>()
    }

    /// The most bits that a coefficient of a minor has.
    pub(crate) fn bits(&self, plan: &Plan, table: &Table) -> Option<u64> {
        let rows = self.frame.rows.iter().zip(&self.sizes).zip(self.levels(self.highest()));
        let multiples: Vec<_> = rows
            .map(|((row, (_, lambda)), levels)| {
                hadamard::multiples(self.twist, row, lambda, levels)
            })
            .collect();
        let absorbed = plan.terms.iter().filter_map(|&term| table.get(term).as_unit());
        let coordinates: Vec<Term> =
            absorbed.chain(plan.pivots.iter().copied()).map(|c| table.term(c)).collect();
        let bound = |top: i64| {
            let reducible = self.basis.leads.iter().flat_map(|&lead| {
                let multiples = (lead.degree..).map(move |degree| Term { degree, ..lead });
                multiples
                    .take_while(|&term| self.frame.degree(term).is_some_and(|degree| degree <= top))
            });
            let mut square: BTreeSet<Term> = reducible.chain(coordinates.iter().copied()).collect();
            plan.terms.iter().for_each(|term| _ = square.remove(term));
            let rows: Vec<_> = multiples
                .iter()
                .zip(self.levels(top))
                .flat_map(|(rows, levels)| &rows[..levels])
                .collect();
            let leads: Vec<Term> = plan
                .leads
                .iter()
                .zip(&self.tops)
                .filter(|(_, own)| **own == top)
                .map(|(lead, _)| *lead)
                .collect();
            hadamard::bound(&rows, &square.into_iter().collect::<Vec<_>>(), &leads)
        };
        self.tops
            .iter()
            .copied()
            .collect::<BTreeSet<_>>()
            .into_iter()
            .try_fold(0, |bits, top| Some(bits.max(bound(top)?)))
    }

    /// For each new row, the product of the determinants of S's diagonal blocks modulo p.
    pub(crate) fn factors(
        &self,
        context: &Context<'_>,
        twist: &Twist<Zp>,
        random: &mut Random,
    ) -> Result<Vec<Poly<u64>>, Stop> {
        let (field, polys) = (twist.scalars(), twist.polys());
        let (reducer, [a, b, _, d]) = (Reducer::new(field), twist.moebius().entries());
        let unit = field.inv(d).unwrap_or(1);
        let sigma = |f: &Poly<u64>| polys.affine(f, &field.mul(a, &unit), &field.mul(b, &unit));
        let mut factors = vec![Poly::zero(); self.tops.len()];
        let (mut block, mut product) = (polys.one(), polys.one());
        for top in self.degrees.iter().copied().min().unwrap_or(0)..=self.highest() {
            let rows: Vec<usize> =
                (0..self.degrees.len()).filter(|&i| self.degrees[i] <= top).collect();
            // A block is σ of the one before, unless new rows join.
            block = if self.degrees.contains(&top) {
                let leads =
                    self.basis.leads.iter().filter(|&&lead| self.frame.degree(lead) <= Some(top));
                let cols: Vec<usize> = leads.map(|lead| lead.col).collect();
                let matrix = Matrix::from_fn(rows.len(), cols.len(), |i, j| {
                    let (entry, degree) =
                        (&self.frame.rows[rows[i]].num()[cols[j]], self.degrees[rows[i]]);
                    let leading = entry.get((degree - self.frame.shift[cols[j]]) as usize);
                    let leading = leading.map_or_else(Poly::zero, |f| f.map(|c| reducer.reduce(c)));
                    (degree..top).fold(leading, |f, _| sigma(&f))
                });
                determinant(context, field, &matrix, random)?
            } else {
                sigma(&block)
            };
            let lambda = |&i: &usize| {
                field.pow(&reducer.reduce(&self.sizes[i].1), (top - self.degrees[i]) as u64)
            };
            let scale = rows
                .iter()
                .filter(|&&i| self.sizes[i].1 != 1)
                .map(lambda)
                .fold(1, |x, y| field.mul(&x, &y));
            product = polys.mul(&product, &polys.scale(&scale, &block));
            factors
                .iter_mut()
                .zip(&self.tops)
                .filter(|(_, own)| **own == top)
                .for_each(|(f, _)| *f = product.clone());
        }
        Ok(factors)
    }
}
