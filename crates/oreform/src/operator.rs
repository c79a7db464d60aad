//! Single operators.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use num_traits::Pow;
use oreform_field::Ring as _;
use oreform_ore::Row;
use oreform_text::Writer;

use crate::constants::with_twist;
use crate::matrix::written;
use crate::{Error, ErrorKind, Format, Matrix, Ring, rows};

/// An operator Σ aₖ·Dᵏ with rational functions aₖ; a function is an operator of degree 0.
///
/// [`Ring`] makes them. `+`, `-` and `*` on references give a `Result`, because rings may differ.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Operator(Matrix);

impl Operator {
    /// The entry of a 1×1 matrix.
    pub(crate) fn new(matrix: Matrix) -> Self {
        Self(matrix)
    }

    /// The operator as a 1×1 matrix, which has the jobs and the formats.
    pub fn as_matrix(&self) -> &Matrix {
        &self.0
    }

    /// Its ring.
    pub fn ring(&self) -> &Ring {
        self.0.ring()
    }

    /// The degree in D, or `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.0.degree()
    }

    /// Whether this is the zero operator.
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// The function aₖ.
    #[must_use]
    pub fn coefficient(&self, k: usize) -> Self {
        with_twist!(self.ring(), |twist| {
            let (polys, row) = (twist.polys(), &self.0.rows(twist).rows()[0]);
            let num = row.num()[0].get(k).cloned().unwrap_or_else(|| polys.zero());
            let row = Row::new(polys, row.den().clone(), vec![vec![num]]);
            Self(self.ring().wrap(twist, rows::assemble(1, row.into_iter().collect())))
        })
    }

    /// The n-th power, within the limits of [`Matrix::pow`]. A negative `n` needs a non-zero
    /// function.
    pub fn pow(&self, n: i64) -> Result<Self, Error> {
        let refuse = |why| Err(Error::new(ErrorKind::Input, why));
        match self.degree() {
            None if n < 0 => refuse("division by zero"),
            Some(1..) if n < 0 => refuse("an operator of positive degree has no inverse"),
            _ => self.0.pow(n).map(Self),
        }
    }

    /// The operator as an expression in `format`, without its ring; for JSON, as in text.
    pub fn expression(&self, format: Format) -> String {
        with_twist!(self.ring(), |twist| {
            let writer = Writer::new(format, self.ring().notation(), twist);
            written(|out| writer.operator(out, &self.0.rows(twist).rows()[0], 0))
        })
    }

    /// The operator applied to a rational function. D acts as δ, or as σ if δ is zero.
    pub fn apply(&self, function: &Self) -> Result<Self, Error> {
        self.0.apply(&function.0).map(Self)
    }
}

impl From<Operator> for Matrix {
    fn from(operator: Operator) -> Self {
        operator.0
    }
}

impl fmt::Display for Operator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.expression(Format::Text))
    }
}

impl fmt::Debug for Operator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

macro_rules! binary {
    ($($name:ident $method:ident),*) => {$(
        impl $name for &Operator {
            type Output = Result<Operator, Error>;

            fn $method(self, other: Self) -> Self::Output {
                $name::$method(&self.0, &other.0).map(Operator)
            }
        }
    )*};
}
binary!(Add add, Sub sub, Mul mul);

impl Neg for &Operator {
    type Output = Operator;

    fn neg(self) -> Operator {
        Operator(-&self.0)
    }
}

impl Pow<i64> for &Operator {
    type Output = Result<Operator, Error>;

    fn pow(self, n: i64) -> Self::Output {
        Operator::pow(self, n)
    }
}
