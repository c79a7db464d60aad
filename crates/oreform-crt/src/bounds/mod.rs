//! Upper bounds on the sizes of integers that are never computed.
//!
//! They are binary logarithms in floating point. [`round_up`] covers the rounding errors.

pub(crate) mod hadamard;
pub(crate) mod membership;

use oreform_field::Poly;
use rug::Integer;

/// log₂|x|.
fn log(x: &Integer) -> f64 {
    let Some((&top, rest)) = x.as_limbs().split_last() else { return f64::NEG_INFINITY };
    let next = rest.last().map_or(0.0, |&word| word as f64 / 2f64.powi(64));
    (top as f64 + next).log2() + 64.0 * rest.len() as f64
}

/// log₂ Σ 2^x.
fn log_sum(logs: impl IntoIterator<Item = f64>) -> f64 {
    let logs: Vec<f64> = logs.into_iter().collect();
    let top = logs.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    if top.is_finite() {
        top + logs.iter().map(|x| (x - top).exp2()).sum::<f64>().log2()
    } else {
        top
    }
}

/// log₂ of the sum of the coefficients' sizes, a norm that products respect.
fn log_norm(f: &Poly<Integer>) -> f64 {
    log_sum(f.coeffs().iter().map(log))
}

/// An integer above `bits` by far more than its rounding errors, each below 2⁻⁴⁰ of its term.
fn round_up(bits: f64) -> u64 {
    (bits.max(0.0) * (1.0 + 1e-7)).ceil() as u64 + 2
}
