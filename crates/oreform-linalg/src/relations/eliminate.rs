//! Gaussian elimination at every point of a domain.
//!
//! It is left-looking, so each entry is one sum of products with one reduction, and it skips the
//! entries that are zero by structure. With r vectors and t targets, a point costs r³/3 + r²·t.

use oreform_field::{Context, Poly, Ring, Stop};
use rayon::prelude::*;

use super::domain::Domain;
use super::spread;
use super::system::{Slot, System};

/// Why an elimination gave no values.
pub(super) enum Failure {
    /// A divisor is not invertible in this domain.
    Singular,
    /// A target is no combination of its support.
    Inconsistent,
    Stop(Stop),
}

/// For each group of points and each target: the coefficient of the target, then those of the
/// wanted part of its support.
pub(super) type Solution<V> = Vec<Vec<Vec<V>>>;

/// The system's polynomials in a domain.
struct Evaluated<'a, D: Domain> {
    system: &'a System<'a>,
    domain: &'a D,
    /// By column, numerator and group.
    num: Vec<Vec<Vec<D::V>>>,
    den: Vec<Vec<D::V>>,
    factors: Option<Vec<Vec<D::V>>>,
    minus_one: D::V,
}

/// The factors L and U of the pivot rows, by columns; then the targets, as more columns.
struct Factors<V> {
    rank: usize,
    entries: Vec<V>,
    live: Vec<bool>,
    minus_inverses: Vec<V>,
}

impl System<'_> {
    /// Each relation has 1 for the target's coefficient, or with `factors` that target's factor
    /// times the determinant of the basis at the pivots.
    pub(super) fn eliminate<D: Domain>(
        &self,
        context: &Context<'_>,
        domain: &D,
        factors: Option<&[Poly<u64>]>,
    ) -> Result<Solution<D::V>, Failure> {
        let work = 10 * domain.size() * self.columns.iter().map(|v| v.num.len()).sum::<usize>();
        let num = spread(work, &self.columns, |column| {
            context.check()?;
            Ok(column.num.iter().map(|(_, f)| domain.evaluate(f)).collect())
        });
        let evaluated = Evaluated {
            system: self,
            domain,
            num: num.into_iter().collect::<Result<_, _>>().map_err(Failure::Stop)?,
            den: self.columns.iter().map(|v| domain.evaluate(&v.den)).collect(),
            factors: factors.map(|factors| factors.iter().map(|f| domain.evaluate(f)).collect()),
            minus_one: domain.constant(self.field.integer(-1)),
        };
        let cells = self.rank * self.columns.len();
        let workspace = || Factors {
            rank: self.rank,
            entries: vec![D::V::default(); cells],
            live: vec![false; cells],
            minus_inverses: Vec::new(),
        };
        let group = |lu: &mut Factors<D::V>, g: usize| {
            evaluated.factor(context, lu, g)?;
            evaluated.relations(lu, g)
        };
        // A few long runs, because each needs its own workspace.
        let runs = if work < 400_000 { 1 } else { rayon::current_num_threads() };
        if runs == 1 {
            let mut lu = workspace();
            return (0..domain.groups()).map(|g| group(&mut lu, g)).collect();
        }
        let groups = (0..domain.groups()).into_par_iter().with_min_len(domain.groups() / runs / 2);
        groups.map_init(workspace, group).collect()
    }
}

