//! Rows that are not kept in lowest terms: gcds are taken of denominators alone.

use oreform_field::{Coeff, Poly, PolyRing, Ring, Scalars};
use oreform_ore::{Row, Twist};
use rayon::prelude::*;

/// A row over a non-zero denominator, laid out like [`Row`].
#[derive(Clone, Debug)]
pub(super) struct Unreduced<E> {
    den: Poly<E>,
    num: Vec<Vec<Poly<E>>>,
    /// `(r, s)` with `s/r = den'/den`, once known. Finding it anew costs a large gcd.
    slope: Option<(Poly<E>, Poly<E>)>,
}

impl<E: Coeff> Unreduced<E> {
    pub(super) fn new(den: Poly<E>, num: Vec<Vec<Poly<E>>>) -> Self {
        Self { den, num, slope: None }
    }

    pub(super) fn zero<C: Scalars<Elem = E>>(polys: &PolyRing<C>, cols: usize) -> Self {
        Self::new(polys.one(), vec![Vec::new(); cols])
    }

    pub(super) fn of(row: &Row<E>) -> Self {
        Self::new(row.den().clone(), row.num().to_vec())
    }

    /// The same row in lowest terms.
    pub(super) fn reduce<C: Scalars<Elem = E>>(self, polys: &PolyRing<C>) -> Row<E> {
        let cols = self.num.len();
        Row::new(polys, self.den, self.num).unwrap_or_else(|| Row::zero(polys, cols))
    }

    /// `(1/f)·self`, for a non-zero `f`.
    pub(super) fn over<C: Scalars<Elem = E>>(self, polys: &PolyRing<C>, f: &Poly<E>) -> Self {
        Self::new(polys.mul(&self.den, f), self.num)
    }

    /// Adds `factor·other`.
    pub(super) fn add_scaled<C: Scalars<Elem = E>>(
        &mut self,
        polys: &PolyRing<C>,
        factor: &Poly<E>,
        other: &Self,
    ) {
        let (mine, theirs) = lcm_cofactors(polys, &self.den, &other.den);
        let (rescale, factor) = (!polys.is_one(&mine), polys.mul(factor, &theirs));
        let add = |(sum, entry): (&mut Vec<Poly<E>>, &Vec<Poly<E>>)| {
            if rescale {
                sum.iter_mut().for_each(|f| *f = polys.mul(f, &mine));
            }
            sum.resize(sum.len().max(entry.len()), Poly::zero());
            for (f, g) in sum.iter_mut().zip(entry).filter(|(_, g)| !g.is_zero()) {
                *f = polys.add(f, &polys.mul(&factor, g));
            }
        };
        if factor.coeffs().len() < PARALLEL_LENGTH {
            self.num.iter_mut().zip(&other.num).for_each(add);
        } else {
            self.num.par_iter_mut().zip(&other.num).for_each(add);
        }
        if rescale {
            (self.den, self.slope) = (polys.mul(&self.den, &mine), None);
        }
    }

    /// `D·self = σ(self)·D + δ(self)`.
    pub(super) fn mul_generator<C: Scalars<Elem = E>>(&self, twist: &Twist<C>) -> Self {
        let polys = twist.polys();
        let (mut raised, delta) = match twist.inner() {
            _ if twist.delta_z().num().is_zero() => (self.sigma(twist), None),
            None => {
                let (same, derivative) = self.derive(twist);
                (same, Some((polys.one(), derivative)))
            }
            Some(c) => {
                let image = self.sigma(twist);
                let mut difference = image.clone();
                difference.add_scaled(polys, &polys.integer(-1), self);
                (image, Some((c.num().clone(), difference.over(polys, c.den()))))
            }
        };
        for entry in raised.num.iter_mut().filter(|entry| !entry.is_empty()) {
            entry.insert(0, Poly::zero());
        }
        if let Some((factor, part)) = delta {
            raised.add_scaled(polys, &factor, &part);
        }
        raised
    }

    /// σ of every coefficient.
    fn sigma<C: Scalars<Elem = E>>(&self, twist: &Twist<C>) -> Self {
        if twist.moebius().is_identity() {
            return self.clone();
        }
        let all = self.num.iter().flatten().chain([&self.den]);
        let degree = all.filter_map(Poly::degree).max().unwrap_or(0);
        let image = |f: &Poly<E>| twist.moebius().substitute(twist.polys(), f, degree);
        self.map(image(&self.den), image)
    }

    /// The row and its image under `δ = (p/q)·d/dz`, over one denominator.
    ///
    /// `δ(f/den) = p·(f'·r − f·s)/(den·r·q)`. If q divides r, the same r serves the new
    /// denominator, whose slope is `(s + (r·q)'/q)/r`.
    fn derive<C: Scalars<Elem = E>>(&self, twist: &Twist<C>) -> (Self, Self) {
        let (polys, p, q) = (twist.polys(), twist.delta_z().num(), twist.delta_z().den());
        let (r, s) = self.slope.clone().unwrap_or_else(|| {
            let (r, s) = polys.cancel(&self.den, &polys.derivative(&self.den));
            (polys.mul(&r, q), polys.mul(&s, q))
        });
        let step = polys.mul(&r, q);
        let den = polys.mul(&self.den, &step);
        let (pr, ps) = (polys.mul(p, &r), polys.mul(p, &s));
        let derivative = self.map(den.clone(), |f| {
            polys.sub(&polys.mul(&polys.derivative(f), &pr), &polys.mul(f, &ps))
        });
        let growth = polys.div_exact(&polys.derivative(&step), q).unwrap_or_default();
        let slope = Some((r, polys.add(&s, &growth)));
        (Self { slope, ..self.map(den, |f| polys.mul(f, &step)) }, derivative)
    }

    fn map(&self, den: Poly<E>, f: impl Fn(&Poly<E>) -> Poly<E>) -> Self {
        let image = |g: &Poly<E>| if g.is_zero() { Poly::zero() } else { f(g) };
        Self::new(den, self.num.iter().map(|entry| entry.iter().map(image).collect()).collect())
    }
}

/// From this length of a factor, a row's entries are worth handing to other threads.
const PARALLEL_LENGTH: usize = 32;

/// `(s, t)` with `s·a = t·b`, a least common multiple of the non-zero `a` and `b`.
pub(super) fn lcm_cofactors<C: Scalars>(
    polys: &PolyRing<C>,
    a: &Poly<C::Elem>,
    b: &Poly<C::Elem>,
) -> (Poly<C::Elem>, Poly<C::Elem>) {
    if a == b {
        return (polys.one(), polys.one());
    }
    if a.degree() > b.degree() {
        let (t, s) = lcm_cofactors(polys, b, a);
        return (s, t);
    }
    // Up to a constant, one usually divides the other, and a division is cheaper than a gcd.
    let constant = polys.gcd(a, &Poly::new(a.lead().into_iter().cloned().collect()));
    match polys.div_exact(a, &constant).and_then(|primitive| polys.div_exact(b, &primitive)) {
        Some(quotient) => polys.cancel(&quotient, &constant),
        None => polys.cancel(b, a),
    }
}
