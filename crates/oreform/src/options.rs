//! How a job is run.

use oreform_crt::schedule::Scheduler;
use oreform_field::{Context, Observer};
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::{Error, ErrorKind};

/// How normal forms are computed. Each algorithm gives every form, with the same result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fast route.
    #[default]
    Auto,
    /// Euclid's algorithm on rows (Kim).
    Euclid,
    /// One linear system for the transform (Giesbrecht and Kim).
    LinearSystem,
    /// A change of term order (Middeke).
    Fglm,
}

/// How a job is run. No option changes a result.
///
/// By default a job takes the fast route on the current rayon pool, without a memory limit.
#[derive(Clone, Copy, Default)]
pub struct Options<'a> {
    pub(crate) algorithm: Algorithm,
    pub(crate) context: Context<'a>,
    pub(crate) scheduler: Option<&'a dyn Scheduler>,
    threads: Threads<'a>,
}

#[derive(Clone, Copy, Default)]
enum Threads<'a> {
    #[default]
    Current,
    Count(usize),
    Pool(&'a ThreadPool),
}

impl<'a> Options<'a> {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Computes normal forms with `algorithm`.
    #[must_use]
    pub fn with_algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Seeds the random choices.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { context: self.context.with_seed(seed), ..self }
    }

    /// Refuses a normal form that would need more than `bytes`, with [`ErrorKind::Limit`].
    #[must_use]
    pub fn with_max_memory(self, bytes: u64) -> Self {
        Self { context: self.context.with_max_memory(bytes), ..self }
    }

    /// Reports progress to `observer`, which may end the job with [`ErrorKind::Cancelled`].
    #[must_use]
    pub fn with_observer(self, observer: &'a dyn Observer) -> Self {
        Self { context: self.context.with_observer(observer), ..self }
    }

    /// Takes the images modulo primes from `scheduler`, such as a [`Checkpoint`](crate::Checkpoint)
    /// or a cluster. Only jobs over Q have any.
    #[must_use]
    pub fn with_scheduler(self, scheduler: &'a dyn Scheduler) -> Self {
        Self { scheduler: Some(scheduler), ..self }
    }

    /// Starts `count` threads for each job; 0 means one a core. This replaces a pool.
    #[must_use]
    pub fn with_threads(self, count: usize) -> Self {
        Self { threads: Threads::Count(count), ..self }
    }

    /// Runs jobs on `pool`. This replaces a thread count.
    #[must_use]
    pub fn with_pool(self, pool: &'a ThreadPool) -> Self {
        Self { threads: Threads::Pool(pool), ..self }
    }

    /// Runs `job` on the chosen threads, with options that stay on them.
    pub(crate) fn run<T: Send>(
        &self,
        job: impl FnOnce(&Self) -> Result<T, Error> + Send,
    ) -> Result<T, Error> {
        self.context.check()?;
        let job = || job(&Self { threads: Threads::Current, ..*self });
        match self.threads {
            Threads::Current => job(),
            Threads::Pool(pool) => pool.install(job),
            Threads::Count(count) => match ThreadPoolBuilder::new().num_threads(count).build() {
                Ok(pool) => pool.install(job),
                Err(error) => {
                    Err(Error::new(ErrorKind::Limit, format!("cannot start threads: {error}")))
                }
            },
        }
    }
}

impl std::fmt::Debug for Options<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Options").field("algorithm", &self.algorithm).finish_non_exhaustive()
    }
}
