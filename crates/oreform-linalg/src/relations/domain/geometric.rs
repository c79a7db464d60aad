//! The points xᵢ = c·qⁱ, for a large field without roots of unity.
//!
//! Since i·j = C(i + j, 2) − C(i, 2) − C(j, 2), evaluation is one product (Bluestein).
//! Interpolation is two: f/m = Σ f(xᵢ)/(m′(xᵢ)·(z − xᵢ)), whose series is an evaluation for 1/q.

use std::sync::OnceLock;

use oreform_field::{Field, Poly, PolyRing, Products, Random, Ring, Spectrum, Zp};

use super::Domain;

const GROUP: usize = 32;

type Group = [u64; GROUP];

/// Short polynomials take short products, in so many steps.
const CLASSES: usize = 4;

/// The map from aⱼ to Σⱼ aⱼ·q^(i·j), for i and j below n, between two scalings.
struct Chirp {
    field: Zp,
    products: Products,
    /// q^C(k, 2), for k below 2n.
    kernel: Vec<u64>,
    spectra: [OnceLock<Spectrum>; CLASSES],
    before: Vec<u64>,
    after: Vec<u64>,
}

fn powers(field: &Zp, first: u64, q: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(first), move |x| Some(field.mul(x, &q)))
}

fn products(field: &Zp, a: &[u64], b: impl IntoIterator<Item = u64>) -> Vec<u64> {
    a.iter().zip(b).map(|(x, y)| field.mul(x, &y)).collect()
}

/// The inverse of each number, by one inversion; `None` if one is zero.
fn invert(field: &Zp, numbers: &[u64], out: &mut [u64]) -> Option<()> {
    let mut product = 1;
    for (prefix, x) in out.iter_mut().zip(numbers) {
        (*prefix, product) = (product, field.mul(&product, x));
    }
    let mut inverse = field.inv(&product)?;
    for (prefix, x) in out.iter_mut().zip(numbers).rev() {
        (*prefix, inverse) = (field.mul(prefix, &inverse), field.mul(&inverse, x));
    }
    Some(())
}

impl Chirp {
    fn new(
        field: &Zp,
        n: usize,
        [q, inverse]: [u64; 2],
        before: impl Iterator<Item = u64>,
        after: impl Iterator<Item = u64>,
    ) -> Self {
        let triangular = |q: u64, len: usize| {
            let step = |x: &mut u64, power| Some(std::mem::replace(x, field.mul(x, &power)));
            powers(field, 1, q).scan(1, step).take(len).collect::<Vec<u64>>()
        };
        let weights = triangular(inverse, n);
        Self {
            field: field.clone(),
            products: Products::new(field, 3 * n, 1),
            kernel: triangular(q, 2 * n),
            spectra: Default::default(),
            before: products(field, &weights, before),
            after: products(field, &weights, after),
        }
    }

    /// `a` has between 1 and n numbers.
    fn apply(&self, a: &[u64]) -> Vec<u64> {
        let n = self.after.len();
        let class = a.len().div_ceil(n / CLASSES);
        let longest = class * (n / CLASSES);
        let len = n + 2 * longest;
        let kernel = self.spectra[class - 1].get_or_init(|| {
            self.products.spectrum(&Poly::new(self.kernel[..n + longest].to_vec()), len)
        });
        let mut reversed = products(&self.field, a, self.before.iter().copied());
        reversed.reverse();
        let reversed = self.products.spectrum(&Poly::new(reversed), len);
        let sums = self.products.sum(&[(&reversed, kernel)]).into_coeffs();
        let middle = sums.into_iter().skip(a.len() - 1).chain(std::iter::repeat(0));
        products(&self.field, &self.after, middle)
    }
}

pub(in crate::relations) struct Geometric {
    polys: PolyRing<Zp>,
    modulus: Poly<u64>,
    forward: Chirp,
    backward: Chirp,
}

