//! A ring as people name it.

use std::fmt;

use rug::Rational;

/// The value of the header key `ring`. It displays as in a header.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RingKind {
    /// σ(z) = z, δ(z) = 1.
    #[default]
    Differential,
    /// σ(z) = z, δ(z) = z.
    Euler,
    /// σ(z) = z + 1, δ(z) = 0.
    Shift,
    /// σ(z) = z + 1, δ(z) = 1.
    Difference,
    /// σ(z) = q·z, δ(z) = 0.
    QShift(Rational),
    /// σ(z) = q·z, δ(z) = 1.
    QDerivative(Rational),
    /// σ(z) = z, δ(z) = 0.
    Commutative,
    /// Any other.
    General {
        /// σ(z) in lowest terms, in `.ore` syntax.
        sigma: String,
        /// δ(z), likewise.
        delta: String,
    },
}

impl RingKind {
    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Differential => "differential",
            Self::Euler => "euler",
            Self::Shift => "shift",
            Self::Difference => "difference",
            Self::QShift(_) => "q-shift",
            Self::QDerivative(_) => "q-derivative",
            Self::Commutative => "commutative",
            Self::General { .. } => "general",
        }
    }

    pub(crate) fn q(&self) -> Option<&Rational> {
        match self {
            Self::QShift(q) | Self::QDerivative(q) => Some(q),
            _ => None,
        }
    }
}

impl fmt::Display for RingKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())?;
        self.q().map_or(Ok(()), |q| write!(f, " {q}"))
    }
}

/// A ring with its names. It displays as its header on one line: `ring: shift; variable: n; …`.
///
/// Reading makes one; for a ring without a matrix, read `0` with a [`Header`](crate::Header).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Notation {
    pub(crate) kind: RingKind,
    pub(crate) variable: String,
    pub(crate) operator: String,
    pub(crate) modulus: Option<u64>,
}

pub(crate) const DEFAULT_VARIABLE: &str = "z";
pub(crate) const DEFAULT_OPERATOR: &str = "D";

impl Default for Notation {
    /// Differential operators in D over Q(z).
    fn default() -> Self {
        let (variable, operator) = (DEFAULT_VARIABLE.into(), DEFAULT_OPERATOR.into());
        Self { kind: RingKind::Differential, variable, operator, modulus: None }
    }
}

impl Notation {
    /// The kind of ring.
    pub fn kind(&self) -> &RingKind {
        &self.kind
    }

    /// The name of the variable.
    pub fn variable(&self) -> &str {
        &self.variable
    }

    /// The name of the operator.
    pub fn operator(&self) -> &str {
        &self.operator
    }

    /// The prime p of Z_p, or `None` over Q.
    pub fn modulus(&self) -> Option<u64> {
        self.modulus
    }

    /// Whether the two differ at most in the name of the operator.
    pub fn same_ring(&self, other: &Self) -> bool {
        (&self.kind, &self.variable, self.modulus) == (&other.kind, &other.variable, other.modulus)
    }

    /// The header's keys and values.
    pub(crate) fn lines(&self) -> Vec<(&'static str, String)> {
        let mut lines = vec![
            ("ring", self.kind.to_string()),
            ("variable", self.variable.clone()),
            ("operator", self.operator.clone()),
        ];
        if let RingKind::General { sigma, delta } = &self.kind {
            lines.extend([("sigma", sigma.clone()), ("delta", delta.clone())]);
        }
        lines.extend(self.modulus.map(|p| ("modulus", p.to_string())));
        lines
    }
}

impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines = self.lines().into_iter().map(|(key, value)| format!("{key}: {value}"));
        f.write_str(&lines.collect::<Vec<_>>().join("; "))
    }
}
