//! Dense polynomials in one variable.

use crate::{Ring, Scalars};

/// A polynomial: its coefficients, lowest degree first, without trailing zeros.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Poly<E>(Vec<E>);

impl<E: Default + PartialEq> Poly<E> {
    /// The polynomial with these coefficients, lowest degree first.
    pub fn new(mut coeffs: Vec<E>) -> Self {
        let zero = E::default();
        coeffs.truncate(coeffs.iter().rposition(|c| *c != zero).map_or(0, |k| k + 1));
        Self(coeffs)
    }

    /// `c·z^degree`.
    pub fn monomial(c: E, degree: usize) -> Self {
        Self::new(std::iter::repeat_with(E::default).take(degree).chain([c]).collect())
    }

    /// The constant `c`.
    pub fn constant(c: E) -> Self {
        Self::new(vec![c])
    }
}

impl<E> Poly<E> {
    /// The zero polynomial.
    pub const fn zero() -> Self {
        Self(Vec::new())
    }

    /// The coefficients, lowest degree first; none for zero.
    pub fn coeffs(&self) -> &[E] {
        &self.0
    }

    /// The coefficients, by value.
    pub fn into_coeffs(self) -> Vec<E> {
        self.0
    }

    /// The degree, or `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.0.len().checked_sub(1)
    }

    /// The leading coefficient, or `None` for zero.
    pub fn lead(&self) -> Option<&E> {
        self.0.last()
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The polynomial with `f` applied to each coefficient.
    pub fn map<T: Default + PartialEq>(&self, f: impl FnMut(&E) -> T) -> Poly<T> {
        Poly::new(self.0.iter().map(f).collect())
    }
}

/// The ring C\[z\].
#[derive(Clone, Debug, PartialEq)]
pub struct PolyRing<C>(C);

impl<C: Scalars> PolyRing<C> {
    /// Polynomials over `scalars`.
    pub fn new(scalars: C) -> Self {
        Self(scalars)
    }

    /// The constants.
    pub fn scalars(&self) -> &C {
        &self.0
    }

    /// The variable z.
    pub fn variable(&self) -> Poly<C::Elem> {
        Poly::monomial(self.0.one(), 1)
    }

    /// `c·f`.
    pub fn scale(&self, c: &C::Elem, f: &Poly<C::Elem>) -> Poly<C::Elem> {
        if self.0.is_one(c) { f.clone() } else { self.0.poly_scale(c, f) }
    }

    /// `f(x)`.
    pub fn evaluate(&self, f: &Poly<C::Elem>, x: &C::Elem) -> C::Elem {
        f.0.iter().rev().fold(self.0.zero(), |sum, c| self.0.add(&self.0.mul(&sum, x), c))
    }

    /// `df/dz`.
    pub fn derivative(&self, f: &Poly<C::Elem>) -> Poly<C::Elem> {
        self.0.poly_derivative(f)
    }

    /// `f(a·z + b)`; the Taylor shift for `a = 1`.
    pub fn affine(&self, f: &Poly<C::Elem>, a: &C::Elem, b: &C::Elem) -> Poly<C::Elem> {
        self.0.poly_affine(f, a, b)
    }

    /// `a / b`, or `None` if `b` is zero or does not divide `a`.
    pub fn div_exact(&self, a: &Poly<C::Elem>, b: &Poly<C::Elem>) -> Option<Poly<C::Elem>> {
        if self.is_one(b) { Some(a.clone()) } else { self.0.poly_div_exact(a, b) }
    }

    /// The gcd: monic over a field; over Z with its content and a positive leading coefficient.
    pub fn gcd(&self, a: &Poly<C::Elem>, b: &Poly<C::Elem>) -> Poly<C::Elem> {
        if self.is_one(a) || self.is_one(b) { self.one() } else { self.0.poly_gcd(&[a, b]) }
    }

    /// `(a/g, b/g)` for `g = gcd(a, b)`; two zeros stay zeros.
    pub fn cancel(&self, a: &Poly<C::Elem>, b: &Poly<C::Elem>) -> (Poly<C::Elem>, Poly<C::Elem>) {
        let g = self.gcd(a, b);
        (self.div_exact(a, &g).unwrap_or_default(), self.div_exact(b, &g).unwrap_or_default())
    }

    /// The lcm, normalised like [`gcd`](Self::gcd).
    pub fn lcm(&self, a: &Poly<C::Elem>, b: &Poly<C::Elem>) -> Poly<C::Elem> {
        let multiple = if a == b { a.clone() } else { self.mul(a, &self.cancel(a, b).1) };
        self.scale(&self.normalizer(&multiple), &multiple)
    }

    /// The unit that makes the leading coefficient of `f` canonical.
    pub fn normalizer(&self, f: &Poly<C::Elem>) -> C::Elem {
        f.lead().map_or_else(|| self.0.one(), |c| self.0.normalizer(c))
    }
}

impl<C: Scalars> Ring for PolyRing<C> {
    type Elem = Poly<C::Elem>;

    fn zero(&self) -> Self::Elem {
        Poly::zero()
    }

    fn one(&self) -> Self::Elem {
        Poly::constant(self.0.one())
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let (short, long) = if a.0.len() < b.0.len() { (a, b) } else { (b, a) };
        let low = short.0.iter().zip(&long.0).map(|(x, y)| self.0.add(x, y));
        Poly::new(low.chain(long.0[short.0.len()..].iter().cloned()).collect())
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let shared = a.0.len().min(b.0.len());
        let low = a.0.iter().zip(&b.0).map(|(x, y)| self.0.sub(x, y));
        let high = a.0[shared..].iter().cloned().chain(b.0[shared..].iter().map(|y| self.0.neg(y)));
        Poly::new(low.chain(high).collect())
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        a.map(|x| self.0.neg(x))
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        match (a.coeffs(), b.coeffs()) {
            ([], _) | (_, []) => Poly::zero(),
            ([c], _) => self.scale(c, b),
            (_, [c]) => self.scale(c, a),
            _ => self.0.poly_mul(a, b),
        }
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &Self::Elem) -> bool {
        matches!(a.coeffs(), [c] if self.0.is_one(c))
    }

    fn integer(&self, n: i64) -> Self::Elem {
        Poly::constant(self.0.integer(n))
    }
}

/// `f(a·z + b)` in a quadratic number of operations.
pub(crate) fn affine_by_horner<C: Scalars>(
    scalars: &C,
    f: &Poly<C::Elem>,
    a: &C::Elem,
    b: &C::Elem,
) -> Poly<C::Elem> {
    let mut c = f.0.clone();
    if !scalars.is_zero(b) {
        let unit = scalars.is_one(b);
        for low in 1..c.len() {
            for k in (low..c.len()).rev() {
                c[k - 1] = match unit {
                    true => scalars.add(&c[k - 1], &c[k]),
                    false => scalars.add(&c[k - 1], &scalars.mul(b, &c[k])),
                };
            }
        }
    }
    if !scalars.is_one(a) {
        let mut power = scalars.one();
        for x in c.iter_mut().skip(1) {
            power = scalars.mul(&power, a);
            *x = scalars.mul(x, &power);
        }
    }
    Poly::new(c)
}
