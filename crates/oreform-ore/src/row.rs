//! Matrices over k(z)[D] with one denominator a row: the layout of large answers.

use oreform_field::{Coeff, Fraction, Matrix, Poly, PolyRing, Ring, Scalars, ShapeError};

use crate::{Operator, OreRing, Twist};

/// A row of operators over one denominator: entry j is Σₖ (`num[j][k]` / `den`)·Dᵏ.
///
/// It is canonical: the denominator and the numerators have no common factor, the denominator's
/// leading coefficient is 1 (positive over Z), and no entry has trailing zeros.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Row<E> {
    den: Poly<E>,
    num: Vec<Vec<Poly<E>>>,
}

impl<E: Coeff> Row<E> {
    /// `num / den` in lowest terms, or `None` if `den` is zero.
    pub fn new<C: Scalars<Elem = E>>(
        polys: &PolyRing<C>,
        den: Poly<E>,
        mut num: Vec<Vec<Poly<E>>>,
    ) -> Option<Self> {
        den.lead()?;
        for entry in &mut num {
            entry.truncate(entry.iter().rposition(|f| !f.is_zero()).map_or(0, |k| k + 1));
        }
        let mut row = Self { den, num };
        if polys.is_one(&row.den) {
            return Some(row);
        }
        let content = polys.scalars().poly_gcd(&row.polys().collect::<Vec<_>>());
        if !polys.is_one(&content) {
            row.update(|f| polys.div_exact(f, &content).unwrap_or_default());
        }
        let unit = polys.normalizer(&row.den);
        if !polys.scalars().is_one(&unit) {
            row.update(|f| polys.scale(&unit, f));
        }
        Some(row)
    }

    /// The row of `cols` zeros.
    pub fn zero<C: Scalars<Elem = E>>(polys: &PolyRing<C>, cols: usize) -> Self {
        Self { den: polys.one(), num: vec![Vec::new(); cols] }
    }

    /// The row with these entries.
    pub fn from_operators<C: Scalars<Elem = E>>(
        polys: &PolyRing<C>,
        entries: &[Operator<Fraction<E>>],
    ) -> Self {
        let coeffs = entries.iter().flat_map(Operator::coeffs);
        let den = coeffs.fold(polys.one(), |den, c| polys.lcm(&den, c.den()));
        let clear = |c: &Fraction<E>| {
            polys.mul(c.num(), &polys.div_exact(&den, c.den()).unwrap_or_default())
        };
        let num = entries.iter().map(|a| a.coeffs().iter().map(clear).collect()).collect();
        Self { den, num }
    }

    /// Entry `col`, with each coefficient in lowest terms; zero beyond the last column.
    pub fn operator<C: Scalars<Elem = E>>(
        &self,
        ring: &OreRing<Twist<C>>,
        col: usize,
    ) -> Operator<Fraction<E>> {
        let (functions, entry) = (ring.base().functions(), self.num.get(col).into_iter().flatten());
        ring.operator(entry.filter_map(|f| functions.fraction(f, &self.den)).collect())
    }

    /// The image under the ring map `f` of the constants, or `None` if the denominator vanishes.
    pub fn map<T: Scalars>(
        &self,
        polys: &PolyRing<T>,
        f: impl Fn(&E) -> T::Elem,
    ) -> Option<Row<T::Elem>> {
        let num = self.num.iter().map(|entry| entry.iter().map(|g| g.map(&f)).collect());
        Row::new(polys, self.den.map(&f), num.collect())
    }

    fn update(&mut self, f: impl Fn(&Poly<E>) -> Poly<E>) {
        for g in self.num.iter_mut().flatten().chain([&mut self.den]) {
            *g = f(g);
        }
    }
}

impl<E> Row<E> {
    /// The denominator.
    pub fn den(&self) -> &Poly<E> {
        &self.den
    }

    /// `num()[j][k]` is the numerator of the coefficient of Dᵏ in column j.
    pub fn num(&self) -> &[Vec<Poly<E>>] {
        &self.num
    }

    /// The denominator and the numerators, by value.
    pub fn into_parts(self) -> (Poly<E>, Vec<Vec<Poly<E>>>) {
        (self.den, self.num)
    }

    /// The denominator, then every numerator.
    pub fn polys(&self) -> impl Iterator<Item = &Poly<E>> {
        std::iter::once(&self.den).chain(self.num.iter().flatten())
    }

    /// The highest degree in D, or `None` for the zero row.
    pub fn degree(&self) -> Option<usize> {
        self.num.iter().map(Vec::len).max()?.checked_sub(1)
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.num.iter().all(Vec::is_empty)
    }
}

/// A matrix of operators, as a list of [`Row`]s. Either dimension may be zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rows<E> {
    cols: usize,
    rows: Vec<Row<E>>,
}

impl<E> Rows<E> {
    /// The matrix with these rows, each of length `cols`.
    pub fn new(cols: usize, rows: Vec<Row<E>>) -> Result<Self, ShapeError> {
        rows.iter()
            .try_for_each(|row| ShapeError::check("entries in a row", cols, row.num.len()))?;
        Ok(Self { cols, rows })
    }

    /// The number of rows.
    pub fn nrows(&self) -> usize {
        self.rows.len()
    }

    /// The number of columns.
    pub fn ncols(&self) -> usize {
        self.cols
    }

    /// The rows.
    pub fn rows(&self) -> &[Row<E>] {
        &self.rows
    }

    /// The rows, by value.
    pub fn into_rows(self) -> Vec<Row<E>> {
        self.rows
    }
}

impl<E: Coeff> Rows<E> {
    /// The same matrix, with the denominators of each row brought together.
    pub fn from_matrix<C: Scalars<Elem = E>>(
        polys: &PolyRing<C>,
        matrix: &Matrix<Operator<Fraction<E>>>,
    ) -> Self {
        let rows = matrix.rows().iter().map(|row| Row::from_operators(polys, row));
        Self { cols: matrix.ncols(), rows: rows.collect() }
    }

    /// The same matrix, with each coefficient in lowest terms.
    pub fn to_matrix<C: Scalars<Elem = E>>(
        &self,
        ring: &OreRing<Twist<C>>,
    ) -> Matrix<Operator<Fraction<E>>> {
        Matrix::from_fn(self.nrows(), self.cols, |i, j| self.rows[i].operator(ring, j))
    }

    /// The image under the ring map `f` of the constants, or `None` if a denominator vanishes.
    pub fn map<T: Scalars>(
        &self,
        polys: &PolyRing<T>,
        f: impl Fn(&E) -> T::Elem,
    ) -> Option<Rows<T::Elem>> {
        let rows = self.rows.iter().map(|row| row.map(polys, &f)).collect::<Option<_>>()?;
        Some(Rows { cols: self.cols, rows })
    }
}