impl<D: Domain> Evaluated<'_, D> {
    fn factor(
        &self,
        context: &Context<'_>,
        lu: &mut Factors<D::V>,
        g: usize,
    ) -> Result<(), Failure> {
        let (domain, rank) = (self.domain, lu.rank);
        lu.minus_inverses.clear();
        // Each pivot equation lists its entries by column, so a cursor finds the next one.
        let mut cursors: Vec<_> =
            self.system.equations[..rank].iter().map(|e| e.iter().peekable()).collect();
        for k in 0..self.system.columns.len() {
            context.check().map_err(Failure::Stop)?;
            let (earlier, column) = lu.entries.split_at_mut(k * rank);
            let (earlier_live, live) = lu.live.split_at_mut(k * rank);
            let mut sum = D::V::default();
            for i in 0..rank {
                let input =
                    cursors[i].next_if(|entry| entry.0 == k).map(|&(_, e)| &self.num[k][e][g]);
                let (above, [entry, ..]) = column.split_at_mut(i) else { break };
                let mut terms = (0..i.min(k)).filter(|&t| live[t] && earlier_live[t * rank + i]);
                let alive = input.is_some() || terms.clone().next().is_some();
                let pairs = terms.by_ref().map(|t| (&earlier[t * rank + i], &above[t]));
                if alive && i > k {
                    // L keeps its multipliers negated, so that elimination only adds.
                    domain.dot(&mut sum, input, pairs);
                    domain.dot(entry, None, [(&sum, &lu.minus_inverses[k])].into_iter());
                } else if alive {
                    domain.dot(entry, input, pairs);
                }
                live[i] = alive;
                if i == k {
                    let inverse = alive.then(|| domain.minus_inverse(entry)).flatten();
                    lu.minus_inverses.push(inverse.ok_or(Failure::Singular)?);
                }
            }
        }
        Ok(())
    }

    /// The determinant of the basis at the pivots, denominators included.
    fn determinant(&self, lu: &Factors<D::V>, g: usize) -> Result<D::V, Failure> {
        let domain = self.domain;
        let (mut num, mut den) = (self.minus_one.clone(), domain.constant(1));
        for k in 0..lu.rank {
            num = domain.mul(&num, &lu.entries[k * lu.rank + k]);
            den = domain.mul(&den, &self.den[k][g]);
        }
        Ok(domain.mul(&num, &domain.minus_inverse(&den).ok_or(Failure::Singular)?))
    }

    fn relations(&self, lu: &Factors<D::V>, g: usize) -> Result<Vec<Vec<D::V>>, Failure> {
        let (domain, system, rank) = (self.domain, self.system, lu.rank);
        let determinant = self.factors.as_ref().map(|_| self.determinant(lu, g)).transpose()?;
        let (mut y, mut sum) = (vec![D::V::default(); rank], D::V::default());
        let mut relations = Vec::with_capacity(system.supports.len());
        for (target, support) in system.supports.iter().enumerate() {
            let column = rank + target;
            let mut used = vec![false; rank + system.supports.len()];
            let mut absorbed = vec![false; system.equations.len()];
            for &slot in support {
                match slot {
                    Slot::Column(k) => used[k] = true,
                    Slot::Equation(e) => absorbed[e] = true,
                }
            }
            // U·y = −x, where x is the eliminated target.
            for i in (0..rank).rev() {
                let x = lu.live[column * rank + i].then(|| &lu.entries[column * rank + i]);
                let terms = (i + 1..rank).filter(|&k| used[k] && lu.live[k * rank + i]);
                domain.dot(&mut sum, x, terms.map(|k| (&lu.entries[k * rank + i], &y[k])));
                if used[i] {
                    domain.dot(&mut y[i], None, [(&sum, &lu.minus_inverses[i])].into_iter());
                } else if !domain.is_zero(&sum) {
                    return Err(Failure::Inconsistent);
                }
            }
            let residual = |sum: &mut D::V, e: usize| {
                let entries = system.equations[e].iter();
                let own = entries
                    .clone()
                    .rfind(|entry| entry.0 == column)
                    .map(|&(k, n)| &self.num[k][n][g]);
                let terms = entries.filter(|entry| used[entry.0]);
                domain.dot(sum, own, terms.map(|&(k, n)| (&self.num[k][n][g], &y[k])));
            };
            for e in (rank..system.equations.len()).filter(|&e| !absorbed[e]) {
                residual(&mut sum, e);
                if !domain.is_zero(&sum) {
                    return Err(Failure::Inconsistent);
                }
            }

            // So far the target's numerators have the coefficient 1.
            let lead = match (&determinant, &self.factors) {
                (Some(determinant), Some(factors)) => domain.mul(determinant, &factors[target][g]),
                _ => domain.constant(1),
            };
            let minus_scale = match system.columns[column].den.coeffs() {
                [1] => domain.mul(&lead, &self.minus_one),
                _ => domain.mul(
                    &lead,
                    &domain.minus_inverse(&self.den[column][g]).ok_or(Failure::Singular)?,
                ),
            };
            let scale = domain.mul(&minus_scale, &self.minus_one);
            let mut relation = Vec::with_capacity(support.len() + 1);
            relation.push(lead);
            for (&slot, _) in
                support.iter().zip(&system.wanted[target]).filter(|(_, wanted)| **wanted)
            {
                relation.push(match slot {
                    Slot::Column(k) => domain.mul(&domain.mul(&y[k], &self.den[k][g]), &scale),
                    Slot::Equation(e) => {
                        residual(&mut sum, e);
                        domain.mul(&sum, &minus_scale)
                    }
                });
            }
            relations.push(relation);
        }
        Ok(relations)
    }
}
