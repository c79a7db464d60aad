//! Gaussian elimination over any field or skew field, one row at a time.
//!
//! Scalars act on rows from the left. An m×n matrix of rank r takes O(m·n·r) operations.

use oreform_field::{Context, Field, Matrix, Stop};

/// An independent row, as `Σ multipliers[j]·(unit row j) + lead·unit`.
#[derive(Clone, Debug)]
pub(crate) struct Pivot<E> {
    pub(crate) row: usize,
    pub(crate) col: usize,
    pub(crate) multipliers: Vec<E>,
    pub(crate) lead: E,
    inverse: E,
    /// Zero before `col` and in the columns of earlier pivots, and 1 at `col`.
    pub(crate) unit: Vec<E>,
}

/// The first independent rows and columns of a matrix.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RankProfile {
    /// The rows that do not depend on the rows above them, ascending.
    pub rows: Vec<usize>,
    /// The columns that do not depend on the columns left of them, ascending.
    pub cols: Vec<usize>,
}

/// The echelon form of a growing matrix A. A row that is too short counts as padded with zeros.
#[derive(Clone, Debug)]
pub struct Echelon<'a, F: Field> {
    field: &'a F,
    pub(crate) pivots: Vec<Pivot<F::Elem>>,
    /// For each row that is no pivot, its index and its multipliers.
    dependent: Vec<(usize, Vec<F::Elem>)>,
}

impl<'a, F: Field> Echelon<'a, F> {
    /// No rows yet.
    pub fn empty(field: &'a F) -> Self {
        Self { field, pivots: Vec::new(), dependent: Vec::new() }
    }

    /// The echelon form of `a`.
    pub fn new(context: &Context<'_>, field: &'a F, a: &Matrix<F::Elem>) -> Result<Self, Stop> {
        let mut echelon = Self::empty(field);
        for row in a.rows() {
            context.check()?;
            echelon.push(row.clone());
        }
        Ok(echelon)
    }

    /// Appends a row to A, and tells whether the rank grew.
    pub fn push(&mut self, mut entries: Vec<F::Elem>) -> bool {
        let (field, row) = (self.field, self.nrows());
        let multipliers = self.eliminate(&mut entries);
        let mut nonzero = entries.iter().enumerate().filter(|(_, x)| !field.is_zero(x));
        let Some((col, inverse)) = nonzero.find_map(|(j, x)| Some((j, field.inv(x)?))) else {
            self.dependent.push((row, multipliers));
            return false;
        };
        let unit = entries.iter().map(|x| field.mul(&inverse, x)).collect();
        let lead = entries.swap_remove(col);
        self.pivots.push(Pivot { row, col, multipliers, lead, inverse, unit });
        true
    }

    /// The number of rows of A.
    pub fn nrows(&self) -> usize {
        self.pivots.len() + self.dependent.len()
    }

    /// The rank of A.
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// The row and column rank profiles of A.
    pub fn profile(&self) -> RankProfile {
        let (rows, mut cols): (_, Vec<usize>) = self.pivots.iter().map(|p| (p.row, p.col)).unzip();
        cols.sort_unstable();
        RankProfile { rows, cols }
    }

    /// The `x` with `x·A = b` that is zero outside the row rank profile, if there is one.
    pub fn solve(&self, mut b: Vec<F::Elem>) -> Option<Vec<F::Elem>> {
        let multipliers = self.eliminate(&mut b);
        b.iter().all(|x| self.field.is_zero(x)).then(|| self.substitute(multipliers))
    }

    /// A basis of the `x` with `x·A = 0`: for each dependent row, the one that ends with 1 there.
    pub fn kernel(&self) -> impl DoubleEndedIterator<Item = Vec<F::Elem>> {
        self.dependent.iter().map(|(row, multipliers)| {
            let mut x = self.substitute(multipliers.iter().map(|c| self.field.neg(c)).collect());
            x[*row] = self.field.one();
            x
        })
    }

    /// `A⁻¹`, or `None` unless A is square and invertible.
    pub fn inverse(&self) -> Option<Matrix<F::Elem>> {
        let n = self.nrows();
        if self.pivots.iter().any(|pivot| pivot.unit.len() > n) {
            return None;
        }
        let units = Matrix::identity(self.field, n).into_rows().into_iter();
        Matrix::new(n, units.map(|b| self.solve(b)).collect::<Option<_>>()?).ok()
    }

    /// Clears the pivot columns of `row`, and returns the multiples of unit rows that it took.
    fn eliminate(&self, row: &mut Vec<F::Elem>) -> Vec<F::Elem> {
        let step = |pivot: &Pivot<F::Elem>| {
            row.resize(row.len().max(pivot.unit.len()), self.field.zero());
            let c = row[pivot.col].clone();
            self.subtract(&mut row[pivot.col..], &c, &pivot.unit[pivot.col..]);
            c
        };
        self.pivots.iter().map(step).collect()
    }

    /// Rewrites a combination of unit rows as one of the rows of A.
    fn substitute(&self, mut multipliers: Vec<F::Elem>) -> Vec<F::Elem> {
        let mut x = vec![self.field.zero(); self.nrows()];
        for (k, pivot) in self.pivots[..multipliers.len()].iter().enumerate().rev() {
            x[pivot.row] = self.field.mul(&multipliers[k], &pivot.inverse);
            self.subtract(&mut multipliers, &x[pivot.row], &pivot.multipliers);
        }
        x
    }

    /// `row −= c·other`.
    fn subtract(&self, row: &mut [F::Elem], c: &F::Elem, other: &[F::Elem]) {
        let field = self.field;
        if !field.is_zero(c) {
            for (x, y) in row.iter_mut().zip(other).filter(|(_, y)| !field.is_zero(y)) {
                *x = field.sub(x, &field.mul(c, y));
            }
        }
    }
}
