//! Long sums, in time and memory linear in their text.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use oreform_field::Poly;

use super::arithmetic::Arithmetic;
use super::quotient::Quotient;
use super::value::{Monomial, Terms, Value};
use crate::Constants;
use crate::error::Result;

/// The summands of one coefficient, by their kind.
#[derive(Default)]
struct Slot<E> {
    /// The coefficients of the part without denominators.
    whole: Vec<E>,
    /// Degree, numerator and denominator of each monomial with a constant denominator.
    fractions: Vec<(usize, E, E)>,
    /// The others, by their denominators.
    groups: BTreeMap<Vec<E>, Quotient<E>>,
}

#[derive(Default)]
pub(super) struct Sum<E> {
    slots: BTreeMap<usize, Slot<E>>,
    pub(super) bytes: f64,
}

impl<C: Constants> Arithmetic<'_, C> {
    pub(super) fn add(&self, sum: &mut Sum<C::Elem>, value: Value<C::Elem>) -> Result<()> {
        let count = sum.slots.len();
        match value {
            Value::Monomial(Monomial { num, den, degree, order }) => {
                let slot = sum.slots.entry(order).or_default();
                let num = num.unwrap_or_else(|| self.k().one());
                sum.bytes += match den {
                    None => self.add_whole(&mut slot.whole, degree, num),
                    Some(den) => {
                        let bytes = C::bytes(C::log2(&num)) + C::bytes(C::log2(&den));
                        slot.fractions.push((degree, num, den));
                        bytes
                    }
                };
            }
            Value::Terms(terms) => {
                for (order, c) in terms {
                    sum.bytes += self.add_quotient(sum.slots.entry(order).or_default(), c)?;
                }
            }
        }
        sum.bytes += (2 * (sum.slots.len() - count) * size_of::<Slot<C::Elem>>()) as f64;
        self.check(sum.bytes)
    }

    /// Returns by how many bytes `whole` has grown.
    fn add_whole(&self, whole: &mut Vec<C::Elem>, degree: usize, x: C::Elem) -> f64 {
        let added = (degree + 1).saturating_sub(whole.len());
        whole.resize_with(whole.len() + added, Default::default);
        let before = C::log2(&whole[degree]);
        self.k().add_to(&mut whole[degree], x);
        added as f64 * C::bytes(0.0) + (C::log2(&whole[degree]) - before) / 8.0
    }

    /// Returns by how many bytes `slot` has grown.
    fn add_quotient(&self, slot: &mut Slot<C::Elem>, mut c: Quotient<C::Elem>) -> Result<f64> {
        let bytes = c.bytes::<C>();
        if c.den.is_zero() && self.k().is_one(&c.scale) {
            if slot.whole.is_empty() {
                slot.whole = c.num.into_coeffs();
                return Ok(bytes);
            }
            let coeffs = c.num.into_coeffs().into_iter().enumerate().rev();
            return Ok(coeffs.map(|(degree, x)| self.add_whole(&mut slot.whole, degree, x)).sum());
        }
        match slot.groups.entry(std::mem::take(&mut c.den).into_coeffs()) {
            Entry::Vacant(group) => {
                group.insert(c);
                Ok(bytes)
            }
            Entry::Occupied(mut group) => {
                let old = group.get_mut();
                let before = old.bytes::<C>();
                let num = std::mem::take(&mut old.num);
                *old = self.quotient_sum(Quotient { num, ..old.clone() }, c)?;
                Ok(old.bytes::<C>() - before)
            }
        }
    }

    pub(super) fn total(&self, sum: Sum<C::Elem>) -> Result<Value<C::Elem>> {
        let mut terms: Terms<C::Elem> = Vec::with_capacity(sum.slots.len());
        for (order, Slot { whole, fractions, groups }) in sum.slots {
            let polynomial = self.polynomial(whole, fractions)?;
            if groups.is_empty() {
                terms.push((order, polynomial));
                continue;
            }
            let groups = groups.into_iter().map(|(den, c)| Quotient { den: Poly::new(den), ..c });
            let parts = groups.chain([polynomial]).filter(|c| !c.num.is_zero()).collect();
            terms.extend(balanced(parts, |a, b| self.quotient_sum(a, b))?.map(|c| (order, c)));
        }
        terms.retain(|(_, c)| !c.num.is_zero());
        Ok(match &mut terms[..] {
            [(0, c)] if c.is_constant() => {
                let num = std::mem::take(&mut c.num).into_coeffs().pop();
                Value::Monomial(self.reduced(num, Some(std::mem::take(&mut c.scale)), 0, 0))
            }
            _ => Value::Terms(terms),
        })
    }

    fn polynomial(
        &self,
        mut whole: Vec<C::Elem>,
        mut fractions: Vec<(usize, C::Elem, C::Elem)>,
    ) -> Result<Quotient<C::Elem>> {
        let (k, mut scale) = (self.k(), self.k().one());
        if !fractions.is_empty() {
            fractions.sort_by_key(|fraction| fraction.0);
            let mut merged = Vec::new();
            for run in fractions.chunk_by_mut(|a, b| a.0 == b.0) {
                let run = run.iter_mut().map(std::mem::take).collect();
                merged.extend(balanced(run, |(degree, a, b), (_, c, d)| {
                    let den = self.lcm(b.clone(), &d);
                    let [x, y] = [(a, b), (c, d)].map(|(x, y)| k.mul(&x, &k.quotient(&den, &y)));
                    Ok((degree, k.add(&x, &y), den))
                })?);
            }
            let dens = merged.iter().map(|fraction| fraction.2.clone()).collect();
            scale = balanced(dens, |a, b| Ok(self.lcm(a, &b)))?.unwrap_or(scale);
            let count = merged.len() + whole.iter().filter(|x| !k.is_zero(x)).count();
            self.check(count as f64 * C::bytes(C::log2(&scale)))?;
            whole.iter_mut().for_each(|x| *x = k.mul(x, &scale));
            for (degree, num, den) in merged {
                self.add_whole(&mut whole, degree, k.mul(&num, &k.quotient(&scale, &den)));
            }
        }
        Ok(Quotient { num: Poly::new(whole), scale, den: Poly::zero() })
    }
}

/// Combines neighbours until one is left, so that large operands meet only a few times.
fn balanced<T>(mut items: Vec<T>, combine: impl Fn(T, T) -> Result<T>) -> Result<Option<T>> {
    while items.len() > 1 {
        let mut rest = std::mem::take(&mut items).into_iter();
        while let Some(a) = rest.next() {
            items.push(match rest.next() {
                Some(b) => combine(a, b)?,
                None => a,
            });
        }
    }
    Ok(items.pop())
}
