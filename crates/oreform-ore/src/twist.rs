//! The field k(z) with its σ and δ.

use oreform_field::{Field, Fraction, Poly, PolyRing, RationalFunctions, Ring, Scalars};

use crate::{Moebius, OreField};

/// A σ(z) that is not of the form (a·z + b)/(c·z + d) with a·d ≠ b·c.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("sigma is not an automorphism: it must be (a*z + b)/(c*z + d) with a*d != b*c")]
#[non_exhaustive]
pub struct NotAutomorphism;

/// The field k(z), with the σ and δ that fix k and have given values at z.
#[derive(Clone, Debug, PartialEq)]
pub struct Twist<C: Scalars> {
    functions: RationalFunctions<C>,
    sigma: Moebius<C::Elem>,
    sigma_z: Fraction<C::Elem>,
    delta_z: Fraction<C::Elem>,
    inner: Option<Fraction<C::Elem>>,
}

impl<C: Scalars> Twist<C> {
    /// The general ring, with these values of σ(z) and δ(z).
    pub fn new(
        scalars: C,
        sigma_z: Fraction<C::Elem>,
        delta_z: Fraction<C::Elem>,
    ) -> Result<Self, NotAutomorphism> {
        let sigma = Moebius::new(&sigma_z).ok_or(NotAutomorphism)?;
        Ok(Self::assemble(RationalFunctions::new(scalars), sigma, sigma_z, delta_z))
    }

    fn assemble(
        functions: RationalFunctions<C>,
        sigma: Moebius<C::Elem>,
        sigma_z: Fraction<C::Elem>,
        delta_z: Fraction<C::Elem>,
    ) -> Self {
        let step = functions.sub(&sigma_z, &functions.variable());
        let inner = functions.inv(&step).map(|inverse| functions.mul(&delta_z, &inverse));
        Self { functions, sigma, sigma_z, delta_z, inner }
    }

    /// σ(z) = z + `step`, and δ(z) has the coefficients `delta`.
    fn translation(scalars: C, step: i64, delta: &[i64]) -> Self {
        let functions = RationalFunctions::new(scalars.clone());
        let poly = |coeffs: &[i64]| {
            functions.polynomial(Poly::new(coeffs.iter().map(|&c| scalars.integer(c)).collect()))
        };
        let (sigma_z, delta_z) = (poly(&[step, 1]), poly(delta));
        let sigma = Moebius::new(&sigma_z).unwrap_or_else(|| Moebius::identity(scalars.one()));
        Self::assemble(functions, sigma, sigma_z, delta_z)
    }

    /// σ(z) = z, δ(z) = 1.
    pub fn differential(scalars: C) -> Self {
        Self::translation(scalars, 0, &[1])
    }

    /// σ(z) = z, δ(z) = z.
    pub fn euler(scalars: C) -> Self {
        Self::translation(scalars, 0, &[0, 1])
    }

    /// σ(z) = z + 1, δ(z) = 0.
    pub fn shift(scalars: C) -> Self {
        Self::translation(scalars, 1, &[])
    }

    /// σ(z) = z + 1, δ(z) = 1.
    pub fn difference(scalars: C) -> Self {
        Self::translation(scalars, 1, &[1])
    }

    /// σ(z) = z, δ(z) = 0.
    pub fn commutative(scalars: C) -> Self {
        Self::translation(scalars, 0, &[])
    }

    /// σ(z) = q·z, δ(z) = 0, for q = `num`/`den`.
    pub fn q_shift(scalars: C, num: C::Elem, den: C::Elem) -> Result<Self, NotAutomorphism> {
        Self::dilation(scalars, num, den, 0)
    }

    /// σ(z) = q·z, δ(z) = 1, for q = `num`/`den`.
    pub fn q_derivative(scalars: C, num: C::Elem, den: C::Elem) -> Result<Self, NotAutomorphism> {
        Self::dilation(scalars, num, den, 1)
    }

