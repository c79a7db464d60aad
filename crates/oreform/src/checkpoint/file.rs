//! One file of a checkpoint: a header, an image, and the BLAKE3 hash of both.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, ErrorKind, Read, Write};
use std::path::Path;

use blake3::{Hasher, OUT_LEN};
use oreform_crt::schedule::{PrimeImage, Task};

/// Every version begins with this, and then its number.
const MAGIC: &[u8] = b"OREFORM\n";
const VERSION: u64 = 1;

/// Large enough for the hash to use its widest vectors.
const BUFFER: usize = 1 << 16;

/// What stands under a file's name.
pub(super) enum Found {
    Nothing,
    Image(PrimeImage),
    /// This problem's file, which may be replaced; and what is wrong with it.
    Damaged(String),
    /// Perhaps someone else's, so it stays; and why it is not used.
    Skipped(String),
}

fn header(task: &Task<'_>, prime: u64) -> Vec<u8> {
    [MAGIC, &VERSION.to_le_bytes(), &task.digest(), &prime.to_le_bytes()].concat()
}

/// Fails only if the folder cannot be searched.
pub(super) fn load(path: &Path, task: &Task<'_>, prime: u64) -> io::Result<Found> {
    match path.symlink_metadata() {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Found::Nothing),
        other => other?,
    };
    Ok(read(path, task, prime).unwrap_or_else(|error| match error.kind() {
        ErrorKind::UnexpectedEof => Found::Damaged("it ends too early".into()),
        ErrorKind::InvalidData => Found::Damaged(error.to_string()),
        _ => Found::Skipped(error.to_string()),
    }))
}

fn read(path: &Path, task: &Task<'_>, prime: u64) -> io::Result<Found> {
    let skipped = |why: &str| Ok(Found::Skipped(why.into()));
    let damaged = |why: &str| Ok(Found::Damaged(why.into()));
    // Opening a named pipe would block.
    let metadata = path.metadata()?;
    if !metadata.is_file() {
        return skipped("it is not a regular file");
    }
    let mut file = File::open(path)?;
    let (expected, mut found) = (header(task, prime), Vec::new());
    (&file).take(expected.len() as u64).read_to_end(&mut found)?;
    if found.starts_with(MAGIC) && !expected.starts_with(&found) {
        return skipped("it is of another problem or a later version, or its header is damaged");
    }
    if found != expected {
        return damaged("it has no header");
    }
    if task.context().reserve(metadata.len()).is_err() {
        return skipped("it exceeds the memory limit");
    }

    let length = metadata.len().saturating_sub((found.len() + OUT_LEN) as u64);
    let mut body = BufReader::with_capacity(BUFFER, Hashed::new(&found, (&file).take(length)));
    let image = task.read_image(prime, &mut body)?;
    if body.read(&mut [0])? > 0 {
        return damaged("it goes on after the image");
    }
    let (hash, mut checksum) = (body.into_inner().hasher.finalize(), [0; OUT_LEN]);
    file.read_exact(&mut checksum)?;
    if hash == checksum { Ok(Found::Image(image)) } else { damaged("its checksum is wrong") }
}

/// Writes beside `path`, and renames: the file is whole or absent, whenever the process ends.
pub(super) fn save(path: &Path, task: &Task<'_>, image: &PrimeImage) -> io::Result<()> {
    let draft = draft(path.parent().unwrap_or(path))?;
    let mut out = BufWriter::with_capacity(BUFFER, Hashed::new(&[], draft.as_file()));
    out.write_all(&header(task, image.prime()))?;
    image.write(&mut out)?;
    let Hashed { hasher, inner: mut file } = out.into_inner()?;
    file.write_all(hasher.finalize().as_bytes())?;
    // Network file systems report a full disk only now.
    file.sync_data()?;
    draft.persist(path).map(drop).map_err(|failure| failure.error)
}

/// A file of a new name, which is removed when it is dropped.
pub(super) fn draft(folder: &Path) -> io::Result<tempfile::NamedTempFile> {
    tempfile::Builder::new().prefix("").suffix(".tmp").make_in(folder, |p| File::create_new(p))
}

/// Hashes what passes through.
struct Hashed<T> {
    hasher: Hasher,
    inner: T,
}

impl<T> Hashed<T> {
    fn new(start: &[u8], inner: T) -> Self {
        let mut hasher = Hasher::new();
        hasher.update(start);
        Self { hasher, inner }
    }
}

impl<T: Read> Read for Hashed<T> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.inner.read(buffer).inspect(|&count| _ = self.hasher.update(&buffer[..count]))
    }
}

impl<T: Write> Write for Hashed<T> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.inner.write(bytes).inspect(|&count| _ = self.hasher.update(&bytes[..count]))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.inner.flush()
    }
}
