//! The action of D on a vector of the quotient, without fractions.
//!
//! On coordinates, D·v = σ(v)·M + δ(v), where M = C/Q. Write v = V/den. Denominators are known
//! products, so no gcd of the numerators is ever taken:
//!
//! - If σ is the identity and δ = (a/b)·d/dz, then D·v = (V·C + (a·Q/b)·V′ − λ·V)/(den·Q), where
//!   Q is chosen to make λ = (a/b)·Q·den′/den a polynomial.
//! - Otherwise δ = c·(σ − 1), and D·v = σ(V)·(C + c·Q)/(σ(den)·Q) − c·V/den.
//!
//! Q takes in a row's denominator only once the vectors reach that row.

use std::collections::BTreeMap;

use oreform_field::{Affine, Field, Poly, Ring};
use oreform_linalg::relations::{Vector, spread};

use super::action::{Action, Constants};
use super::quotient::{Place, Quotient};

/// What carries over from one step of a Krylov sequence to the next.
pub(super) struct Stepper {
    q: Poly<u64>,
    lambda: Poly<u64>,
    /// The rows of C that have been needed so far.
    rows: BTreeMap<usize, Vec<(usize, Poly<u64>)>>,
    action: Option<Action>,
    affine: Option<(usize, Affine)>,
}

/// One step's operands: `D·v = (moved·C + diagonal·derived + own·V)/den`, where `derived` is V′ if
/// σ is the identity, and else `moved`.
pub(super) struct Operands {
    /// σ(V), if that is not V.
    pub(super) moved: Option<Vec<Poly<u64>>>,
    pub(super) own: Poly<u64>,
    pub(super) den: Poly<u64>,
}

/// δ(z) or c, as `(numerator, denominator)`.
fn slope(quotient: &Quotient) -> (&Poly<u64>, &Poly<u64>) {
    let c = quotient.twist.inner().unwrap_or(quotient.twist.delta_z());
    (c.num(), c.den())
}

impl Stepper {
    /// For the sequence that continues `first`.
    pub(super) fn new(quotient: &Quotient, first: &Vector) -> Self {
        let (polys, (a, b), den) = (quotient.twist.polys(), slope(quotient), first.den());
        let (mut q, mut lambda) = (polys.one(), Poly::zero());
        if quotient.twist.inner().is_some() {
            // With `den` in Q, each denominator divides the next.
            q = polys.lcm(den, b);
        } else if !a.is_zero() {
            // b² keeps a·Q′/b a polynomial.
            let (radical, derivative) = polys.cancel(den, &polys.derivative(den));
            q = polys.mul(&polys.mul(b, b), &radical);
            lambda = polys.mul(&polys.mul(a, b), &derivative);
        }
        Self { q, lambda, rows: BTreeMap::new(), action: None, affine: None }
    }

    /// Frees what only speeds up further steps.
    pub(super) fn release(&mut self) {
        (self.action, self.affine) = (None, None);
    }

    fn activate(&mut self, quotient: &Quotient, reached: &[usize]) {
        let polys = quotient.twist.polys();
        let mut rows: Vec<usize> =
            reached.iter().copied().filter(|row| !self.rows.contains_key(row)).collect();
        if rows.is_empty() {
            return;
        }
        let mut growth = polys.one();
        for &row in &rows {
            let missing = polys.cancel(&self.q, quotient.tails[row].den()).1;
            if missing.degree() > Some(0) {
                (self.q, growth) = (polys.mul(&self.q, &missing), polys.mul(&growth, &missing));
            }
        }
        if !polys.is_one(&growth) {
            self.lambda = polys.mul(&self.lambda, &growth);
            rows.extend(self.rows.keys());
        }
        for row in rows {
            let tail = &quotient.tails[row];
            let cofactor = quotient.divide(&self.q, tail.den());
            self.rows.insert(
                row,
                tail.num().iter().map(|(c, f)| (*c, polys.mul(f, &cofactor))).collect(),
            );
        }
        self.action = None;
    }

    fn differentiate(&mut self, quotient: &Quotient, v: &Vector) -> Operands {
        let (polys, (a, b)) = (quotient.twist.polys(), slope(quotient));
        let own = polys.neg(&self.lambda);
        self.lambda =
            polys.add(&self.lambda, &polys.mul(a, &quotient.divide(&polys.derivative(&self.q), b)));
        Operands { moved: None, own, den: polys.mul(v.den(), &self.q) }
    }

    fn substitute(&mut self, quotient: &Quotient, v: &Vector) -> Operands {
        let (polys, sigma, (c_num, c_den)) =
            (quotient.twist.polys(), quotient.twist.moebius(), slope(quotient));
        let (field, len) = (polys.scalars(), v.num_len().max(v.den().coeffs().len()));
        if sigma.is_affine() && self.affine.as_ref().is_none_or(|(room, _)| *room < len) {
            let ([a, b, _, d], room) = (sigma.entries(), len + len / 8);
            let unit = field.inv(d).unwrap_or(1);
            self.affine =
                Some((room, Affine::new(field, field.mul(a, &unit), field.mul(b, &unit), room)));
        }
        let image = |f: &Poly<u64>| match &self.affine {
            Some((_, affine)) => affine.apply(f),
            None => sigma.substitute(polys, f, len - 1),
        };
        let mut moved = spread(30 * len * v.num().len(), v.num(), |(_, f)| image(f));
        let (mut den, mut own) = (polys.mul(&image(v.den()), &self.q), Poly::zero());
        if !c_num.is_zero() {
            let (cofactor, missing) = polys.cancel(&den, &polys.mul(c_den, v.den()));
            if !polys.is_one(&missing) {
                moved.iter_mut().chain([&mut den]).for_each(|f| *f = polys.mul(f, &missing));
            }
            own = polys.neg(&polys.mul(c_num, &cofactor));
        }
        Operands { moved: Some(moved), own, den }
    }

    /// `D·v`. About `remaining` more steps will follow, and the vectors will be evaluated at
    /// about `points` points.
    pub(super) fn step(
        &mut self,
        quotient: &Quotient,
        v: &Vector,
        remaining: usize,
        points: usize,
    ) -> Vector {
        let successors: Vec<Place> = v.num().iter().map(|&(c, _)| quotient.successor(c)).collect();
        let reached = successors.iter().filter_map(|place| match place {
            Place::Lead(row) => Some(*row),
            Place::Coordinate(_) => None,
        });
        self.activate(quotient, &reached.collect::<Vec<_>>());
        let operands = match quotient.twist.inner() {
            Some(_) => self.substitute(quotient, v),
            None => self.differentiate(quotient, v),
        };
        let (polys, (a, b)) = (quotient.twist.polys(), slope(quotient));
        let diagonal = polys.mul(a, &quotient.divide(&self.q, b));
        let constants = Constants { q: &self.q, diagonal: &diagonal, rows: &self.rows };
        if self.rows.is_empty() {
            return constants.apply_freely(polys, v, &successors, operands);
        }
        let action = match &mut self.action {
            Some(action) if action.fits(v, &operands) => action,
            slot => slot.insert(Action::new(
                polys.scalars(),
                &constants,
                v,
                &operands,
                remaining,
                points,
            )),
        };
        action.apply(v, &successors, operands)
    }
}
