//! A folder that keeps each finished prime. `docs/long-runs.md` gives the format.

mod file;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fmt, fs, io};

use oreform_crt::schedule::{Deliver, Error as Failure, Local, Scheduler, Task};
use rayon::prelude::*;

use crate::Error;
use file::Found;

/// Saves each finished prime of a job over Q, so that a rerun computes only the missing ones.
///
/// Any number of problems and processes may share one folder.
///
/// ```no_run
/// use oreform::{Checkpoint, Matrix, Options};
///
/// let a: Matrix = "[[D, z], [1, D]]".parse()?;
/// let checkpoint = Checkpoint::open("primes")?.with_notices(&|notice| eprintln!("{notice}"));
/// let h = a.hermite(&Options::new().with_scheduler(&checkpoint))?;
/// # Ok::<(), oreform::Error>(())
/// ```
pub struct Checkpoint<'a> {
    folder: PathBuf,
    source: &'a dyn Scheduler,
    report: &'a (dyn Fn(Notice) + Sync),
}

/// What a [`Checkpoint`] found in its folder. None of it changes the result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notice {
    /// So many more images were read instead of computed.
    Restored(usize),
    /// A file is damaged. Its prime is computed again, and the file replaced.
    Damaged {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        why: String,
    },
    /// A file may be someone else's. It stays, and its prime is saved under another name.
    Skipped {
        /// The file.
        path: PathBuf,
        /// Why it is not used.
        why: String,
    },
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Restored(count) => write!(f, "primes read from the checkpoint: {count}"),
            Self::Damaged { path, why } => {
                write!(f, "{} is damaged ({why}); computing that prime again", path.display())
            }
            Self::Skipped { path, why } => {
                write!(f, "{} is left alone ({why}); computing that prime again", path.display())
            }
        }
    }
}

impl<'a> Checkpoint<'a> {
    /// Creates `folder` if need be, and fails now if it cannot be written.
    pub fn open(folder: impl Into<PathBuf>) -> Result<Self, Error> {
        let folder = folder.into();
        fs::create_dir_all(&folder)
            .and_then(|()| file::draft(&folder))
            .map_err(failure(&folder))?;
        Ok(Self { folder, source: &Local, report: &|_| () })
    }

    /// Has the missing primes computed by `source`, and not on the current rayon pool.
    #[must_use]
    pub fn with_scheduler(self, source: &'a dyn Scheduler) -> Self {
        Self { source, ..self }
    }

    /// Calls `report`, on any thread, with what it finds.
    #[must_use]
    pub fn with_notices(self, report: &'a (dyn Fn(Notice) + Sync)) -> Self {
        Self { report, ..self }
    }

    /// Delivers the saved image for `prime`, or else returns the place to save it.
    fn restore(
        &self,
        folder: &Path,
        task: &Task<'_>,
        prime: u64,
        deliver: &Deliver<'_>,
    ) -> Result<Option<PathBuf>, Failure> {
        let (mut path, mut notices) = (folder.join(format!("{prime}.img")), Vec::new());
        loop {
            let found = file::load(&path, task, prime).map_err(failure(&path))?;
            task.context().check()?;
            match found {
                Found::Image(image) => return deliver(image).map(|()| None),
                Found::Nothing => break,
                Found::Damaged(why) => {
                    notices.push(Notice::Damaged { path: path.clone(), why });
                    break;
                }
                Found::Skipped(why) => notices.push(Notice::Skipped { path, why }),
            }
            path = folder.join(format!("{prime}-{}.img", notices.len()));
        }
        notices.into_iter().for_each(self.report);
        Ok(Some(path))
    }
}

impl Scheduler for Checkpoint<'_> {
    fn run(&self, task: &Task<'_>, primes: &[u64], deliver: &Deliver<'_>) -> Result<(), Failure> {
        let folder = self.folder.join(blake3::Hash::from(task.digest()).to_hex().as_str());
        fs::create_dir_all(&folder).map_err(failure(&folder))?;
        let restore = |&p: &u64| {
            self.restore(&folder, task, p, deliver).map(|path| Some((p, path?))).transpose()
        };
        let places: BTreeMap<u64, PathBuf> =
            primes.par_iter().filter_map(restore).collect::<Result<_, _>>()?;
        let missing: Vec<u64> = primes.iter().copied().filter(|p| places.contains_key(p)).collect();
        if missing.len() < primes.len() {
            (self.report)(Notice::Restored(primes.len() - missing.len()));
        }
        self.source.run(task, &missing, &|image| {
            if let Some(path) = places.get(&image.prime()) {
                file::save(path, task, &image).map_err(failure(path))?;
            }
            deliver(image)
        })
    }

    fn width(&self) -> usize {
        self.source.width()
    }
}

impl fmt::Debug for Checkpoint<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").field("folder", &self.folder).finish_non_exhaustive()
    }
}

fn failure(path: &Path) -> impl Fn(io::Error) -> Failure {
    move |error| {
        Failure::Storage(format!("cannot write the checkpoint {}: {error}", path.display()))
    }
}
