//! Rings Z_p[z]/(m) in which a random non-zero polynomial is almost surely invertible.

use std::ops::DerefMut;

use oreform_field::{
    Field, Grid, Poly, PolyRing, Products, Random, Residues, Ring, Samples, Spectrum, Values, Zp,
};

/// The degree of an extension in which a random point is almost surely no root.
pub(super) fn point_degree(field: &Zp) -> usize {
    29usize.div_ceil(field.prime().ilog2() as usize)
}

/// Z_p\[z\]/(m) as a product of `groups` rings, whose elements are `V`s. The default `V` is zero.
pub(super) trait Domain: Sync {
    type V: Clone + Default + Send + Sync;
    type Buffer: DerefMut<Target = [Self::V]> + Send + Sync;

    /// The degree of m.
    fn size(&self) -> usize;
    fn groups(&self) -> usize;
    fn modulus(&self) -> Poly<u64>;
    /// `len` elements to overwrite.
    fn blank(&self, len: usize) -> Self::Buffer;
    fn evaluate(&self, f: &Poly<u64>) -> Self::Buffer;
    /// The values of a polynomial, if its spectrum has them.
    fn adopt<'a>(&self, _spectrum: &'a Spectrum) -> Option<&'a [Self::V]> {
        None
    }
    /// The polynomial whose element in group g `fill(g, _)` writes.
    fn interpolate(&self, fill: impl FnMut(usize, &mut Self::V)) -> Poly<u64>;
    fn constant(&self, c: u64) -> Self::V;
    /// `out = first + Σ a·b`.
    fn dot<'a>(
        &self,
        out: &mut Self::V,
        first: Option<&Self::V>,
        pairs: impl Iterator<Item = (&'a Self::V, &'a Self::V)>,
    ) where
        Self::V: 'a;
    fn minus_inverse(&self, a: &Self::V) -> Option<Self::V>;
    fn is_zero(&self, a: &Self::V) -> bool;
    /// Hints that `a` will be read soon.
    fn prefetch(&self, _a: &Self::V) {}

    /// `out = a·b`.
    fn mul_into(&self, out: &mut Self::V, a: &Self::V, b: &Self::V) {
        self.dot(out, None, std::iter::once((a, b)));
    }

    fn mul(&self, a: &Self::V, b: &Self::V) -> Self::V {
        let mut out = Self::V::default();
        self.mul_into(&mut out, a, b);
        out
    }
}

/// A domain of at least a given size.
pub(super) enum AnyDomain {
    Grid(Grid),
    Local(Local),
}

/// Evaluates `$body` with `$domain` bound to the variant.
macro_rules! in_domain {
    ($any:expr, |$domain:ident| $body:expr) => {
        match &$any {
            $crate::relations::domain::AnyDomain::Grid($domain) => $body,
            $crate::relations::domain::AnyDomain::Local($domain) => $body,
        }
    };
}
pub(super) use in_domain;

impl AnyDomain {
    /// `divisors` elements will be inverted, and sums will have at most `terms` terms.
    pub(super) fn new(
        field: &Zp,
        size: usize,
        divisors: usize,
        terms: usize,
        retry: bool,
        random: &mut Random,
    ) -> Option<Self> {
        // A divisor vanishes at about one in p points.
        let roomy = field.prime() / 8 > (size.max(64) * divisors) as u64;
        // The first try takes the points that spectra are at.
        let offset = 1 + if retry { random.below(field.prime() - 1) } else { 0 };
        if let Some(grid) = roomy.then(|| Grid::new(field, size, offset)).flatten() {
            return Some(Self::Grid(grid));
        }
        let (polys, degree) = (PolyRing::new(field.clone()), point_degree(field));
        let power = size.div_ceil(degree).max(1);
        let ring =
            Residues::new(field, polys.pow(&field.irreducible(degree, random), power as u64))?;
        let size = degree * power;
        Some(Self::Local(Local {
            products: Products::new(field, 2 * size, terms),
            polys,
            ring,
            size,
        }))
    }
}

impl Domain for Grid {
    type V = Values;
    type Buffer = Samples;

    fn size(&self) -> usize {
        self.points()
    }

    fn groups(&self) -> usize {
        self.points() / 64
    }

    fn modulus(&self) -> Poly<u64> {
        self.vanishing()
    }

    fn blank(&self, len: usize) -> Samples {
        Samples::blank(len)
    }

    fn evaluate(&self, f: &Poly<u64>) -> Samples {
        Grid::evaluate(self, f)
    }

    fn adopt<'a>(&self, spectrum: &'a Spectrum) -> Option<&'a [Values]> {
        Grid::adopt(self, spectrum)
    }

    fn interpolate(&self, fill: impl FnMut(usize, &mut Values)) -> Poly<u64> {
        Grid::interpolate(self, fill)
    }

    fn constant(&self, c: u64) -> Values {
        Grid::constant(self, c)
    }

    #[inline]
    fn dot<'a>(
        &self,
        out: &mut Values,
        first: Option<&Values>,
        pairs: impl Iterator<Item = (&'a Values, &'a Values)>,
    ) {
        Grid::dot(self, out, first, pairs);
    }

    fn minus_inverse(&self, a: &Values) -> Option<Values> {
        Grid::minus_inverse(self, a)
    }

    #[inline]
    fn prefetch(&self, a: &Values) {
        a.prefetch();
    }

    fn is_zero(&self, a: &Values) -> bool {
        *a == Values::default()
    }
}

/// Modulo a power of an irreducible polynomial. Each element keeps its transform.
pub(super) struct Local {
    polys: PolyRing<Zp>,
    ring: Residues,
    products: Products,
    size: usize,
}

impl Local {
    fn element(&self, f: &Poly<u64>) -> (Poly<u64>, Spectrum) {
        let f = self.ring.reduce(f);
        let spectrum = self.products.spectrum(&f, 2 * self.size);
        (f, spectrum)
    }
}

impl Domain for Local {
    type V = (Poly<u64>, Spectrum);
    type Buffer = Vec<Self::V>;

    fn size(&self) -> usize {
        self.size
    }

    fn groups(&self) -> usize {
        1
    }

    fn modulus(&self) -> Poly<u64> {
        self.ring.modulus().clone()
    }

    fn evaluate(&self, f: &Poly<u64>) -> Vec<Self::V> {
        vec![self.element(f)]
    }

    fn blank(&self, len: usize) -> Vec<Self::V> {
        vec![Self::V::default(); len]
    }

    fn interpolate(&self, mut fill: impl FnMut(usize, &mut Self::V)) -> Poly<u64> {
        let mut element = Self::V::default();
        fill(0, &mut element);
        element.0
    }

    fn constant(&self, c: u64) -> Self::V {
        self.element(&Poly::constant(c))
    }

    fn dot<'a>(
        &self,
        out: &mut Self::V,
        first: Option<&Self::V>,
        pairs: impl Iterator<Item = (&'a Self::V, &'a Self::V)>,
    ) {
        let sum = self.products.sum(&pairs.map(|(a, b)| (&a.1, &b.1)).collect::<Vec<_>>());
        *out = self
            .element(&first.map_or_else(|| sum.clone(), |first| self.polys.add(&first.0, &sum)));
    }

    fn minus_inverse(&self, a: &Self::V) -> Option<Self::V> {
        Some(self.element(&self.polys.neg(&self.ring.inv(&a.0)?)))
    }

    fn is_zero(&self, a: &Self::V) -> bool {
        a.0.is_zero()
    }
}
