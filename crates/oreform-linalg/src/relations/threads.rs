//! When a loop is worth a second thread. This serves the other crates, and may change in any release.

use rayon::prelude::*;

/// The multiply-adds at which waking a second thread about breaks even
/// (benchmark `cutoff/threads`).
const WORTH_A_THREAD: usize = 400_000;

/// Maps `items`, on the thread pool if that is about `work` multiply-adds and worth it.
pub fn spread<T: Sync, U: Send>(work: usize, items: &[T], f: impl Fn(&T) -> U + Sync) -> Vec<U> {
    match work < WORTH_A_THREAD {
        true => items.iter().map(f).collect(),
        false => items.par_iter().map(&f).collect(),
    }
}

/// The same for items by value, which may differ much in cost.
pub fn spread_owned<T: Send, U: Send>(
    work: usize,
    items: Vec<T>,
    f: impl Fn(T) -> U + Sync,
) -> Vec<U> {
    match work < WORTH_A_THREAD {
        true => items.into_iter().map(f).collect(),
        false => items.into_par_iter().with_max_len(1).map(&f).collect(),
    }
}
