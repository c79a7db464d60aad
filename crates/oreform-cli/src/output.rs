//! Where a result goes. A file appears whole or not at all.

use std::fs::{File, OpenOptions};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use signal_hook::consts::{SIGINT, SIGTERM};
use tempfile::NamedTempFile;

/// Large enough that system calls cost nothing beside formatting.
const BUFFER: usize = 1 << 16;

pub(crate) type Sink<'a> = dyn Write + Send + 'a;

/// Where a result goes.
pub(crate) enum Output {
    Stdout,
    /// A device or a pipe, which cannot be replaced.
    Stream(File),
    /// A regular file, which is written beside its place and then renamed.
    File(PathBuf),
}

impl Output {
    /// Fails now, and not after hours of work, if `path` cannot be written.
    pub(crate) fn open(path: Option<&Path>) -> io::Result<Self> {
        let Some(path) = path.filter(|&path| path != "-") else { return Ok(Self::Stdout) };
        let is_descriptor =
            path.is_symlink() && (path.starts_with("/dev") || path.starts_with("/proc"));
        if is_descriptor || path.metadata().is_ok_and(|found| !found.is_file()) {
            return OpenOptions::new().append(true).open(path).map(Self::Stream);
        }
        // A symbolic link stays, and its target is replaced.
        let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        draft(&path)?;
        Ok(Self::File(path))
    }

    pub(crate) fn is_terminal(&self) -> bool {
        match self {
            Self::Stdout => io::stdout().is_terminal(),
            Self::Stream(file) => file.is_terminal(),
            Self::File(_) => false,
        }
    }

    /// Delivers what `print` writes.
    pub(crate) fn write(self, print: impl FnOnce(&mut Sink) -> io::Result<()>) -> io::Result<()> {
        // Otherwise a limit on the size of files kills the process without a word.
        #[cfg(unix)]
        signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::default())?;
        match self {
            Self::Stdout => buffered(stdout()?, print),
            Self::Stream(file) => buffered(file, print),
            Self::File(path) => {
                // Until now a signal could end the process at once; now a draft must go first.
                let caught = Arc::new(AtomicUsize::new(0));
                for signal in [SIGINT, SIGTERM] {
                    signal_hook::flag::register_usize(signal, caught.clone(), signal as usize)?;
                }
                let outcome = replace(&path, &caught, print);
                match caught.load(Ordering::Relaxed) {
                    0 => outcome,
                    signal => signal_hook::low_level::emulate_default_handler(signal as i32),
                }
            }
        }
    }
}

/// Standard output without its line buffer, which would search gigabytes for line ends.
#[cfg(unix)]
fn stdout() -> io::Result<File> {
    std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned().map(File::from)
}

#[cfg(not(unix))]
fn stdout() -> io::Result<io::Stdout> {
    Ok(io::stdout())
}

fn buffered(
    sink: impl Write + Send,
    print: impl FnOnce(&mut Sink) -> io::Result<()>,
) -> io::Result<()> {
    let mut sink = BufWriter::with_capacity(BUFFER, sink);
    print(&mut sink)?;
    sink.flush()
}

fn replace(
    path: &Path,
    caught: &AtomicUsize,
    print: impl FnOnce(&mut Sink) -> io::Result<()>,
) -> io::Result<()> {
    let draft = draft(path)?;
    buffered(Interruptible { file: draft.as_file(), caught }, print)?;
    if let Ok(old) = path.metadata() {
        draft.as_file().set_permissions(old.permissions())?;
    }
    // Network file systems report a full disk only now.
    draft.as_file().sync_data()?;
    draft.persist(path).map(drop).map_err(|failure| failure.error)
}

/// A new file beside `path`, which is removed when it is dropped.
fn draft(path: &Path) -> io::Result<NamedTempFile> {
    let directory = path.parent().filter(|&parent| parent != "").unwrap_or(Path::new("."));
    tempfile::Builder::new().prefix(".oreform-").make_in(directory, |name| File::create_new(name))
}

/// A file that takes no more once a signal is caught.
struct Interruptible<'a> {
    file: &'a File,
    caught: &'a AtomicUsize,
}

impl Write for Interruptible<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self.caught.load(Ordering::Relaxed) {
            0 => self.file.write(bytes),
            _ => Err(io::Error::other("interrupted")),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
