//! Division of a row by a list of rows (Middeke, Theorem 8 and Lemma 10).
//!
//! The greatest divisible term is cancelled until none is left: one row operation a term.

use oreform_field::{Context, Ring, ShapeError, Stop};
use oreform_ore::{Operator, OreField, OreRing};

use crate::tableau::{Mat, Op, lead};
use crate::{Error, Form, Order, Term, euclid};

/// `v = Σ quotients[i]·(row i) + remainder`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Division<E> {
    /// One for each row of the basis.
    pub quotients: Vec<Operator<E>>,
    /// No leading term of the basis divides a term of it. For a Gröbner basis it is unique.
    pub remainder: Vec<Operator<E>>,
}

/// Rows to divide by. It keeps the multiples Dᵏ·row that it has needed.
#[derive(Debug)]
pub struct Basis<'a, F: OreField> {
    ring: &'a OreRing<F>,
    order: Order,
    leads: Vec<Option<Term>>,
    multiples: Vec<Vec<Vec<Op<F>>>>,
}

impl<'a, F: OreField> Basis<'a, F> {
    /// The rows of `a`, which may be any matrix with the columns of `order`.
    pub fn new(ring: &'a OreRing<F>, order: Order, a: &Mat<F>) -> Result<Self, ShapeError> {
        ShapeError::check("columns in the order", a.ncols(), order.ncols())?;
        let mut basis = Self { ring, order, leads: Vec::new(), multiples: Vec::new() };
        a.rows().iter().for_each(|row| basis.push(row.clone()));
        Ok(basis)
    }

    /// Divides the row `v`.
    pub fn divide(
        &mut self,
        context: &Context<'_>,
        v: &[Op<F>],
    ) -> Result<Division<F::Elem>, Error> {
        ShapeError::check("entries in a row", self.order.ncols(), v.len())?;
        let mut remainder = v.to_vec();
        Ok(Division { quotients: self.reduce(context, &mut remainder)?, remainder })
    }

    /// Entries beyond the columns of the order are carried along.
    pub(crate) fn push(&mut self, row: Vec<Op<F>>) {
        self.leads.push(lead(&self.order, &row));
        self.multiples.push(vec![row]);
    }

    /// Leaves the remainder in `v`, and returns the quotients.
    pub(crate) fn reduce(
        &mut self,
        context: &Context<'_>,
        v: &mut [Op<F>],
    ) -> Result<Vec<Op<F>>, Stop> {
        let (ring, base) = (self.ring, self.ring.base());
        let mut quotients = vec![ring.zero(); self.leads.len()];
        while let Some((i, col, power)) = self.greatest_divisible(v) {
            let multiples = &mut self.multiples[i];
            for k in multiples.len()..=power {
                context.check()?;
                multiples.push(multiples[k - 1].iter().map(|x| ring.mul_generator(x)).collect());
            }
            let inverse = multiples[power][col].lead().and_then(|c| base.inv(c));
            let Some(c) = v[col].lead().zip(inverse).map(|(x, y)| base.mul(x, &y)) else { break };
            for (x, y) in v.iter_mut().zip(&multiples[power]) {
                context.check()?;
                *x = ring.sub(x, &ring.scale(&c, y));
            }
            quotients[i] = ring.add(&quotients[i], &ring.monomial(c, power));
        }
        Ok(quotients)
    }

    /// `(i, col, k)` such that Dᵏ·(row i) leads with that term of `v`, which is in `col`.
    fn greatest_divisible(&self, v: &[Op<F>]) -> Option<(usize, usize, usize)> {
        let divisible = self.leads.iter().enumerate().filter_map(|(i, lead)| {
            let Term { col, degree: least } = (*lead)?;
            let degree = v[col].degree()?;
            Some((self.order.key(Term { col, degree }), (i, col, degree.checked_sub(least)?)))
        });
        divisible.max().map(|(_, step)| step)
    }
}

/// Whether the row `v` is a combination of the rows of `a`, which may be any matrix.
pub fn is_member<F: OreField>(
    context: &Context<'_>,
    ring: &OreRing<F>,
    a: &Mat<F>,
    v: &[Op<F>],
) -> Result<bool, Error> {
    let popov = euclid::basis(context, ring, a, &Form::POPOV)?;
    let division = Basis::new(ring, Order::top(a.ncols()), &popov)?.divide(context, v)?;
    Ok(division.remainder.iter().all(Operator::is_zero))
}
