//! Linear dependence at one random point.

use oreform_field::{Field, Poly, PolyRing, Random, Residues, Zp};

use super::Vector;
use super::domain::point_degree;

/// Sorts vectors into independent and dependent ones, from their values at one random point of
/// Z_p or, for a small p, of an extension.
///
/// Independence is certain. Dependence is very likely, and [`System`](super::System) confirms it.
pub struct Profile(Point);

enum Point {
    Prime(PolyRing<Zp>, u64, Echelon<u64>),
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
                PolyRing::new(field.clone()),
                random.below(field.prime()),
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
            Point::Prime(.., echelon) => 16 * echelon.stored as u64,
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
            Point::Prime(polys, x, echelon) => {
                echelon.insert(polys.scalars(), entries.map(|(c, f)| (*c, polys.evaluate(f, x))))
            }
            Point::Extension(field, echelon) => {
                echelon.insert(&*field, entries.map(|(c, f)| (*c, field.reduce(f))))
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
    entries: Vec<(usize, E)>,
    origin: Vec<(usize, E)>,
}

impl<E: Clone> Echelon<E> {
    /// The new pivot, or the support of the dependence.
    fn insert<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        entries: impl Iterator<Item = (usize, E)>,
    ) -> Result<usize, Vec<usize>> {
        let add = |sum: &mut Vec<E>, c: &E, row: &[(usize, E)]| {
            let end = row.last().map_or(0, |(k, _)| k + 1);
            sum.resize(sum.len().max(end), field.zero());
            row.iter().for_each(|(k, x)| sum[*k] = field.add(&sum[*k], &field.mul(c, x)));
        };
        let (mut vector, mut origin) = (Vec::new(), Vec::new());
        add(&mut vector, &field.one(), &entries.collect::<Vec<_>>());
        for row in &self.rows {
            if let Some(c) = vector.get(row.entries[0].0).filter(|c| !field.is_zero(c)).cloned() {
                add(&mut vector, &c, &row.entries);
                add(&mut origin, &c, &row.origin);
            }
        }
        let sparse =
            |dense: Vec<E>| dense.into_iter().enumerate().filter(|(_, x)| !field.is_zero(x));
        let entries: Vec<_> = sparse(vector).collect();
        let Some((pivot, unit)) =
            entries.first().and_then(|(k, x)| Some((*k, field.neg(&field.inv(x)?))))
        else {
            return Err(sparse(origin).map(|(k, _)| k).collect());
        };
        let scale = |(k, x): (usize, E)| (k, field.mul(&unit, &x));
        let origin: Vec<_> =
            sparse(origin).chain([(self.rows.len(), field.one())]).map(scale).collect();
        self.stored += entries.len() + origin.len();
        self.rows.push(Reduced { entries: entries.into_iter().map(scale).collect(), origin });
        Ok(pivot)
    }
}
