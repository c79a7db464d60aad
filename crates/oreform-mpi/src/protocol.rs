//! What the root and its workers say to each other.
//!
//! A worker first tells its number of threads. Then it gives one reply to each prime, and gets a
//! new task or its exit code only when it owes none.

use std::io::{self, Read, Write};

use oreform::schedule::{Error, PrimeImage, Stop, Task};

/// From the root to a worker.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    /// The rest of the message is the task of the primes that follow.
    Task,
    Prime(u64),
    /// Give up the primes in hand, and drop the task.
    Cancel,
    Exit(u8),
}

/// From a worker to the root.
pub(crate) type Reply = Result<Option<PrimeImage>, Error>;

pub(crate) fn write_words(out: &mut dyn Write, words: &[u64]) -> io::Result<()> {
    words.iter().try_for_each(|word| out.write_all(&word.to_le_bytes()))
}

pub(crate) fn read_word(input: &mut dyn Read) -> io::Result<u64> {
    let mut bytes = [0; 8];
    input.read_exact(&mut bytes).map(|()| u64::from_le_bytes(bytes))
}

fn unknown() -> io::Error {
    io::Error::other("a message is of an unknown kind")
}

impl Order {
    pub(crate) fn write(self, out: &mut dyn Write) -> io::Result<()> {
        match self {
            Self::Task => write_words(out, &[0]),
            Self::Prime(prime) => write_words(out, &[1, prime]),
            Self::Cancel => write_words(out, &[2]),
            Self::Exit(code) => write_words(out, &[3, code.into()]),
        }
    }

    pub(crate) fn read(input: &mut dyn Read) -> io::Result<Self> {
        match read_word(input)? {
            0 => Ok(Self::Task),
            1 => read_word(input).map(Self::Prime),
            2 => Ok(Self::Cancel),
            3 => read_word(input).map(|code| Self::Exit(code as u8)),
            _ => Err(unknown()),
        }
    }
}

pub(crate) fn write_reply(out: &mut dyn Write, reply: &Reply) -> io::Result<()> {
    match reply {
        Ok(None) => write_words(out, &[0]),
        Ok(Some(image)) => write_words(out, &[1, image.prime()]).and_then(|()| image.write(out)),
        Err(Error::Stop(Stop::Cancelled)) => write_words(out, &[2]),
        Err(Error::Stop(Stop::Memory { need, limit })) => write_words(out, &[3, *need, *limit]),
        Err(error) => write_words(out, &[4]).and_then(|()| write!(out, "{error}")),
    }
}

pub(crate) fn read_reply(input: &mut dyn Read, task: &Task<'_>, from: usize) -> io::Result<Reply> {
    Ok(match read_word(input)? {
        0 => Ok(None),
        1 => Ok(Some(task.read_image(read_word(input)?, input)?)),
        2 => Err(Stop::Cancelled.into()),
        3 => Err(Stop::Memory { need: read_word(input)?, limit: read_word(input)? }.into()),
        4 => Err(Error::Storage(format!("rank {from}: {}", io::read_to_string(input)?))),
        _ => return Err(unknown()),
    })
}
