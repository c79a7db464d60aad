//! Rational numbers from their residues.

use rug::{Assign, Complete, Integer};

/// `(n, d)` with `n ≡ d·x (mod modulus)`, `d > 0` and `|n|·d < modulus / 2^margin`, about.
///
/// It stops at the first large quotient of Euclid's algorithm, so numerator and denominator may
/// differ in size. A residue of no small fraction passes with a chance near `bits / 2^margin`.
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
    while !r[1].is_zero() {
        if r[0].significant_bits() > r[1].significant_bits() + margin {
            let ([_, n], [_, d]) = (r, t);
            return Some(if d.is_negative() { (-n, -d) } else { (n, d) });
        }
        (&mut quotient, &mut remainder).assign(r[0].div_rem_ref(&r[1]));
        std::mem::swap(&mut r[0], &mut remainder);
        let [previous, current] = &mut t;
        *previous -= &quotient * &*current;
        r.swap(0, 1);
        t.swap(0, 1);
    }
    None
}
