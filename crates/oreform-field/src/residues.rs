//! The ring Z_p[z]/(m), and irreducible moduli.

use crate::zp::reversed;
use crate::{Field, Poly, PolyRing, Random, Ring, Zp};

/// Polynomials modulo a fixed m. For an irreducible m this is a finite field; otherwise
/// [`Field::inv`] returns `None` for the zero divisors too.
#[derive(Clone, Debug)]
pub struct Residues {
    polys: PolyRing<Zp>,
    modulus: Poly<u64>,
    /// The inverse of the reversed modulus, as a power series.
    reciprocal: Vec<u64>,
}

impl Residues {
    /// `None` if `modulus` is constant.
    pub fn new(field: &Zp, modulus: Poly<u64>) -> Option<Self> {
        let degree = modulus.degree().filter(|&d| d > 0)?;
        let reciprocal = field.series_inverse(&reversed(modulus.coeffs(), degree), degree)?;
        Some(Self { polys: PolyRing::new(field.clone()), modulus, reciprocal })
    }

    /// The modulus m.
    pub fn modulus(&self) -> &Poly<u64> {
        &self.modulus
    }

    /// `f` modulo m.
    pub fn reduce(&self, f: &Poly<u64>) -> Poly<u64> {
        let (field, degree) = (self.polys.scalars(), self.reciprocal.len());
        match f.coeffs().len().saturating_sub(degree) {
            0 => f.clone(),
            len if len <= degree => {
                let quotient = field.mul_low(&reversed(f.coeffs(), len), &self.reciprocal, len);
                field.with_remainder(f, &self.modulus, quotient).1
            }
            _ => field.poly_div_rem(f, &self.modulus).unwrap_or_default().1,
        }
    }
}

impl Ring for Residues {
    type Elem = Poly<u64>;

    fn zero(&self) -> Poly<u64> {
        Poly::zero()
    }

    fn one(&self) -> Poly<u64> {
        self.polys.one()
    }

    fn add(&self, a: &Poly<u64>, b: &Poly<u64>) -> Poly<u64> {
        self.polys.add(a, b)
    }

    fn sub(&self, a: &Poly<u64>, b: &Poly<u64>) -> Poly<u64> {
        self.polys.sub(a, b)
    }

    fn neg(&self, a: &Poly<u64>) -> Poly<u64> {
        self.polys.neg(a)
    }

    fn mul(&self, a: &Poly<u64>, b: &Poly<u64>) -> Poly<u64> {
        self.reduce(&self.polys.mul(a, b))
    }
}

impl Field for Residues {
    fn inv(&self, a: &Poly<u64>) -> Option<Poly<u64>> {
        self.polys.scalars().poly_inv_mod(a, &self.modulus)
    }
}

impl Zp {
    /// A random monic irreducible polynomial of this degree, or of degree 1 if that is 0.
    ///
    /// It tries about `degree` polynomials with Ben-Or's test, which rejects most at once.
    pub fn irreducible(&self, degree: usize, random: &mut Random) -> Poly<u64> {
        let polys = PolyRing::new(self.clone());
        loop {
            let low = (0..degree.max(1)).map(|_| random.below(self.prime()));
            let f = Poly::new(low.chain([1]).collect());
            let Some(ring) = Residues::new(self, f.clone()) else { continue };
            // z^(pᵏ) − z is the product of the irreducibles whose degree divides k.
            let mut power = polys.variable();
            let mut has_factor = || {
                power = ring.pow(&power, self.prime());
                !polys.is_one(&polys.gcd(&polys.sub(&power, &polys.variable()), &f))
            };
            if !(0..degree / 2).any(|_| has_factor()) {
                return f;
            }
        }
    }
}
