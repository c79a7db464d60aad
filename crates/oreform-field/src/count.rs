//! Counts operations in Z_p. Without the feature `count`, this compiles to nothing.

#[cfg(feature = "count")]
thread_local!(static COUNT: std::cell::Cell<u64> = const { std::cell::Cell::new(0) });

#[inline(always)]
pub(crate) fn add(_operations: usize) {
    #[cfg(feature = "count")]
    COUNT.set(COUNT.get() + _operations as u64);
}

/// The multiplications and inversions in Z_p on this thread so far. Of the vector kernels, only
/// [`Kernel::Portable`](crate::Kernel::Portable) counts, and it counts its idle lanes too.
#[cfg(feature = "count")]
pub fn operation_count() -> u64 {
    COUNT.get()
}
