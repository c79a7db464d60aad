//! How large the identity "this row reduces to zero" can be.
//!
//! A row Σ xₜ·t lies in the module of a basis if R = Σ xₜ·NF(t) vanishes. Over a common denominator
//! of the normal forms, the numerators of R are integer polynomials, at most a fixed number of bits
//! above the xₜ. That number comes from following the Krylov recurrence in norms.

use oreform_field::{Poly, Ring};
use oreform_forms::Term;
use oreform_forms::backend::Basis;
use oreform_ore::Twist;
use rug::{Complete, Integer};

use super::{log, log_norm, log_sum, round_up};
use crate::Integers;

/// The norm and the degree of a polynomial, or bounds on those of several.
#[derive(Clone, Copy)]
struct Size {
    norm: f64,
    degree: f64,
}

impl Size {
    fn of(f: &Poly<Integer>) -> Self {
        Self { norm: log_norm(f), degree: f.degree().unwrap_or(0) as f64 }
    }

    fn times(self, other: Self) -> Self {
        Self { norm: self.norm + other.norm, degree: self.degree + other.degree }
    }

    fn plus(self, other: Self) -> Self {
        Self { norm: log_sum([self.norm, other.norm]), degree: self.degree.max(other.degree) }
    }

    fn max(self, other: Self) -> Self {
        Self { norm: self.norm.max(other.norm), degree: self.degree.max(other.degree) }
    }
}

/// The bits by which R's numerators exceed the coefficients of a row with these `terms`.
pub(crate) fn slack(
    twist: &Twist<Integers>,
    basis: &Basis<Integer>,
    terms: impl Iterator<Item = Term>,
) -> u64 {
    let polys = twist.polys();
    let mut heads = vec![usize::MAX; basis.cols];
    basis.leads.iter().for_each(|lead| heads[lead.col] = lead.degree);
    let depths: Vec<usize> =
        terms.map(|term| (term.degree + 1).saturating_sub(heads[term.col])).collect();
    let steps = depths.iter().copied().max().unwrap_or(0);

    // D acts by the matrix C/Q, and δ is a/b times d/dz or σ − 1. Q takes in b, squared for d/dz.
    let slope = twist.inner().unwrap_or(twist.delta_z());
    let (a, b) = (slope.num(), slope.den());
    let common = basis.rows.iter().fold(polys.one(), |lcm, row| polys.lcm(&lcm, row.den()));
    let q_over_b = if twist.inner().is_some() { common } else { polys.mul(&common, b) };
    let q = polys.mul(&q_over_b, b);
    // A row with a leading term of degree 0 only starts sequences; the others act at each step.
    let (mut first, mut step) = (Size::of(&q), Size::of(&q));
    for (row, lead) in basis.rows.iter().zip(&basis.leads) {
        let cofactor = Size::of(&polys.div_exact(&q, row.den()).unwrap_or_default());
        let size = row.polys().map(Size::of).fold(Size::of(row.den()), Size::max).times(cofactor);
        first = first.max(size);
        if lead.degree > 0 {
            step = step.plus(size);
        }
    }
    let diagonal = Size::of(&polys.mul(a, &q_over_b));
    let growth = match twist.inner() {
        None => {
            let drift = Size::of(
                &polys.mul(a, &polys.div_exact(&polys.derivative(&q), b).unwrap_or_default()),
            );
            derivatives(first, step, diagonal, drift, steps)
        }
        Some(_) if a.is_zero() => substitutions(twist, first, step, None, steps),
        Some(_) => substitutions(
            twist,
            first,
            step.plus(diagonal),
            Some(Size::of(a).max(Size::of(b))),
            steps,
        ),
    };
    round_up(growth + (depths.len().max(1) as f64).log2())
}

/// After t steps the vector is V/Qᵗ, and the next numerator is V·C + diagonal·V′ − t·drift·V.
fn derivatives(first: Size, step: Size, diagonal: Size, drift: Size, steps: usize) -> f64 {
    let width = step.max(diagonal).max(drift).degree;
    let factor = |t: f64| {
        log_sum([
            step.norm,
            diagonal.norm + (first.degree + t * width).log2(),
            drift.norm + t.log2(),
        ])
    };
    first.norm + (1..steps).map(|t| factor(t as f64)).sum::<f64>()
}

