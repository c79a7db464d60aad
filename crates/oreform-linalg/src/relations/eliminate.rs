//! Gaussian elimination at every point of a domain.
//!
//! It is left-looking, so each entry is one sum of products with one reduction, and it skips the
//! entries that are zero by structure. With r vectors and t targets, a point costs r³/3 + r²·t.

use oreform_field::{Context, Poly, Ring, Stop};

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
pub(super) type Solution<D> = Vec<Vec<<D as Domain>::Buffer>>;

/// A column, and its numerator's values in one equation.
type Entry<'a, V> = (usize, &'a [V]);

/// The system's polynomials in a domain, each by group.
struct Evaluated<'a, D: Domain> {
    system: &'a System<'a>,
    domain: &'a D,
    equations: Vec<Vec<Entry<'a, D::V>>>,
    /// Each column's denominator, negated.
    minus_dens: Vec<D::Buffer>,
    factors: Option<Vec<D::Buffer>>,
    /// For each target, the columns in its support, and the equations that must vanish.
    patterns: Vec<(Vec<bool>, Vec<usize>)>,
    one: D::V,
    minus_one: D::V,
}

/// The factors L and U of the pivot rows, by columns; then the targets, as more columns.
struct Factors<D: Domain> {
    entries: D::Buffer,
    live: Vec<bool>,
    minus_inverses: D::Buffer,
}

impl System<'_> {
    /// Each relation has 1 for the target's coefficient, or with `factors` that target's factor
    /// times the determinant of the basis at the pivots.
    pub(super) fn eliminate<D: Domain>(
        &self,
        context: &Context<'_>,
        domain: &D,
        factors: Option<&[Poly<u64>]>,
    ) -> Result<Solution<D>, Failure> {
        let work = 10 * domain.size() * self.columns.iter().map(|v| v.num.len()).sum::<usize>();
        let kept = |k: usize, n: usize| domain.adopt(self.columns[k].spectra.get(n)?);
        let fresh = spread(work, &(0..self.columns.len()).collect::<Vec<_>>(), |&k| {
            context.check()?;
            let entries = self.columns[k].num.iter().enumerate();
            Ok(entries
                .map(|(n, (_, f))| kept(k, n).is_none().then(|| domain.evaluate(f)))
                .collect())
        });
        let fresh: Vec<Vec<_>> =
            fresh.into_iter().collect::<Result<_, _>>().map_err(Failure::Stop)?;
        let values =
            |&(k, n): &(usize, usize)| Some((k, fresh[k][n].as_deref().or_else(|| kept(k, n))?));
        let minus_one = self.field.integer(-1);
        let evaluated = Evaluated {
            system: self,
            domain,
            equations: self
                .equations
                .iter()
                .map(|entries| entries.iter().filter_map(values).collect())
                .collect(),
            minus_dens: self
                .columns
                .iter()
                .map(|v| domain.evaluate(&self.field.poly_combination(&[(minus_one, &v.den)])))
                .collect(),
            factors: factors.map(|factors| factors.iter().map(|f| domain.evaluate(f)).collect()),
            patterns: self.supports.iter().map(|support| self.pattern(support)).collect(),
            one: domain.constant(1),
            minus_one: domain.constant(minus_one),
        };
        let group = |&g: &usize| {
            let lu = evaluated.factor(context, g)?;
            let determinant = factors.map(|_| evaluated.determinant(&lu, g)).transpose()?;
            (0..self.supports.len())
                .map(|target| evaluated.relation(&lu, determinant.as_ref(), target, g))
                .collect()
        };
        spread(work, &(0..domain.groups()).collect::<Vec<_>>(), group).into_iter().collect()
    }

    fn pattern(&self, support: &[Slot]) -> (Vec<bool>, Vec<usize>) {
        let (mut used, mut absorbed) =
            (vec![false; self.columns.len()], vec![false; self.equations.len()]);
        for &slot in support {
            match slot {
                Slot::Column(k) => used[k] = true,
                Slot::Equation(e) => absorbed[e] = true,
            }
        }
        (used, (self.rank..self.equations.len()).filter(|&e| !absorbed[e]).collect())
    }
}

