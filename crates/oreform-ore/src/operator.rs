//! The ring F[D; σ, δ].

use std::convert::Infallible;

use oreform_field::{Context, Field, Ring, Stop};

/// The poll of a computation that cannot be cancelled.
pub(crate) fn never() -> Result<(), Infallible> {
    Ok(())
}

/// A field or skew field with an automorphism σ and a σ-derivation δ:
/// `δ(a·b) = σ(a)·δ(b) + δ(a)·b`.
pub trait OreField: Field {
    /// `σ(a)`.
    fn sigma(&self, a: &Self::Elem) -> Self::Elem;
    /// `σ⁻¹(a)`.
    fn sigma_inv(&self, a: &Self::Elem) -> Self::Elem;
    /// `δ(a)`.
    fn delta(&self, a: &Self::Elem) -> Self::Elem;
}

/// An operator Σ aₖ·Dᵏ: its coefficients, lowest first, without trailing zeros.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Operator<E>(Vec<E>);

impl<E> Operator<E> {
    /// The coefficients, lowest first; none for zero.
    pub fn coeffs(&self) -> &[E] {
        &self.0
    }

    /// The coefficients, by value.
    pub fn into_coeffs(self) -> Vec<E> {
        self.0
    }

    /// The degree in D, or `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.0.len().checked_sub(1)
    }

    /// The leading coefficient, or `None` for zero.
    pub fn lead(&self) -> Option<&E> {
        self.0.last()
    }

    /// Whether this is the zero operator.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }
}

/// The Ore ring F\[D; σ, δ\], with `D·a = σ(a)·D + δ(a)`.
#[derive(Clone, Debug, PartialEq)]
pub struct OreRing<F>(F);

impl<F: OreField> OreRing<F> {
    /// Operators with coefficients in `base`.
    pub fn new(base: F) -> Self {
        Self(base)
    }

    /// The coefficients' field.
    pub fn base(&self) -> &F {
        &self.0
    }

    /// Σ `coeffs[k]`·Dᵏ.
    pub fn operator(&self, mut coeffs: Vec<F::Elem>) -> Operator<F::Elem> {
        while coeffs.last().is_some_and(|c| self.0.is_zero(c)) {
            coeffs.pop();
        }
        Operator(coeffs)
    }

    /// `c·D^degree`.
    pub fn monomial(&self, c: F::Elem, degree: usize) -> Operator<F::Elem> {
        self.operator(std::iter::repeat_n(self.0.zero(), degree).chain([c]).collect())
    }

    /// `c`, as an operator.
    pub fn constant(&self, c: F::Elem) -> Operator<F::Elem> {
        self.monomial(c, 0)
    }

    /// D.
    pub fn generator(&self) -> Operator<F::Elem> {
        self.monomial(self.0.one(), 1)
    }

    /// `c·a`.
    pub fn scale(&self, c: &F::Elem, a: &Operator<F::Elem>) -> Operator<F::Elem> {
        self.operator(a.0.iter().map(|x| self.0.mul(c, x)).collect())
    }

    /// `c·a` with the leading coefficient 1; zero stays zero.
    pub fn monic(&self, a: &Operator<F::Elem>) -> Operator<F::Elem> {
        a.lead().and_then(|c| self.0.inv(c)).map_or_else(|| a.clone(), |c| self.scale(&c, a))
    }

    /// `D·a`.
    pub fn mul_generator(&self, a: &Operator<F::Elem>) -> Operator<F::Elem> {
        let base = &self.0;
        let mut coeffs = vec![base.zero(); a.0.len() + 1];
        for (k, c) in a.0.iter().enumerate().filter(|(_, c)| !base.is_zero(c)) {
            coeffs[k] = base.add(&coeffs[k], &base.delta(c));
            coeffs[k + 1] = base.sigma(c);
        }
        self.operator(coeffs)
    }

    /// `a·b`, which the observer of `context` may cancel.
    pub fn mul_in(
        &self,
        context: &Context<'_>,
        a: &Operator<F::Elem>,
        b: &Operator<F::Elem>,
    ) -> Result<Operator<F::Elem>, Stop> {
        self.mul_polled(a, b, &|| context.check())
    }

    pub(crate) fn mul_polled<S>(
        &self,
        a: &Operator<F::Elem>,
        b: &Operator<F::Elem>,
        poll: &impl Fn() -> Result<(), S>,
    ) -> Result<Operator<F::Elem>, S> {
        let base = &self.0;
        let mut product = vec![base.zero(); a.0.len() + b.0.len()];
        let mut shifted = b.clone();
        for (k, c) in a.0.iter().enumerate() {
            poll()?;
            if k > 0 {
                shifted = self.mul_generator(&shifted);
            }
            if !base.is_zero(c) {
                for (x, y) in product.iter_mut().zip(&shifted.0) {
                    poll()?;
                    *x = base.add(x, &base.mul(c, y));
                }
            }
        }
        Ok(self.operator(product))
    }
}

impl<F: OreField> Ring for OreRing<F> {
    type Elem = Operator<F::Elem>;

    fn zero(&self) -> Self::Elem {
        Operator(Vec::new())
    }

    fn one(&self) -> Self::Elem {
        self.constant(self.0.one())
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let (short, long) = if a.0.len() < b.0.len() { (a, b) } else { (b, a) };
        let low = short.0.iter().zip(&long.0).map(|(x, y)| self.0.add(x, y));
        self.operator(low.chain(long.0[short.0.len()..].iter().cloned()).collect())
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        Operator(a.0.iter().map(|x| self.0.neg(x)).collect())
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let Ok(product) = self.mul_polled(a, b, &never);
        product
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.is_zero()
    }

    fn integer(&self, n: i64) -> Self::Elem {
        self.constant(self.0.integer(n))
    }
}
