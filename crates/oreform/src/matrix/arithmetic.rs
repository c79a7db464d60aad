//! Sums, products and powers.

use std::ops::{Add, Mul, Neg, Sub};

use num_traits::Pow;
use oreform_text::MAX_EXPONENT;

use crate::constants::with_twist;
use crate::{Error, ErrorKind, Matrix, Operator, Options, rows};

/// A power that may take more bytes than this is refused.
const MAX_POWER_BYTES: f64 = (1_u64 << 32) as f64;

impl Matrix {
    /// The n-th power of a square matrix. A negative `n` needs a unimodular one.
    ///
    /// Exponents beyond 100,000, and results that may pass 4 GiB, fail with [`ErrorKind::Limit`].
    pub fn pow(&self, n: i64) -> Result<Self, Error> {
        if self.nrows() != self.ncols() {
            return Err(Error::new(ErrorKind::Shape, "a power needs a square matrix"));
        }
        let base = if n < 0 { self.inverse(&Options::new())?.form().clone() } else { self.clone() };
        let n = n.unsigned_abs();
        if n > MAX_EXPONENT as u64 {
            let message = format!("the exponent {n} exceeds the limit of {MAX_EXPONENT}");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        if n > 1 && base.power_bytes(n as f64) > MAX_POWER_BYTES {
            let message = format!("the power with exponent {n} may exceed the limit of 4 GiB");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let mut power = Self::eye(&self.ring, self.nrows());
        for bit in (0..u64::BITS - n.leading_zeros()).rev() {
            power = power.times(&power);
            if n >> bit & 1 == 1 {
                power = base.times(&power);
            }
        }
        Ok(power)
    }

    /// A rough size of the n-th power: both degrees and the bits grow about linearly.
    fn power_bytes(&self, n: f64) -> f64 {
        let size = self.size();
        let terms = (n * self.degree().unwrap_or(0) as f64 + 1.0) * (n * size.degree as f64 + 1.0);
        let bits = match self.ring.modulus() {
            Some(_) => 0.0,
            None => n * size.bits as f64,
        };
        terms * (16.0 + bits / 8.0) * (self.nrows() as f64).powi(2)
    }

    /// The operators applied to a matrix of rational functions. D acts as δ, or as σ if δ is zero.
    pub fn apply(&self, functions: &Self) -> Result<Self, Error> {
        if functions.degree() > Some(0) {
            return Err(Error::new(
                ErrorKind::Input,
                "operators apply to functions, not operators",
            ));
        }
        Ok((self * functions)?.at_one())
    }

    /// Each entry applied to the function 1.
    pub(crate) fn at_one(&self) -> Self {
        with_twist!(self.ring, |twist| {
            let fixes_one = twist.delta_z().num().is_zero();
            self.ring.wrap(twist, rows::at_one(twist.polys(), self.rows(twist), fixes_one))
        })
    }

    /// `self·other`, for rings and shapes that fit.
    pub(crate) fn times(&self, other: &Self) -> Self {
        with_twist!(self.ring, |twist| {
            self.ring.wrap(twist, rows::mul(twist, self.rows(twist), other.rows(twist)))
        })
    }

    /// `self + factor·other`.
    fn plus(&self, factor: i64, other: &Self) -> Result<Self, Error> {
        self.ring.check_same(&other.ring)?;
        if self.shape() != other.shape() {
            return Err(Error::shapes("a sum needs equal shapes", self, other));
        }
        Ok(with_twist!(self.ring, |twist| {
            let sum = rows::add(twist.polys(), self.rows(twist), factor, other.rows(twist));
            self.ring.wrap(twist, sum)
        }))
    }
}

impl Add for &Matrix {
    type Output = Result<Matrix, Error>;

    fn add(self, other: Self) -> Self::Output {
        self.plus(1, other)
    }
}

impl Sub for &Matrix {
    type Output = Result<Matrix, Error>;

    fn sub(self, other: Self) -> Self::Output {
        self.plus(-1, other)
    }
}

impl Neg for &Matrix {
    type Output = Matrix;

    fn neg(self) -> Matrix {
        with_twist!(self.ring, |twist| {
            self.ring.wrap(twist, rows::neg(twist.polys(), self.rows(twist)))
        })
    }
}

impl Mul for &Matrix {
    type Output = Result<Matrix, Error>;

    fn mul(self, other: Self) -> Self::Output {
        self.ring.check_same(&other.ring)?;
        if self.ncols() != other.nrows() {
            return Err(Error::shapes("a product needs as many columns as rows", self, other));
        }
        Ok(self.times(other))
    }
}

impl Mul<&Matrix> for &Operator {
    type Output = Result<Matrix, Error>;

    fn mul(self, matrix: &Matrix) -> Self::Output {
        &self.as_matrix().select(vec![0; matrix.nrows()], [0]).diagonal() * matrix
    }
}

impl Mul<&Operator> for &Matrix {
    type Output = Result<Matrix, Error>;

    fn mul(self, operator: &Operator) -> Self::Output {
        self * &operator.as_matrix().select(vec![0; self.ncols()], [0]).diagonal()
    }
}

impl Pow<i64> for &Matrix {
    type Output = Result<Matrix, Error>;

    fn pow(self, n: i64) -> Self::Output {
        Matrix::pow(self, n)
    }
}