impl<D: Domain> Evaluated<'_, D> {
    fn factor(&self, context: &Context<'_>, g: usize) -> Result<Factors<D>, Failure> {
        let (domain, rank, columns) = (self.domain, self.system.rank, self.system.columns.len());
        let (mut entries, mut minus_inverses) = (domain.blank(rank * columns), domain.blank(rank));
        let (mut live, mut sum) = (vec![false; rank * columns], D::V::default());
        // Each pivot equation lists its entries by column, so a cursor finds the next one.
        let mut cursors: Vec<_> =
            self.equations[..rank].iter().map(|e| e.iter().peekable()).collect();
        // The rows of this column of U that are not zero, and the rows of L.
        let (mut upper, mut lower) = (Vec::with_capacity(rank), vec![false; rank * rank]);
        for k in 0..columns {
            context.check().map_err(Failure::Stop)?;
            let (earlier, column) = entries.split_at_mut(k * rank);
            upper.clear();
            for i in 0..rank {
                let input = cursors[i].next_if(|entry| entry.0 == k).map(|(_, values)| &values[g]);
                // Each input is read once, from main memory.
                if let Some((_, next)) = cursors[i].peek().filter(|_| input.is_some()) {
                    domain.prefetch(&next[g]);
                }
                let (above, [entry, ..]) = column.split_at_mut(i) else { break };
                let multipliers = &lower[i * rank..][..rank];
                let terms = upper.iter().filter(|&&t: &&usize| multipliers[t]);
                if input.is_none() && terms.clone().next().is_none() {
                    if i == k {
                        return Err(Failure::Singular);
                    }
                    continue;
                }
                let pairs = terms.map(|&t| (&earlier[t * rank + i], &above[t]));
                if i > k {
                    // L keeps its multipliers negated, so that elimination only adds.
                    domain.dot(g, &mut sum, input, pairs);
                    domain.mul_into(g, entry, &sum, &minus_inverses[k]);
                    lower[i * rank + k] = true;
                    continue;
                }
                domain.dot(g, entry, input, pairs);
                live[k * rank + i] = true;
                if i == k {
                    minus_inverses[k] = domain.minus_inverse(g, entry).ok_or(Failure::Singular)?;
                } else {
                    upper.push(i);
                }
            }
        }
        Ok(Factors { entries, live, minus_inverses })
    }

    /// The determinant of the basis at the pivots, denominators included.
    fn determinant(&self, lu: &Factors<D>, g: usize) -> Result<D::V, Failure> {
        let (domain, rank) = (self.domain, self.system.rank);
        // Each pivot is −1 over its `minus_inverse`, and those signs cancel the denominators'.
        let mut inverse = self.minus_one.clone();
        for k in 0..rank {
            inverse = domain.mul(
                g,
                &domain.mul(g, &inverse, &lu.minus_inverses[k]),
                &self.minus_dens[k][g],
            );
        }
        domain.minus_inverse(g, &inverse).ok_or(Failure::Singular)
    }

    fn relation(
        &self,
        lu: &Factors<D>,
        determinant: Option<&D::V>,
        target: usize,
        g: usize,
    ) -> Result<D::Buffer, Failure> {
        let (domain, system, rank) = (self.domain, self.system, self.system.rank);
        let ((used, checks), column) = (&self.patterns[target], rank + target);
        let lead = match determinant.zip(self.factors.as_ref()) {
            Some((determinant, factors)) => domain.mul(g, determinant, &factors[target][g]),
            None => self.one.clone(),
        };
        // The target's numerators get the coefficient lead/den. Everything below is negated.
        let scale = match system.columns[column].den.coeffs() {
            [1] => domain.mul(g, &lead, &self.minus_one),
            _ => {
                let inverse = domain
                    .minus_inverse(g, &self.minus_dens[column][g])
                    .ok_or(Failure::Singular)?;
                domain.mul(g, &domain.mul(g, &lead, &self.minus_one), &inverse)
            }
        };

        // U·y = −scale·x, where x is the eliminated target.
        let (mut y, mut sum) = (domain.blank(rank), D::V::default());
        let (entries, later) = (&lu.entries[..], &mut Vec::with_capacity(rank));
        for i in (0..rank).rev() {
            let own = lu.live[column * rank + i].then(|| (&entries[column * rank + i], &scale));
            let (solved, terms) =
                (&y[..], later.iter().filter(|&&k: &&usize| lu.live[k * rank + i]));
            domain.dot(
                g,
                &mut sum,
                None,
                own.into_iter().chain(terms.map(|&k| (&entries[k * rank + i], &solved[k]))),
            );
            if used[i] {
                domain.mul_into(g, &mut y[i], &sum, &lu.minus_inverses[i]);
                later.push(i);
            } else if !domain.is_zero(&sum) {
                return Err(Failure::Inconsistent);
            }
        }
        let y = &y[..];
        let residual = |out: &mut D::V, e: usize| {
            let terms = self.equations[e].iter().filter(|&&(k, _)| used[k] || k == column);
            domain.dot(
                g,
                out,
                None,
                terms.map(|&(k, values)| (&values[g], y.get(k).unwrap_or(&scale))),
            );
        };
        for &e in checks {
            residual(&mut sum, e);
            if !domain.is_zero(&sum) {
                return Err(Failure::Inconsistent);
            }
        }

        let slots = system.supports[target]
            .iter()
            .zip(&system.wanted[target])
            .filter(|(_, wanted)| **wanted);
        let mut relation = domain.blank(1 + slots.clone().count());
        let mut ahead = slots.clone().skip(2).filter(|_| target == 0);
        for (out, (&slot, _)) in relation[1..].iter_mut().zip(slots) {
            if let Some((&Slot::Equation(e), _)) = ahead.next() {
                self.equations[e].iter().for_each(|(_, values)| domain.prefetch(&values[g]));
            }
            match slot {
                Slot::Column(k) => domain.mul_into(g, out, &y[k], &self.minus_dens[k][g]),
                Slot::Equation(e) => residual(out, e),
            }
        }
        relation[0] = lead;
        Ok(relation)
    }
}
