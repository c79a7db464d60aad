//! The primes that images are computed with.

use std::sync::Mutex;

use oreform_field::Zp;

/// Each prime is 1 modulo 2^TWOS, so that it has transforms of that length.
const TWOS: u32 = 26;

/// The fields of the primes c·2²⁶ + 1 below 2⁵⁰, largest first: about a million of them.
pub(crate) fn fields() -> impl Iterator<Item = Zp> {
    static FOUND: Mutex<Vec<Zp>> = Mutex::new(Vec::new());
    (0..).map_while(|index| {
        let mut found = FOUND.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        if index == found.len() {
            let above = found.last().map_or(1 << 50, Zp::prime) >> TWOS;
            found.push((1..above).rev().find_map(|c| Zp::new(c << TWOS | 1).ok())?);
        }
        Some(found[index].clone())
    })
}
