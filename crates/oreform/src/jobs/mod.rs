//! The jobs. Each reduces to proved normal forms and exact products, whatever the constants.

mod divisors;
mod forms;
mod jacobson;
mod solve;
mod uncouple;
mod verify;

pub use divisors::Common;
pub use forms::Form;
pub(crate) use uncouple::RhsKind;
pub use uncouple::Uncouple;

use crate::Matrix;

/// The side of a matrix A on which a job's multipliers stand.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Side {
    /// Row operations: `U·A = F`, `K·A = 0`, `X·A = B`.
    #[default]
    Left,
    /// Column operations: `A·U = F`, `A·K = 0`, `A·X = B`.
    Right,
}

impl Side {
    /// Turns a problem on this side into one on the left, and its answer back.
    pub(crate) fn mirror(self, a: &Matrix) -> Matrix {
        match self {
            Self::Left => a.clone(),
            Self::Right => a.adjoint(),
        }
    }
}
