//! Linear dependence at one random point.

use oreform_field::{Field, Poly, Random, Residues, Ring, Zp};

use super::Vector;
use super::domain::{point_degree, sum_of_products};

/// Sorts vectors into independent and dependent ones, from their values at one random point of
/// Z_p or, for a small p, of an extension.
///
/// Independence is certain. Dependence is very likely, and [`System`](super::System) confirms it.
pub struct Profile(Point);

enum Point {
    /// The powers of the point, as far as they were needed.
    Prime(Zp, Vec<u64>, Echelon<u64>),
    Extension(Residues, Echelon<Poly<u64>>),
}

impl Profile {
    /// An empty profile, at a new point.
    pub fn new(field: &Zp, random: &mut Random) -> Self {
        let degree = point_degree(field);
        let extension =
            (degree > 1).then(|| Residues::new(field, field.irreducible(degree, random)));
        Self(match extension.flatten() {
            Some(extension) => Point::Extension(extension, Echelon::default()),
            None => Point::Prime(
                field.clone(),
                vec![1, random.below(field.prime())],
                Echelon::default(),
            ),
        })
    }

    /// The number of independent vectors so far.
    pub fn rank(&self) -> usize {
        match &self.0 {
            Point::Prime(.., echelon) => echelon.rows.len(),
            Point::Extension(_, echelon) => echelon.rows.len(),
        }
    }

    /// About the memory in use, in bytes.
    pub fn bytes(&self) -> u64 {
        match &self.0 {
            Point::Prime(.., echelon) => 8 * echelon.stored as u64,
            Point::Extension(field, echelon) => {
                (48 + 8 * field.modulus().coeffs().len() as u64) * echelon.stored as u64
            }
        }
    }

    /// Adds `vector` and returns `None` if it is independent. Otherwise it returns the independent
    /// vectors that it is a combination of, numbered in the order of their arrival.
    pub fn push(&mut self, vector: &Vector) -> Option<Vec<usize>> {
        self.insert(vector, |_| true).err()
    }

    /// The pivot coordinates that a [`System`](super::System) with this basis needs, one for each
    /// vector that is no unit; `None` if the basis is dependent at the point.
    pub fn pivots(mut self, basis: &[&Vector]) -> Option<Vec<usize>> {
        match &mut self.0 {
            Point::Prime(.., echelon) => *echelon = Echelon::default(),
            Point::Extension(_, echelon) => *echelon = Echelon::default(),
        }
        let mut units: Vec<usize> = basis.iter().filter_map(|v| v.as_unit()).collect();
        units.sort_unstable();
        let others = basis.iter().filter(|v| v.as_unit().is_none());
        others.map(|v| self.insert(v, |c| units.binary_search(&c).is_err()).ok()).collect()
    }

    fn insert(
        &mut self,
        vector: &Vector,
        keep: impl Fn(usize) -> bool,
    ) -> Result<usize, Vec<usize>> {
        let entries = vector.num.iter().filter(|(c, _)| keep(*c));
        match &mut self.0 {
            Point::Prime(field, powers, echelon) => {
                while powers.len() < vector.num_len() {
                    powers.push(field.mul(&powers[powers.len() - 1], &powers[1]));
                }
                let values = entries.map(|(c, f)| {
                    let terms = f.coeffs().iter().copied().zip(powers.iter().copied());
                    (*c, sum_of_products(field, 0, terms))
                });
                echelon.insert(&*field, |sum, c, row| field.add_multiple(sum, *c, row), values)
            }
            Point::Extension(field, echelon) => {
                let add = |sum: &mut [Poly<u64>], c: &Poly<u64>, row: &[Poly<u64>]| {
                    let terms = sum.iter_mut().zip(row).filter(|(_, y)| !y.is_zero());
                    terms.for_each(|(x, y)| *x = field.add(x, &field.mul(c, y)));
                };
                echelon.insert(&*field, add, entries.map(|(c, f)| (*c, field.reduce(f))))
            }
        }
    }
}

/// Each row is zero at the pivots of the rows before it.
#[derive(Default)]
struct Echelon<E> {
    rows: Vec<Reduced<E>>,
    /// The number of field elements in the rows.
    stored: usize,
}

/// A vector whose first entry, its pivot, is −1, and how it arises from the independent vectors.
struct Reduced<E> {
    entries: Band<E>,
    origin: Band<E>,
}

/// The entries of a vector from `start`, the first that is not zero, to the last.
struct Band<E> {
    start: usize,
    values: Vec<E>,
}

impl<E: Clone + Default + PartialEq> Echelon<E> {
    /// The new pivot, or the support of the dependence. `add(sum, c, row)` is `sum += c·row`.
    fn insert<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        add: impl Fn(&mut [E], &E, &[E]),
        entries: impl Iterator<Item = (usize, E)>,
    ) -> Result<usize, Vec<usize>> {
        let zero = E::default();
        let add_band = |sum: &mut Vec<E>, c: &E, band: &Band<E>| {
            sum.resize(sum.len().max(band.start + band.values.len()), E::default());
            add(&mut sum[band.start..], c, &band.values);
        };
        let (mut vector, mut origin) = (Vec::new(), Vec::new());
        for (k, x) in entries {
            vector.resize(k, E::default());
            vector.push(x);
        }
        for row in &self.rows {
            if let Some(c) = vector.get(row.entries.start).filter(|c| **c != zero).cloned() {
                add_band(&mut vector, &c, &row.entries);
                add_band(&mut origin, &c, &row.origin);
            }
        }
        let Some(unit) =
            vector.iter().find(|x| **x != zero).and_then(|pivot| field.inv(&field.neg(pivot)))
        else {
            return Err((0..origin.len()).filter(|&k| origin[k] != zero).collect());
        };
        origin.resize(self.rows.len(), E::default());
        origin.push(field.one());
        let [entries, origin] = [vector, origin].map(|dense| {
            let start = dense.iter().position(|x| *x != zero).unwrap_or(0);
            let end = dense.iter().rposition(|x| *x != zero).map_or(0, |k| k + 1);
            let mut values = vec![E::default(); end - start];
            add(&mut values, &unit, &dense[start..end]);
            Band { start, values }
        });
        self.stored += entries.values.len() + origin.values.len();
        let pivot = entries.start;
        self.rows.push(Reduced { entries, origin });
        Ok(pivot)
    }
}
