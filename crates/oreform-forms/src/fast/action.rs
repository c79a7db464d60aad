//! The products of one Krylov step, with the constant operands transformed once.

use std::borrow::Cow;
use std::collections::BTreeMap;

use oreform_field::{Poly, PolyRing, Products, Ring, Spectrum, Zp};
use oreform_linalg::relations::{Vector, spread};

use super::krylov::Operands;
use super::quotient::Place;

/// The operands that stay the same from step to step.
pub(super) struct Constants<'a> {
    pub(super) q: &'a Poly<u64>,
    pub(super) diagonal: &'a Poly<u64>,
    /// The rows of C that belong to leading terms.
    pub(super) rows: &'a BTreeMap<usize, Vec<(usize, Poly<u64>)>>,
}

impl Constants<'_> {
    /// `D·v` while no entry reaches a leading term, which takes a few short products an entry.
    pub(super) fn apply_freely(
        &self,
        polys: &PolyRing<Zp>,
        v: &Vector,
        successors: &[Place],
        operands: Operands,
    ) -> Vector {
        let mut terms = Vec::with_capacity(3 * v.num().len());
        for (i, ((c, f), place)) in v.num().iter().zip(successors).enumerate() {
            let moved = operands.moved.as_ref().map(|moved| &moved[i]);
            if !self.diagonal.is_zero() {
                let derived = moved.map_or_else(|| Cow::Owned(polys.derivative(f)), Cow::Borrowed);
                terms.push((*c, polys.mul(self.diagonal, &derived)));
            }
            terms.push((*c, polys.mul(&operands.own, f)));
            if let Place::Coordinate(next) = place {
                terms.push((*next, polys.mul(self.q, moved.unwrap_or(f))));
            }
        }
        terms.retain(|(_, f)| !f.is_zero());
        terms.sort_by_key(|&(c, _)| c);
        terms.dedup_by(|(c, f), (kept, sum)| {
            (c == kept).then(|| *sum = polys.add(sum, f)).is_some()
        });
        vector(operands.den, terms)
    }
}

fn vector(den: Poly<u64>, num: Vec<(usize, Poly<u64>)>) -> Vector {
    Vector::new(den, num).expect("a product of non-zero denominators, and distinct coordinates")
}

pub(super) struct Action {
    products: Products,
    /// The longest product that the spectra serve, and the most that a step adds to a length.
    len: usize,
    growth: usize,
    /// Results keep their values at so many points.
    points: usize,
    q: Spectrum,
    diagonal: Option<Spectrum>,
    /// C by columns: each entry with its row.
    columns: Vec<Vec<(usize, Spectrum)>>,
    rows: usize,
}

fn length(f: &Poly<u64>) -> usize {
    f.coeffs().len()
}

/// The length of the products in a step.
fn product_len(v: &Vector, operands: &Operands, growth: usize) -> usize {
    let own = v.num_len().max(1);
    let moved =
        operands.moved.as_ref().map_or(own, |moved| moved.iter().map(length).max().unwrap_or(1));
    (moved + growth).max(own + length(&operands.own).max(1) - 1)
}

impl Action {
    /// For the step from `v`, and about `remaining` more.
    pub(super) fn new(
        field: &Zp,
        constants: &Constants<'_>,
        v: &Vector,
        operands: &Operands,
        remaining: usize,
        points: usize,
    ) -> Self {
        let entries: Vec<_> = constants
            .rows
            .iter()
            .flat_map(|(&row, entries)| entries.iter().map(move |(c, f)| (row, *c, f)))
            .collect();
        let polys = entries.iter().map(|entry| entry.2).chain([constants.q, constants.diagonal]);
        let growth = polys.map(length).max().unwrap_or(1) - 1;
        let len = (product_len(v, operands, growth) + remaining * growth).next_multiple_of(64);
        let products = Products::new(field, len.max(points), constants.rows.len() + 3);
        let mut columns =
            vec![Vec::new(); entries.iter().map(|entry| entry.1 + 1).max().unwrap_or(0)];
        let spectra =
            spread(6 * len * entries.len(), &entries, |entry| products.spectrum(entry.2, len));
        entries
            .iter()
            .zip(spectra)
            .for_each(|(&(row, c, _), spectrum)| columns[c].push((row, spectrum)));
        let diagonal =
            (!constants.diagonal.is_zero()).then(|| products.spectrum(constants.diagonal, len));
        let rows = constants.rows.keys().last().map_or(0, |row| row + 1);
        Self {
            q: products.spectrum(constants.q, len),
            products,
            len,
            growth,
            points,
            diagonal,
            columns,
            rows,
        }
    }

