//! How large a product will be, before it is computed.

use oreform_field::{Fraction, Poly};

use super::arithmetic::Arithmetic;
use super::quotient::Quotient;
use crate::Constants;
use crate::error::Result;
use crate::limits::check_exponent;

/// A fast product of polynomials needs this many times the memory of its result.
const SCRATCH: f64 = 6.0;

/// Estimates for an operator. All but `terms` and `order` are of its largest coefficient.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Size {
    pub(super) terms: f64,
    pub(super) order: f64,
    pub(super) degree: f64,
    pub(super) den_degree: f64,
    /// log₂ of the sum of the absolute values of the integers.
    pub(super) bits: f64,
}

fn degree<E>(f: &Poly<E>) -> f64 {
    f.degree().unwrap_or(0) as f64
}

fn bits<C: Constants>(f: &Poly<C::Elem>) -> f64 {
    let terms = f.coeffs().iter().filter(|c| **c != C::Elem::default());
    let (count, height) = terms.fold((0u64, 0.0f64), |(n, h), c| (n + 1, h.max(C::log2(c))));
    height + f64::from(count.next_power_of_two().ilog2())
}

impl Size {
    pub(super) fn of_poly<C: Constants>(f: &Poly<C::Elem>) -> Self {
        Self { terms: 1.0, degree: degree(f), bits: bits::<C>(f), ..Self::default() }
    }

    pub(super) fn of<C: Constants>(terms: &[(usize, Quotient<C::Elem>)]) -> Self {
        let mut size = Self { terms: terms.len() as f64, ..Self::default() };
        for (order, c) in terms {
            size.order = *order as f64;
            size.degree = size.degree.max(degree(&c.num));
            size.den_degree = size.den_degree.max(degree(&c.den));
            size.bits = size.bits.max(bits::<C>(&c.num).max(bits::<C>(&c.den) + C::log2(&c.scale)));
        }
        size
    }

    /// Of a product whose factors commute.
    pub(super) fn times(self, other: Self) -> Self {
        let order = self.order + other.order;
        Self {
            terms: (self.terms * other.terms).min(order + 1.0),
            order,
            degree: self.degree + other.degree,
            den_degree: self.den_degree + other.den_degree,
            bits: self.bits + other.bits + self.terms.min(other.terms).max(1.0).log2(),
        }
    }

    pub(super) fn bytes<C: Constants>(self) -> f64 {
        let coefficient = (self.degree + self.den_degree + 1.0) * C::bytes(self.bits);
        self.terms * (coefficient + size_of::<Quotient<C::Elem>>() as f64)
    }
}

impl<C: Constants> Arithmetic<'_, C> {
    /// Fails if a result of this size breaks a limit.
    pub(super) fn admit(&self, size: Size) -> Result<()> {
        check_exponent(size.order.max(size.degree).max(size.den_degree))?;
        self.check(SCRATCH * size.bytes::<C>())
    }

    /// Of the operator product `a·b`.
    pub(super) fn product_size(&self, a: Size, b: Size) -> Size {
        let (steps, span) = (a.order, b.degree.max(b.den_degree));
        if steps == 0.0 || span == 0.0 || self.commutes() {
            return a.times(b);
        }
        let height = |f: &Fraction<C::Elem>| bits::<C>(f.num()).max(bits::<C>(f.den()));
        let (twist, mut moved) = (self.scope.twist, b);
        let (sigma, delta) = (twist.moebius(), twist.delta_z());
        let [scale, step, _, unit] = sigma.entries();
        if !sigma.is_affine() || scale != unit {
            moved.bits += span * steps * height(twist.sigma_z());
        } else if *step != C::Elem::default() {
            moved.bits += span * (height(twist.sigma_z()) + (steps + 1.0).log2());
        }
        if !sigma.is_affine() {
            (moved.degree, moved.den_degree) = (span, span);
        }
        if !delta.num().is_zero() {
            // Each δ raises the degrees by this much.
            let poles = moved.den_degree + 2.0 * degree(delta.den());
            let growth = (degree(delta.num()) - 1.0).max(0.0) + poles;
            let dies_out = poles == 0.0 && degree(delta.num()) == 0.0;
            let derivatives = if dies_out { steps.min(span) } else { steps };
            moved.terms = (b.terms * (derivatives + 1.0)).min(b.order + derivatives + 1.0);
            moved.degree += derivatives * growth;
            moved.den_degree += derivatives * poles;
            let pole_bits = if poles > 0.0 { moved.bits } else { 0.0 };
            moved.bits += derivatives * ((steps + span).log2() + height(delta) + pole_bits);
        }
        let size = a.times(moved);
        // Each term of `a` meets other shifts of the denominators of `b`.
        let shifts = if sigma.is_identity() || !delta.num().is_zero() { 1.0 } else { a.terms };
        let extra = (shifts.min(b.terms) - 1.0) * moved.den_degree;
        Size { degree: size.degree + extra, den_degree: size.den_degree + extra, ..size }
    }

    /// Of `aⁿ`, as the product of `a` with `aⁿ⁻¹`.
    pub(super) fn power_size(&self, a: Size, n: usize) -> Size {
        let times = n as f64;
        let order = a.order * times;
        let terms = if a.terms > 1.0 { order + 1.0 } else { 1.0 };
        let plain = Size {
            terms,
            order,
            degree: a.degree * times,
            den_degree: a.den_degree * times,
            bits: (a.bits + a.terms.log2()) * times,
        };
        // Every factor may be moved past all the others.
        let moved = self.product_size(Size { terms: 1.0, order, ..Size::default() }, a);
        let twist = self.scope.twist;
        let spreads = moved.terms > a.terms;
        let bits = match twist.moebius().is_identity() {
            true if spreads => plain.bits + order * (order + plain.degree).log2(),
            true => plain.bits,
            false => plain.bits + (moved.bits - a.bits) * if spreads { 1.0 } else { times },
        };
        Size {
            terms: if spreads { order + 1.0 } else { terms },
            degree: plain.degree + moved.degree - a.degree,
            den_degree: plain.den_degree + moved.den_degree - a.den_degree,
            bits,
            order,
        }
    }
}
