//! Lowest terms for each coefficient of a row, without a gcd for each.
//!
//! Modulo a prime that keeps the degree of the denominator, a gcd can only grow. So one gcd of the
//! denominator with the product of all numerators, there, bounds every common factor; mostly it is 1.
//! Otherwise a true common divisor of the degree that the prime shows is the gcd, and coefficients
//! with the same image share it, and with it the text of their denominator.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock};

use oreform_field::{Poly, PolyRing, Ring, Scalars, Zp};
use oreform_ore::Row;
use rayon::prelude::*;

use super::terms::text_bytes;
use crate::Constants;
use crate::constants::content;

/// Rows with less text than this are tested on the calling thread.
const PARALLEL_BYTES: usize = 1 << 18;
/// The most denominators that a row remembers.
const MOST_CACHED: usize = 32;

/// A denominator, with its text once someone has needed it.
pub(super) struct Denominator<'a, E: Clone> {
    pub(super) poly: Cow<'a, Poly<E>>,
    pub(super) text: OnceLock<Vec<u8>>,
}

impl<'a, E: Clone> Denominator<'a, E> {
    pub(super) fn new(poly: Cow<'a, Poly<E>>) -> Arc<Self> {
        Arc::new(Self { poly, text: OnceLock::new() })
    }
}

type Shared<'a, E> = Arc<Denominator<'a, E>>;
/// A factor of the row's denominator, and what is left of that without it.
type Split<'a, E> = (Poly<E>, Shared<'a, E>);
/// By the constant in a gcd, and the monic image of the gcd.
type Cache<'a, E> = HashMap<(E, Poly<u64>), Split<'a, E>>;

pub(super) struct Lowest<'a, C: Constants> {
    polys: &'a PolyRing<C>,
    den: Shared<'a, C::Elem>,
    /// Of the denominator.
    content: C::Elem,
    /// The image of every gcd divides this one. `None` if the prime tells nothing.
    shared: Option<(&'a Zp, Poly<u64>)>,
    cache: Mutex<Cache<'a, C::Elem>>,
}

impl<'a, C: Constants> Lowest<'a, C> {
    pub(super) fn new(polys: &'a PolyRing<C>, row: &'a Row<C::Elem>) -> Self {
        let (k, den) = (polys.scalars(), row.den());
        let lead = den.lead().cloned().unwrap_or_else(|| k.one());
        let field = (den.degree() > Some(0)).then(|| k.test_field()).flatten();
        let field = field.filter(|_| C::image(&lead) != 0);
        Self {
            polys,
            den: Denominator::new(Cow::Borrowed(den)),
            content: content(k, &lead, den.coeffs()),
            shared: field.map(|field| (field, shared_factor::<C>(field, row))),
            cache: Mutex::default(),
        }
    }

    pub(super) fn den(&self) -> &Poly<C::Elem> {
        &self.den.poly
    }

    /// `num` over the row's denominator, in lowest terms.
    pub(super) fn reduce<'n>(
        &self,
        num: &'n Poly<C::Elem>,
    ) -> (Cow<'n, Poly<C::Elem>>, Shared<'a, C::Elem>) {
        let (polys, den) = (self.polys, self.den());
        if num == den {
            return (Cow::Owned(polys.one()), Denominator::new(Cow::Owned(polys.one())));
        }
        let constant = content(polys.scalars(), &self.content, num.coeffs());
        let image = match &self.shared {
            _ if den.degree() == Some(0) => Some(Poly::constant(1)),
            Some((_, shared)) if shared.degree() == Some(0) => Some(Poly::constant(1)),
            Some((field, shared)) => Some(field.poly_gcd(&[shared, &num.map(C::image)])),
            None => None,
        };
        let is_constant = image.as_ref().is_some_and(|image| image.degree() == Some(0));
        if is_constant && polys.scalars().is_one(&constant) {
            return (Cow::Borrowed(num), self.den.clone());
        }
        let key = image.map(|image| (constant.clone(), image));
        let cache = || self.cache.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        let known = key.as_ref().and_then(|key| cache().get(key).cloned());
        if let Some((factor, rest)) = known
            && let Some(num) = self.divide(num, &factor)
        {
            return (Cow::Owned(num), rest);
        }
        let factor = if is_constant { Poly::constant(constant) } else { polys.gcd(num, den) };
        let [num, rest] = [num, den].map(|f| self.divide(f, &factor).unwrap_or_default());
        let rest = Denominator::new(Cow::Owned(rest));
        if let Some(key) = key.filter(|key| key.1.degree() == factor.degree())
            && let mut cache = cache()
            && cache.len() < MOST_CACHED
        {
            cache.insert(key, (factor, rest.clone()));
        }
        (Cow::Owned(num), rest)
    }

    /// A constant `factor` is known to divide.
    fn divide(&self, f: &Poly<C::Elem>, factor: &Poly<C::Elem>) -> Option<Poly<C::Elem>> {
        match factor.coeffs() {
            [c] => Some(self.polys.scalars().poly_quotient(f.clone(), c)),
            _ => self.polys.div_exact(f, factor),
        }
    }
}

/// The gcd over `field` of the denominator and the product of the numerators that differ from it.
fn shared_factor<C: Constants>(field: &Zp, row: &Row<C::Elem>) -> Poly<u64> {
    let image = |f: &Poly<C::Elem>| f.map(C::image);
    let den = image(row.den());
    let nums: Vec<_> = row.polys().filter(|&f| !f.is_zero() && f != row.den()).collect();
    let times = |a: Poly<u64>, b: Poly<u64>| {
        field.poly_div_rem(&field.poly_mul(&a, &b), &den).unwrap_or_default().1
    };
    let product = match nums.iter().map(|f| text_bytes::<C>(f)).sum::<usize>() < PARALLEL_BYTES {
        true => nums.into_iter().map(image).reduce(times),
        false => nums.into_par_iter().map(image).reduce_with(times),
    };
    field.poly_gcd(&[&den, &product.unwrap_or_else(|| Poly::constant(1))])
}
