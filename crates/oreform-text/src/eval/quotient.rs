//! Rational functions that are not reduced, and their common denominators.

use oreform_field::{Coeff, Fraction, Poly, Ring};
use oreform_ore::Row;

use super::arithmetic::Arithmetic;
use super::size::Size;
use super::value::Terms;
use crate::Constants;
use crate::constants::content;
use crate::error::Result;

/// `num / (scale·den)`.
///
/// `den` is primitive with a canonical leading coefficient, so that denominators which differ by a
/// constant are equal. A constant one is left empty.
#[derive(Clone, Debug)]
pub(super) struct Quotient<E> {
    pub(super) num: Poly<E>,
    pub(super) scale: E,
    pub(super) den: Poly<E>,
}

/// A common denominator, and a polynomial for each of its divisors.
type Common<D, E> = Result<(D, Vec<Poly<E>>)>;

pub(super) fn poly_bytes<C: Constants>(f: &Poly<C::Elem>) -> f64 {
    f.coeffs().iter().map(|x| C::bytes(C::log2(x))).sum()
}

impl<E: Coeff> Quotient<E> {
    pub(super) fn is_constant(&self) -> bool {
        self.den.is_zero() && self.num.coeffs().len() <= 1
    }

    pub(super) fn bytes<C: Constants<Elem = E>>(&self) -> f64 {
        let numbers = poly_bytes::<C>(&self.num) + C::bytes(C::log2(&self.scale));
        size_of::<Self>() as f64 + numbers + poly_bytes::<C>(&self.den)
    }
}

