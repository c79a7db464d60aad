//! Thread pools, each lent to one call at a time.
//!
//! Rayon's global pool would hang in a forked process, as `multiprocessing` makes them, and would
//! keep one Python thread's small call waiting for another's long job.

use std::sync::{Mutex, MutexGuard, PoisonError};

use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::error::exception;

/// More idle pools than this are closed.
const KEPT: usize = 4;

static IDLE: Mutex<Vec<Pool>> = Mutex::new(Vec::new());

pub(crate) struct Pool {
    pub(crate) threads: ThreadPool,
    /// What was asked for; 0 for one thread a core.
    count: usize,
    process: u32,
}

/// The token shows that no other thread is forking while the lock is held.
fn idle(_: Python<'_>) -> MutexGuard<'static, Vec<Pool>> {
    IDLE.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Pool {
    pub(crate) fn take(py: Python<'_>, count: usize) -> PyResult<Self> {
        let process = std::process::id();
        {
            let mut idle = idle(py);
            // The threads of a parent's pool are gone, and may have held its locks.
            idle.extract_if(.., |pool| pool.process != process).for_each(std::mem::forget);
            if let Some(found) = idle.iter().rposition(|pool| pool.count == count) {
                return Ok(idle.remove(found));
            }
        }
        // A panic closes the job's channel, and is reported from there.
        let builder = ThreadPoolBuilder::new().num_threads(count).panic_handler(drop);
        match builder.stack_size(8 << 20).build() {
            Ok(threads) => Ok(Self { threads, count, process }),
            Err(why) => Err(exception("LimitError", format!("cannot start threads: {why}"), None)),
        }
    }

    pub(crate) fn give_back(self, py: Python<'_>) {
        let mut idle = idle(py);
        idle.push(self);
        if idle.len() > KEPT {
            idle.remove(0);
        }
    }
}
