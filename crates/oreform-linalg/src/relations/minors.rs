//! Relations by Cramer's rule, for a caller who knows a denominator.

use oreform_field::{Context, Poly, Random, Stop};

use super::domain::{Domain, in_domain};
use super::eliminate::Failure;
use super::spread;
use super::system::{Relation, System};

impl System<'_> {
    /// The relations in which target i has the coefficient `factors[i]` times the determinant of
    /// the basis at the pivots (without its units).
    ///
    /// The caller vouches that all coefficients, and what is left of each coordinate, then are
    /// polynomials of at most `len` coefficients. `None` if the pivots or the supports are wrong.
    pub fn minors(
        &self,
        context: &Context<'_>,
        random: &mut Random,
        factors: &[Poly<u64>],
        len: usize,
    ) -> Result<Option<Vec<Relation>>, Stop> {
        if factors.len() != self.supports.len() {
            return Ok(None);
        }
        self.in_some_domain(context, random, len, |any, _| {
            in_domain!(any, |domain| self.minors_in(context, domain, factors))
        })
    }

    fn minors_in<D: Domain>(
        &self,
        context: &Context<'_>,
        domain: &D,
        factors: &[Poly<u64>],
    ) -> Result<Vec<Relation>, Failure> {
        let solution = self.eliminate(context, domain, Some(factors))?;
        let relation = |target: usize| {
            context.check().map_err(Failure::Stop)?;
            let slots: Vec<usize> = (0..solution[0][target].len()).collect();
            let interpolate = |&slot: &usize| {
                domain.interpolate(|g, out| out.clone_from(&solution[g][target][slot]))
            };
            Ok(self.relation(target, spread(10 * slots.len() * domain.size(), &slots, interpolate)))
        };
        (0..self.supports.len()).map(relation).collect()
    }

    /// From the target's coefficient followed by the wanted ones.
    pub(super) fn relation(&self, target: usize, polys: Vec<Poly<u64>>) -> Relation {
        let mut polys = polys.into_iter();
        let mut next =
            |wanted: bool| if wanted { polys.next().unwrap_or_default() } else { Poly::zero() };
        Relation {
            den: next(true),
            num: self.wanted[target].iter().map(|&wanted| next(wanted)).collect(),
        }
    }
}
