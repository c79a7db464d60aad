//! What reading returns.

use oreform_crt::Integers;
use oreform_field::Zp;
use oreform_forms::Form;
use oreform_ore::{Rows, Twist};
use rug::Integer;

use crate::Notation;

/// A matrix with its ring, over any kind of constants.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum AnyMatrix {
    /// Over Q(z).
    Rational(Twist<Integers>, Rows<Integer>),
    /// Over Z_p(z).
    Modular(Twist<Zp>, Rows<u64>),
}

/// A matrix, and the names that it was written in.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Document {
    /// The ring, as written.
    pub notation: Notation,
    /// The matrix.
    pub matrix: AnyMatrix,
}

/// What a JSON result states besides its matrices. The other formats leave it out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Facts {
    /// The job that made the result, such as `hermite` or `gcrd`.
    pub command: Option<String>,
    /// Which normal form the main matrix is, with its shift and convention.
    pub normal_form: Option<Form>,
    /// Whether it is a column form, `A·U`.
    pub columns: bool,
    /// The rank.
    pub rank: Option<usize>,
    /// The pivot of each non-zero row (or column), from 0.
    pub pivots: Option<Vec<usize>>,
    /// Further lists of strings by name, such as `inputs`.
    pub lists: Vec<(String, Vec<String>)>,
}

/// A whole JSON result. Nothing in it has been checked but its layout.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Saved {
    /// The ring, as written.
    pub notation: Notation,
    /// What the result claims.
    pub facts: Facts,
    /// Every matrix by name: `form` first, the others in the order of the file.
    pub matrices: Vec<(String, AnyMatrix)>,
    /// Whether each row stood in lowest terms, as written results do. A check should insist on
    /// it: changing the denominator of a zero row changes no value.
    pub canonical: bool,
}
