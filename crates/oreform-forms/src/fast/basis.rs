//! Reduced Gröbner bases of row modules.

use std::borrow::Cow;

use oreform_field::{Coeff, Poly, PolyRing, Scalars};
use oreform_linalg::relations::spread_owned;
use oreform_ore::Row;

use crate::{Order, Term};

/// A row's denominator and numerators, which need not be in lowest terms.
pub type Parts<E> = (Poly<E>, Vec<Vec<Poly<E>>>);

/// The non-zero terms of a row with polynomial coefficients.
pub type Terms<'a, E> = Vec<(Term, Cow<'a, Poly<E>>)>;

/// Monic rows whose leading terms lie in distinct columns and divide no other term of any row.
#[derive(Clone, Debug)]
pub struct Basis<E> {
    /// The number of columns.
    pub cols: usize,
    /// The rows.
    pub rows: Vec<Row<E>>,
    /// Each row's leading term.
    pub leads: Vec<Term>,
}

pub(super) fn lead<E>(order: &Order, num: &[Vec<Poly<E>>]) -> Option<Term> {
    order.lead(num.iter().map(|entry| entry.iter().rposition(|f| !f.is_zero())))
}

/// The numerators of `num`, with its columns moved right by `offset`.
pub(super) fn terms<E: Clone>(num: &[Vec<Poly<E>>], offset: usize) -> Terms<'_, E> {
    let all = num.iter().zip(offset..).flat_map(|(entry, col)| {
        entry.iter().enumerate().map(move |(degree, f)| (Term { col, degree }, Cow::Borrowed(f)))
    });
    all.filter(|(_, f)| !f.is_zero()).collect()
}

/// Whether rows with these entry lengths and leading terms are reduced.
pub(super) fn is_reduced(lengths: &[Vec<usize>], leads: &[Term]) -> bool {
    let lowest = |(i, lead): (usize, &Term)| {
        lengths.iter().enumerate().all(|(other, row)| other == i || row[lead.col] <= lead.degree)
    };
    leads.iter().enumerate().all(lowest)
}

/// Applies `f` to each row, on the thread pool if the rows are large.
pub(super) fn map_rows<E: Coeff, T: Send>(
    rows: Vec<Parts<E>>,
    f: impl Fn(Parts<E>) -> T + Sync,
) -> Vec<T> {
    let size: usize =
        rows.iter().flat_map(|(_, num)| num.iter().flatten()).map(|f| f.coeffs().len()).sum();
    spread_owned(100 * size, rows, f)
}

impl<E: Coeff> Basis<E> {
    /// The basis that the non-zero `rows` are up to scaling, if they are one for `order`.
    pub(super) fn recognize<C: Scalars<Elem = E>>(
        polys: &PolyRing<C>,
        rows: &[Row<E>],
        order: &Order,
    ) -> Option<Self> {
        let (rows, leads): (Vec<_>, Vec<_>) =
            rows.iter().filter_map(|row| Some((row, lead(order, row.num())?))).unzip();
        let lengths: Vec<Vec<usize>> =
            rows.iter().map(|row| row.num().iter().map(Vec::len).collect()).collect();
        is_reduced(&lengths, &leads).then(|| {
            let monic = |(row, lead): (&&Row<E>, &Term)| {
                (row.num()[lead.col][lead.degree].clone(), row.num().to_vec())
            };
            Self::new(polys, order, rows.iter().zip(&leads).map(monic).collect())
        })
    }

    /// From rows that are known to be a basis for `order`.
    pub(super) fn new<C: Scalars<Elem = E>>(
        polys: &PolyRing<C>,
        order: &Order,
        rows: Vec<Parts<E>>,
    ) -> Self {
        let rows = map_rows(rows, |(den, num)| Row::new(polys, den, num));
        let (leads, rows) = rows
            .into_iter()
            .flatten()
            .filter_map(|row| Some((lead(order, row.num())?, row)))
            .unzip();
        Self { cols: order.ncols(), rows, leads }
    }

    /// `[A | I]`, with its leading terms in I.
    pub(super) fn augmented<C: Scalars<Elem = E>>(
        polys: &PolyRing<C>,
        cols: usize,
        a: &[Row<E>],
    ) -> Self {
        let rows = a.iter().enumerate().filter_map(|(i, row)| {
            let mut num = row.num().to_vec();
            num.resize(cols + a.len(), Vec::new());
            num[cols + i] = vec![row.den().clone()];
            Row::new(polys, row.den().clone(), num)
        });
        let leads = (cols..cols + a.len()).map(|col| Term { col, degree: 0 }).collect();
        Self { cols: cols + a.len(), rows: rows.collect(), leads }
    }

    /// Whether this is the basis for `order` too.
    pub(super) fn suits(&self, order: &Order) -> bool {
        self.rows.iter().zip(&self.leads).all(|(row, &term)| lead(order, row.num()) == Some(term))
    }
}

impl<E> Basis<E> {
    /// The sum of the leading degrees: the dimension of the quotient, less its free columns.
    pub fn dimension(&self) -> usize {
        self.leads.iter().map(|lead| lead.degree).sum()
    }
}
