//! The images of a change of order.
//!
//! One prime surveys the problem: it finds the plan, the degrees, and whether the rows are minors
//! without a common factor. Later primes follow it, and survey again if it does not fit.

use std::sync::{Arc, Mutex};

use oreform_field::{Context, Random, Stop, Zp};
use oreform_forms::Error;
use oreform_forms::backend::{Conversion, Goal, Plan, Table};
use oreform_linalg::relations::{Relation, System, spread};

use crate::Integers;
use crate::bounds::membership;
use crate::driver::{Claim, Image, Job};
use crate::encoding::Problem;
use crate::minors::Minors;
use crate::primes::Reducer;

pub(crate) struct ConversionJob<'a> {
    conversion: &'a Conversion<'a, Integers>,
    latest: Mutex<Option<Arc<Survey<'a>>>>,
}

struct Survey<'a> {
    plan: Plan,
    claim: Claim,
    method: Method<'a>,
}

enum Method<'a> {
    Minors(Minors<'a>),
    /// Rational reconstruction, with the sizes that the last prime had.
    Reconstruct(Mutex<Option<Vec<(usize, usize)>>>),
}

fn lock<T>(mutex: &Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(|poisoned| poisoned.into_inner())
}

impl<'a> ConversionJob<'a> {
    pub(crate) fn new(conversion: &'a Conversion<'a, Integers>) -> Self {
        Self { conversion, latest: Mutex::new(None) }
    }

    fn solve(
        &self,
        context: &Context<'_>,
        survey: &Survey<'_>,
        table: &mut Table,
        random: &mut Random,
    ) -> Result<Option<Vec<Relation>>, Stop> {
        let twist = table.twist().clone();
        if let Method::Minors(minors) = &survey.method {
            table.expect_points(minors.len());
        }
        let Some(system) = survey.plan.system(context, table, self.conversion.goal)? else {
            return Ok(None);
        };
        match &survey.method {
            Method::Minors(minors) => {
                let factors = minors.factors(context, &twist, random)?;
                let vanishes = factors.iter().any(|f| f.is_zero());
                if vanishes {
                    Ok(None)
                } else {
                    system.minors(context, random, &factors, minors.len())
                }
            }
            Method::Reconstruct(sizes) => {
                let expected = lock(sizes).clone();
                let relations = system.solve(context, random, expected.as_deref())?;
                *lock(sizes) =
                    relations.as_ref().map(|all| all.iter().map(Relation::size).collect());
                Ok(relations)
            }
        }
    }

    /// The method of minors, if they are not much longer than the vectors that they come from.
    fn minors(
        &self,
        context: &Context<'_>,
        plan: &Plan,
        table: &mut Table,
    ) -> Result<Option<Survey<'a>>, Stop> {
        let Conversion { twist, basis, frame, goal, .. } = *self.conversion;
        let Some(minors) = frame.and_then(|frame| Minors::new(twist, frame, basis, plan)) else {
            return Ok(None);
        };
        let degree = plan.system(context, table, goal)?.as_ref().map_or(0, System::degree);
        let bits =
            (minors.len() <= degree * 5 / 2 + 64).then(|| minors.bits(plan, table)).flatten();
        Ok(bits.map(|bits| Survey {
            plan: plan.clone(),
            claim: Claim::Integral { bits },
            method: Method::Minors(minors),
        }))
    }

    /// `None` if the point was unlucky.
    fn survey(
        &self,
        context: &Context<'_>,
        table: &mut Table,
        random: &mut Random,
    ) -> Result<Option<(Survey<'a>, Vec<Relation>)>, Stop> {
        let Conversion { twist, basis, order, goal, .. } = *self.conversion;
        let plan = Plan::discover(context, table, basis, order, goal, random)?;
        if let Some(survey) = self.minors(context, &plan, table)? {
            let relations = self.solve(context, &survey, table, random)?;
            if let Some(relations) =
                relations.filter(|all| are_primitive(table.twist(), all, random))
            {
                return Ok(Some((survey, relations)));
            }
        }
        let terms = plan.terms.iter().chain(&plan.leads).copied();
        let claim = match goal {
            Goal::Left(_) => Claim::Unproved,
            _ => Claim::Monic { slack: membership::slack(twist, basis, terms) },
        };
        let survey = Survey { plan, claim, method: Method::Reconstruct(Mutex::new(None)) };
        Ok(self.solve(context, &survey, table, random)?.map(|relations| (survey, relations)))
    }

    fn assemble(&self, survey: &Survey<'_>, relations: Vec<Relation>) -> Image {
        let Plan { terms, leads, supports, pivots } = &survey.plan;
        let mut key = Vec::new();
        for list in [terms, leads] {
            key.push(list.len());
            key.extend(list.iter().flat_map(|term| [term.col, term.degree]));
        }
        for list in supports.iter().chain([pivots]) {
            key.push(list.len());
            key.extend(list);
        }
        let rows = relations
            .into_iter()
            .enumerate()
            .map(|(i, r)| survey.plan.row(i, self.conversion.cols(), r.den, r.num));
        Image {
            key: key.into_iter().map(|k| k as u64).collect(),
            claim: survey.claim,
            rows: rows.collect(),
        }
    }
}

/// Whether no relation has a common factor. Chance may make it say no.
fn are_primitive(
    twist: &oreform_ore::Twist<Zp>,
    relations: &[Relation],
    random: &mut Random,
) -> bool {
    let field = twist.scalars();
    let pair = |r: &Relation| {
        let terms: Vec<_> = r.num.iter().map(|f| (random.below(field.prime()), f)).collect();
        (r.den.clone(), field.poly_combination(&terms))
    };
    let pairs: Vec<_> = relations.iter().map(pair).collect();
    let work = pairs.iter().map(|(den, _)| 2 * den.coeffs().len().pow(2)).sum();
    spread(work, &pairs, |(den, sum)| twist.polys().gcd(den, sum).degree() == Some(0))
        .into_iter()
        .all(|coprime| coprime)
}

impl Job for ConversionJob<'_> {
    fn problem(&self) -> Problem<'_> {
        Problem::Conversion(self.conversion)
    }

    fn image(&self, context: &Context<'_>, field: &Zp) -> Result<Option<Image>, Error> {
        let (reducer, random) = (Reducer::new(field), &mut context.random(field.prime()));
        let table =
            Table::new(self.conversion.twist, self.conversion.basis, field, |c| reducer.reduce(c));
        let Some(mut table) = table else { return Ok(None) };
        let latest = lock(&self.latest).clone();
        if let Some(survey) = latest
            && let Some(relations) = self.solve(context, &survey, &mut table, random)?
        {
            return Ok(Some(self.assemble(&survey, relations)));
        }
        let Some((survey, relations)) = self.survey(context, &mut table, random)? else {
            return Ok(None);
        };
        let image = self.assemble(&survey, relations);
        *lock(&self.latest) = Some(Arc::new(survey));
        Ok(Some(image))
    }
}