    pub(super) fn fits(&self, v: &Vector, operands: &Operands) -> bool {
        product_len(v, operands, self.growth) <= self.len
    }

    /// `D·v`, where D takes the coordinates of `v` to `successors`.
    pub(super) fn apply(&self, v: &Vector, successors: &[Place], operands: Operands) -> Vector {
        let (products, len) = (&self.products, product_len(v, &operands, self.growth));
        let Operands { moved, own, den } = operands;
        let work = 12 * len * v.num().len();
        let needs_plain = moved.is_none() || !own.is_zero();
        let kept = products.is_direct()
            && !v.spectra().is_empty()
            && v.spectra().iter().all(|s| s.serves(len));
        let fresh = (needs_plain && !kept)
            .then(|| spread(work, v.num(), |(_, f)| products.spectrum(f, len)));
        let plain = fresh.as_deref().unwrap_or(v.spectra());
        let derivatives = (moved.is_none() && self.diagonal.is_some())
            .then(|| spread(work, v.num(), |(_, f)| products.derivative_spectrum(f, len)));
        let moved = moved.map(|moved| spread(work, &moved, |f| products.spectrum(f, len)));
        let moved = moved.as_deref().unwrap_or(plain);
        let derived = derivatives.as_deref().unwrap_or(moved);
        let own = (!own.is_zero()).then(|| products.spectrum(&own, len));

        // Which entry of v stays at each coordinate, which moves there, and which reaches each row.
        let highest = v.num().iter().zip(successors).map(|((c, _), place)| match place {
            Place::Coordinate(next) => *next,
            Place::Lead(_) => *c,
        });
        let mut sources =
            vec![(None, None); self.columns.len().max(highest.max().map_or(0, |c| c + 1))];
        let mut reaching = vec![None; self.rows];
        for (i, (&(c, _), place)) in v.num().iter().zip(successors).enumerate() {
            sources[c].0 = Some(i);
            match *place {
                Place::Coordinate(next) => sources[next].1 = Some(i),
                Place::Lead(row) => reaching[row] = Some(i),
            }
        }
        let (mut pairs, mut sums) = (
            Vec::with_capacity((self.rows + 3) * v.num().len()),
            Vec::with_capacity(sources.len()),
        );
        for (c, (stays, arrives)) in sources.into_iter().enumerate() {
            let start = pairs.len();
            pairs.extend(stays.and_then(|i| Some((self.diagonal.as_ref()?, &derived[i]))));
            pairs.extend(stays.and_then(|i| Some((own.as_ref()?, &plain[i]))));
            pairs.extend(arrives.map(|i| (&self.q, &moved[i])));
            let column = self.columns.get(c).into_iter().flatten();
            pairs.extend(column.filter_map(|(row, entry)| Some((entry, &moved[reaching[*row]?]))));
            sums.extend((start < pairs.len()).then_some((c, start..pairs.len())));
        }

        let next_len = if needs_plain { (len + self.growth).min(self.len) } else { 0 };
        let keep = self.points.max(next_len);
        let results = spread(3 * work, &sums, |(c, range)| {
            (*c, products.sum_and_spectrum(&pairs[range.clone()], keep))
        });
        let results = results.into_iter().filter(|(_, (f, _))| !f.is_zero());
        let (num, spectra) = results.map(|(c, (f, spectrum))| ((c, f), spectrum)).unzip();
        vector(den, num).with_spectra(spectra)
    }
}
