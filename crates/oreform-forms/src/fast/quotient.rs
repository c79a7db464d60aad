//! The quotient of the free module by a basis, modulo p: its coordinates, and what D does to them.

use oreform_field::{Coeff, Poly, Ring, Zp};
use oreform_linalg::relations::Vector;
use oreform_ore::Twist;

use super::basis::{Basis, terms};
use crate::Term;

#[derive(Clone, Copy)]
enum Column {
    /// The terms below the leading term of `row` have the coordinates from `start`.
    Pivot { row: usize, start: usize, degree: usize },
    /// The `n`th column without a leading term.
    Free(usize),
}

/// Where a term lies in the quotient.
#[derive(Clone, Copy)]
pub(super) enum Place {
    Coordinate(usize),
    /// It is the leading term of this row.
    Lead(usize),
}

/// The coordinates are the terms that no leading term divides: first those of the pivot columns,
/// then those of the free columns, degree by degree.
pub(super) struct Quotient {
    pub(super) twist: Twist<Zp>,
    columns: Vec<Column>,
    bounded: Vec<Term>,
    free: Vec<usize>,
    /// The normal form of each row's leading term.
    pub(super) tails: Vec<Vector>,
}

impl Quotient {
    /// `None` if a denominator vanishes under `reduce`.
    pub(super) fn new<E: Coeff>(
        twist: Twist<Zp>,
        basis: &Basis<E>,
        reduce: impl Fn(&E) -> u64,
    ) -> Option<Self> {
        let (mut columns, mut bounded, mut free) = (Vec::new(), Vec::new(), Vec::new());
        let mut owners = vec![None; basis.cols];
        basis
            .leads
            .iter()
            .enumerate()
            .for_each(|(row, lead)| owners[lead.col] = Some((row, lead.degree)));
        for (col, owner) in owners.into_iter().enumerate() {
            if let Some((row, degree)) = owner {
                columns.push(Column::Pivot { row, start: bounded.len(), degree });
                bounded.extend((0..degree).map(|degree| Term { col, degree }));
            } else {
                columns.push(Column::Free(free.len()));
                free.push(col);
            }
        }
        let mut quotient = Self { twist, columns, bounded, free, tails: Vec::new() };
        for row in &basis.rows {
            let field = quotient.twist.scalars();
            let tail = terms(row.num(), 0).into_iter().filter_map(|(term, f)| {
                match quotient.place(term) {
                    Place::Coordinate(c) => Some((c, f.map(|x| field.neg(&reduce(x))))),
                    Place::Lead(_) => None,
                }
            });
            let tail = Vector::new(row.den().map(&reduce), tail.collect())?;
            quotient.tails.push(tail);
        }
        Some(quotient)
    }

    /// For a term that is no proper multiple of a leading term.
    pub(super) fn place(&self, term: Term) -> Place {
        match self.columns[term.col] {
            Column::Pivot { row, degree, .. } if term.degree >= degree => Place::Lead(row),
            Column::Pivot { start, .. } => Place::Coordinate(start + term.degree),
            Column::Free(n) => {
                Place::Coordinate(self.bounded.len() + term.degree * self.free.len() + n)
            }
        }
    }

    pub(super) fn term(&self, coordinate: usize) -> Term {
        match coordinate.checked_sub(self.bounded.len()) {
            None => self.bounded[coordinate],
            Some(k) => Term { col: self.free[k % self.free.len()], degree: k / self.free.len() },
        }
    }

    /// Where D takes the term of `coordinate`.
    pub(super) fn successor(&self, coordinate: usize) -> Place {
        let term = self.term(coordinate);
        self.place(Term { degree: term.degree + 1, ..term })
    }

    pub(super) fn vector(&self, place: Place) -> Vector {
        match place {
            Place::Coordinate(c) => Vector::unit(c),
            Place::Lead(row) => self.tails[row].clone(),
        }
    }

    /// `a / b`, where b is known to divide a.
    pub(super) fn divide(&self, a: &Poly<u64>, b: &Poly<u64>) -> Poly<u64> {
        self.twist.polys().div_exact(a, b).unwrap_or_default()
    }
}
