//! What reading and writing need of Z and Z_p, beyond their arithmetic.

use std::hash::Hash;
use std::io::Write;
use std::sync::OnceLock;

use oreform_crt::Integers;
use oreform_field::{Field, Poly, Ring, Scalars, Zp};
use rug::ops::NegAssign;
use rug::{Complete, Integer};

/// The constants that can be read and written: [`Integers`] and [`Zp`].
pub trait Constants: Scalars<Elem: Ord + Hash> + sealed::Digits {}

impl Constants for Integers {}
impl Constants for Zp {}

mod sealed {
    use super::{Integer, Poly, Scalars, Zp};

    pub trait Digits: Scalars {
        fn embed(&self, x: Integer) -> Self::Elem;
        /// Whether `x` is how its image is written.
        fn is_reduced(&self, x: &Integer) -> bool;
        fn add_to(&self, sum: &mut Self::Elem, x: Self::Elem);
        fn negate(&self, x: &mut Self::Elem);
        /// The gcd; in a field, where any unit is one, `a`. It is not zero.
        fn common_factor(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
        /// `a / b`, which is exact.
        fn quotient(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
        /// `f / c`, which is exact.
        fn poly_quotient(&self, f: Poly<Self::Elem>, c: &Self::Elem) -> Poly<Self::Elem>;
        fn modulus(&self) -> Option<u64>;
        /// About log₂|x|, or 0 in a field, where nothing grows.
        fn log2(x: &Self::Elem) -> f64;
        /// The memory of a number of this many bits.
        fn bytes(bits: f64) -> f64;
        fn is_negative(x: &Self::Elem) -> bool;
        /// Whether x = ±1 in Z, or 1 in a field.
        fn is_unit_size(x: &Self::Elem) -> bool;
        /// Appends |x| in decimal.
        fn write_size(x: &Self::Elem, out: &mut Vec<u8>);
        /// The field in which polynomials are tested for common factors.
        fn test_field(&self) -> Option<&Zp>;
        /// The image in that field.
        fn image(x: &Self::Elem) -> u64;
    }
}

/// It has roots of unity for fast products, and GMP reduces by it in about a cycle a limb.
const TEST_PRIME: u32 = (3 << 30) + 1;

impl sealed::Digits for Integers {
    fn embed(&self, x: Integer) -> Integer {
        x
    }

    fn is_reduced(&self, _: &Integer) -> bool {
        true
    }

    fn add_to(&self, sum: &mut Integer, x: Integer) {
        if sum.is_zero() { *sum = x } else { *sum += x }
    }

    fn negate(&self, x: &mut Integer) {
        x.neg_assign();
    }

    fn common_factor(&self, a: &Integer, b: &Integer) -> Integer {
        a.gcd_ref(b).complete()
    }

    fn quotient(&self, a: &Integer, b: &Integer) -> Integer {
        a.div_exact_ref(b).complete()
    }

    fn poly_quotient(&self, f: Poly<Integer>, c: &Integer) -> Poly<Integer> {
        if *c == 1 {
            f
        } else {
            Poly::new(f.into_coeffs().into_iter().map(|x| x.div_exact(c)).collect())
        }
    }

    fn modulus(&self) -> Option<u64> {
        None
    }

    fn log2(x: &Integer) -> f64 {
        match x.as_limbs() {
            [] | [1] => 0.0,
            _ => x.significant_digits::<bool>() as f64,
        }
    }

    fn bytes(bits: f64) -> f64 {
        48.0 + bits / 8.0
    }

    fn is_negative(x: &Integer) -> bool {
        x.is_negative()
    }

    fn is_unit_size(x: &Integer) -> bool {
        x.as_limbs() == [1]
    }

    fn write_size(x: &Integer, out: &mut Vec<u8>) {
        let size = x.as_abs();
        match size.to_u64() {
            Some(word) => Zp::write_size(&word, out),
            None => out.extend_from_slice(size.to_string_radix(10).as_bytes()),
        }
    }

    fn test_field(&self) -> Option<&Zp> {
        static FIELD: OnceLock<Option<Zp>> = OnceLock::new();
        FIELD.get_or_init(|| Zp::new(TEST_PRIME.into()).ok()).as_ref()
    }

    fn image(x: &Integer) -> u64 {
        x.mod_u(TEST_PRIME).into()
    }
}

impl sealed::Digits for Zp {
    fn embed(&self, x: Integer) -> u64 {
        Integers::reduce(self, &x)
    }

    fn is_reduced(&self, x: &Integer) -> bool {
        x.to_u64().is_some_and(|x| x < self.prime())
    }

    fn add_to(&self, sum: &mut u64, x: u64) {
        *sum = self.add(sum, &x);
    }

    fn negate(&self, x: &mut u64) {
        *x = self.neg(x);
    }

    fn common_factor(&self, a: &u64, _: &u64) -> u64 {
        *a
    }

    fn quotient(&self, a: &u64, b: &u64) -> u64 {
        self.mul(a, &self.inv(b).unwrap_or(0))
    }

    fn poly_quotient(&self, f: Poly<u64>, c: &u64) -> Poly<u64> {
        if *c == 1 { f } else { self.poly_scale(&self.normalizer(c), &f) }
    }

    fn modulus(&self) -> Option<u64> {
        Some(self.prime())
    }

    fn log2(_: &u64) -> f64 {
        0.0
    }

    fn bytes(_: f64) -> f64 {
        8.0
    }

    fn is_negative(_: &u64) -> bool {
        false
    }

    fn is_unit_size(x: &u64) -> bool {
        *x == 1
    }

    fn write_size(x: &u64, out: &mut Vec<u8>) {
        // Writing to a vector cannot fail.
        let _ = write!(out, "{x}");
    }

    fn test_field(&self) -> Option<&Zp> {
        Some(self)
    }

    fn image(x: &u64) -> u64 {
        *x
    }
}

/// The greatest common factor of the non-zero `start` and all of `coeffs`; `start` in a field.
pub(crate) fn content<C: Constants>(k: &C, start: &C::Elem, coeffs: &[C::Elem]) -> C::Elem {
    let mut content = k.common_factor(start, start);
    for c in coeffs {
        if k.is_one(&content) {
            break;
        }
        content = k.common_factor(&content, c);
    }
    content
}
