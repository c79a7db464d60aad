//! Rational numbers from their residues.

use rug::{Assign, Complete, Integer};

/// `(n, d)` with `n ≡ d·x (mod modulus)`, `d > 0` and `|n|·d < modulus / 2^margin`, about.
///
/// It takes the largest quotient of Euclid's algorithm (Monagan), so numerator and denominator may
/// differ in size. A residue of no small fraction passes with a chance near `bits / 2^margin`.
///
/// The first large quotient would not do: our moduli are 1 modulo 2²⁶, so 1/2²⁰ always has an
/// earlier one. Only the true quotient grows with the modulus.
pub(crate) fn reconstruct(
    x: &Integer,
    modulus: &Integer,
    margin: u32,
) -> Option<(Integer, Integer)> {
    let mut r = [modulus.clone(), x.modulo_ref(modulus).complete()];
    let mut t = [Integer::new(), Integer::from(1)];
    let (mut quotient, mut remainder) = (Integer::new(), Integer::new());
    if r[1].is_zero() {
        return Some((Integer::new(), Integer::from(1)));
    }
    let (mut best, mut largest) = (None, margin);
    while !r[1].is_zero() && r[0].significant_bits() > largest {
        let gap = r[0].significant_bits() - r[1].significant_bits();
        if gap > largest {
            (best, largest) = (Some((r[1].clone(), t[1].clone())), gap);
        }
        (&mut quotient, &mut remainder).assign(r[0].div_rem_ref(&r[1]));
        std::mem::swap(&mut r[0], &mut remainder);
        let [previous, current] = &mut t;
        *previous -= &quotient * &*current;
        r.swap(0, 1);
        t.swap(0, 1);
    }
    best.map(|(n, d)| if d.is_negative() { (-n, -d) } else { (n, d) })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_fraction_is_found_from_enough_primes() {
        let modulus: Integer = crate::primes::primes().take(6).map(Integer::from).product();
        for (k, n) in (0..100u32).flat_map(|k| [1, -1, 3, 1 << 30 | 1].map(|n| (k, n))) {
            let (n, d) = (Integer::from(n), Integer::from(1) << k);
            let x = d.clone().invert(&modulus).unwrap() * &n;
            assert_eq!(reconstruct(&x, &modulus, 16), Some((n, d)));
        }
    }
}
