//! Roots of unity, 64 to a group, on the vector kernels.

use oreform_field::{Grid, Poly, Samples, Spectrum, Values};

use super::Domain;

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
        _: usize,
        out: &mut Values,
        first: Option<&Values>,
        pairs: impl Iterator<Item = (&'a Values, &'a Values)>,
    ) {
        Grid::dot(self, out, first, pairs);
    }

    fn minus_inverse(&self, _: usize, a: &Values) -> Option<Values> {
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
