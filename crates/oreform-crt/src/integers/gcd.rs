//! The gcd in Z[z], from images modulo primes (Brown's algorithm).
//!
//! Coprime polynomials cost one prime. Otherwise the cost follows the size of the gcd.

use oreform_field::{Field, Poly, Ring, Scalars, Zp};
use rug::{Complete, Integer};

use super::Integers;
use crate::primes;
use crate::rational::reconstruct;

pub(super) fn gcd(polys: &[&Poly<Integer>]) -> Poly<Integer> {
    let mut polys: Vec<_> = polys.iter().copied().filter(|f| !f.is_zero()).collect();
    polys.sort_by_key(|f| f.coeffs().len());
    let Some(shortest) = polys.first() else { return Poly::zero() };
    let content = content(&polys);
    let valuation = |f: &Poly<Integer>| f.coeffs().iter().take_while(|c| c.is_zero()).count();
    if shortest.degree() == Some(valuation(shortest)) {
        return Poly::monomial(content, polys.iter().map(|f| valuation(f)).min().unwrap_or(0));
    }
    primitive_gcd(&polys).map(|c| (c * &content).complete())
}

fn content(polys: &[&Poly<Integer>]) -> Integer {
    // Coefficients of one polynomial share factors more often than those of different ones.
    let ends = polys.iter().flat_map(|f| f.lead().into_iter().chain(f.coeffs().first()));
    let mut content = Integer::new();
    for c in ends.chain(polys.iter().flat_map(|f| f.coeffs())) {
        if content == 1 {
            break;
        }
        if !c.is_divisible(&content) {
            content.gcd_mut(c);
        }
    }
    content
}

/// The monic gcd modulo p, or `None` if its degree might be below the true one.
fn image(field: &Zp, polys: &[&Poly<Integer>]) -> Option<Poly<u64>> {
    let reduce = |f: &Poly<Integer>| f.map(|c| Integers::reduce(field, c));
    let mut g = reduce(polys[0]);
    if g.degree() != polys[0].degree() {
        return None;
    }
    for &f in polys[1..].iter().filter(|&&f| f != polys[0]) {
        if g.degree() == Some(0) {
            break;
        }
        g = field.poly_gcd(&[&g, &reduce(f)]);
    }
    Some(field.poly_gcd(&[&g]))
}

fn primitive_gcd(polys: &[&Poly<Integer>]) -> Poly<Integer> {
    let (mut residues, mut modulus) = (Vec::<Integer>::new(), Integer::from(1));
    let (mut used, mut attempt_at) = (0, 1);
    for field in primes::fields() {
        let Some(g) = image(&field, polys).map(Poly::into_coeffs) else { continue };
        if g.len() == 1 {
            break;
        }
        if residues.is_empty() || g.len() < residues.len() {
            (residues, modulus) = (vec![Integer::new(); g.len()], Integer::from(1));
            (used, attempt_at) = (0, 1);
        } else if g.len() > residues.len() {
            continue;
        }
        let inverse = field.inv(&Integers::reduce(&field, &modulus)).unwrap_or(0);
        for (x, c) in residues.iter_mut().zip(&g) {
            *x += &modulus * field.mul(&field.sub(c, &Integers::reduce(&field, x)), &inverse);
        }
        modulus *= field.prime();
        used += 1;
        if used < attempt_at {
            continue;
        }
        attempt_at = used + 1 + used / 4;
        // A common divisor whose degree no prime undercuts is the gcd.
        let divides =
            |g: &Poly<Integer>| polys.iter().all(|f| Integers.poly_div_exact(f, g).is_some());
        if let Some(g) = clear_denominators(&residues, &modulus).filter(divides) {
            return g;
        }
    }
    Poly::constant(Integer::from(1))
}

/// The primitive polynomial that is proportional to the monic one with these residues.
fn clear_denominators(residues: &[Integer], modulus: &Integer) -> Option<Poly<Integer>> {
    let mut scale = Integer::from(1);
    for x in residues {
        scale *= reconstruct(&(x * &scale).complete(), modulus, 16)?.1;
    }
    let f = Poly::new(
        residues.iter().map(|x| (x * &scale).complete().div_rem_round(modulus.clone()).1).collect(),
    );
    let content = content(&[&f]);
    (f.coeffs().len() == residues.len() && f.lead()?.is_positive())
        .then(|| f.map(|c| c.div_exact_ref(&content).complete()))
}
