//! Numbers, exactly.

use rug::ops::Pow;
use rug::{Complete, Integer, Rational};

use crate::error::Result;
use crate::limits::check_exponent;

/// The integer with these decimal digits.
pub(crate) fn integer(digits: &[u8]) -> Integer {
    match digits.len() {
        ..20 => digits.iter().fold(0u64, |x, digit| 10 * x + u64::from(digit - b'0')).into(),
        _ => Integer::parse(digits).map(Complete::complete).unwrap_or_default(),
    }
}

/// The numerator of a number token, and its denominator unless that is 1.
pub(super) fn number(token: &str) -> Result<(Integer, Option<Integer>)> {
    if token.bytes().fold(true, |all, c| all & c.is_ascii_digit()) {
        return Ok((integer(token.as_bytes()), None));
    }
    let digits = |text: &str| text.bytes().filter(u8::is_ascii_digit).collect::<Vec<_>>();
    let (mantissa, exponent) = token.split_once(['e', 'E', '*']).unwrap_or((token, ""));
    let size = integer(&digits(exponent)).to_f64();
    check_exponent(size)?;
    let places = mantissa.split_once('.').map_or(0, |(_, fraction)| digits(fraction).len());
    let shift = if exponent.contains('-') { -size } else { size } as i32 - places as i32;
    let value = Rational::from(10).pow(shift) * integer(&digits(mantissa));
    let (num, den) = value.into_numer_denom();
    Ok((num, (den != 1).then_some(den)))
}
