//! Rows that are not kept in lowest terms: gcds are taken of denominators alone.

use oreform_field::{Coeff, Poly, PolyRing, Ring, Scalars};
use oreform_ore::{Row, Twist};
use rayon::prelude::*;

/// A row over a non-zero denominator, laid out like [`Row`].
#[derive(Clone, Debug)]
pub(super) struct Unreduced<E> {
    pub(super) den: Poly<E>,
    pub(super) num: Vec<Vec<Poly<E>>>,
}

impl<E: Coeff> Unreduced<E> {
    pub(super) fn zero<C: Scalars<Elem = E>>(polys: &PolyRing<C>, cols: usize) -> Self {
        Self { den: polys.one(), num: vec![Vec::new(); cols] }
    }

    pub(super) fn of(row: &Row<E>) -> Self {
        Self { den: row.den().clone(), num: row.num().to_vec() }
    }

    /// The same row in lowest terms.
    pub(super) fn reduce<C: Scalars<Elem = E>>(self, polys: &PolyRing<C>) -> Row<E> {
        let cols = self.num.len();
        Row::new(polys, self.den, self.num).unwrap_or_else(|| Row::zero(polys, cols))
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
            self.den = polys.mul(&self.den, &mine);
        }
    }

    /// `D·self`.
    pub(super) fn mul_generator<C: Scalars<Elem = E>>(&self, twist: &Twist<C>) -> Self {
        let polys = twist.polys();
        let mut raised = self.sigma(twist);
        let delta = match twist.inner() {
            _ if twist.delta_z().num().is_zero() => None,
            None => Some((twist.delta_z(), self.derivative(polys))),
            Some(c) => {
                let mut difference = raised.clone();
                difference.add_scaled(polys, &polys.integer(-1), self);
                Some((c, difference))
            }
        };
        for entry in raised.num.iter_mut().filter(|entry| !entry.is_empty()) {
            entry.insert(0, Poly::zero());
        }
        if let Some((c, mut part)) = delta {
            part.den = polys.mul(&part.den, c.den());
            raised.add_scaled(polys, c.num(), &part);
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

    /// d/dz of every coefficient: `(f/d)' = (f'·r − f·s)/(d·r)`, where `s/r = d'/d`.
    fn derivative<C: Scalars<Elem = E>>(&self, polys: &PolyRing<C>) -> Self {
        let (r, s) = polys.cancel(&self.den, &polys.derivative(&self.den));
        self.map(polys.mul(&self.den, &r), |f| {
            polys.sub(&polys.mul(&polys.derivative(f), &r), &polys.mul(f, &s))
        })
    }

    fn map(&self, den: Poly<E>, f: impl Fn(&Poly<E>) -> Poly<E>) -> Self {
        let image = |g: &Poly<E>| if g.is_zero() { Poly::zero() } else { f(g) };
        Self { den, num: self.num.iter().map(|entry| entry.iter().map(image).collect()).collect() }
    }
}

/// From this length of a factor, a row's entries are worth handing to other threads.
const PARALLEL_LENGTH: usize = 32;

/// `(s, t)` with `s·a = t·b`, a least common multiple of the non-zero `a` and `b`.
fn lcm_cofactors<C: Scalars>(
    polys: &PolyRing<C>,
    a: &Poly<C::Elem>,
    b: &Poly<C::Elem>,
) -> (Poly<C::Elem>, Poly<C::Elem>) {
    // One denominator usually divides the other, and a division is cheaper than a gcd.
    if a == b {
        (polys.one(), polys.one())
    } else if let Some(s) = polys.div_exact(b, a) {
        (s, polys.one())
    } else if let Some(t) = polys.div_exact(a, b) {
        (polys.one(), t)
    } else {
        polys.cancel(b, a)
    }
}
