//! The normal forms of terms modulo p, computed on demand.

use oreform_field::{Context, Poly, Scalars, Stop, Zp};
use oreform_linalg::relations::{Vector, are_relations};
use oreform_ore::Twist;

use super::basis::{Basis, Terms};
use super::krylov::Stepper;
use super::quotient::Quotient;
use crate::Term;

#[derive(Default)]
struct Chain {
    /// The normal form of Dᵏ·e, at k.
    vectors: Vec<Vector>,
    stepper: Option<Stepper>,
}

/// The Krylov vectors of a basis modulo a prime.
pub struct Table {
    quotient: Quotient,
    chains: Vec<Chain>,
    bytes: u64,
    points: usize,
}

impl Table {
    /// `None` if the ring degenerates in `field`, or a denominator vanishes there.
    pub fn new<C: Scalars>(
        twist: &Twist<C>,
        basis: &Basis<C::Elem>,
        field: &Zp,
        reduce: impl Fn(&C::Elem) -> u64,
    ) -> Option<Self> {
        let quotient = Quotient::new(twist.map(field.clone(), &reduce)?, basis, reduce)?;
        Some(Self {
            quotient,
            chains: (0..basis.cols).map(|_| Chain::default()).collect(),
            bytes: 0,
            points: 0,
        })
    }

    /// Says that the vectors will be evaluated at about so many points, which saves transforms.
    pub fn expect_points(&mut self, points: usize) {
        self.points = points;
    }

    /// The ring modulo p.
    pub fn twist(&self) -> &Twist<Zp> {
        &self.quotient.twist
    }

    /// The term that a coordinate stands for.
    pub fn term(&self, coordinate: usize) -> Term {
        self.quotient.term(coordinate)
    }

    /// The normal form of a term that has been computed; it panics on any other.
    pub fn get(&self, term: Term) -> &Vector {
        &self.chains[term.col].vectors[term.degree]
    }

    /// Computes the normal form of `term`; more of its column may be asked for if it is `open`.
    pub(super) fn compute(
        &mut self,
        context: &Context<'_>,
        term: Term,
        open: bool,
    ) -> Result<&Vector, Stop> {
        /// Beyond this size, a sequence is expected to run until it fills its coordinates.
        const LARGE: u64 = 1 << 26;
        let (quotient, Chain { vectors, stepper }) = (&self.quotient, &mut self.chains[term.col]);
        while vectors.len() <= term.degree {
            let remaining = if open { vectors.len() } else { term.degree - vectors.len() };
            let next = match vectors.last().map(|v| (v, v.as_unit())) {
                None => quotient.vector(quotient.place(Term { degree: 0, ..term })),
                Some((_, Some(c))) if stepper.is_none() => quotient.vector(quotient.successor(c)),
                Some((v, _)) => stepper.get_or_insert_with(|| Stepper::new(quotient, v)).step(
                    quotient,
                    v,
                    remaining,
                    self.points,
                ),
            };
            let size: usize = next.num().iter().map(|(_, f)| 8 * f.coeffs().len() + 48).sum();
            self.bytes += size as u64;
            // Sizes grow linearly, and the solver needs twice as much again.
            let (done, expected) = (vectors.len() as u64 + 1, next.num().len() as u64);
            let ahead =
                if open && self.bytes > LARGE { size as u64 * expected.pow(2) / done } else { 0 };
            context.reserve(self.bytes.max(ahead * 3 / 2))?;
            vectors.push(next);
        }
        if let Some(stepper) = stepper.as_mut().filter(|_| !open) {
            stepper.release();
        }
        Ok(&vectors[term.degree])
    }

    /// Computes the normal forms of all `terms`.
    pub(super) fn compute_all(
        &mut self,
        context: &Context<'_>,
        terms: impl Iterator<Item = Term>,
    ) -> Result<(), Stop> {
        let mut highest = vec![None; self.chains.len()];
        terms.for_each(|term| highest[term.col] = highest[term.col].max(Some(term)));
        highest
            .into_iter()
            .flatten()
            .try_for_each(|term| self.compute(context, term, false).map(drop))
    }

    /// Whether every row, reduced modulo p, lies in the row module of the basis.
    pub fn contains<E: Clone>(
        &mut self,
        context: &Context<'_>,
        rows: &[Terms<'_, E>],
        reduce: impl Fn(&E) -> u64,
    ) -> Result<bool, Stop> {
        let mut terms: Vec<Term> = rows.iter().flatten().map(|(term, _)| *term).collect();
        terms.sort_unstable();
        terms.dedup();
        self.compute_all(context, terms.iter().copied())?;
        let index = |term: &Term| terms.partition_point(|other| other < term);
        let reduced: Vec<Vec<(usize, Poly<u64>)>> = rows
            .iter()
            .map(|row| row.iter().map(|(term, f)| (index(term), f.map(&reduce))).collect())
            .collect();
        let combinations: Vec<Vec<_>> =
            reduced.iter().map(|row| row.iter().map(|(k, f)| (*k, f)).collect()).collect();
        let vectors: Vec<&Vector> = terms.iter().map(|&term| self.get(term)).collect();
        are_relations(context, self.twist().scalars(), &vectors, &combinations)
    }
}
