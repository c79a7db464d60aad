//! Common divisors and multiples, by Euclid's algorithm.
//!
//! Source: Giesbrecht and Kim 2013, Fact 2.1. Degree n takes O(n²) operations in F. Remainders are
//! kept monic, which over k(z) keeps them as small as subresultants.

use oreform_field::{Context, Matrix, Ring, Stop};

use crate::operator::never;
use crate::{Operator, OreField, OreRing};

/// A greatest common divisor, and the unimodular 2×2 matrix that leads to it.
///
/// From [`OreRing::extended_gcrd`]: `u·a + v·b = gcd` and `s·a + t·b = 0`, with `s·a` the LCLM.
/// From [`OreRing::extended_gcld`]: `a·u + b·v = gcd` and `a·s + b·t = 0`, with `a·s` the LCRM.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bezout<E> {
    /// The monic divisor; zero if both operators are.
    pub gcd: Operator<E>,
    /// `[u, v]`, of least degree.
    pub cofactors: [Operator<E>; 2],
    /// `[s, t]`.
    pub syzygy: [Operator<E>; 2],
}

impl<E: Clone> Bezout<E> {
    /// The unimodular `[[u, v], [s, t]]`. For a GCLD, its transpose is the one that acts.
    pub fn matrix(&self) -> Matrix<Operator<E>> {
        Matrix::from_fn(2, 2, |i, j| [&self.cofactors, &self.syzygy][i][j].clone())
    }
}

impl<F: OreField> OreRing<F> {
    /// The monic greatest common right divisor; zero for two zeros.
    pub fn gcrd(&self, a: &Operator<F::Elem>, b: &Operator<F::Elem>) -> Operator<F::Elem> {
        let (mut a, mut b) = (self.monic(a), self.monic(b));
        while let Some((_, r)) = self.right_div_rem(&a, &b) {
            (a, b) = (b, self.monic(&r));
        }
        a
    }

    /// The monic least common left multiple; zero if either operator is.
    pub fn lclm(&self, a: &Operator<F::Elem>, b: &Operator<F::Elem>) -> Operator<F::Elem> {
        self.mul(&self.extended_gcrd(a, b).syzygy[0], a)
    }

    /// The monic greatest common left divisor; zero for two zeros.
    pub fn gcld(&self, a: &Operator<F::Elem>, b: &Operator<F::Elem>) -> Operator<F::Elem> {
        let mirror = self.adjoint_ring();
        mirror.adjoint(&mirror.gcrd(&self.adjoint(a), &self.adjoint(b)))
    }

    /// The monic least common right multiple; zero if either operator is.
    pub fn lcrm(&self, a: &Operator<F::Elem>, b: &Operator<F::Elem>) -> Operator<F::Elem> {
        let mirror = self.adjoint_ring();
        mirror.adjoint(&mirror.lclm(&self.adjoint(a), &self.adjoint(b)))
    }

    /// The GCRD, and the unimodular `W = [[u, v], [s, t]]` with `W·[a, b]ᵀ = [gcd, 0]ᵀ`.
    pub fn extended_gcrd(&self, a: &Operator<F::Elem>, b: &Operator<F::Elem>) -> Bezout<F::Elem> {
        let Ok(bezout) = self.euclid(a, b, &never);
        bezout
    }

    /// [`extended_gcrd`](Self::extended_gcrd), which the observer of `context` may cancel.
    pub fn extended_gcrd_in(
        &self,
        context: &Context<'_>,
        a: &Operator<F::Elem>,
        b: &Operator<F::Elem>,
    ) -> Result<Bezout<F::Elem>, Stop> {
        self.euclid(a, b, &|| context.check())
    }

    /// The GCLD, and the unimodular `W = [[u, s], [v, t]]` with `[a, b]·W = [gcd, 0]`.
    pub fn extended_gcld(&self, a: &Operator<F::Elem>, b: &Operator<F::Elem>) -> Bezout<F::Elem> {
        let mirror = self.adjoint_ring();
        let image = mirror.extended_gcrd(&self.adjoint(a), &self.adjoint(b));
        Bezout {
            gcd: mirror.adjoint(&image.gcd),
            cofactors: image.cofactors.map(|x| mirror.adjoint(&x)),
            syzygy: image.syzygy.map(|x| mirror.adjoint(&x)),
        }
    }

    fn euclid<S>(
        &self,
        a: &Operator<F::Elem>,
        b: &Operator<F::Elem>,
        poll: &impl Fn() -> Result<(), S>,
    ) -> Result<Bezout<F::Elem>, S> {
        // A row [r, u, v] keeps r = u·a + v·b.
        let divide = |mut row: [Operator<F::Elem>; 3], by: Option<F::Elem>| {
            if let Some(unit) = by.map(|c| self.constant(c)) {
                for x in &mut row {
                    *x = self.mul_polled(&unit, x, poll)?;
                }
            }
            Ok(row)
        };
        let unit = |x: &Operator<F::Elem>| x.lead().and_then(|c| self.base().inv(c));
        let mut upper = divide([a.clone(), self.one(), self.zero()], unit(a))?;
        let mut lower = divide([b.clone(), self.zero(), self.one()], unit(b))?;
        while let Some((q, r)) = self.div_polled(&upper[0], &lower[0], poll)? {
            let [u, v] =
                [1, 2].map(|k| Ok(self.sub(&upper[k], &self.mul_polled(&q, &lower[k], poll)?)));
            let by = unit(&r);
            (upper, lower) = (lower, divide([r, u?, v?], by)?);
        }
        // s·a leads with lead(s)·σ^(deg s)(lead a).
        let lead = lower[1].lead().zip(a.lead()).map(|(s, c)| {
            let moved = lower[1].coeffs()[1..].iter().fold(c.clone(), |c, _| self.base().sigma(&c));
            self.base().mul(s, &moved)
        });
        let ([gcd, u, v], [_, s, t]) =
            (upper, divide(lower, lead.and_then(|c| self.base().inv(&c)))?);
        Ok(Bezout { gcd, cofactors: [u, v], syzygy: [s, t] })
    }
}
