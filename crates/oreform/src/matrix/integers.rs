//! The integers of a matrix, in and out, without decimal text.

use std::borrow::Cow;

use oreform_field::Poly;
use oreform_ore::Row;
use rug::Integer;

use super::{check_dimension, check_width};
use crate::constants::{AnyRows, Constants, with_twist};
use crate::{Error, ErrorKind, Matrix, Ring, rows};

/// A row as `(den, num)`: the coefficient of Dᵏ in column j is `num[j][k] / den`. Polynomials in
/// z are lists of integers, lowest degree first.
pub type IntegerRow = (Vec<Integer>, Vec<Vec<Vec<Integer>>>);

/// How large a matrix is, with one denominator a row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Size {
    /// The highest degree in z of a numerator or a denominator.
    pub degree: usize,
    /// The bits of the largest integer.
    pub bits: u64,
    /// How many integers there are.
    pub integers: u64,
    /// The size of all of them in binary.
    pub bytes: u64,
}

impl Matrix {
    /// The matrix with these rows, each of `cols` entries. They need not be in lowest terms.
    pub fn from_integers(ring: &Ring, cols: usize, rows: Vec<IntegerRow>) -> Result<Self, Error> {
        check_dimension(rows.len().max(cols))?;
        with_twist!(ring, |twist| {
            let constant = |c| twist.scalars().constant(c);
            let poly = |f: Vec<Integer>| Poly::new(f.into_iter().map(constant).collect());
            let rows = rows.into_iter().map(|(den, num)| {
                check_width(cols, num.len())?;
                let num = num.into_iter().map(|entry| entry.into_iter().map(poly).collect());
                Row::new(twist.polys(), poly(den), num.collect())
                    .ok_or_else(|| Error::new(ErrorKind::Input, "a denominator is zero"))
            });
            Ok(ring.wrap(twist, rows::assemble(cols, rows.collect::<Result<_, _>>()?)))
        })
    }

    /// The denominator of row `i`, lowest degree first. It has no factor in common with all the
    /// row's numerators, and its leading coefficient is positive (1 over Z_p).
    pub fn denominator(&self, i: usize) -> Result<Cow<'_, [Integer]>, Error> {
        self.check_indices(&[i], &[])?;
        Ok(self.integers(i, None))
    }

    /// The numerator of the coefficient of Dᵏ in entry (i, j), over the row's
    /// [`denominator`](Self::denominator); empty if it is zero.
    pub fn numerator(&self, i: usize, j: usize, k: usize) -> Result<Cow<'_, [Integer]>, Error> {
        self.check_indices(&[i], &[j])?;
        Ok(self.integers(i, Some((j, k))))
    }

    fn integers(&self, i: usize, term: Option<(usize, usize)>) -> Cow<'_, [Integer]> {
        fn pick<E>(row: &Row<E>, term: Option<(usize, usize)>) -> &[E] {
            term.map_or(Some(row.den()), |(j, k)| row.num()[j].get(k)).map_or(&[], Poly::coeffs)
        }
        match &*self.rows {
            AnyRows::Rational(a) => pick(&a.rows()[i], term).into(),
            AnyRows::Modular(a) => pick(&a.rows()[i], term).iter().map(|&c| c.into()).collect(),
        }
    }

    /// How large the matrix is.
    pub fn size(&self) -> Size {
        let (mut size, mut total) = (Size::default(), 0);
        with_twist!(self.ring, |twist| {
            for f in self.rows(twist).rows().iter().flat_map(Row::polys) {
                size.degree = size.degree.max(f.degree().unwrap_or(0));
                size.integers += f.coeffs().len() as u64;
                for bits in f.coeffs().iter().map(|c| twist.scalars().bits(c)) {
                    size.bits = size.bits.max(bits);
                    total += bits;
                }
            }
        });
        Size { bytes: total.div_ceil(8), ..size }
    }
}
