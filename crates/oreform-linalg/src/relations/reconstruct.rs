//! Relations of unknown degree, by rational function reconstruction.
//!
//! A relation's denominator comes from one random combination of its coefficients; the numerators
//! are then interpolated. The domain doubles until the degrees are low enough to prove the result.

use oreform_field::{Context, Poly, PolyRing, Random, Ring, Stop};

use super::domain::{Domain, in_domain};
use super::eliminate::{Failure, Solution};
use super::spread;
use super::system::{Relation, System};

/// What is asked of the degrees in one attempt.
#[derive(Clone, Copy)]
struct Limits<'a> {
    /// Points beyond a relation's degree that prove it.
    slack: usize,
    /// Points beyond the degrees of a fraction that make it believable.
    margin: usize,
    expected: Option<&'a [(usize, usize)]>,
}

impl Relation {
    /// The degree of `den`, and the most coefficients in `num`: a hint for [`System::solve`].
    pub fn size(&self) -> (usize, usize) {
        let len = self.num.iter().map(|f| f.coeffs().len()).max().unwrap_or(0);
        (self.den.degree().unwrap_or(0), len)
    }
}

impl System<'_> {
    /// The relation of each target, with a monic `den`, almost surely in lowest terms. They hold
    /// exactly, unless [`only`](Self::only) left out a coefficient. `None` if the pivots or the
    /// supports are wrong.
    ///
    /// `sizes`, from [`Relation::size`] for a like system, saves the search for the degrees.
    pub fn solve(
        &self,
        context: &Context<'_>,
        random: &mut Random,
        sizes: Option<&[(usize, usize)]>,
    ) -> Result<Option<Vec<Relation>>, Stop> {
        let exact = self.wanted.iter().flatten().all(|&wanted| wanted);
        let mut limits = Limits {
            slack: if exact { self.degree() } else { 0 },
            margin: 64usize.div_ceil(self.field.prime().ilog2() as usize),
            expected: sizes.filter(|sizes| sizes.len() == self.supports.len()),
        };
        let enough = |&(den, len): &(usize, usize)| {
            (len.max(den + 1) + limits.slack).max(len + den + limits.margin)
        };
        let mut size = match limits.expected {
            Some(sizes) => sizes.iter().map(enough).max().unwrap_or(1),
            None => (2 * (limits.slack + limits.margin + 1)).max(32),
        };
        loop {
            let attempt = self.in_some_domain(context, random, size, |any, random| {
                in_domain!(any, |domain| {
                    size = domain.size();
                    self.solve_in(context, domain, random, limits)
                })
            })?;
            match attempt {
                Some(None) => (size, limits.expected) = (2 * size, None),
                _ => return Ok(attempt.flatten()),
            }
        }
    }

    /// `None` if the domain is too small.
    fn solve_in<D: Domain>(
        &self,
        context: &Context<'_>,
        domain: &D,
        random: &mut Random,
        limits: Limits<'_>,
    ) -> Result<Option<Vec<Relation>>, Failure> {
        let solution = self.eliminate(context, domain, None)?;
        let (modulus, size) = (domain.modulus(), domain.size());
        let polys = PolyRing::new(self.field.clone());
        let seeds: Vec<u64> = self.supports.iter().map(|_| random.below(u64::MAX)).collect();
        let reconstruct = |target: usize, earlier: &[Relation]| {
            context.check().map_err(Failure::Stop)?;
            let expected = limits.expected.map(|sizes| sizes[target]);
            let len = expected.map_or((size / 2).min(size - limits.slack), |(_, len)| len);
            let max_degree = (size - len - limits.margin).min(size - limits.slack - 1);
            let row = Target { domain, solution: &solution, target, len };

            // Relations of one system tend to share their denominator.
            let twin = earlier.iter().rfind(|r| Some(r.size().0) == expected.map(|(den, _)| den));
            if let Some(Ok(coefficients)) = twin.map(|twin| row.times(&twin.den)) {
                return Ok(Some(self.relation(target, coefficients)));
            }
            let random = &mut Random::new(seeds[target]);
            let (mut den, mut residue) = (polys.one(), row.combination(self.field.prime(), random));
            loop {
                let (_, factor) =
                    self.field.poly_approximant(&residue, &modulus, len).unwrap_or_default();
                den = polys.mul(&den, &factor);
                if den.degree().is_none_or(|degree| degree > max_degree) {
                    return Ok(None);
                }
                // The combination may have lost a factor, which a coefficient then shows.
                match row.times(&den) {
                    Ok(coefficients) => return Ok(Some(self.relation(target, coefficients))),
                    Err(long) => residue = long,
                }
            }
        };

        let mut relations: Vec<Relation> = Vec::new();
        while relations.len() < self.supports.len() {
            // Without sizes there are no twins to wait for. Batches double, so that a domain that
            // is too small wastes little.
            let done = relations.len();
            let count = if limits.expected.is_some() { 1 } else { done.max(1) };
            let batch: Vec<usize> = (done..self.supports.len()).take(count).collect();
            let work = 1000 * size * (batch.len() - 1);
            for relation in spread(work, &batch, |&target| reconstruct(target, &relations)) {
                let Some(relation) = relation? else { return Ok(None) };
                relations.push(relation);
            }
        }
        Ok(Some(relations))
    }
}

/// One target's coefficients in a domain.
struct Target<'a, D: Domain> {
    domain: &'a D,
    solution: &'a Solution<D>,
    target: usize,
    /// The most coefficients that a numerator may have.
    len: usize,
}

impl<D: Domain> Target<'_, D> {
    fn combination(&self, p: u64, random: &mut Random) -> Poly<u64> {
        let weight = |_| self.domain.constant(random.below(p));
        let weights: Vec<D::V> = (1..self.solution[0][self.target].len()).map(weight).collect();
        self.domain.interpolate(|g, out| {
            self.domain.dot(g, out, None, weights.iter().zip(&self.solution[g][self.target][1..]));
        })
    }

    /// `den`, followed by each coefficient times it; or else a product that is too long.
    fn times(&self, den: &Poly<u64>) -> Result<Vec<Poly<u64>>, Poly<u64>> {
        let values = self.domain.evaluate(den);
        let numerator = |&slot: &usize| {
            let product = |g: usize, out: &mut D::V| {
                self.domain.mul_into(g, out, &self.solution[g][self.target][slot], &values[g])
            };
            let f = self.domain.interpolate(product);
            // A copy, so that the result does not hold on to the domain's size.
            if f.coeffs().len() <= self.len { Ok(f.clone()) } else { Err(f) }
        };
        let slots: Vec<usize> = (1..self.solution[0][self.target].len()).collect();
        let (first, rest) = slots.split_at(slots.len().min(1));
        let mut polys = vec![den.clone()];
        polys.extend(first.first().map(numerator).transpose()?);
        let work = 10 * rest.len() * self.domain.size();
        polys.extend(spread(work, rest, numerator).into_iter().collect::<Result<Vec<_>, _>>()?);
        Ok(polys)
    }
}
