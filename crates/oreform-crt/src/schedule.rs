//! Where images come from: the one hook that checkpoints and clusters use.
//!
//! The driver hands each batch of primes to a [`Scheduler`]. A scheduler may compute the images,
//! fetch them, or pass some of the primes on to another one:
//!
//! ```
//! use oreform_crt::schedule::{Deliver, Error, Local, Scheduler, Task};
//!
//! struct Verbose;
//!
//! impl Scheduler for Verbose {
//!     fn run(&self, task: &Task, primes: &[u64], deliver: &Deliver) -> Result<(), Error> {
//!         Local.run(task, primes, &|image| {
//!             eprintln!("{} is done", image.prime());
//!             deliver(image)
//!         })
//!     }
//! }
//!
//! let driver = oreform_crt::Driver::default().with_scheduler(&Verbose);
//! ```
//!
//! The proofs take images for what they claim to be, so whoever stores them must detect damage.

use std::io::{self, BufWriter, Read, Write};
use std::sync::OnceLock;

use oreform_field::Zp;
pub use oreform_field::{Context, Stop};
pub use oreform_forms::Error;
use rayon::prelude::*;

use crate::driver::{Image, Job, PRIMES};
use crate::encoding::{self, Reader, Writer};

/// Takes a finished image, on any thread.
pub type Deliver<'a> = dyn Fn(PrimeImage) -> Result<(), Error> + Sync + 'a;

/// Provides the images of a task.
pub trait Scheduler: Sync {
    /// Delivers the image for each of `primes` that has one, in any order.
    fn run(&self, task: &Task<'_>, primes: &[u64], deliver: &Deliver<'_>) -> Result<(), Error>;

    /// How many images it computes at once. Batches grow to this size.
    fn width(&self) -> usize {
        rayon::current_num_threads()
    }
}

/// The default scheduler: it computes on the current rayon pool.
#[derive(Clone, Copy, Debug, Default)]
pub struct Local;

impl Scheduler for Local {
    fn run(&self, task: &Task<'_>, primes: &[u64], deliver: &Deliver<'_>) -> Result<(), Error> {
        let one = |&p: &u64| task.image(p)?.map_or(Ok(()), deliver);
        match primes {
            [p] => one(p),
            _ => primes.par_iter().with_max_len(1).try_for_each(one),
        }
    }
}

/// One step of a computation over Q, such as a row reduction, whose answer is lifted from primes.
pub struct Task<'a> {
    context: Context<'a>,
    pub(crate) job: &'a dyn Job,
    digest: OnceLock<[u8; 32]>,
}

impl<'a> Task<'a> {
    pub(crate) fn new(context: Context<'a>, job: &'a dyn Job) -> Self {
        Self { context, job, digest: OnceLock::new() }
    }

    /// The observer, seed and limits.
    pub fn context(&self) -> &Context<'a> {
        &self.context
    }

    /// Computes the image modulo `prime`; `None` if that prime is of no use.
    pub fn image(&self, prime: u64) -> Result<Option<PrimeImage>, Error> {
        self.context.check()?;
        let Some(field) = field(prime) else { return Ok(None) };
        // A field of its own, whose tables go when the image is done.
        let own = field.with_kernel(field.kernel()).unwrap_or_else(|| field.clone());
        Ok(self.job.image(&self.context, &own)?.map(|image| PrimeImage { field, image }))
    }

    /// The BLAKE3 hash of what [`Task::write`] writes. Seed, threads and kernel have no part in it.
    pub fn digest(&self) -> [u8; 32] {
        *self.digest.get_or_init(|| {
            let mut hasher = blake3::Hasher::new();
            let mut buffer = BufWriter::new(&mut hasher);
            self.write(&mut buffer).and_then(|()| buffer.flush()).expect("a hasher takes anything");
            drop(buffer);
            hasher.finalize().into()
        })
    }

    /// Writes all that another process needs to compute images.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        self.job.problem().write(&mut Writer(out))
    }

    /// Reads what [`Task::write`] of the same release wrote, and lends the task to `work`.
    ///
    /// Of the algorithms given to [`Driver::lift_form`](crate::Driver::lift_form), it knows the
    /// published ones, by name.
    pub fn read<T>(
        context: Context<'_>,
        input: &mut dyn Read,
        work: impl FnOnce(&Task<'_>) -> T,
    ) -> io::Result<T> {
        encoding::read_job(context, &mut Reader(input), |job| work(&Task::new(context, job)))
    }

    /// Reads an image for `prime`, and checks that it has the shape of this task's images.
    pub fn read_image(&self, prime: u64, input: &mut dyn Read) -> io::Result<PrimeImage> {
        let image = PrimeImage::read(prime, input)?;
        encoding::require(self.job.problem().fits(&image.image), "its shape does not fit")?;
        Ok(image)
    }
}

/// A task's answer modulo one prime.
pub struct PrimeImage {
    pub(crate) field: Zp,
    pub(crate) image: Image,
}

impl PrimeImage {
    /// The prime.
    pub fn prime(&self) -> u64 {
        self.field.prime()
    }

    /// Writes the image without its prime, in the layout of `docs/long-runs.md`.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        self.image.write(&mut Writer(out))
    }

    /// Reads what [`PrimeImage::write`] wrote, and no further. Whatever the bytes are, it
    /// allocates in proportion to those that it has read.
    pub fn read(prime: u64, input: &mut dyn Read) -> io::Result<Self> {
        let field = field(prime).ok_or_else(|| encoding::invalid("its prime is unfit"))?;
        Ok(Self { image: Image::read(prime, &mut Reader(input))?, field })
    }
}

fn field(prime: u64) -> Option<Zp> {
    Zp::new(prime).ok().filter(|_| PRIMES.contains(&prime))
}