impl<C: Constants> Arithmetic<'_, C> {
    /// `num / den`, for a `den` that is not zero.
    pub(super) fn quotient(&self, num: Poly<C::Elem>, den: Poly<C::Elem>) -> Quotient<C::Elem> {
        let k = self.k();
        let lead = den.lead().cloned().unwrap_or_else(|| k.one());
        if den.degree() == Some(0) {
            return Quotient { num, scale: lead, den: Poly::zero() };
        }
        let mut scale = content(k, &lead, den.coeffs());
        if C::is_negative(&lead) {
            k.negate(&mut scale);
        }
        Quotient { num, den: k.poly_quotient(den, &scale), scale }
    }

    /// `scale·den`.
    pub(super) fn denominator(&self, scale: &C::Elem, den: &Poly<C::Elem>) -> Poly<C::Elem> {
        if den.is_zero() { Poly::constant(scale.clone()) } else { self.polys().scale(scale, den) }
    }

    pub(super) fn fraction(&self, c: &Quotient<C::Elem>) -> Fraction<C::Elem> {
        let functions = self.scope.twist.functions();
        let fraction = functions.fraction(&c.num, &self.denominator(&c.scale, &c.den));
        fraction.unwrap_or_else(|| functions.zero())
    }

    /// The product of two denominators, of which the empty one is 1.
    fn den_product(&self, a: &Poly<C::Elem>, b: &Poly<C::Elem>) -> Poly<C::Elem> {
        match (a.is_zero(), b.is_zero()) {
            (true, _) => b.clone(),
            (_, true) => a.clone(),
            _ => self.polys().mul(a, b),
        }
    }

    pub(super) fn quotient_product(
        &self,
        a: &Quotient<C::Elem>,
        b: &Quotient<C::Elem>,
    ) -> Quotient<C::Elem> {
        let (num, scale) = (self.polys().mul(&a.num, &b.num), self.k().mul(&a.scale, &b.scale));
        Quotient { num, scale, den: self.den_product(&a.den, &b.den) }
    }

    pub(super) fn lcm(&self, a: C::Elem, b: &C::Elem) -> C::Elem {
        let k = self.k();
        if k.is_one(b) || a == *b {
            return a;
        }
        k.mul(&a, &k.quotient(b, &k.common_factor(b, &a)))
    }

    /// The lcm of primitive polynomials, and its quotient by each.
    fn den_lcm(&self, dens: &[&Poly<C::Elem>]) -> Common<Poly<C::Elem>, C::Elem> {
        let polys = self.polys();
        let mut multiple = Poly::zero();
        for &den in dens {
            if multiple.is_zero() {
                multiple = den.clone();
            } else if !den.is_zero() && polys.div_exact(&multiple, den).is_none() {
                let factor = polys.div_exact(den, &polys.gcd(&multiple, den)).unwrap_or_default();
                self.admit(Size::of_poly::<C>(&multiple).times(Size::of_poly::<C>(&factor)))?;
                multiple = polys.mul(&multiple, &factor);
            }
        }
        self.check(dens.len() as f64 * poly_bytes::<C>(&multiple))?;
        let cofactor = |den: &&Poly<C::Elem>| match den {
            _ if **den == multiple => polys.one(),
            _ if den.is_zero() => multiple.clone(),
            _ => polys.div_exact(&multiple, den).unwrap_or_default(),
        };
        let cofactors = dens.iter().map(cofactor).collect();
        Ok((multiple, cofactors))
    }

    /// Zero over the least common denominator of `parts`, and their numerators over it.
    pub(super) fn over_common(
        &self,
        mut parts: Vec<Quotient<C::Elem>>,
    ) -> Common<Quotient<C::Elem>, C::Elem> {
        let (k, polys) = (self.k(), self.polys());
        let mut nums: Vec<_> = parts.iter_mut().map(|c| std::mem::take(&mut c.num)).collect();
        let scale = parts.iter().fold(k.one(), |scale, c| self.lcm(scale, &c.scale));
        // The longest first: it is often a multiple of the others.
        let order = |a: &&Poly<C::Elem>, b: &&Poly<C::Elem>| {
            (b.degree(), b.coeffs()).cmp(&(a.degree(), a.coeffs()))
        };
        let mut dens: Vec<_> = parts.iter().map(|c| &c.den).collect();
        dens.sort_by(order);
        dens.dedup();
        let (den, cofactors) = self.den_lcm(&dens)?;
        let mut grown = 0.0;
        for (num, c) in nums.iter_mut().zip(&parts) {
            let cofactor = &cofactors[dens.binary_search_by(|d| order(d, &&c.den)).unwrap_or(0)];
            if c.scale != scale || !polys.is_one(cofactor) {
                let factor = polys.scale(&k.quotient(&scale, &c.scale), cofactor);
                let size = Size::of_poly::<C>(num).times(Size::of_poly::<C>(&factor));
                self.admit(size)?;
                *num = polys.mul(num, &factor);
                grown += poly_bytes::<C>(num);
                self.check(grown)?;
            }
        }
        Ok((Quotient { num: Poly::zero(), scale, den }, nums))
    }

    pub(super) fn quotient_sum(
        &self,
        a: Quotient<C::Elem>,
        b: Quotient<C::Elem>,
    ) -> Result<Quotient<C::Elem>> {
        let (common, nums) = self.over_common(vec![a, b])?;
        Ok(Quotient { num: self.polys().add(&nums[0], &nums[1]), ..common })
    }

    /// The row with these entries, in lowest terms. Its memory stays counted.
    pub(super) fn row(&self, entries: Vec<Terms<C::Elem>>) -> Result<Row<C::Elem>> {
        let length = |terms: &Terms<C::Elem>| terms.last().map_or(0, |term| term.0 + 1);
        let slots = entries.iter().map(|terms| length(terms) + 1).sum::<usize>();
        self.scope.budget.take((slots * size_of::<Poly<C::Elem>>()) as f64)?;
        let mut num: Vec<_> =
            entries.iter().map(|terms| vec![Poly::zero(); length(terms)]).collect();
        let (places, parts): (Vec<_>, Vec<_>) = (entries.into_iter().enumerate())
            .flat_map(|(col, terms)| terms.into_iter().map(move |(order, c)| ((col, order), c)))
            .unzip();
        let (common, nums) = self.over_common(parts)?;
        self.scope
            .budget
            .take(nums.iter().map(poly_bytes::<C>).sum::<f64>() + common.bytes::<C>())?;
        places.into_iter().zip(nums).for_each(|((col, order), f)| num[col][order] = f);
        let (cols, den) = (num.len(), self.denominator(&common.scale, &common.den));
        Ok(Row::new(self.polys(), den, num).unwrap_or_else(|| Row::zero(self.polys(), cols)))
    }
}
