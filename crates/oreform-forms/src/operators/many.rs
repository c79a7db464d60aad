//! The GCRD of many operators (Kim, thesis, Algorithms 2 and 3).

use std::collections::VecDeque;

use oreform_field::{Context, Poly, Ring, Scalars};
use oreform_ore::{OreField, OreRing, Twist};

use super::{Combination, gcrd_subresultant};
use crate::Error;
use crate::tableau::Op;

/// The coefficients of a random multiplier are below this.
const RANGE: u64 = 1 << 10;

/// The monic GCRD, by dividing the highest operator by the lowest until one is left.
///
/// For l operators of degree n, that is at most n + l divisions. No operators give zero.
pub fn gcrd_iterative<F: OreField>(
    context: &Context<'_>,
    ring: &OreRing<F>,
    operators: &[Op<F>],
) -> Result<Op<F>, Error> {
    let mut queue: VecDeque<Op<F>> = operators.iter().filter(|f| !f.is_zero()).cloned().collect();
    queue.make_contiguous().sort_by_key(|f| std::cmp::Reverse(f.degree()));
    while let Some(highest) = queue.pop_front() {
        match ring.right_div_rem_in(context, &highest, queue.back().unwrap_or(&ring.zero()))? {
            Some((_, r)) if r.is_zero() => {}
            Some((_, r)) => queue.push_back(ring.monic(&r)),
            None => return Ok(ring.monic(&highest)),
        }
    }
    Ok(ring.zero())
}

/// The GCRD with cofactors, as that of the first operator and a random combination of the others.
///
/// The multipliers are polynomials in z, since every constant can fail. The candidate is checked by
/// division; if it fails, it takes the first operator's place in another round. So the answer is
/// always right, and usually takes one subresultant GCRD.
pub fn gcrd_randomised<C: Scalars>(
    context: &Context<'_>,
    ring: &OreRing<Twist<C>>,
    operators: &[Op<Twist<C>>],
) -> Result<Combination<<Twist<C> as Ring>::Elem>, Error> {
    let (base, mut random) = (ring.base(), context.random(0));
    let gcrd = operators.first().cloned().unwrap_or_else(|| ring.zero());
    let cofactors = (0..operators.len()).map(|i| ring.integer((i == 0).into())).collect();
    let mut found = Combination { gcrd, cofactors };
    loop {
        let divides = |f: &Op<Twist<C>>| {
            ring.right_div_rem(f, &found.gcrd).map_or(f.is_zero(), |(_, r)| r.is_zero())
        };
        let left: Vec<usize> = (0..operators.len()).filter(|&i| !divides(&operators[i])).collect();
        if left.is_empty() {
            return Ok(found);
        }
        // Fewer coefficients than the degree would satisfy an equation of that order.
        let length = found.gcrd.coeffs().len().max(2);
        let mut multipliers = vec![base.one()];
        for _ in 1..left.len() {
            let coeffs = (0..length).map(|_| base.scalars().integer(random.below(RANGE) as i64));
            multipliers.push(base.functions().polynomial(Poly::new(coeffs.collect())));
        }
        let terms = multipliers.iter().zip(&left).map(|(c, &i)| ring.scale(c, &operators[i]));
        let sum = terms.fold(ring.zero(), |sum, term| ring.add(&sum, &term));
        let step = gcrd_subresultant(context, ring, &found.gcrd, &sum)?;
        found.cofactors.iter_mut().for_each(|x| *x = ring.mul(&step.cofactors[0], x));
        for (c, &i) in multipliers.into_iter().zip(&left) {
            let term = ring.mul(&step.cofactors[1], &ring.constant(c));
            found.cofactors[i] = ring.add(&found.cofactors[i], &term);
        }
        found.gcrd = step.gcrd;
        context.check()?;
    }
}
