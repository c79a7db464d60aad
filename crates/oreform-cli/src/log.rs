//! What the observer has seen of a run: for the progress line, and for the summary.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use oreform::{Event, Observer};

/// The observer of a run.
pub(crate) struct Log(Mutex<State>);

pub(crate) struct State {
    pub(crate) started: Instant,
    pub(crate) phase: &'static str,
    since: Instant,
    /// The time in each phase that has ended, in the order of first appearance.
    pub(crate) times: Vec<(&'static str, Duration)>,
    /// The steps of the route, each once.
    pub(crate) route: Vec<&'static str>,
    pub(crate) primes: Option<Primes>,
    /// The estimated size of the current step's answer.
    pub(crate) bytes: Option<u64>,
}

/// The images of the current step.
#[derive(Clone, Copy)]
pub(crate) struct Primes {
    pub(crate) done: usize,
    pub(crate) total: Option<usize>,
    /// The first report of this step. The first primes are slower than the rest.
    first: (usize, Instant),
    latest: Instant,
}

impl Primes {
    /// How long the missing images will take, at the pace so far.
    pub(crate) fn time_left(&self) -> Option<Duration> {
        let missing = self.total?.checked_sub(self.done).filter(|&n| n > 0)?;
        let timed = self.done.checked_sub(self.first.0).filter(|&n| n > 0)?;
        Some((self.latest - self.first.1).mul_f64(missing as f64 / timed as f64))
    }
}

impl Log {
    /// A log whose first phase begins now.
    pub(crate) fn new(phase: &'static str) -> Self {
        let now = Instant::now();
        Self(Mutex::new(State {
            started: now,
            phase,
            since: now,
            times: Vec::new(),
            route: Vec::new(),
            primes: None,
            bytes: None,
        }))
    }

    pub(crate) fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Ends the current phase, and begins `phase`.
    pub(crate) fn enter(&self, phase: &'static str) {
        let (mut state, now) = (self.state(), Instant::now());
        let (ended, spent) = (state.phase, now - state.since);
        match state.times.iter_mut().find(|(name, _)| *name == ended) {
            Some((_, time)) => *time += spent,
            None => state.times.push((ended, spent)),
        }
        (state.phase, state.since) = (phase, now);
    }
}

impl Observer for Log {
    fn notify(&self, event: Event) {
        match event {
            Event::Phase(phase) => self.enter(phase.name()),
            Event::Route(step) => {
                let route = &mut self.state().route;
                if !route.contains(&step) {
                    route.push(step);
                }
            }
            Event::Primes { done, total } => {
                let (mut state, latest) = (self.state(), Instant::now());
                let same_step = state.primes.filter(|primes| primes.done <= done);
                let first = same_step.map_or((done, latest), |primes| primes.first);
                state.primes = Some(Primes { done, total, first, latest });
            }
            Event::Size { bytes } => self.state().bytes = Some(bytes),
            _ => {}
        }
    }
}
