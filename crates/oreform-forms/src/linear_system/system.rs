//! `T·A = G` as a linear system over F.

use oreform_field::{Context, Matrix, ShapeError, Stop};
use oreform_ore::{OreField, OreRing};

use crate::tableau::{Mat, Op, degree, reserve};
use crate::{Error, Term};

/// Which equations stand for `T·A = G`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum System {
    /// That of 2009 (Lemma 4.1): one system whose O(n³·d) unknowns are the coefficients of T and of
    /// a triangular G.
    Full,
    /// That of 2013 (equation 5.1): O(n²·d) unknowns and n right-hand sides. The low coefficients
    /// of G are left out, and nothing makes G triangular.
    Reduced,
}

/// The two sides `(M, B)` of `X·M = B`.
pub(super) type Sides<F> =
    (Matrix<<F as oreform_field::Ring>::Elem>, Matrix<<F as oreform_field::Ring>::Elem>);

/// The rows Dᵏ·Aᵢ, from which every system takes its entries.
pub(super) struct Multiples<'a, F: OreField> {
    pub(super) ring: &'a OreRing<F>,
    pub(super) a: &'a Mat<F>,
    /// `rows[i][k]` is Dᵏ·Aᵢ.
    rows: Vec<Vec<Vec<Op<F>>>>,
}

impl<'a, F: OreField> Multiples<'a, F> {
    pub(super) fn new(ring: &'a OreRing<F>, a: &'a Mat<F>) -> Self {
        Self { ring, a, rows: a.rows().iter().map(|row| vec![row.clone()]).collect() }
    }

    /// The bound on the degree of U (Theorem 4.9).
    pub(super) fn transform_degree(&self) -> usize {
        crate::bounds::transform_degree(self.a.nrows(), degree(self.a))
    }

    /// Makes the multiples up to D^`rho` available, and returns the terms that they can have.
    pub(super) fn extend(&mut self, context: &Context<'_>, rho: usize) -> Result<Vec<Term>, Stop> {
        let (a, length) = (self.a, rho.saturating_add(degree(self.a) + 1));
        reserve::<F::Elem>(context, &[3, a.nrows(), rho.saturating_add(1), a.ncols(), length])?;
        for row in &mut self.rows {
            for k in row.len()..=rho {
                context.check()?;
                row.push(row[k - 1].iter().map(|x| self.ring.mul_generator(x)).collect());
            }
        }
        let column = |col: usize| (0..length).map(move |degree| Term { col, degree });
        Ok((0..a.ncols()).flat_map(column).collect())
    }

    /// The columns `terms` of Â (equation 5.2), whose row i·(ρ + 1) + k is Dᵏ·Aᵢ.
    pub(super) fn columns(&self, rho: usize, terms: &[Term]) -> Matrix<F::Elem> {
        Matrix::from_fn(self.rows.len() * (rho + 1), terms.len(), |r, c| {
            let entry = &self.rows[r / (rho + 1)][r % (rho + 1)][terms[c].col];
            entry.coeffs().get(terms[c].degree).cloned().unwrap_or_else(|| self.ring.base().zero())
        })
    }

    /// The system for a T of degree `rho` and a G whose rows have these pivots.
    pub(super) fn sides(
        &mut self,
        context: &Context<'_>,
        pivots: &[Term],
        rho: usize,
        system: System,
    ) -> Result<Sides<F>, Stop> {
        let (base, n) = (self.ring.base(), pivots.len());
        let mut terms = self.extend(context, rho)?;
        // A pivot that T cannot reach still has its equation, 0 = 1.
        terms.extend(pivots.iter().filter(|p| p.degree > rho + degree(self.a)));
        let pivot_row = |term: &Term| pivots.iter().position(|p| p.col == term.col);
        terms.retain(|term| pivot_row(term).is_some());
        let is_low = |term: &Term| pivot_row(term).is_some_and(|i| term.degree < pivots[i].degree);
        let indicator = |holds: bool| if holds { base.one() } else { base.zero() };
        if system == System::Reduced {
            terms.retain(|term| !is_low(term));
            let right = Matrix::from_fn(n, terms.len(), |i, c| indicator(terms[c] == pivots[i]));
            return Ok((self.columns(rho, &terms), right));
        }
        // One equation for each row of G and each term. The unknowns of G follow those of T.
        let block = self.columns(rho, &terms);
        let (height, width) = (block.nrows(), block.ncols());
        let is_unknown = |&c: &usize| {
            is_low(&terms[c % width]) && pivot_row(&terms[c % width]) >= Some(c / width)
        };
        let unknown: Vec<usize> = (0..n * width).filter(is_unknown).collect();
        reserve::<F::Elem>(context, &[3, n * height + unknown.len(), n * width])?;
        let left = Matrix::from_fn(n * height + unknown.len(), n * width, |r, c| {
            match r.checked_sub(n * height) {
                Some(g) => base.neg(&indicator(unknown[g] == c)),
                None if r / height == c / width => block[(r % height, c % width)].clone(),
                None => base.zero(),
            }
        });
        Ok((
            left,
            Matrix::from_fn(1, n * width, |_, c| indicator(terms[c % width] == pivots[c / width])),
        ))
    }
}

/// The pivots of a triangular matrix with these diagonal degrees and the shape of `a`.
pub(super) fn diagonal<E>(a: &Matrix<E>, degrees: &[usize]) -> Result<Vec<Term>, ShapeError> {
    ShapeError::check("columns", a.nrows(), a.ncols())?;
    ShapeError::check("degrees", a.nrows(), degrees.len())?;
    Ok(degrees.iter().enumerate().map(|(col, &degree)| Term { col, degree }).collect())
}

/// `(M, B)` such that `X·M = B` says: T has degree at most `rho`, and `T·a` has a monic diagonal
/// of these `degrees`, which exceed all others in their columns.
///
/// Read row by row, X starts with the coefficients of T₁₁, T₁₂, …, Tₙₙ, each lowest first.
pub fn equations<F: OreField>(
    context: &Context<'_>,
    ring: &OreRing<F>,
    a: &Mat<F>,
    degrees: &[usize],
    rho: usize,
    system: System,
) -> Result<Sides<F>, Error> {
    Ok(Multiples::new(ring, a).sides(context, &diagonal(a, degrees)?, rho, system)?)
}
