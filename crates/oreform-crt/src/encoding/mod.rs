//! Problems and images as bytes: little-endian 64-bit words, and each list after its length.

mod image;
mod order;
mod problem;

use std::io::{self, Read, Write};

pub(crate) use problem::{Problem, read_job};

/// Part of every digest. Raise it when images of one problem, key and claim change their meaning,
/// or when the bytes of a problem do: stored images then belong to another problem.
const REVISION: u64 = 1;

/// Words are converted, and a stated length is believed, this many at a time.
const CHUNK: usize = 1 << 12;

pub(crate) fn invalid(why: &'static str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, why)
}

pub(crate) fn require(holds: bool, otherwise: &'static str) -> io::Result<()> {
    if holds { Ok(()) } else { Err(invalid(otherwise)) }
}

pub(crate) struct Writer<'a>(pub(crate) &'a mut dyn Write);

impl Writer<'_> {
    fn word(&mut self, word: u64) -> io::Result<()> {
        self.0.write_all(&word.to_le_bytes())
    }

    fn size(&mut self, size: usize) -> io::Result<()> {
        self.word(size as u64)
    }

    fn words(&mut self, words: &[u64]) -> io::Result<()> {
        self.size(words.len())?;
        words.chunks(CHUNK).try_for_each(|chunk| {
            let bytes: Vec<[u8; 8]> = chunk.iter().map(|word| word.to_le_bytes()).collect();
            self.0.write_all(bytes.as_flattened())
        })
    }

    fn list<T>(
        &mut self,
        items: &[T],
        mut item: impl FnMut(&mut Self, &T) -> io::Result<()>,
    ) -> io::Result<()> {
        self.size(items.len())?;
        items.iter().try_for_each(|x| item(self, x))
    }
}

/// A list grows as its items arrive, so a false length ends at the end of the input.
pub(crate) struct Reader<'a>(pub(crate) &'a mut dyn Read);

impl Reader<'_> {
    fn word(&mut self) -> io::Result<u64> {
        let mut bytes = [0; 8];
        self.0.read_exact(&mut bytes)?;
        Ok(u64::from_le_bytes(bytes))
    }

    fn size(&mut self) -> io::Result<usize> {
        usize::try_from(self.word()?).map_err(|_| invalid("a length is out of range"))
    }

    fn words(&mut self) -> io::Result<Vec<u64>> {
        let len = self.size()?;
        let (mut words, mut buffer) = (Vec::new(), vec![[0; 8]; len.min(CHUNK)]);
        while words.len() < len {
            let chunk = &mut buffer[..(len - words.len()).min(CHUNK)];
            self.0.read_exact(chunk.as_flattened_mut())?;
            words.extend(chunk.iter().map(|&bytes| u64::from_le_bytes(bytes)));
        }
        words.shrink_to_fit();
        Ok(words)
    }

    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> io::Result<T>) -> io::Result<Vec<T>> {
        let mut items = (0..self.size()?).map(|_| item(self)).collect::<io::Result<Vec<T>>>()?;
        items.shrink_to_fit();
        Ok(items)
    }
}
