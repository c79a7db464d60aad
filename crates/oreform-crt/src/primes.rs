//! The primes that images are computed with, and reduction modulo one.

use std::sync::{Mutex, OnceLock};

use oreform_field::{Ring, Zp, is_prime};
use rug::Integer;

/// Each prime is 1 modulo 2^TWOS, so that it has transforms of that length.
const TWOS: u32 = 26;

/// The primes c·2²⁶ + 1 below `limit`, largest first: about a million below 2⁵⁰.
pub(crate) fn below(limit: u64) -> impl Iterator<Item = u64> {
    (1..limit >> TWOS).rev().map(|c| c << TWOS | 1).filter(|&p| is_prime(p))
}

/// The primes below 2⁵⁰, remembered from one call to the next.
pub(crate) fn primes() -> impl Iterator<Item = u64> {
    static FOUND: Mutex<Vec<u64>> = Mutex::new(Vec::new());
    (0..).map_while(|index| {
        let mut found = FOUND.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        if index == found.len() {
            let next = below(found.last().copied().unwrap_or(1 << 50)).next()?;
            found.push(next);
        }
        Some(found[index])
    })
}

/// Their fields. The first few keep their tables, because each small gcd starts with them.
pub(crate) fn fields() -> impl Iterator<Item = Zp> {
    static KEPT: [OnceLock<Option<Zp>>; 4] = [const { OnceLock::new() }; 4];
    primes().enumerate().filter_map(|(index, p)| match KEPT.get(index) {
        Some(kept) => kept.get_or_init(|| Zp::new(p).ok()).clone(),
        None => Zp::new(p).ok(),
    })
}

/// Reduces many integers modulo one prime below 2⁵⁰, at one multiplication a word.
pub(crate) struct Reducer<'a> {
    field: &'a Zp,
    /// 2^(64·k), for k up to the length of a run.
    powers: [u64; RUN + 1],
}

const RUN: usize = 32;

impl<'a> Reducer<'a> {
    pub(crate) fn new(field: &'a Zp) -> Self {
        let (base, mut powers) = (field.reduce_digits(&[0, 1]), [1; RUN + 1]);
        (0..RUN).for_each(|k| powers[k + 1] = field.mul(&powers[k], &base));
        Self { field, powers }
    }

    #[inline]
    pub(crate) fn reduce(&self, x: &Integer) -> u64 {
        let run = |high: u64, words: &[u64]| {
            let terms =
                words.iter().zip(&self.powers).map(|(&w, &p)| u128::from(w) * u128::from(p));
            let sum = terms.sum::<u128>() + u128::from(high) * u128::from(self.powers[RUN]);
            // Folding the upper word once more leaves less than p there, and so one division.
            let sum = (sum >> 64) * u128::from(self.powers[1]) + u128::from(sum as u64);
            self.field.reduce_digits(&[sum as u64, (sum >> 64) as u64])
        };
        let size = match x.as_limbs() {
            &[word] => self.field.reduce(word),
            words if words.len() <= RUN => run(0, words),
            words => words.chunks(RUN).rev().fold(0, run),
        };
        std::hint::select_unpredictable(x.is_negative(), self.field.neg(&size), size)
    }
}
