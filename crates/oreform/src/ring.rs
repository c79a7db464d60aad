//! Rings of operators.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use oreform_crt::Integers;
use oreform_ore::Twist;
use oreform_text::{AnyMatrix, Notation};
use rug::Integer;

use crate::constants::{AnyTwist, Constants, with_twist};
use crate::{Error, ErrorKind, Header, Matrix, Operator, ReadOptions, Source};

/// The ring k(z)\[D; σ, δ\] with `D·a = σ(a)·D + δ(a)`, and the names of z and D.
///
/// It parses from the header of an `.ore` file, and displays as one. Rings that differ only in the
/// name of the operator are equal. The default is that of differential operators over Q(z).
///
/// ```
/// let ring: oreform::Ring = "ring: shift; variable: n; operator: S".parse()?;
/// let (s, n) = (ring.generator(), ring.variable());
/// assert_eq!((&s * &n)?, ring.operator("(n + 1)*S")?);
/// # Ok::<(), oreform::Error>(())
/// ```
#[derive(Clone)]
pub struct Ring(Arc<(Notation, AnyTwist)>);

impl Ring {
    /// The ring with these header values.
    pub fn new(header: &Header) -> Result<Self, Error> {
        let mut options = ReadOptions::default();
        options.header = header.clone();
        Ok(Matrix::read(Source::typed("<ring>", b"0"), &options)?.ring().clone())
    }

    /// The header's value for `ring`, such as `shift` or `q-shift 2/3`.
    pub fn kind(&self) -> String {
        self.notation().kind().to_string()
    }

    /// The prime p of Z_p, or `None` over Q.
    pub fn modulus(&self) -> Option<u64> {
        self.notation().modulus()
    }

    /// The name of z.
    pub fn variable_name(&self) -> &str {
        self.notation().variable()
    }

    /// The name of D.
    pub fn operator_name(&self) -> &str {
        self.notation().operator()
    }

    /// D.
    pub fn generator(&self) -> Operator {
        self.polynomial(vec![vec![], vec![1.into()]])
    }

    /// z.
    pub fn variable(&self) -> Operator {
        self.polynomial(vec![vec![0.into(), 1.into()]])
    }

    /// The constant `n`.
    pub fn integer(&self, n: impl Into<Integer>) -> Operator {
        self.polynomial(vec![vec![n.into()]])
    }

    /// The operator that `text` writes in this ring's names.
    pub fn operator(&self, text: &str) -> Result<Operator, Error> {
        let matrix = self.matrix(text)?;
        match matrix.shape() {
            (1, 1) => Ok(Operator::new(matrix)),
            (m, n) => Err(Error::new(ErrorKind::Shape, format!("a {m}x{n} matrix is no operator"))),
        }
    }

    /// The matrix that `text` writes in this ring's names.
    pub fn matrix(&self, text: &str) -> Result<Matrix, Error> {
        self.read(Source::typed("<text>", text.as_bytes()), &ReadOptions::default())
    }

    /// Like [`Matrix::read`], but this ring supplies what the input leaves unsaid. An input in
    /// another ring fails with [`ErrorKind::Ring`].
    pub fn read(&self, source: Source<'_>, options: &ReadOptions) -> Result<Matrix, Error> {
        let mut options = options.clone();
        options.notation = Some(self.notation().clone());
        Matrix::read(source, &options)
    }

    fn polynomial(&self, coefficients: Vec<Vec<Integer>>) -> Operator {
        let matrix = Matrix::from_integers(self, 1, vec![(vec![1.into()], vec![coefficients])]);
        Operator::new(matrix.expect("one entry over the denominator 1 is a matrix"))
    }

    /// A matrix that was read, with its ring.
    pub(crate) fn adopt(notation: &Notation, matrix: AnyMatrix) -> Result<Matrix, Error> {
        Ok(match matrix {
            AnyMatrix::Rational(twist, rows) => Self::of(notation, &twist).wrap(&twist, rows),
            AnyMatrix::Modular(twist, rows) => Self::of(notation, &twist).wrap(&twist, rows),
            _ => return Err(Error::new(ErrorKind::Input, "these constants need a later release")),
        })
    }

    fn of<C: Constants>(notation: &Notation, twist: &Twist<C>) -> Self {
        Self(Arc::new((notation.clone(), C::wrap_twist(twist.clone()))))
    }

    pub(crate) fn notation(&self) -> &Notation {
        &self.0.0
    }

    pub(crate) fn twist(&self) -> &AnyTwist {
        &self.0.1
    }

    /// The ring of adjoints. It keeps this ring's notation, so it must never reach a caller.
    pub(crate) fn adjoint(&self) -> Self {
        with_twist!(self, |twist| Self::of(self.notation(), &twist.adjoint()))
    }

    /// Whether these are differential operators in characteristic 0, which have no proper
    /// two-sided ideal, and so have Jacobson forms.
    pub(crate) fn is_simple(&self) -> bool {
        matches!(self.twist(), AnyTwist::Rational(twist)
            if twist.moebius().is_identity() && !twist.delta_z().num().is_zero())
    }

    pub(crate) fn check_same(&self, other: &Self) -> Result<(), Error> {
        if self == other {
            return Ok(());
        }
        Err(Error::new(ErrorKind::Ring, format!("the rings differ: ({self}) and ({other})")))
    }
}

impl Default for Ring {
    fn default() -> Self {
        Self::of(&Notation::default(), &Twist::differential(Integers))
    }
}

impl PartialEq for Ring {
    fn eq(&self, other: &Self) -> bool {
        self.notation().same_ring(other.notation()) && self.twist() == other.twist()
    }
}

impl Eq for Ring {}

impl FromStr for Ring {
    type Err = Error;

    fn from_str(header: &str) -> Result<Self, Error> {
        let lines: Vec<_> = header.split(';').map(str::trim).chain(["0"]).collect();
        Ok(lines.join("\n").parse::<Matrix>()?.ring().clone())
    }
}

impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.notation().fmt(f)
    }
}

impl fmt::Debug for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Ring({self})")
    }
}