    fn dilation(k: C, num: C::Elem, den: C::Elem, delta: i64) -> Result<Self, NotAutomorphism> {
        let functions = RationalFunctions::new(k.clone());
        let sigma_z = functions.fraction(&Poly::monomial(num, 1), &Poly::constant(den));
        Self::new(k, sigma_z.ok_or(NotAutomorphism)?, functions.integer(delta))
    }

    /// The field k(z).
    pub fn functions(&self) -> &RationalFunctions<C> {
        &self.functions
    }

    /// The polynomials.
    pub fn polys(&self) -> &PolyRing<C> {
        self.functions.polys()
    }

    /// The constants.
    pub fn scalars(&self) -> &C {
        self.polys().scalars()
    }

    /// σ, as a substitution.
    pub fn moebius(&self) -> &Moebius<C::Elem> {
        &self.sigma
    }

    /// σ(z).
    pub fn sigma_z(&self) -> &Fraction<C::Elem> {
        &self.sigma_z
    }

    /// δ(z).
    pub fn delta_z(&self) -> &Fraction<C::Elem> {
        &self.delta_z
    }

    /// The c with `δ(f) = c·(σ(f) − f)`. `None` if σ is the identity; then `δ(f) = δ(z)·df/dz`.
    pub fn inner(&self) -> Option<&Fraction<C::Elem>> {
        self.inner.as_ref()
    }

    /// The same ring over other constants, through the ring map `f`; `None` if σ or δ degenerates.
    pub fn map<T: Scalars>(&self, scalars: T, f: impl Fn(&C::Elem) -> T::Elem) -> Option<Twist<T>> {
        let functions = RationalFunctions::new(scalars.clone());
        let map = |x: &Fraction<C::Elem>| functions.fraction(&x.num().map(&f), &x.den().map(&f));
        let image = Twist::new(scalars, map(&self.sigma_z)?, map(&self.delta_z)?).ok()?;
        (image.inner.is_some() == self.inner.is_some()).then_some(image)
    }

    fn substitute(&self, map: &Moebius<C::Elem>, f: &Fraction<C::Elem>) -> Fraction<C::Elem> {
        let degree = f.num().degree().max(f.den().degree()).unwrap_or(0);
        if degree == 0 || map.is_identity() {
            return f.clone();
        }
        let [num, den] = [f.num(), f.den()].map(|g| map.substitute(self.polys(), g, degree));
        self.functions.fraction(&num, &den).unwrap_or_else(|| self.zero())
    }
}

impl<C: Scalars> Ring for Twist<C> {
    type Elem = Fraction<C::Elem>;

    fn zero(&self) -> Self::Elem {
        self.functions.zero()
    }

    fn one(&self) -> Self::Elem {
        self.functions.one()
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.functions.add(a, b)
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.functions.neg(a)
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.functions.mul(a, b)
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        self.functions.is_zero(a)
    }

    fn is_one(&self, a: &Self::Elem) -> bool {
        self.functions.is_one(a)
    }

    fn integer(&self, n: i64) -> Self::Elem {
        self.functions.integer(n)
    }

    fn pow(&self, a: &Self::Elem, n: u64) -> Self::Elem {
        self.functions.pow(a, n)
    }
}

impl<C: Scalars> Field for Twist<C> {
    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem> {
        self.functions.inv(a)
    }
}

impl<C: Scalars> OreField for Twist<C> {
    fn sigma(&self, a: &Self::Elem) -> Self::Elem {
        self.substitute(&self.sigma, a)
    }

    fn sigma_inv(&self, a: &Self::Elem) -> Self::Elem {
        self.substitute(&self.sigma.inverse(self.scalars()), a)
    }

    fn delta(&self, a: &Self::Elem) -> Self::Elem {
        match &self.inner {
            _ if self.is_zero(&self.delta_z) => self.zero(),
            Some(c) => self.mul(c, &self.sub(&self.sigma(a), a)),
            None => self.mul(&self.delta_z, &self.functions.derivative(a)),
        }
    }
}
