//! The one error type.

use oreform_field::Stop;
use oreform_text::{Place, ReadError, ReadErrorKind};

use crate::Matrix;

/// What sort of failure an [`Error`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The answer is no: no solution, not unimodular, or a failed verification.
    No,
    /// The input is wrong.
    Input,
    /// The arguments belong to different rings.
    Ring,
    /// Shapes or indices do not fit.
    Shape,
    /// A limit on memory or on the input was reached.
    Limit,
    /// The observer cancelled the job.
    Cancelled,
    /// The place where images are kept or exchanged failed.
    Storage,
    /// No answer passed its proof. This is a defect of oreform or of the machine.
    Internal,
}

impl ErrorKind {
    /// The exit code of the `oreform` command.
    pub fn exit_code(self) -> u8 {
        match self {
            Self::No => 1,
            Self::Input | Self::Ring | Self::Shape => 2,
            Self::Limit | Self::Storage => 3,
            Self::Internal => 4,
            Self::Cancelled => 130,
        }
    }
}

/// Why a job gave no answer. An error in a text displays as `file:line:column: message`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    place: Option<Box<Place>>,
    memory_needed: Option<u64>,
}

impl Error {
    /// What sort of failure this is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The spot in a text that is at fault.
    pub fn place(&self) -> Option<&Place> {
        self.place.as_deref()
    }

    /// If a job was refused by [`Options::with_max_memory`](crate::Options::with_max_memory), an
    /// estimate of the bytes that its next step needs.
    pub fn memory_needed(&self) -> Option<u64> {
        self.memory_needed
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), place: None, memory_needed: None }
    }

    pub(crate) fn no(message: String) -> Self {
        Self::new(ErrorKind::No, message)
    }

    /// `a` and `b` break the `rule` on shapes.
    pub(crate) fn shapes(rule: &str, a: &Matrix, b: &Matrix) -> Self {
        let ((m, n), (k, l)) = (a.shape(), b.shape());
        Self::new(ErrorKind::Shape, format!("{rule}, but the matrices are {m}x{n} and {k}x{l}"))
    }
}

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        let kind = match error.kind {
            ReadErrorKind::RingMismatch => ErrorKind::Ring,
            ReadErrorKind::Limit => ErrorKind::Limit,
            _ => ErrorKind::Input,
        };
        Self { kind, message: error.to_string(), place: error.place, memory_needed: None }
    }
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        oreform_forms::Error::Stop(stop).into()
    }
}

impl From<oreform_forms::Error> for Error {
    fn from(error: oreform_forms::Error) -> Self {
        use oreform_forms::Error::{Requires, Shape, Stop as Stopped, Storage};
        let (kind, memory_needed) = match error {
            Shape(_) => (ErrorKind::Shape, None),
            Requires(_) => (ErrorKind::Input, None),
            Stopped(Stop::Cancelled) => (ErrorKind::Cancelled, None),
            Stopped(Stop::Memory { need, .. }) => (ErrorKind::Limit, Some(need)),
            Stopped(_) => (ErrorKind::Limit, None),
            Storage(_) => (ErrorKind::Storage, None),
            _ => (ErrorKind::Internal, None),
        };
        Self { memory_needed, ..Self::new(kind, error.to_string()) }
    }
}
