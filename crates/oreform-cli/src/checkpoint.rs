//! `--checkpoint`, and its warnings.

use std::fmt::Display;
use std::io::{Write, stderr};
use std::path::Path;

use oreform::schedule::{Local, Scheduler};
use oreform::{Checkpoint, Notice};

use crate::failure::Failure;
use crate::log::Log;

/// The checkpoint in `folder`, whose missing primes come from `source`.
pub(crate) fn open<'a>(
    folder: &Path,
    source: Option<&'a dyn Scheduler>,
    report: &'a (dyn Fn(Notice) + Sync),
) -> Result<Checkpoint<'a>, Failure> {
    // Otherwise a limit on the size of files kills the process without a word.
    #[cfg(unix)]
    signal_hook::flag::register(signal_hook::consts::SIGXFSZ, std::sync::Arc::default()).ok();
    Ok(Checkpoint::open(folder)?.with_scheduler(source.unwrap_or(&Local)).with_notices(report))
}

/// `shown` tells whether there is a progress line.
pub(crate) fn report(notice: Notice, log: &Log, shown: bool) {
    match notice {
        // The pace of reading says nothing about the time left.
        Notice::Restored(_) => log.state().primes = None,
        _ => warn(notice, shown),
    }
}

pub(crate) fn warn(message: impl Display, shown: bool) {
    let erase = if shown { "\r\x1b[K" } else { "" };
    stderr().write_all(format!("{erase}warning: {message}\n").as_bytes()).ok();
}
