//! Chinese remaindering over any number of primes.

use oreform_field::{Remainders, Zp};
use rug::integer::Order::Lsf;
use rug::ops::NegAssign;
use rug::{Complete, Integer};

/// A matrix product for up to a thousand primes, and above that a tree of GMP products.
pub(super) struct Lifter {
    pub(super) modulus: Integer,
    method: Method,
}

enum Method {
    Matrix(Remainders),
    /// The halves, the length of the first, and its modulus's inverse modulo the second's.
    Halves(Box<[Lifter; 2]>, usize, Integer),
}

impl Lifter {
    /// `None` unless there are primes, and they are distinct, odd and below 2⁵⁰.
    pub(super) fn new(fields: &[Zp]) -> Option<Self> {
        if fields.len() <= Remainders::MAX_PRIMES {
            let modulus =
                fields.iter().map(Zp::prime).fold(Integer::from(1), |product, p| product * p);
            return Some(Self { modulus, method: Method::Matrix(Remainders::new(fields)?) });
        }
        let (low, high) = fields.split_at(fields.len() / 2);
        let (left, right) = rayon::join(|| Self::new(low), || Self::new(high));
        let (left, right) = (left?, right?);
        let inverse = left.modulus.clone().invert(&right.modulus).ok()?;
        let modulus = (&left.modulus * &right.modulus).complete();
        Some(Self { modulus, method: Method::Halves(Box::new([left, right]), low.len(), inverse) })
    }

    /// The `len` least integers with `x[k] ≡ c·list[k]`, given a `(c, list)` for each prime.
    pub(super) fn lift(&self, residues: &[(u64, &[u64])], len: usize) -> Vec<Integer> {
        let mut out = Vec::with_capacity(len);
        match &self.method {
            Method::Matrix(remainders) => remainders.lift(residues, |negative, words| {
                let mut x = Integer::from_digits(words, Lsf);
                if negative {
                    x.neg_assign();
                }
                out.push(x);
            }),
            Method::Halves(halves, split, inverse) => {
                let [left, right] = &**halves;
                let (low, high) =
                    (left.lift(&residues[..*split], len), right.lift(&residues[*split..], len));
                out.extend(low.into_iter().zip(high).map(|(x, y)| {
                    let mut sum = right.balance((y - &x) * inverse) * &left.modulus + x;
                    sum.shrink_to_fit();
                    sum
                }));
            }
        }
        out.resize(len, Integer::new());
        out
    }

    /// The least integer that is congruent to `x`.
    pub(super) fn balance(&self, x: Integer) -> Integer {
        x.div_rem_round_ref(&self.modulus).complete().1
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Integers;

    #[test]
    fn more_primes_than_one_matrix_takes() {
        let fields: Vec<Zp> = crate::primes::fields().take(Remainders::MAX_PRIMES + 77).collect();
        let lifter = Lifter::new(&fields).unwrap();
        let large = lifter.modulus.clone() / 5u32;
        let planted = [large.clone(), Integer::from(-2), -large, Integer::new()];
        let reduce = |field| planted[..3].iter().map(|x| Integers::reduce(field, x)).collect();
        let lists: Vec<Vec<u64>> = fields.iter().map(reduce).collect();
        assert_eq!(
            lifter.lift(&lists.iter().map(|list| (1, &list[..])).collect::<Vec<_>>(), 4),
            planted
        );
    }
}
