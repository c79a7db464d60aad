//! Powers of values.

use oreform_field::{Poly, Ring};

use super::arithmetic::Arithmetic;
use super::quotient::Quotient;
use super::size::Size;
use super::value::{Monomial, Terms, Value};
use crate::Constants;
use crate::error::Result;
use crate::limits::check_exponent;

impl<C: Constants> Arithmetic<'_, C> {
    pub(super) fn power(&self, a: Value<C::Elem>, n: usize) -> Result<Value<C::Elem>> {
        let (k, polys) = (self.k(), self.polys());
        let plain = self.commutes() || !a.has_operator() || !a.has_variable();
        let has_variable = a.has_variable();
        let terms = match a {
            _ if n == 0 => return Ok(Value::power_product(0, 0)),
            a if n == 1 || a.is_zero() => return Ok(a),
            Value::Monomial(Monomial { num, den, degree, order }) if plain => {
                check_exponent(degree.max(order) as f64 * n as f64)?;
                let bits = num.iter().chain(&den).map(C::log2).sum::<f64>();
                self.admit(Size { terms: 1.0, bits: bits * n as f64, ..Size::default() })?;
                let [num, den] = [num, den].map(|x| x.map(|x| k.pow(&x, n as u64)));
                let (degree, order) = (degree * n, order * n);
                return Ok(Value::Monomial(Monomial { num, den, degree, order }));
            }
            a => self.terms(a)?,
        };
        self.admit(self.power_size(Size::of::<C>(&terms), n))?;
        match &terms[..] {
            [(order, c)] if plain => {
                let [num, den] = [&c.num, &c.den].map(|f| polys.pow(f, n as u64));
                let scale = k.pow(&c.scale, n as u64);
                Ok(Value::Terms(vec![(order * n, Quotient { num, scale, den })]))
            }
            _ if !has_variable => self.constant_power(terms, n),
            // Multiplying from the left moves the growing factor by the fewest steps.
            _ => (1..n).try_fold(Value::Terms(terms.clone()), |power, _| {
                let power = self.terms(power)?;
                if plain {
                    self.plain_product(&terms, &power)
                } else {
                    self.ore_product(&terms, &power)
                }
            }),
        }
    }

    /// With constant coefficients, an operator is a polynomial in D.
    fn constant_power(&self, terms: Terms<C::Elem>, n: usize) -> Result<Value<C::Elem>> {
        let (orders, parts): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        let (common, nums) = self.over_common(parts)?;
        let mut coeffs = vec![self.k().zero(); orders.last().map_or(0, |order| order + 1)];
        for (order, num) in orders.into_iter().zip(nums) {
            coeffs[order] = num.into_coeffs().pop().unwrap_or_default();
        }
        let scale = self.k().pow(&common.scale, n as u64);
        let power = self.polys().pow(&Poly::new(coeffs), n as u64).into_coeffs();
        let term = |(order, c)| {
            (order, Quotient { num: Poly::constant(c), scale: scale.clone(), den: Poly::zero() })
        };
        let coeffs = power.into_iter().enumerate().filter(|(_, c)| !self.k().is_zero(c));
        Ok(Value::Terms(coeffs.map(term).collect()))
    }
}
