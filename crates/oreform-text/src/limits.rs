//! The limits on input, and the count of memory.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::error::{Result, Span, limit};

/// The most bytes of one input, unless it is read as a saved result.
pub const MAX_INPUT_BYTES: usize = 256 << 20;
/// The most brackets inside each other.
pub const MAX_NESTING: usize = 256;
/// The largest exponent, written or after expanding.
pub const MAX_EXPONENT: usize = 100_000;
/// The most rows, and the most columns.
pub const MAX_DIMENSION: usize = 5_000;

const DEFAULT_MEMORY: u64 = 4 << 30;

pub(crate) fn check_length(bytes: usize) -> Result<()> {
    if bytes <= MAX_INPUT_BYTES {
        return Ok(());
    }
    let most = size(MAX_INPUT_BYTES as f64);
    Err(limit(None, format!("the input is larger than the limit of {most}")))
}

pub(crate) fn check_nesting(depth: usize, span: Span) -> Result<()> {
    if depth <= MAX_NESTING {
        return Ok(());
    }
    Err(limit(span, format!("the nesting is deeper than the limit of {MAX_NESTING}")))
}

pub(crate) fn check_exponent(exponent: f64) -> Result<()> {
    if exponent <= MAX_EXPONENT as f64 {
        return Ok(());
    }
    let need = if exponent < 1e15 { format!("of {exponent}") } else { "above 10^15".into() };
    Err(limit(None, format!("this expands to an exponent {need}; the limit is {MAX_EXPONENT}")))
}

pub(crate) fn check_shape(rows: usize, cols: usize, span: Span) -> Result<()> {
    let (count, what) = (rows, "rows").max((cols, "columns"));
    if count <= MAX_DIMENSION {
        return Ok(());
    }
    Err(limit(span, format!("the matrix has {count} {what}; the limit is {MAX_DIMENSION}")))
}

/// The memory that one reading has taken, shared between its threads.
pub(crate) struct Budget {
    limit: u64,
    used: AtomicU64,
}

impl Budget {
    pub(crate) fn new(limit: Option<u64>) -> Self {
        Self { limit: limit.unwrap_or(DEFAULT_MEMORY), used: AtomicU64::new(0) }
    }

    /// Fails unless `bytes` more would fit.
    pub(crate) fn check(&self, bytes: f64) -> Result<()> {
        let need = self.used.load(Relaxed) as f64 + bytes;
        if need <= self.limit as f64 {
            return Ok(());
        }
        let (need, most) = (size(need), size(self.limit as f64));
        let message = format!(
            "expanding the input needs about {need} of memory; the limit is {most} (--max-memory)"
        );
        Err(limit(None, message))
    }

    /// Counts `bytes` as taken until the reading ends.
    pub(crate) fn take(&self, bytes: f64) -> Result<()> {
        self.check(bytes)?;
        self.used.fetch_add(bytes as u64, Relaxed);
        Ok(())
    }
}

fn size(bytes: f64) -> String {
    const UNITS: [&str; 6] = ["B", "KiB", "MiB", "GiB", "TiB", "PiB"];
    let step = ((bytes.max(1.0).log2() / 10.0) as usize).min(UNITS.len() - 1);
    format!("{:.1} {}", bytes / 1024f64.powi(step as i32), UNITS[step])
}