/// With θ = D + c, which commutes as σ does, the vectors θᵗ·v are products of the matrices
/// σⁱ(C + c·Q)/σⁱ(Q). Dᵗ = (θ − c)ᵗ adds 2ᵗ words, with up to t − i factors σⁱ(c) each.
fn substitutions(
    twist: &Twist<Integers>,
    first: Size,
    step: Size,
    inner: Option<Size>,
    steps: usize,
) -> f64 {
    let [a, b, c, d] = twist.moebius().entries();
    // Beyond the affine maps, each degree of a form costs a denominator, so all must be level.
    let width =
        if twist.moebius().is_affine() { step.degree } else { step.degree.max(first.degree) };
    let mut power = [1, 0, 0, 1].map(Integer::from);
    // σⁱ multiplies the norm of a form by at most 2^stretch for each degree.
    let (mut stretch, mut total) = (0f64, 0.0);
    for i in 0..steps {
        let [w, x, y, z] = &power;
        stretch = stretch.max(log_sum([log(w), log(x)])).max(log_sum([log(y), log(z)]));
        total += step.norm + width * stretch;
        total += inner.map_or(0.0, |c| 1.0 + (steps - i) as f64 * (c.norm + c.degree * stretch));
        power = [(w, a, x, c), (w, b, x, d), (y, a, z, c), (y, b, z, d)]
            .map(|(p, q, r, s)| (p * q).complete() + r * s);
    }
    // One of the factors is the first vector, in place of a step.
    total + (first.norm - step.norm).max(0.0) + 2.0 * (first.degree - width).max(0.0) * stretch
}

#[cfg(test)]
mod tests {
    use oreform_field::{Context, Matrix, Random, RationalFunctions};
    use oreform_forms::{Form, Order, euclid, groebner};
    use oreform_ore::{OreRing, Row, Rows};

    use super::*;
    use crate::integers::height;

    /// The normal forms of all terms up to a degree, computed exactly over their least common
    /// denominator, stay below the bound.
    #[test]
    fn the_slack_covers_exact_normal_forms() {
        let (context, mut random) = (Context::default(), Random::new(1));
        let poly = |c: &[i64]| Poly::new(c.iter().map(|&x| Integer::from(x)).collect());
        let ratio = |num: &[i64], den: &[i64]| {
            RationalFunctions::new(Integers).fraction(&poly(num), &poly(den)).unwrap()
        };
        let sigmas = [
            ratio(&[0, 1], &[1]),
            ratio(&[9, 1], &[1]),
            ratio(&[0, 50], &[7]),
            ratio(&[3, 8], &[-1, 5]),
        ];
        let deltas = [ratio(&[], &[1]), ratio(&[1], &[1]), ratio(&[900, 0, 700], &[20, 31])];
        for (sigma, delta) in sigmas.iter().flat_map(|s| deltas.iter().map(move |d| (s, d))) {
            let ring = OreRing::new(Twist::new(Integers, sigma.clone(), delta.clone()).unwrap());
            let mut coeff = |_| ratio(&[0; 3].map(|_| random.below(199) as i64 - 99), &[1]);
            let a = Matrix::from_fn(2, 3, |i, _| ring.operator((0..=i).map(&mut coeff).collect()));
            let popov = euclid::popov(&context, &ring, &a, &Form::POPOV).unwrap();
            let polys = ring.base().polys();
            let basis = Basis {
                cols: 3,
                rows: Rows::from_matrix(polys, &popov.form).into_rows(),
                leads: popov.pivots,
            };
            let mut divisor = groebner::Basis::new(&ring, Order::top(3), &popov.form).unwrap();
            let (mut terms, mut remainders) = (Vec::new(), Vec::new());
            for term in (0..5).flat_map(|degree| (0..3).map(move |col| Term { col, degree })) {
                let mut row = vec![ring.zero(); 3];
                row[term.col] = ring.monomial(ring.base().one(), term.degree);
                remainders.extend(divisor.divide(&context, &row).unwrap().remainder);
                terms.push(term);
                let exact =
                    Row::from_operators(polys, &remainders).polys().map(height).max().unwrap();
                assert!(
                    exact <= slack(ring.base(), &basis, terms.iter().copied()),
                    "{sigma:?} {delta:?} {term:?}"
                );
            }
        }
    }
}
