//! Rings Z_p[z]/(m) in which a random non-zero polynomial is almost surely invertible.

mod geometric;
mod grid;
mod local;

use std::ops::DerefMut;

use geometric::Geometric;
use local::Local;
use oreform_field::{Grid, Poly, Random, Spectrum, Zp};

/// The degree of an extension in which a random point is almost surely no root.
pub(super) fn point_degree(field: &Zp) -> usize {
    29usize.div_ceil(field.prime().ilog2() as usize)
}

/// `first + Σ a·b`, with one reduction.
#[inline]
pub(super) fn sum_of_products(
    field: &Zp,
    first: u64,
    pairs: impl Iterator<Item = (u64, u64)>,
) -> u64 {
    let (mut low, mut high) = (u128::from(first), 0u64);
    for (a, b) in pairs {
        let carry;
        (low, carry) = low.overflowing_add(u128::from(a) * u128::from(b));
        high += u64::from(carry);
    }
    field.reduce_digits(&[low as u64, (low >> 64) as u64, high])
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
    /// `out = first + Σ a·b`, in group `g`.
    fn dot<'a>(
        &self,
        g: usize,
        out: &mut Self::V,
        first: Option<&Self::V>,
        pairs: impl Iterator<Item = (&'a Self::V, &'a Self::V)>,
    ) where
        Self::V: 'a;
    fn minus_inverse(&self, g: usize, a: &Self::V) -> Option<Self::V>;
    fn is_zero(&self, a: &Self::V) -> bool;
    /// Hints that `a` will be read soon.
    fn prefetch(&self, _a: &Self::V) {}

    /// `out = a·b`.
    fn mul_into(&self, g: usize, out: &mut Self::V, a: &Self::V, b: &Self::V) {
        self.dot(g, out, None, std::iter::once((a, b)));
    }

    fn mul(&self, g: usize, a: &Self::V, b: &Self::V) -> Self::V {
        let mut out = Self::V::default();
        self.mul_into(g, &mut out, a, b);
        out
    }
}

/// A domain of at least a given size.
pub(super) enum AnyDomain {
    Grid(Grid),
    Geometric(Box<Geometric>),
    Local(Local),
}

/// Evaluates `$body` with `$domain` bound to the variant.
macro_rules! in_domain {
    ($any:expr, |$domain:ident| $body:expr) => {
        match &$any {
            $crate::relations::domain::AnyDomain::Grid($domain) => $body,
            $crate::relations::domain::AnyDomain::Geometric(boxed) => {
                let $domain = &**boxed;
                $body
            }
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
        match roomy {
            true => Geometric::new(field, size, random).map(Box::new).map(Self::Geometric),
            false => {
                // Smaller groups are not worth the remainders that they take.
                let groups = (size / 256).clamp(1, rayon::current_num_threads().min(8));
                Local::new(field, size, groups, terms, random).map(Self::Local)
            }
        }
    }

    /// About the memory that an element takes for each degree of the modulus.
    pub(super) fn bytes_a_point(&self) -> u64 {
        if matches!(self, Self::Local(_)) { 56 } else { 8 }
    }
}

#[cfg(test)]
mod tests {
    use oreform_field::{PolyRing, Ring};

    use super::*;

    /// `c + a·b + b·c` and `−1/a` in the domain, against plain division by its modulus.
    fn agrees_with_polynomials<D: Domain>(field: &Zp, domain: &D) {
        let (polys, mut random, size) =
            (PolyRing::new(field.clone()), Random::new(1), domain.size());
        let modulo = |f: &Poly<u64>| field.poly_div_rem(f, &domain.modulus()).unwrap().1;
        assert_eq!(domain.modulus().degree(), Some(size));
        for lengths in [[1, 0, 2], [size, size / 3, size / 2 + 1], [3 * size, size + 1, 7]] {
            let [a, b, c] = lengths.map(|len| {
                Poly::new((0..len).map(|_| 1 + random.below(field.prime() - 1)).collect())
            });
            let [x, y, z] = [&a, &b, &c].map(|f| domain.evaluate(f));
            let sum = domain.interpolate(|g, out| {
                domain.dot(g, out, Some(&z[g]), [(&x[g], &y[g]), (&y[g], &z[g])].into_iter());
            });
            assert_eq!(sum, modulo(&polys.add(&c, &polys.mul(&b, &polys.add(&a, &c)))));
            let inverse =
                domain.interpolate(|g, out| *out = domain.minus_inverse(g, &x[g]).unwrap());
            assert_eq!(modulo(&polys.mul(&inverse, &a)), Poly::constant(field.integer(-1)));
        }
        let zero = domain.evaluate(&domain.modulus());
        let vanishes = |(x, g)| domain.is_zero(x) && domain.minus_inverse(g, x).is_none();
        assert!(zero.iter().zip(0..).all(vanishes));
    }

    #[test]
    fn each_domain_is_the_ring_of_its_modulus() {
        let random = &mut Random::new(2);
        for size in [1, 70, 600] {
            let field = Zp::new(998_244_353).unwrap();
            agrees_with_polynomials(&field, &Grid::new(&field, size, 5).unwrap());
            for field in [1_000_000_007, u64::MAX - 58].map(|p| Zp::new(p).unwrap()) {
                agrees_with_polynomials(&field, &Geometric::new(&field, size, random).unwrap());
            }
            for (p, groups) in [(2, 1), (2, 3), (32003, 2)] {
                let field = Zp::new(p).unwrap();
                agrees_with_polynomials(
                    &field,
                    &Local::new(&field, size, groups, 3, random).unwrap(),
                );
            }
        }
    }
}
