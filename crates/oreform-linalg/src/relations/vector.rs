//! Sparse vectors over Z_p(z), and the exact test of a relation among them.

use std::collections::BTreeMap;

use oreform_field::{Context, Poly, PolyRing, Products, Ring, Spectrum, Stop, Zp};

use super::spread;

/// A vector of rational functions over one denominator, not necessarily in lowest terms.
#[derive(Clone, Debug)]
pub struct Vector {
    pub(super) den: Poly<u64>,
    /// Non-zero, by ascending coordinate.
    pub(super) num: Vec<(usize, Poly<u64>)>,
    /// Transforms of the numerators, if any were kept.
    pub(super) spectra: Vec<Spectrum>,
}

impl Vector {
    /// The vector with these numerators at these coordinates; `None` if `den` is zero or a
    /// coordinate repeats.
    pub fn new(den: Poly<u64>, mut num: Vec<(usize, Poly<u64>)>) -> Option<Self> {
        num.retain(|(_, f)| !f.is_zero());
        num.sort_by_key(|&(coordinate, _)| coordinate);
        (!den.is_zero() && num.windows(2).all(|w| w[0].0 < w[1].0)).then_some(Self {
            den,
            num,
            spectra: Vec::new(),
        })
    }

    /// The same vector, with a spectrum of each of [`num`](Self::num), to save transforms.
    #[doc(hidden)]
    pub fn with_spectra(self, spectra: Vec<Spectrum>) -> Self {
        Self { spectra, ..self }
    }

    /// The spectra that were kept.
    #[doc(hidden)]
    pub fn spectra(&self) -> &[Spectrum] {
        &self.spectra
    }

    /// The vector with a 1 at `coordinate`.
    pub fn unit(coordinate: usize) -> Self {
        Self {
            den: Poly::constant(1),
            num: vec![(coordinate, Poly::constant(1))],
            spectra: Vec::new(),
        }
    }

    /// The coordinate, if this is such a [`unit`](Self::unit).
    pub fn as_unit(&self) -> Option<usize> {
        match &self.num[..] {
            [(coordinate, f)] if f.coeffs() == [1] && *f == self.den => Some(*coordinate),
            _ => None,
        }
    }

    /// The denominator.
    pub fn den(&self) -> &Poly<u64> {
        &self.den
    }

    /// The non-zero numerators, by ascending coordinate.
    pub fn num(&self) -> &[(usize, Poly<u64>)] {
        &self.num
    }

    /// The most coefficients that a numerator has.
    pub fn num_len(&self) -> usize {
        self.num.iter().map(|(_, f)| f.coeffs().len()).max().unwrap_or(0)
    }
}

/// The lcm of the denominators, and the highest degree of a numerator over it.
pub(super) fn common_denominator(field: &Zp, vectors: &[&Vector]) -> (Poly<u64>, usize) {
    let polys = PolyRing::new(field.clone());
    let mut dens: Vec<_> =
        vectors.iter().map(|v| &v.den).filter(|d| d.degree() > Some(0)).collect();
    dens.sort_by_key(|den| std::cmp::Reverse(den.degree()));
    dens.dedup();
    // Denominators tend to form chains of divisors, where the neighbour is the cheap witness.
    let mut lcm = polys.one();
    for (i, den) in dens.iter().enumerate() {
        if i == 0 || polys.div_exact(dens[i - 1], den).is_none() {
            lcm = polys.lcm(&lcm, den);
        }
    }
    let len = lcm.coeffs().len();
    let degrees =
        vectors.iter().map(|v| (len + v.num_len()).saturating_sub(v.den.coeffs().len() + 1));
    let degree = degrees.max().unwrap_or(0);
    (lcm, degree)
}

/// Whether `Σ c·vectors[k] = 0` exactly, for each list of `(k, c)` in `combinations`.
///
/// # Panics
/// If some `k` is out of range.
pub fn are_relations(
    context: &Context<'_>,
    field: &Zp,
    vectors: &[&Vector],
    combinations: &[Vec<(usize, &Poly<u64>)>],
) -> Result<bool, Stop> {
    let polys = PolyRing::new(field.clone());
    let (lcm, degree) = common_denominator(field, vectors);
    let cofactors: Vec<_> =
        vectors.iter().map(|v| polys.div_exact(&lcm, &v.den).unwrap_or_default()).collect();
    let longest = combinations.iter().flatten().map(|(_, c)| c.coeffs().len()).max().unwrap_or(0);
    let len = longest.max(1) + degree.max(lcm.coeffs().len());
    let count: usize = combinations.iter().map(Vec::len).sum();
    context.reserve(8 * ((count + vectors.len()) * len) as u64)?;

    let products = Products::new(field, len, count.max(1));
    let scaled = spread(30 * count * len, combinations, |terms| {
        let scale = |&(k, c): &(usize, &Poly<u64>)| {
            (k, products.spectrum(&polys.mul(c, &cofactors[k]), len))
        };
        terms.iter().map(scale).collect::<Vec<_>>()
    });
    let mut coordinates = BTreeMap::<usize, Vec<(usize, &Poly<u64>)>>::new();
    for (k, vector) in vectors.iter().enumerate() {
        vector.num.iter().for_each(|(c, f)| coordinates.entry(*c).or_default().push((k, f)));
    }
    let coordinates: Vec<_> = coordinates.into_values().collect();
    let verdicts = spread(count * len * coordinates.len(), &coordinates, |entries| {
        context.check()?;
        let spectra: BTreeMap<_, _> =
            entries.iter().map(|&(k, f)| (k, products.spectrum(f, len))).collect();
        Ok(scaled.iter().all(|terms| {
            let pairs: Vec<_> =
                terms.iter().filter_map(|(k, c)| Some((c, spectra.get(k)?))).collect();
            products.sum(&pairs).is_zero()
        }))
    });
    verdicts.into_iter().try_fold(true, |all, verdict: Result<bool, Stop>| Ok(all & verdict?))
}
