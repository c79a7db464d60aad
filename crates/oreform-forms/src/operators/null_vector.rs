//! The LCLM from a left null vector (Kim, thesis, Algorithm 4): two eliminations of size O(n).

use oreform_field::{Context, Ring, Scalars};
use oreform_linalg::Echelon;
use oreform_ore::{OreRing, Row, Twist};

use super::subresultant::{stack, unstack};
use super::sylvester;
use crate::Error;
use crate::tableau::Op;

/// `[r, s]` of least degree with `r·f + s·g = 0`, so that `r·f` is an LCLM of `f` and `g`.
///
/// Their coefficients are polynomials without a common factor. Neither `f` nor `g` may be zero.
pub fn lclm_null_vector<C: Scalars>(
    context: &Context<'_>,
    ring: &OreRing<Twist<C>>,
    f: &Op<Twist<C>>,
    g: &Op<Twist<C>>,
) -> Result<[Op<Twist<C>>; 2], Error> {
    let base = ring.base();
    let degree = Echelon::new(context, base, &sylvester(context, ring, f, g)?)?.rank();
    let counts = [f, g].map(|x| degree + 2 - x.coeffs().len());
    let multiples = stack(context, ring, [f, g], counts, degree + 1)?;
    let x = Echelon::new(context, base, &multiples)?.kernel().next().ok_or(Error::Unproved)?;
    let pair = unstack(ring, &x, counts[0]);
    // One coefficient is 1, so clearing denominators leaves no common factor.
    let den = Row::from_operators(base.polys(), &pair).into_parts().0;
    let den = ring.constant(base.functions().polynomial(den));
    Ok(pair.map(|x| ring.mul(&den, &x)))
}
