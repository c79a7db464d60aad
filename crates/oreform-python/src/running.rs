//! Work runs on a pool, while the calling thread waits without the GIL and listens for Ctrl-C.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::{Duration, Instant};

use oreform::{Error, Event, Notice, Observer};
use pyo3::prelude::*;

use crate::error::{exception, raise};
use crate::pools::Pool;

/// How long a signal may go unnoticed.
const TICK: Duration = Duration::from_millis(50);

/// How long interrupted work gets to stop. Exact products cannot, and are left to end alone.
const GRACE: Duration = Duration::from_millis(500);

/// What the work tells the calling thread.
pub(crate) enum News {
    Progress(Event),
    Checkpoint(Notice),
}

/// The work's side of a call. The channel closes when the work ends.
pub(crate) struct Link {
    news: Sender<News>,
    wants_progress: bool,
    cancelled: Arc<AtomicBool>,
}

impl Link {
    pub(crate) fn send(&self, news: News) {
        self.news.send(news).ok();
    }
}

impl Observer for Link {
    fn notify(&self, event: Event) {
        if self.wants_progress {
            self.send(News::Progress(event));
        }
    }

    fn cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }
}

/// Runs work that has no settings.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    watch(py, 0, false, |_| Ok(()), |_| work())
}

/// Runs `work` on so many `threads`. An exception from `hear` or from a signal cancels it.
pub(crate) fn watch<T: Send + 'static>(
    py: Python<'_>,
    threads: usize,
    wants_progress: bool,
    mut hear: impl FnMut(News) -> PyResult<()>,
    work: impl FnOnce(&Link) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    let (pool, cancelled) = (Pool::take(py, threads)?, Arc::new(AtomicBool::new(false)));
    let ((news, mut inbox), (done, outcome)) = (channel(), channel());
    let link = Link { news, wants_progress, cancelled: cancelled.clone() };
    pool.threads.spawn(move || {
        done.send(work(&link)).ok();
    });
    loop {
        let heard = match wait(py, &mut inbox) {
            Ok(news) => hear(news),
            Err(RecvTimeoutError::Timeout) => Ok(()),
            Err(RecvTimeoutError::Disconnected) => break,
        };
        if let Err(interruption) = heard.and_then(|()| py.check_signals()) {
            cancelled.store(true, Ordering::Relaxed);
            let since = Instant::now();
            while since.elapsed() < GRACE
                && !matches!(wait(py, &mut inbox), Err(RecvTimeoutError::Disconnected))
            {
            }
            return Err(interruption);
        }
    }
    pool.give_back(py);
    let panicked = |_| exception("Error", "oreform has failed; this is a defect".into(), None);
    outcome.try_recv().map_err(panicked)?.map_err(raise)
}

fn wait(py: Python<'_>, inbox: &mut Receiver<News>) -> Result<News, RecvTimeoutError> {
    py.detach(move || inbox.recv_timeout(TICK))
}
