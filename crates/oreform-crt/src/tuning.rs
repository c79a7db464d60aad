//! Both sides of each cutoff, for the benchmarks that set it. This may change in any release.

use oreform_field::Poly;
use rug::Integer;

use crate::integers::{kronecker, schoolbook};

/// `a·b`.
pub fn product(a: &Poly<Integer>, b: &Poly<Integer>, packed: bool) -> Poly<Integer> {
    if packed { kronecker::mul(a, b) } else { schoolbook(a, b) }
}
