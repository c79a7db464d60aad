//! Cutting matrices up and putting them together. Callers have checked rings, shapes and indices.

use std::ops::Range;

use oreform_field::{Poly, Ring as _};

use crate::constants::with_twist;
use crate::{Matrix, Ring, rows};

impl Matrix {
    /// The transpose. Its entries are the same, so it does not reverse products.
    #[must_use]
    pub fn transpose(&self) -> Self {
        with_twist!(self.ring, |twist| {
            self.ring.wrap(twist, rows::transpose(twist.polys(), self.rows(twist)))
        })
    }

    /// The transposed matrix of adjoints, over the adjoint ring: `(A·B)* = B*·A*`, and `A** = A`.
    pub(crate) fn adjoint(&self) -> Self {
        let ring = self.ring.adjoint();
        with_twist!(ring, |twist| ring.wrap(twist, rows::adjoint(twist, self.rows(twist))))
    }

    /// The matrix whose entry (i, j) is the polynomial in z with the coefficients `entry(i, j)`.
    pub(crate) fn from_polys(
        ring: &Ring,
        rows: usize,
        cols: usize,
        mut entry: impl FnMut(usize, usize) -> Vec<i64>,
    ) -> Self {
        with_twist!(ring, |twist| {
            let constant = |c| twist.scalars().integer(c);
            let poly = |i, j| Poly::new(entry(i, j).into_iter().map(constant).collect());
            ring.wrap(twist, rows::from_polys(twist.polys(), (rows, cols), poly))
        })
    }

    pub(crate) fn zeros(ring: &Ring, rows: usize, cols: usize) -> Self {
        Self::from_polys(ring, rows, cols, |_, _| Vec::new())
    }

    pub(crate) fn eye(ring: &Ring, n: usize) -> Self {
        Self::from_polys(ring, n, n, |i, j| if i == j { vec![1] } else { Vec::new() })
    }

    /// The square matrix with this column on its diagonal.
    pub(crate) fn diagonal(&self) -> Self {
        let (ring, n) = (&self.ring, self.nrows());
        let rows = (0..n).map(|i| {
            let (before, after) = (Self::zeros(ring, 1, i), Self::zeros(ring, 1, n - 1 - i));
            Self::join(ring, 1, &[&before, &self.select([i], [0]), &after])
        });
        Self::stack(ring, n, rows)
    }

    pub(crate) fn select(
        &self,
        rows: impl IntoIterator<Item = usize>,
        cols: impl IntoIterator<Item = usize>,
    ) -> Self {
        let (rows, cols) = (Vec::from_iter(rows), Vec::from_iter(cols));
        with_twist!(self.ring, |twist| {
            self.ring.wrap(twist, rows::select(twist.polys(), self.rows(twist), &rows, &cols))
        })
    }

    /// These rows, without a copy unless the matrix is shared.
    pub(crate) fn into_rows(self, range: Range<usize>) -> Self {
        let (ring, cols) = (self.ring.clone(), self.ncols());
        with_twist!(ring, |twist| {
            let kept = self.take(twist).into_rows().drain(range).collect();
            ring.wrap(twist, rows::assemble(cols, kept))
        })
    }

    /// `parts`, each of `cols` columns, one below the other.
    pub(crate) fn stack(ring: &Ring, cols: usize, parts: impl IntoIterator<Item = Self>) -> Self {
        with_twist!(ring, |twist| {
            let all = parts.into_iter().flat_map(|part| part.take(twist).into_rows());
            ring.wrap(twist, rows::assemble(cols, all.collect()))
        })
    }

    /// `parts`, each of `count` rows, side by side.
    pub(crate) fn join(ring: &Ring, count: usize, parts: &[&Self]) -> Self {
        let cols = parts.iter().map(|part| part.ncols()).sum();
        with_twist!(ring, |twist| {
            let all = (0..count).map(|i| {
                let pieces: Vec<_> = parts.iter().map(|part| &part.rows(twist).rows()[i]).collect();
                rows::join(twist.polys(), &pieces)
            });
            ring.wrap(twist, rows::assemble(cols, all.collect()))
        })
    }

    /// `[[self], [lower]]`.
    pub(crate) fn above(self, lower: Self) -> Self {
        Self::stack(&self.ring.clone(), self.ncols(), [self, lower])
    }

    /// `[[self, right]]`.
    pub(crate) fn beside(&self, right: &Self) -> Self {
        Self::join(&self.ring, self.nrows(), &[self, right])
    }

    /// `[[self, 0], [0, corner]]`.
    pub(crate) fn bordered(&self, corner: &Self) -> Self {
        if corner.shape() == (0, 0) {
            return self.clone();
        }
        let upper = self.beside(&Self::zeros(&self.ring, self.nrows(), corner.ncols()));
        upper.above(Self::zeros(&self.ring, corner.nrows(), self.ncols()).beside(corner))
    }
}
