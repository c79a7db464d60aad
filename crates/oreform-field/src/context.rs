//! What a long computation needs from its caller: an observer, a seed and a memory limit.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

/// Receives progress, and may cancel. It is called from worker threads.
pub trait Observer: Sync {
    /// Something happened.
    fn notify(&self, _event: Event) {}

    /// Polled often; `true` ends the computation with [`Stop::Cancelled`].
    fn cancelled(&self) -> bool {
        false
    }
}

/// A step of progress.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// A phase begins, and the one before it ends. A phase may come more than once.
    Phase(Phase),
    /// A step of the route begins, such as "row reduction".
    Route(&'static str),
    /// An image modulo a prime is done.
    Primes {
        /// The images of this step so far.
        done: usize,
        /// The images that this step will need, once that is known.
        total: Option<usize>,
    },
    /// The size of this step's answer in binary, as far as it is known.
    Size {
        /// An estimate, in bytes.
        bytes: u64,
    },
}

/// What a computation is busy with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Phase {
    /// Computing modulo primes.
    Images,
    /// Lifting the images to the integers.
    Lift,
    /// Proving the lift.
    Proof,
    /// Bringing rows to lowest terms.
    Normalize,
}

impl Phase {
    /// Its name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Images => "images",
            Self::Lift => "lift",
            Self::Proof => "proof",
            Self::Normalize => "normalize",
        }
    }
}

/// Why a computation ended early.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// The observer asked for it.
    #[error("cancelled")]
    Cancelled,
    /// The next step would exceed the memory limit.
    #[error("about {need} bytes of memory are needed, and the limit is {limit}")]
    Memory {
        /// An estimate, in bytes.
        need: u64,
        /// The limit, in bytes.
        limit: u64,
    },
}

/// The settings of one computation. No setting changes a result.
#[derive(Clone, Copy, Default)]
pub struct Context<'a> {
    observer: Option<&'a dyn Observer>,
    seed: u64,
    max_memory: Option<u64>,
}

impl<'a> Context<'a> {
    /// Reports to `observer`.
    pub fn with_observer(self, observer: &'a dyn Observer) -> Self {
        Self { observer: Some(observer), ..self }
    }

    /// Seeds the random choices.
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Refuses steps that would need more than `bytes`.
    pub fn with_max_memory(self, bytes: u64) -> Self {
        Self { max_memory: Some(bytes), ..self }
    }

    /// Tells the observer.
    pub fn notify(&self, event: Event) {
        if let Some(observer) = self.observer {
            observer.notify(event);
        }
    }

    /// Fails if the observer has cancelled.
    pub fn check(&self) -> Result<(), Stop> {
        match self.observer {
            Some(observer) if observer.cancelled() => Err(Stop::Cancelled),
            _ => Ok(()),
        }
    }

    /// Fails if `need` bytes exceed the limit, or if the observer has cancelled.
    pub fn reserve(&self, need: u64) -> Result<(), Stop> {
        match self.max_memory {
            Some(limit) if need > limit => Err(Stop::Memory { need, limit }),
            _ => self.check(),
        }
    }

    /// Random numbers that depend on the seed and on `stream` alone.
    pub fn random(&self, stream: u64) -> Random {
        let mut generator = ChaCha8Rng::seed_from_u64(self.seed);
        generator.set_stream(stream);
        Random(generator)
    }
}

/// A repeatable source of random numbers.
#[derive(Clone, Debug)]
pub struct Random(ChaCha8Rng);

impl Random {
    /// The source with this seed.
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    /// A nearly uniform number below `bound`; 0 if that is 0.
    pub fn below(&mut self, bound: u64) -> u64 {
        ((u128::from(self.0.next_u64()) * u128::from(bound)) >> 64) as u64
    }
}
