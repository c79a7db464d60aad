//! The shape of a change of order, found at one random point.
//!
//! Terms are taken in ascending order, up to a cap in each column; a column's first dependent term
//! leads a relation. A cap could hide a smaller relation, so the caps rise until the old basis can
//! be divided by the relations without leaving them. Its remainders then are relations among terms
//! that are independent, hence zero: relations of this shape generate the whole module.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use oreform_field::{Coeff, Context, Poly, Random, Stop};
use oreform_linalg::relations::{Profile, System};

use super::basis::{Basis, Parts};
use super::conversion::Goal;
use super::table::Table;
use crate::{Order, Term};

/// The terms of each new row. Any rows of the module with these terms are its basis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    /// The terms that occur below the leading ones, ascending.
    pub terms: Vec<Term>,
    /// The leading terms, ascending.
    pub leads: Vec<Term>,
    /// For each leading term, the indices of the other terms of its row.
    pub supports: Vec<Vec<usize>>,
    /// The pivot coordinates of the linear system.
    pub pivots: Vec<usize>,
}

impl Plan {
    /// The plan from `basis`, whose vectors are in `table`, to `order`.
    pub fn discover<E>(
        context: &Context<'_>,
        table: &mut Table,
        basis: &Basis<E>,
        order: &Order,
        goal: Goal,
        random: &mut Random,
    ) -> Result<Self, Stop> {
        let length =
            |col: usize| basis.rows.iter().map(|row| row.num()[col].len()).max().unwrap_or(0);
        let lengths: Vec<usize> = (0..basis.cols).map(length).collect();
        let mut extra = basis.dimension();
        loop {
            let caps: Vec<usize> = match goal {
                // The torsion of the quotient has at most the basis's dimension.
                Goal::Column(only) => {
                    (0..basis.cols).map(|col| if col == only { extra + 1 } else { 0 }).collect()
                }
                _ => lengths.iter().map(|&len| if len == 0 { 0 } else { len + extra }).collect(),
            };
            let (mut plan, profile) = Self::search(context, table, order, &caps, random)?;
            if !matches!(goal, Goal::Column(_)) && !plan.is_closed(lengths.clone(), &caps) {
                extra = 2 * extra + 1;
                continue;
            }
            if let Goal::Left(cols) = goal {
                let first = plan.leads.partition_point(|lead| lead.col >= cols);
                plan.leads.drain(..first);
                plan.supports.drain(..first);
            }
            plan.drop_unused_terms();
            if let Some(pivots) =
                profile.pivots(&plan.terms.iter().map(|&t| table.get(t)).collect::<Vec<_>>())
            {
                return Ok(Self { pivots, ..plan });
            }
        }
    }

    /// Looks at the first `caps[j]` terms of each column j.
    fn search(
        context: &Context<'_>,
        table: &mut Table,
        order: &Order,
        caps: &[usize],
        random: &mut Random,
    ) -> Result<(Self, Profile), Stop> {
        let mut profile = Profile::new(table.twist().scalars(), random);
        let mut plan = Self { terms: vec![], leads: vec![], supports: vec![], pivots: vec![] };
        let entry =
            |term: Term| (term.degree < caps[term.col]).then(|| Reverse((order.key(term), term)));
        let mut queue: BinaryHeap<_> =
            (0..caps.len()).filter_map(|col| entry(Term { col, degree: 0 })).collect();
        while let Some(Reverse((_, term))) = queue.pop() {
            context.reserve(profile.bytes())?;
            match profile.push(table.compute(context, term, true)?) {
                None => {
                    plan.terms.push(term);
                    queue.extend(entry(Term { degree: term.degree + 1, ..term }));
                }
                Some(support) => {
                    plan.leads.push(term);
                    plan.supports.push(support);
                    table.compute(context, term, false)?;
                }
            }
        }
        Ok((plan, profile))
    }

    /// Whether dividing rows with entries of these `lengths` stays within the terms searched.
    fn is_closed(&self, mut lengths: Vec<usize>, caps: &[usize]) -> bool {
        // Each division step descends in a well-order, so the lengths settle.
        let mut settled = false;
        while !std::mem::replace(&mut settled, true) {
            for (lead, support) in self.leads.iter().zip(&self.supports) {
                let Some(shift) = lengths[lead.col].checked_sub(lead.degree + 1) else { continue };
                for term in support.iter().map(|&k| self.terms[k]) {
                    if lengths[term.col] <= term.degree + shift {
                        (lengths[term.col], settled) = (term.degree + shift + 1, false);
                    }
                }
            }
        }
        self.leads.iter().for_each(|lead| lengths[lead.col] = 0);
        lengths.iter().zip(caps).all(|(length, cap)| length <= cap)
    }

    fn drop_unused_terms(&mut self) {
        let mut used = self.supports.concat();
        used.sort_unstable();
        used.dedup();
        self.supports
            .iter_mut()
            .flatten()
            .for_each(|k| *k = used.partition_point(|other| other < k));
        self.terms = used.iter().map(|&k| self.terms[k]).collect();
    }

    /// The linear system modulo the prime of `table`, or `None` if the plan does not fit there.
    pub fn system<'a>(
        &self,
        context: &Context<'_>,
        table: &'a mut Table,
        goal: Goal,
    ) -> Result<Option<System<'a>>, Stop> {
        table.compute_all(context, self.terms.iter().chain(&self.leads).copied())?;
        let table = &*table;
        let vectors = |terms: &[Term]| terms.iter().map(|&term| table.get(term)).collect();
        let field = table.twist().scalars();
        let system = System::new(
            field,
            vectors(&self.terms),
            vectors(&self.leads),
            &self.pivots,
            &self.supports,
        );
        Ok(system.map(|system| match goal {
            Goal::Left(cols) => system.only(|i, j| self.terms[self.supports[i][j]].col < cols),
            _ => system,
        }))
    }

    /// Row `i`, from the coefficient `den` of its leading term and those of its support.
    pub fn row<E: Coeff>(
        &self,
        i: usize,
        cols: usize,
        den: Poly<E>,
        coefficients: Vec<Poly<E>>,
    ) -> Parts<E> {
        let mut num = vec![Vec::new(); cols];
        let terms = self.supports[i].iter().map(|&k| self.terms[k]).zip(coefficients);
        for (term, f) in
            terms.chain([(self.leads[i], den.clone())]).filter(|(term, _)| term.col < cols)
        {
            let entry: &mut Vec<Poly<E>> = &mut num[term.col];
            entry.resize(entry.len().max(term.degree + 1), Poly::zero());
            entry[term.degree] = f;
        }
        (den, num)
    }
}
