//! The proof of a lift.
//!
//! Each image satisfies the identity that defines the answer. A lift agrees with the images, so
//! it satisfies the identity modulo the product of their primes, and exactly if the identity's
//! integers are less than half of that. One more image, which took no part in the lift, guards the
//! premise that the lift agrees with them; if it agrees too, its prime counts like theirs.

use oreform_field::{Field, Poly, Ring};
use oreform_forms::backend::Parts;
use oreform_linalg::relations::spread;
use rug::Integer;

use super::image::{Claim, polys};
use super::lift::Member;
use crate::integers::height;
use crate::primes::Reducer;

/// What is known about a lift.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    /// The claim of the images holds for it.
    Holds,
    /// The primes must have this many bits to decide.
    Needs(u64),
    Fails,
}

/// Judges `rows`, which for an integral claim were lifted times `signs`. The primes of the lift,
/// with the guard's or without, have `modulus_bits`.
pub(super) fn judge(
    rows: &[Parts<Integer>],
    signs: &[i64],
    claim: Claim,
    modulus_bits: u64,
    guard: &Member,
) -> Verdict {
    let field = &guard.field;
    let reducer = Reducer::new(field);
    let mut pairs = Vec::new();
    for (i, (row, image)) in rows.iter().zip(&guard.image.rows).enumerate() {
        // The two differ by a constant factor; if the image is integral, by the sign.
        let ratio = image.0.degree().and_then(|top| {
            Some(field.mul(&reducer.reduce(row.0.coeffs().get(top)?), &field.inv(image.0.lead()?)?))
        });
        let fits = |r: &u64| *r != 0 && signs.get(i).is_none_or(|&sign| *r == field.integer(sign));
        let ratio = ratio.filter(fits);
        pairs.extend(polys(row).zip(polys(image)).map(|(f, g)| (f, g, ratio)));
    }
    let examine = |&(f, g, ratio): &(&Poly<Integer>, &Poly<u64>, Option<u64>)| {
        let agrees = ratio
            .is_some_and(|r| f.map(|c| reducer.reduce(c)) == field.poly_combination(&[(r, g)]));
        (height(f), agrees)
    };
    let findings = spread((guard.image.len() * (modulus_bits / 8 + 80)) as usize, &pairs, examine);
    let height = findings.iter().map(|(height, _)| *height).max().unwrap_or(0);
    let agrees = findings.iter().all(|(_, agrees)| *agrees);
    match claim {
        Claim::Integral { bits } if bits >= modulus_bits => Verdict::Needs(bits + 1),
        Claim::Integral { bits } if height > bits => Verdict::Fails,
        Claim::Monic { slack } if height + slack >= modulus_bits => {
            Verdict::Needs(height + slack + 1)
        }
        Claim::Unproved if !agrees => Verdict::Needs(modulus_bits + 1),
        _ if agrees => Verdict::Holds,
        _ => Verdict::Fails,
    }
}

#[cfg(test)]
mod tests {
    use oreform_field::Context;

    use super::*;
    use crate::Integers;
    use crate::driver::{Image, lift};

    /// A planted row, lifted from four primes; their bits; their product; and a fifth image.
    fn lifted(claim: Claim) -> (Vec<Parts<Integer>>, u64, Integer, Member) {
        let poly = |c: [i128; 2]| Poly::new(c.map(Integer::from).to_vec());
        let planted = (poly([-5, 1 << 90]), vec![vec![poly([7 << 100, -3])], vec![]]);
        let member = |field| {
            let reduce = |f: &Poly<Integer>| f.map(|c| Integers::reduce(&field, c));
            let rows = vec![(reduce(&planted.0), vec![vec![reduce(&planted.1[0][0])], vec![]])];
            Member::new(&Context::default(), field.clone(), Image { key: vec![], claim, rows })
        };
        let mut members: Vec<Member> = crate::primes::fields().take(5).map(member).collect();
        let guard = members.pop().unwrap();
        let (lifter, bits) = (lift::lifter(&members).unwrap(), lift::modulus_bits(&members));
        let rows = lift::lift_integral(&Context::default(), &lifter, members, &[1]).unwrap();
        assert_eq!(rows, [planted]);
        (rows, bits, lifter.modulus, guard)
    }

    #[test]
    fn a_corrupted_lift_fails() {
        for claim in [Claim::Integral { bits: 110 }, Claim::Monic { slack: 60 }, Claim::Unproved] {
            let (rows, bits, modulus, guard) = lifted(claim);
            assert_eq!(judge(&rows, &[1], claim, bits, &guard), Verdict::Holds);
            // An error of 1, and one that no prime sees, not even the guard.
            let invisible = (claim != Claim::Unproved).then(|| modulus * guard.field.prime());
            for error in [Integer::from(1)].into_iter().chain(invisible) {
                let mut rows = rows.clone();
                let mut coeffs = rows[0].1[0][0].coeffs().to_vec();
                coeffs[1] += error;
                rows[0].1[0][0] = Poly::new(coeffs);
                assert_ne!(judge(&rows, &[1], claim, bits, &guard), Verdict::Holds);
            }
        }
    }

    #[test]
    fn the_guard_must_agree_in_sign() {
        let claim = Claim::Integral { bits: 110 };
        let (rows, bits, _, guard) = lifted(claim);
        assert_eq!(judge(&rows, &[-1], claim, bits, &guard), Verdict::Fails);
    }

    #[test]
    fn too_few_primes_prove_nothing() {
        let (rows, bits, _, guard) = lifted(Claim::Unproved);
        assert_eq!(
            judge(&rows, &[1], Claim::Integral { bits: 250 }, bits, &guard),
            Verdict::Needs(251)
        );
        assert_eq!(
            judge(&rows, &[1], Claim::Monic { slack: 100 }, bits, &guard),
            Verdict::Needs(204)
        );
    }
}
