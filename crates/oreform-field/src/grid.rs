//! Evaluation and interpolation at many points, and arithmetic on the values.

use crate::kernels::linear::Powers;
use crate::kernels::pointwise::{Constant, Dot, MinusInverse};
use crate::kernels::{POINTS, Values};
use crate::simd::{Block, Factor, WIDTH};
use crate::zp::Transform;
use crate::{Field, Poly, PolyRing, Ring, Samples, Spectrum, Zp};

/// Distinct points of Z_p, in groups of 64: roots of unity, times a constant of the field and times
/// an offset g.
pub struct Grid {
    field: Zp,
    transform: Transform,
    groups: usize,
    /// The powers of g and of 1/g, unless g is 1.
    weights: [Option<Vec<Factor<Block>>>; 2],
}

impl Grid {
    /// At least `points` points with the offset `g`. `None` if g is zero, or unless p < 2⁵⁰ has
    /// the roots of unity: a power of two, at least `points` and 64, must divide p − 1.
    pub fn new(field: &Zp, points: usize, g: u64) -> Option<Self> {
        let (transform, groups) = (field.transform(points)?, points.div_ceil(POINTS).max(1));
        let weights = [field.reduce(g), field.inv(&g)?].map(|g| {
            (g != 1).then(|| {
                transform.prime.run(Powers { modulus: field.modulus(), g, blocks: groups * WIDTH })
            })
        });
        Some(Self { field: field.clone(), transform, groups, weights })
    }

    /// The number of points.
    pub fn points(&self) -> usize {
        self.groups * POINTS
    }

    /// The monic polynomial whose roots are the points.
    pub fn vanishing(&self) -> Poly<u64> {
        let [top, z] = [self.points() - 1, 1].map(|k| self.evaluate(&Poly::monomial(1, k)));
        let low = self.interpolate(|g, out| self.dot(out, None, [(&top[g], &z[g])]));
        PolyRing::new(self.field.clone()).sub(&Poly::monomial(1, self.points()), &low)
    }

    /// The values of `f`, group by group.
    pub fn evaluate(&self, f: &Poly<u64>) -> Samples {
        let mut out = Samples::blank(self.groups);
        match f.coeffs() {
            [] => out.fill(Values::default()),
            &[c] => out.fill(self.constant(c)),
            c if c.len() > self.points() => {
                return self.evaluate(
                    &self.field.poly_div_rem(f, &self.vanishing()).unwrap_or_default().1,
                );
            }
            c => self.transform.forward(c, self.weights[0].as_deref(), 0, &mut out),
        }
        out
    }

    /// The values of a polynomial, if its `spectrum` over the same field has them: it must be long
    /// enough, and the offset must be 1.
    #[doc(hidden)]
    pub fn adopt<'a>(&self, spectrum: &'a Spectrum) -> Option<&'a [Values]> {
        spectrum.direct().filter(|_| self.weights[0].is_none())?.get(..self.groups)
    }

    /// The polynomial of degree below [`points`](Self::points) whose values in group g
    /// `fill(g, values)` writes.
    pub fn interpolate(&self, fill: impl FnMut(usize, &mut Values)) -> Poly<u64> {
        Poly::new(self.transform.inverse(self.points(), self.weights[1].as_deref(), fill))
    }

    /// `c` at every point of a group.
    pub fn constant(&self, c: u64) -> Values {
        self.transform.prime.run(Constant(self.field.reduce(c)))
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
