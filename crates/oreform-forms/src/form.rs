//! Which form is wanted, and what an algorithm returns.

use oreform_field::ShapeError;

use crate::{Convention, Order, Term};

/// A normal form: a term order, and a rule for sorting the rows.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// Echelon; a row's first non-zero entry is monic, and entries above it have lower degree.
    Hermite,
    /// A row's pivot is monic, and has the strictly highest degree in its column.
    Popov {
        /// Added to the degrees, one a column; empty for no shift.
        shift: Vec<i64>,
        /// Where the pivot stands, and how rows are sorted.
        convention: Convention,
    },
}

impl Form {
    /// The Popov form without a shift, in Middeke's convention.
    pub const POPOV: Self = Self::Popov { shift: Vec::new(), convention: Convention::Middeke };

    /// The term order for `cols` columns.
    pub fn order(&self, cols: usize) -> Result<Order, ShapeError> {
        match self {
            Self::Hermite => Ok(Order::pot(cols)),
            Self::Popov { shift, convention } if shift.is_empty() => {
                Ok(Order::shifted(&vec![0; cols], *convention))
            }
            Self::Popov { shift, convention } => {
                ShapeError::check("shifts", cols, shift.len())?;
                Ok(Order::shifted(shift, *convention))
            }
        }
    }

    /// The form of the left kernel's basis in the last rows of U.
    pub fn kernel(&self) -> Self {
        match self {
            Self::Hermite => Self::POPOV,
            Self::Popov { convention, .. } => {
                Self::Popov { shift: vec![], convention: *convention }
            }
        }
    }

    /// Rows stand in ascending order of this key of their leading terms.
    #[doc(hidden)]
    pub fn row_key(&self, lead: Term) -> (i128, usize) {
        match self {
            Self::Popov { shift, convention: Convention::Middeke } => {
                let offset = shift.get(lead.col).copied().unwrap_or(0);
                (lead.degree as i128 + i128::from(offset), lead.col)
            }
            _ => (0, lead.col),
        }
    }
}

/// A normal form F of A, and on request the unimodular U with `U·A = F`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reduced<M> {
    /// F, of the shape of A, with its zero rows last.
    pub form: M,
    /// U. Its last rows are the Popov basis of the left kernel, which reduces the other rows.
    pub transform: Option<M>,
    /// The leading term of each non-zero row of F; their number is the rank.
    pub pivots: Vec<Term>,
}

impl<M> Reduced<M> {
    /// A result with these parts.
    pub fn new(form: M, transform: Option<M>, pivots: Vec<Term>) -> Self {
        Self { form, transform, pivots }
    }

    /// The same result, with `f` applied to both matrices.
    pub fn map<T>(self, mut f: impl FnMut(M) -> T) -> Reduced<T> {
        Reduced { form: f(self.form), transform: self.transform.map(f), pivots: self.pivots }
    }
}
