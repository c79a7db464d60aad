//! Time, phases, memory, and the yardstick: the time that GMP needs to print an answer.

use std::sync::Mutex;
use std::time::Instant;

use oreform_field::{Event, Observer, Phase};
use oreform_ore::Row;
use rug::Integer;

/// The best of as many runs as fit in `budget` seconds, at least one: its seconds and its result.
pub fn best_of<T>(budget: f64, mut run: impl FnMut() -> T) -> (f64, T) {
    let (begin, mut best) = (Instant::now(), f64::INFINITY);
    loop {
        let start = Instant::now();
        let result = run();
        best = best.min(start.elapsed().as_secs_f64());
        if begin.elapsed().as_secs_f64() + best > budget {
            return (best, result);
        }
    }
}

fn integers(rows: &[Row<Integer>]) -> impl Iterator<Item = &Integer> {
    rows.iter().flat_map(Row::polys).flat_map(|f| f.coeffs())
}

/// The size of the rows' integers in binary, in bytes.
pub fn bytes(rows: &[Row<Integer>]) -> u64 {
    integers(rows).map(|x| u64::from(x.significant_bits())).sum::<u64>().div_ceil(8)
}

/// Converts each integer of the rows to decimal with `mpz_get_str`, into one buffer.
#[expect(unsafe_code, reason = "rug's own conversion allocates, which would flatter the ratios")]
pub fn print(rows: &[Row<Integer>]) {
    let mut buffer = Vec::<u8>::new();
    for x in integers(rows) {
        buffer.resize(buffer.len().max(20 * x.as_limbs().len() + 3), 0);
        // SAFETY: a limb has at most 20 digits, and GMP needs room for a sign, a NUL and one more.
        unsafe { gmp_mpfr_sys::gmp::mpz_get_str(buffer.as_mut_ptr().cast(), 10, x.as_raw()) };
        std::hint::black_box(&buffer);
    }
}

/// The most memory that this process has had resident, in bytes; `None` off Linux.
pub fn peak_memory() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(1024 * line.split_whitespace().next()?.parse::<u64>().ok()?)
}

/// Adds up the time of each phase, and counts the images.
#[derive(Default)]
pub struct Stopwatch(Mutex<(Vec<(Phase, Instant)>, usize)>);

impl Observer for Stopwatch {
    fn notify(&self, event: Event) {
        let mut state = self.0.lock().expect("no panic while timing");
        match event {
            Event::Phase(phase) => state.0.push((phase, Instant::now())),
            Event::Primes { .. } => state.1 += 1,
            _ => {}
        }
    }
}

impl Stopwatch {
    /// The phases, in the order of [`stop`](Self::stop).
    pub const PHASES: [Phase; 4] = [Phase::Images, Phase::Lift, Phase::Proof, Phase::Normalize];

    /// The seconds of each phase until now, and the number of images.
    pub fn stop(self) -> ([f64; 4], usize) {
        let (starts, images) = self.0.into_inner().expect("no panic while timing");
        let ends = starts.iter().skip(1).map(|&(_, start)| start).chain([Instant::now()]);
        let spans: Vec<(Phase, f64)> = starts
            .iter()
            .zip(ends)
            .map(|(&(phase, start), end)| (phase, (end - start).as_secs_f64()))
            .collect();
        (
            Self::PHASES
                .map(|phase| spans.iter().filter(|span| span.0 == phase).map(|span| span.1).sum()),
            images,
        )
    }
}
