//! The GCRD from minors of the Sylvester matrix (Kim, thesis, Algorithm 1, after Chardin and Li).
//!
//! The first subresultant of full degree is the GCRD. For degrees n ≥ m that takes O(m)
//! determinants of size O(n). Polynomial input gives polynomials, if σ(z) and δ(z) are such.

use oreform_field::{Context, Matrix, Ring, Scalars, Stop};
use oreform_linalg::{Echelon, predeterminant};
use oreform_ore::{OreField, OreRing, Twist};

use super::Combination;
use crate::Error;
use crate::tableau::{Op, reserve};

/// The coefficients of `counts[0]` multiples of f, then `counts[1]` of g; highest first throughout.
pub(super) fn stack<F: OreField>(
    context: &Context<'_>,
    ring: &OreRing<F>,
    operators: [&Op<F>; 2],
    counts: [usize; 2],
    width: usize,
) -> Result<Matrix<F::Elem>, Stop> {
    reserve::<F::Elem>(context, &[2, counts[0] + counts[1], width])?;
    let mut rows: Vec<Op<F>> = ring.multiples(operators[1]).take(counts[1]).collect();
    rows.extend(ring.multiples(operators[0]).take(counts[0]));
    rows.reverse();
    let entry = |i: usize, j: usize| rows[i].coeffs().get(width - 1 - j).cloned();
    Ok(Matrix::from_fn(rows.len(), width, |i, j| entry(i, j).unwrap_or_else(|| ring.base().zero())))
}

/// The two operators by which `x` combines the rows of a [`stack`] with `first` multiples of f.
pub(super) fn unstack<F: OreField>(ring: &OreRing<F>, x: &[F::Elem], first: usize) -> [Op<F>; 2] {
    [&x[..first], &x[first..]].map(|part| ring.operator(part.iter().rev().cloned().collect()))
}

/// The Sylvester matrix without the `k` highest multiples of each operator.
fn trimmed<F: OreField>(
    context: &Context<'_>,
    ring: &OreRing<F>,
    [f, g]: [&Op<F>; 2],
    k: usize,
) -> Result<Matrix<F::Elem>, Error> {
    let (n, m) =
        f.degree().zip(g.degree()).ok_or(Error::Requires("come from non-zero operators"))?;
    if k > n.min(m) {
        return Err(Error::Requires("come from operators of at least the subresultant's degree"));
    }
    Ok(stack(context, ring, [f, g], [m - k, n - k], n + m - k)?)
}

/// For non-zero f and g of degrees n and m, the square matrix whose rows are the coefficients of
/// D^(m−1)·f, …, f, D^(n−1)·g, …, g, highest first. Its rank is n + m − deg GCRD.
pub fn sylvester<F: OreField>(
    context: &Context<'_>,
    ring: &OreRing<F>,
    f: &Op<F>,
    g: &Op<F>,
) -> Result<Matrix<F::Elem>, Error> {
    trimmed(context, ring, [f, g], 0)
}

/// Mₖⁱ (Definition 4.1), from the trimmed matrix: its first columns, and that of Dⁱ.
fn minor<E: Clone>(trimmed: &Matrix<E>, i: usize) -> Matrix<E> {
    let size = trimmed.nrows();
    let col = |j: usize| if j + 1 < size { j } else { trimmed.ncols() - 1 - i };
    Matrix::from_fn(size, size, |r, j| trimmed[(r, col(j))].clone())
}

/// The subresultant `Σ det(Mₖⁱ)·Dⁱ` over `i ≤ k`, for `k` up to the lower degree (Fact 4.3).
///
/// If both degrees are `k`, the matrices are empty, and the result is `g`.
pub fn subresultant<C: Scalars>(
    context: &Context<'_>,
    ring: &OreRing<Twist<C>>,
    f: &Op<Twist<C>>,
    g: &Op<Twist<C>>,
    k: usize,
) -> Result<Op<Twist<C>>, Error> {
    let trimmed = trimmed(context, ring, [f, g], k)?;
    if trimmed.nrows() == 0 {
        return Ok(g.clone());
    }
    let minors = (0..=k).map(|i| predeterminant(context, ring.base(), &minor(&trimmed, i)));
    Ok(ring.operator(minors.collect::<Result<_, _>>()?))
}

/// The GCRD of `f` and `g` as a subresultant, with cofactors from the last row of adj Mₖᵏ.
pub fn gcrd_subresultant<C: Scalars>(
    context: &Context<'_>,
    ring: &OreRing<Twist<C>>,
    f: &Op<Twist<C>>,
    g: &Op<Twist<C>>,
) -> Result<Combination<<Twist<C> as Ring>::Elem>, Error> {
    if g.is_zero() {
        return Ok(Combination { gcrd: f.clone(), cofactors: vec![ring.one(), ring.zero()] });
    }
    let (base, m) = (ring.base(), g.coeffs().len() - 1);
    for k in 0..f.coeffs().len().min(m + 1) {
        let square = minor(&trimmed(context, ring, [f, g], k)?, k);
        let echelon = Echelon::new(context, base, &square)?;
        if square.nrows() > 0 && echelon.rank() == square.nrows() {
            let gcrd = subresultant(context, ring, f, g, k)?;
            let mut last = vec![base.zero(); square.nrows() - 1];
            last.extend(gcrd.lead().cloned());
            let x = echelon.solve(last).ok_or(Error::Unproved)?;
            return Ok(Combination { gcrd, cofactors: unstack(ring, &x, m - k).into() });
        }
    }
    // f is zero, or a multiple of g of the same degree.
    Ok(Combination { gcrd: g.clone(), cofactors: vec![ring.zero(), ring.one()] })
}
