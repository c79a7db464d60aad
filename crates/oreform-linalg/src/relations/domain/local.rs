//! Powers of irreducible polynomials, one to a group, for fields with too few points.

use oreform_field::{Field, Poly, PolyRing, Products, Random, Residues, Ring, Spectrum, Zp};

use super::{Domain, point_degree};

/// Each element keeps its transform.
type Element = (Poly<u64>, Spectrum);

pub(in crate::relations) struct Local {
    polys: PolyRing<Zp>,
    rings: Vec<Residues>,
    modulus: Poly<u64>,
    /// For each group, the product of the other moduli, and its inverse in the group.
    cofactors: Vec<[Poly<u64>; 2]>,
    products: Products,
    /// The degree of a group's modulus.
    degree: usize,
}

impl Local {
    /// For sums of at most `terms` terms. `None` if two groups drew the same polynomial.
    pub(super) fn new(
        field: &Zp,
        size: usize,
        groups: usize,
        terms: usize,
        random: &mut Random,
    ) -> Option<Self> {
        let (polys, base) = (PolyRing::new(field.clone()), point_degree(field));
        let power = size.div_ceil(base * groups).max(1);
        let ring =
            |_| Residues::new(field, polys.pow(&field.irreducible(base, random), power as u64));
        let rings: Vec<Residues> = (0..groups).map(ring).collect::<Option<_>>()?;
        let modulus = rings.iter().fold(polys.one(), |m, ring| polys.mul(&m, ring.modulus()));
        let cofactor = |ring: &Residues| {
            let others = polys.div_exact(&modulus, ring.modulus())?;
            let inverse = ring.inv(&ring.reduce(&others))?;
            Some([others, inverse])
        };
        let cofactors = rings.iter().map(cofactor).collect::<Option<_>>()?;
        let degree = base * power;
        let products = Products::new(field, 2 * degree, terms);
        Some(Self { polys, rings, modulus, cofactors, products, degree })
    }

    fn element(&self, group: usize, f: &Poly<u64>) -> Element {
        let f = self.rings[group].reduce(f);
        let spectrum = self.products.spectrum(&f, 2 * self.degree);
        (f, spectrum)
    }
}

impl Domain for Local {
    type V = Element;
    type Buffer = Vec<Element>;

    fn size(&self) -> usize {
        self.degree * self.rings.len()
    }

    fn groups(&self) -> usize {
        self.rings.len()
    }

    fn modulus(&self) -> Poly<u64> {
        self.modulus.clone()
    }

    fn evaluate(&self, f: &Poly<u64>) -> Vec<Element> {
        (0..self.groups()).map(|g| self.element(g, f)).collect()
    }

    fn blank(&self, len: usize) -> Vec<Element> {
        vec![Element::default(); len]
    }

    fn interpolate(&self, mut fill: impl FnMut(usize, &mut Element)) -> Poly<u64> {
        let (mut element, mut sum) = (Element::default(), Poly::zero());
        for (g, [others, inverse]) in self.cofactors.iter().enumerate() {
            fill(g, &mut element);
            let term = self.polys.mul(&self.rings[g].mul(&element.0, inverse), others);
            sum = self.polys.add(&sum, &term);
        }
        sum
    }

    fn constant(&self, c: u64) -> Element {
        self.element(0, &Poly::constant(c))
    }

    fn dot<'a>(
        &self,
        group: usize,
        out: &mut Element,
        first: Option<&Element>,
        pairs: impl Iterator<Item = (&'a Element, &'a Element)>,
    ) {
        let mut sum = self.products.sum(&pairs.map(|(a, b)| (&a.1, &b.1)).collect::<Vec<_>>());
        if let Some(first) = first {
            sum = self.polys.add(&first.0, &sum);
        }
        *out = self.element(group, &sum);
    }

    fn minus_inverse(&self, group: usize, a: &Element) -> Option<Element> {
        Some(self.element(group, &self.polys.neg(&self.rings[group].inv(&a.0)?)))
    }

    fn is_zero(&self, a: &Element) -> bool {
        a.0.is_zero()
    }
}
