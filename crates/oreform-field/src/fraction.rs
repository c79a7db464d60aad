//! Rational functions in lowest terms.

use crate::{Field, Poly, PolyRing, Ring, Scalars};

/// A quotient of coprime polynomials whose denominator has a canonical leading coefficient.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction<E> {
    num: Poly<E>,
    den: Poly<E>,
}

impl<E> Fraction<E> {
    /// The numerator.
    pub fn num(&self) -> &Poly<E> {
        &self.num
    }

    /// The denominator: monic over a field, with a positive leading coefficient over Z.
    pub fn den(&self) -> &Poly<E> {
        &self.den
    }
}

/// The field of fractions of C\[z\]: Z_p(z) for C = Z_p, and Q(z) for C = Z.
#[derive(Clone, Debug, PartialEq)]
pub struct RationalFunctions<C>(PolyRing<C>);

impl<C: Scalars> RationalFunctions<C> {
    /// Rational functions over `scalars`.
    pub fn new(scalars: C) -> Self {
        Self(PolyRing::new(scalars))
    }

    /// The polynomials.
    pub fn polys(&self) -> &PolyRing<C> {
        &self.0
    }

    /// The variable z.
    pub fn variable(&self) -> Fraction<C::Elem> {
        self.polynomial(self.0.variable())
    }

    /// `f / 1`.
    pub fn polynomial(&self, f: Poly<C::Elem>) -> Fraction<C::Elem> {
        Fraction { num: f, den: self.0.one() }
    }

    /// `num / den` in lowest terms, or `None` if `den` is zero.
    pub fn fraction(&self, num: &Poly<C::Elem>, den: &Poly<C::Elem>) -> Option<Fraction<C::Elem>> {
        (!den.is_zero()).then(|| {
            let (num, den) = self.0.cancel(num, den);
            self.coprime(num, den)
        })
    }

    /// `df/dz`.
    pub fn derivative(&self, f: &Fraction<C::Elem>) -> Fraction<C::Elem> {
        let polys = &self.0;
        let slope = polys.derivative(&f.num);
        if polys.is_one(&f.den) {
            return self.polynomial(slope);
        }
        let (radical, den_slope) = polys.cancel(&f.den, &polys.derivative(&f.den));
        let num = polys.sub(&polys.mul(&slope, &radical), &polys.mul(&f.num, &den_slope));
        let (num, den) = polys.cancel(&num, &polys.mul(&f.den, &radical));
        self.coprime(num, den)
    }

    fn coprime(&self, num: Poly<C::Elem>, den: Poly<C::Elem>) -> Fraction<C::Elem> {
        let unit = self.0.normalizer(&den);
        if self.0.scalars().is_one(&unit) {
            return Fraction { num, den };
        }
        Fraction { num: self.0.scale(&unit, &num), den: self.0.scale(&unit, &den) }
    }
}

impl<C: Scalars> Ring for RationalFunctions<C> {
    type Elem = Fraction<C::Elem>;

    fn zero(&self) -> Self::Elem {
        self.polynomial(Poly::zero())
    }

    fn one(&self) -> Self::Elem {
        self.polynomial(self.0.one())
    }

    // Henrici's sum: only the gcd of the denominators can cancel.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let polys = &self.0;
        if a.num.is_zero() || b.num.is_zero() {
            return if a.num.is_zero() { b.clone() } else { a.clone() };
        }
        let shared = if a.den == b.den { a.den.clone() } else { polys.gcd(&a.den, &b.den) };
        let [a_only, b_only] = [a, b].map(|x| polys.div_exact(&x.den, &shared).unwrap_or_default());
        let num = polys.add(&polys.mul(&a.num, &b_only), &polys.mul(&b.num, &a_only));
        if num.is_zero() {
            return self.zero();
        }
        let (num, shared) = polys.cancel(&num, &shared);
        self.coprime(num, polys.mul(&polys.mul(&a_only, &b_only), &shared))
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        Fraction { num: self.0.neg(&a.num), den: a.den.clone() }
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        if a.num.is_zero() || b.num.is_zero() {
            return self.zero();
        }
        let (a_num, b_den) = self.0.cancel(&a.num, &b.den);
        let (b_num, a_den) = self.0.cancel(&b.num, &a.den);
        self.coprime(self.0.mul(&a_num, &b_num), self.0.mul(&a_den, &b_den))
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.num.is_zero()
    }

    fn is_one(&self, a: &Self::Elem) -> bool {
        self.0.is_one(&a.num) && self.0.is_one(&a.den)
    }

    fn integer(&self, n: i64) -> Self::Elem {
        self.polynomial(self.0.integer(n))
    }

    fn pow(&self, a: &Self::Elem, n: u64) -> Self::Elem {
        Fraction { num: self.0.pow(&a.num, n), den: self.0.pow(&a.den, n) }
    }
}

impl<C: Scalars> Field for RationalFunctions<C> {
    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem> {
        (!a.num.is_zero()).then(|| self.coprime(a.den.clone(), a.num.clone()))
    }
}
