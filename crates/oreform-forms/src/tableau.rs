//! A matrix beside the row operations done to it: what the classical algorithms work on.

use oreform_field::{Context, Matrix, Ring, Stop};
use oreform_ore::{Operator, OreField, OreRing};

use crate::groebner::Basis;
use crate::{Error, Form, Order, Reduced, Term, euclid};

pub(crate) type Op<F> = Operator<<F as Ring>::Elem>;
pub(crate) type Mat<F> = Matrix<Op<F>>;

/// The leading term among the columns that `order` covers.
pub(crate) fn lead<E>(order: &Order, row: &[Operator<E>]) -> Option<Term> {
    order.lead(row.iter().map(Operator::degree))
}

/// The highest degree of an entry, or 0.
pub(crate) fn degree<E>(a: &Matrix<Operator<E>>) -> usize {
    a.rows().iter().flatten().filter_map(Operator::degree).max().unwrap_or(0)
}

/// Refuses a table of this many coefficients if it cannot fit.
pub(crate) fn reserve<E>(context: &Context<'_>, sizes: &[usize]) -> Result<(), Stop> {
    let need = sizes.iter().fold(size_of::<E>() as u64, |n, &k| n.saturating_mul(k as u64));
    context.reserve(need)?;
    // Even without a limit, no allocation may be larger than this.
    let limit = isize::MAX as u64;
    if need > limit { Err(Stop::Memory { need, limit }) } else { Ok(()) }
}

/// `Σ q·row` over the `(q, row)` of `terms`, for rows of `cols` entries.
pub(crate) fn combination<'a, F: OreField<Elem: 'a>>(
    context: &Context<'_>,
    ring: &OreRing<F>,
    cols: usize,
    terms: impl IntoIterator<Item = (&'a Op<F>, &'a Vec<Op<F>>)>,
) -> Result<Vec<Op<F>>, Stop> {
    let mut sum = vec![ring.zero(); cols];
    for (q, row) in terms.into_iter().filter(|(q, _)| !q.is_zero()) {
        for (x, y) in sum.iter_mut().zip(row).filter(|(_, y)| !y.is_zero()) {
            *x = ring.add(x, &ring.mul_in(context, q, y)?);
        }
    }
    Ok(sum)
}

/// Rows `[T | U]` with `U·A = T` and U unimodular.
pub(crate) struct Tableau<'a, F: OreField> {
    pub(crate) ring: &'a OreRing<F>,
    /// The number of columns of T.
    pub(crate) cols: usize,
    pub(crate) rows: Vec<Vec<Op<F>>>,
}

impl<'a, F: OreField> Tableau<'a, F> {
    /// `[A | I]`.
    pub(crate) fn new(
        context: &Context<'_>,
        ring: &'a OreRing<F>,
        a: &Mat<F>,
    ) -> Result<Self, Stop> {
        // Dividing one row by another keeps a triangle of the divisor's multiples.
        let length = if a.nrows() > 1 { degree(a) + 1 } else { 0 };
        reserve::<F::Elem>(context, &[length, length / 2])?;
        reserve::<Op<F>>(context, &[a.nrows(), a.nrows() + a.ncols()])?;
        Ok(Self::join(ring, a, &Matrix::identity(ring, a.nrows())))
    }

    pub(crate) fn join(ring: &'a OreRing<F>, t: &Mat<F>, u: &Mat<F>) -> Self {
        let rows = t.rows().iter().zip(u.rows()).map(|(t, u)| [&t[..], u].concat()).collect();
        Self { ring, cols: t.ncols(), rows }
    }

    /// `(T, U)`.
    pub(crate) fn split(&self) -> (Mat<F>, Mat<F>) {
        let m = self.rows.len();
        let part = |cols: usize, start: usize| {
            Matrix::from_fn(m, cols, |i, j| self.rows[i][start + j].clone())
        };
        (part(self.cols, 0), part(m, self.cols))
    }

    /// Moves the zero rows of T to the end, and counts the others.
    pub(crate) fn sink_zero_rows(&mut self) -> usize {
        let is_zero = |row: &Vec<Op<F>>| row[..self.cols].iter().all(Operator::is_zero);
        self.rows.sort_by_key(is_zero);
        self.rows.iter().take_while(|row| !is_zero(row)).count()
    }

    /// `Σ q·(row i)` over the `(q, i)` of `terms`.
    pub(crate) fn combine(
        &self,
        context: &Context<'_>,
        terms: &[(&Op<F>, usize)],
    ) -> Result<Vec<Op<F>>, Stop> {
        let terms = terms.iter().map(|&(q, i)| (q, &self.rows[i]));
        combination(context, self.ring, self.rows.first().map_or(0, Vec::len), terms)
    }

    /// `row i −= q·(row k)`.
    pub(crate) fn subtract(
        &mut self,
        context: &Context<'_>,
        i: usize,
        q: &Op<F>,
        k: usize,
    ) -> Result<(), Stop> {
        self.rows[i] = self.combine(context, &[(&self.ring.one(), i), (&self.ring.neg(q), k)])?;
        Ok(())
    }

    /// Scales row `i` so that its entry in `col` is monic.
    pub(crate) fn make_monic(
        &mut self,
        context: &Context<'_>,
        i: usize,
        col: usize,
    ) -> Result<(), Stop> {
        let base = self.ring.base();
        let lead = self.rows[i][col].lead().filter(|c| !base.is_one(c));
        if let Some(c) = lead.and_then(|c| base.inv(c)) {
            self.rows[i] = self.combine(context, &[(&self.ring.constant(c), i)])?;
        }
        Ok(())
    }

    /// The result, once the non-zero rows of T are those of the form: sorted, and with U canonical.
    pub(crate) fn finish(
        mut self,
        context: &Context<'_>,
        form: &Form,
    ) -> Result<Reduced<Mat<F>>, Error> {
        let (order, rank, m) = (form.order(self.cols)?, self.sink_zero_rows(), self.rows.len());
        self.rows[..rank].sort_by_key(|row| lead(&order, row).map(|term| form.row_key(term)));
        let pivots = self.rows.iter().filter_map(|row| lead(&order, row)).collect();
        let (t, mut u) = self.split();
        if rank < m {
            let mut rows = u.into_rows();
            let kernel = Matrix::new(m, rows.split_off(rank))?;
            let kernel = euclid::basis(context, self.ring, &kernel, &form.kernel())?;
            let mut basis = Basis::new(self.ring, form.kernel().order(m)?, &kernel)?;
            for row in &mut rows {
                *row = basis.divide(context, row)?.remainder;
            }
            rows.extend(kernel.into_rows());
            u = Matrix::new(m, rows)?;
        }
        Ok(Reduced::new(t, Some(u), pivots))
    }

    /// Replaces the first rows by `q` times them, for a unimodular `q`; the new rows of T are `t`.
    pub(crate) fn transform(
        &mut self,
        context: &Context<'_>,
        q: &Mat<F>,
        t: Mat<F>,
    ) -> Result<(), Error> {
        let u = self.split().1;
        for (i, (q, mut row)) in q.rows().iter().zip(t.into_rows()).enumerate() {
            row.extend(combination(context, self.ring, u.ncols(), q.iter().zip(u.rows()))?);
            self.rows[i] = row;
        }
        Ok(())
    }

    /// The first `count` rows of T.
    pub(crate) fn top(&self, count: usize) -> Mat<F> {
        Matrix::from_fn(count, self.cols, |i, j| self.rows[i][j].clone())
    }
}