/// Π (z − x).
fn vanishing(polys: &PolyRing<Zp>, points: &[u64]) -> Poly<u64> {
    match points {
        [x] => Poly::new(vec![polys.scalars().neg(x), 1]),
        _ => {
            let (low, high) = points.split_at(points.len() / 2);
            polys.mul(&vanishing(polys, low), &vanishing(polys, high))
        }
    }
}

impl Geometric {
    /// At least `size` random points, of which p must have several times as many.
    pub(super) fn new(field: &Zp, size: usize, random: &mut Random) -> Option<Self> {
        let (polys, n) = (PolyRing::new(field.clone()), size.max(1).next_multiple_of(GROUP));
        let mut units = std::iter::repeat_with(|| 1 + random.below(field.prime() - 1));
        let c = units.next()?;
        let q = units.take(64).find(|&q| powers(field, q, q).take(n).all(|x| x != 1))?;
        let (c_inverse, q_inverse) = (field.inv(&c)?, field.inv(&q)?);
        let points: Vec<u64> = powers(field, c, q).take(n).collect();
        let modulus = vanishing(&polys, &points);
        let forward =
            Chirp::new(field, n, [q, q_inverse], powers(field, 1, c), std::iter::repeat(1));

        // 1/(z − xᵢ) = −Σₖ zᵏ/xᵢ^(k + 1)
        let (slopes, mut weights) =
            (forward.apply(polys.derivative(&modulus).coeffs()), vec![0; n]);
        invert(field, &products(field, &slopes, points), &mut weights)?;
        let after = powers(field, field.integer(-1), c_inverse);
        let backward = Chirp::new(field, n, [q_inverse, q], weights.into_iter(), after);
        Some(Self { polys, modulus, forward, backward })
    }

    fn field(&self) -> &Zp {
        self.polys.scalars()
    }
}

impl Domain for Geometric {
    type V = Group;
    type Buffer = Vec<Group>;

    fn size(&self) -> usize {
        self.forward.after.len()
    }

    fn groups(&self) -> usize {
        self.size() / GROUP
    }

    fn modulus(&self) -> Poly<u64> {
        self.modulus.clone()
    }

    fn blank(&self, len: usize) -> Vec<Group> {
        vec![[0; GROUP]; len]
    }

    fn evaluate(&self, f: &Poly<u64>) -> Vec<Group> {
        match f.coeffs() {
            [] => self.blank(self.groups()),
            &[c] => vec![self.constant(c); self.groups()],
            long if long.len() > self.size() => {
                self.evaluate(&self.field().poly_div_rem(f, &self.modulus).unwrap_or_default().1)
            }
            coeffs => self.forward.apply(coeffs).as_chunks().0.to_vec(),
        }
    }

    fn interpolate(&self, mut fill: impl FnMut(usize, &mut Group)) -> Poly<u64> {
        let mut values = self.blank(self.groups());
        values.iter_mut().enumerate().for_each(|(g, group)| fill(g, group));
        let series = Poly::new(self.backward.apply(values.as_flattened()));
        let product = self.polys.mul(&series, &self.modulus);
        Poly::new(product.coeffs().iter().take(self.size()).copied().collect())
    }

    fn constant(&self, c: u64) -> Group {
        [self.field().reduce(c); GROUP]
    }

    fn dot<'a>(
        &self,
        _: usize,
        out: &mut Group,
        first: Option<&Group>,
        pairs: impl Iterator<Item = (&'a Group, &'a Group)>,
    ) {
        let pairs: Vec<_> = pairs.collect();
        *out = std::array::from_fn(|k| {
            let terms = pairs.iter().map(|(a, b)| (a[k], b[k]));
            super::sum_of_products(self.field(), first.map_or(0, |first| first[k]), terms)
        });
    }

    fn minus_inverse(&self, _: usize, a: &Group) -> Option<Group> {
        let mut out = [0; GROUP];
        invert(self.field(), a, &mut out).map(|()| out.map(|x| self.field().neg(&x)))
    }

    fn is_zero(&self, a: &Group) -> bool {
        *a == [0; GROUP]
    }
}
