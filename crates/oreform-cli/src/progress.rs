//! The progress line on a terminal.

use std::io::{Write, stderr};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use crate::log::{Log, State};
use crate::memory::show_size;

/// A job that ends sooner shows nothing.
const TICK: Duration = Duration::from_millis(250);

/// Runs `work`; if `shown`, with a line on standard error that is erased at the end.
pub(crate) fn during<T>(shown: bool, log: &Log, work: impl FnOnce() -> T) -> T {
    if !shown {
        return work();
    }
    std::thread::scope(|scope| {
        let (_running, ended) = channel::<()>();
        let draw = move || {
            // A terminal that has gone away must not end the job.
            let show = |text: &str| stderr().write_all(format!("\r{text}\x1b[K").as_bytes()).ok();
            let mut drawn = false;
            while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                let text = line(&log.state());
                drawn |= show(&text).is_some();
            }
            if drawn {
                show("");
            }
        };
        std::thread::Builder::new().spawn_scoped(scope, draw).ok();
        work()
    })
}

fn line(state: &State) -> String {
    let mut line = format!("[{}] {}", clock(state.started.elapsed()), state.phase);
    if let Some(primes) = state.primes.filter(|_| state.phase == "images") {
        line += &match primes.total {
            Some(total) => format!(", prime {} of {total}", primes.done),
            None => format!(", prime {}", primes.done),
        };
        if let Some(left) = primes.time_left() {
            line += &format!(", {} left", clock(left));
        }
    }
    if let Some(bytes) = state.bytes {
        line += &format!(", answer about {}", show_size(bytes));
    }
    line
}

fn clock(time: Duration) -> String {
    match time.as_secs() {
        s @ ..3600 => format!("{}:{:02}", s / 60, s % 60),
        s => format!("{}:{:02}:{:02}", s / 3600, s / 60 % 60, s % 60),
    }
}

#[cfg(test)]
mod tests {
    use oreform::{Event, Observer, Phase};

    use super::*;

    #[test]
    fn the_line_gives_phase_primes_time_and_size() {
        let log = Log::new("read");
        log.notify(Event::Phase(Phase::Images));
        log.notify(Event::Primes { done: 1, total: None });
        assert!(line(&log.state()).ends_with("] images, prime 1"));
        log.notify(Event::Size { bytes: 3 << 20 });
        log.notify(Event::Primes { done: 39, total: Some(40) });
        let text = line(&log.state());
        assert!(text.ends_with("prime 39 of 40, 0:00 left, answer about 3.0 MiB"), "{text}");
        assert_eq!(clock(Duration::from_secs(3725)), "1:02:05");
    }
}
