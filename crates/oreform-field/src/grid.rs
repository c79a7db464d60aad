//! Evaluation and interpolation at many points, and arithmetic on the values.

use crate::kernels::linear::Powers;
use crate::kernels::pointwise::{Constant, Dot, MinusInverse};
use crate::kernels::{POINTS, Values};
use crate::simd::{Block, Factor, WIDTH};
use crate::zp::Transform;
use crate::{Field, Poly, PolyRing, Ring, Zp};

/// Distinct points g·ω of Z_p, where ω runs over roots of unity. They come in groups of 64.
pub struct Grid {
    field: Zp,
    transform: Transform,
    groups: usize,
    /// The powers of g and of 1/g.
    weights: [Vec<Factor<Block>>; 2],
}

impl Grid {
    /// At least `points` points with the offset `g`. `None` if g is zero, or unless p < 2⁵⁰ has
    /// the roots of unity: a power of two, at least `points` and 64, must divide p − 1.
    pub fn new(field: &Zp, points: usize, g: u64) -> Option<Self> {
        let (transform, groups) = (field.transform(points)?, points.div_ceil(POINTS).max(1));
        let weights = [field.reduce(g), field.inv(&g)?].map(|g| {
            transform.prime.run(Powers { modulus: field.modulus(), g, blocks: groups * WIDTH })
        });
        Some(Self { field: field.clone(), transform, groups, weights })
    }

    /// The number of points.
    pub fn points(&self) -> usize {
        self.groups * POINTS
    }

    /// The monic polynomial whose roots are the points.
    pub fn vanishing(&self) -> Poly<u64> {
        let top = self.evaluate(&Poly::monomial(1, self.points() - 1));
        let z = self.evaluate(&Poly::monomial(1, 1));
        let low = self.interpolate(top.iter().zip(&z).map(|(a, b)| self.mul(a, b)));
        PolyRing::new(self.field.clone()).sub(&Poly::monomial(1, self.points()), &low)
    }

    /// The values of `f`, group by group.
    pub fn evaluate(&self, f: &Poly<u64>) -> Vec<Values> {
        match f.coeffs() {
            [] => vec![Values::default(); self.groups],
            &[c] => vec![self.constant(c); self.groups],
            c if c.len() > self.points() => {
                self.evaluate(&self.field.poly_div_rem(f, &self.vanishing()).unwrap_or_default().1)
            }
            c => self.transform.forward(c, Some(&self.weights[0]), self.groups),
        }
    }

    /// The polynomial of degree below [`points`](Self::points) with these values; missing groups
    /// count as zero.
    pub fn interpolate(&self, values: impl IntoIterator<Item = Values>) -> Poly<u64> {
        let mut values = values.into_iter();
        let fill = |_, out: &mut Values| *out = values.next().unwrap_or_default();
        Poly::new(self.transform.inverse(self.points(), Some(&self.weights[1]), fill))
    }

    /// `c` at every point of a group.
    pub fn constant(&self, c: u64) -> Values {
        self.transform.prime.run(Constant(self.field.reduce(c)))
    }

    /// `a·b`.
    pub fn mul(&self, a: &Values, b: &Values) -> Values {
        let mut out = Values::default();
        self.dot(&mut out, None, [(a, b)]);
        out
    }

    /// `out = first + Σ a·b`.
    #[inline]
    pub fn dot<'a>(
        &self,
        out: &mut Values,
        first: Option<&Values>,
        pairs: impl IntoIterator<Item = (&'a Values, &'a Values)>,
    ) {
        self.transform.prime.run(Dot { out, first, pairs: pairs.into_iter() });
    }

    /// `−1/a`, or `None` if `a` is zero at one of the points.
    pub fn minus_inverse(&self, a: &Values) -> Option<Values> {
        self.transform.prime.run(MinusInverse(self.field.modulus(), a))
    }
}
