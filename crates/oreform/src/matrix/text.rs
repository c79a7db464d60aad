//! Reading and writing matrices.

use std::fmt;
use std::io::{self, Write};
use std::str::FromStr;

use oreform_text::{Facts, Writer, common_notation};

use crate::constants::with_twist;
use crate::{Error, Format, Matrix, ReadOptions, Ring, Source};

impl Matrix {
    /// Reads `.ore` syntax, JSON, or a file from Mathematica, Maple, Sage, Singular or
    /// MatrixMarket. `str::parse` does the same for a string, with the default options.
    pub fn read(source: Source<'_>, options: &ReadOptions) -> Result<Self, Error> {
        let document = oreform_text::read(source, options)?;
        Ring::adopt(&document.notation, document.matrix)
    }

    /// Reads several inputs in one ring, of which each may state a part.
    ///
    /// `options.system` applies to the first alone, and `options.index` to those that are lists.
    pub fn read_all(sources: &[Source<'_>], options: &ReadOptions) -> Result<Vec<Self>, Error> {
        let mut options = options.clone();
        if sources.len() > 1 {
            options.notation = Some(common_notation(sources, &options)?);
        }
        let mut matrices = Vec::new();
        for &source in sources {
            matrices.push(Self::read(source, &options).or_else(|error| {
                let mut whole = options.clone();
                match whole.index.take() {
                    Some(_) if sources.len() > 1 => Self::read(source, &whole).or(Err(error)),
                    _ => Err(error),
                }
            })?);
            options.system = false;
        }
        Ok(matrices)
    }

    /// Writes the ring and the matrix, streamed. Every format but LaTeX reads back.
    pub fn write(&self, format: Format, out: impl Write) -> io::Result<()> {
        self.ring.write(format, out, &[("form", self)], &Facts::default())
    }
}

impl Ring {
    /// Writes a whole file of `matrices`, which are over this ring.
    pub(crate) fn write(
        &self,
        format: Format,
        out: impl Write,
        matrices: &[(&str, &Matrix)],
        facts: &Facts,
    ) -> io::Result<()> {
        with_twist!(self, |twist| {
            let rows: Vec<_> = matrices.iter().map(|&(name, a)| (name, a.rows(twist))).collect();
            Writer::new(format, self.notation(), twist).matrices(out, &rows, facts)
        })
    }
}

/// The text that `write` gives. Writing text to memory cannot fail.
pub(crate) fn written(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).ok();
    String::from_utf8(bytes).unwrap_or_default()
}

impl FromStr for Matrix {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::read(Source::typed("<text>", text.as_bytes()), &ReadOptions::default())
    }
}

/// `.ore` syntax, header included.
impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(written(|out| self.write(Format::Text, out)).trim_end())
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
