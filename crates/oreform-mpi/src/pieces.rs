//! A message of any length as a run of pieces. The first piece that is not full ends it.
//!
//! MPI counts bytes in 32 bits, and a whole image in a buffer would double its memory.

use std::io::{self, Read, Write};

const PIECE: usize = 1 << 18;

/// Passes what `write` writes to `send`, piece by piece.
pub(crate) fn split(send: impl FnMut(&[u8]), write: impl FnOnce(&mut dyn Write) -> io::Result<()>) {
    let mut out = Splitter { piece: Vec::new(), send };
    write(&mut out).expect("a splitter takes anything");
    (out.send)(&out.piece);
}

struct Splitter<F> {
    piece: Vec<u8>,
    send: F,
}

impl<F: FnMut(&[u8])> Write for Splitter<F> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let count = bytes.len().min(PIECE - self.piece.len());
        self.piece.extend_from_slice(&bytes[..count]);
        if self.piece.len() == PIECE {
            (self.send)(&self.piece);
            self.piece.clear();
        }
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Reads one message, and fetches each further piece when it is needed.
pub(crate) struct Joiner<F> {
    piece: io::Cursor<Vec<u8>>,
    receive: F,
}

impl<F: FnMut() -> Vec<u8>> Joiner<F> {
    pub(crate) fn new(first: Vec<u8>, receive: F) -> Self {
        Self { piece: io::Cursor::new(first), receive }
    }
}

impl<F: FnMut() -> Vec<u8>> Read for Joiner<F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.piece.read(buffer)?;
        // The next piece comes at once, so that an empty last one is not left behind.
        if self.piece.position() == PIECE as u64 {
            self.piece = io::Cursor::new((self.receive)());
        }
        Ok(count)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::VecDeque;

    use super::*;

    #[test]
    fn a_message_takes_its_own_pieces_and_no_more() {
        let messages = [0, 1, PIECE - 1, PIECE, PIECE + 1, 3 * PIECE]
            .map(|len| (0..len).map(|k| (k % 251) as u8).collect::<Vec<_>>());
        let mut wire = VecDeque::new();
        for message in &messages {
            split(|piece| wire.push_back(piece.to_vec()), |out| out.write_all(message));
        }
        assert!(wire.iter().all(|piece| piece.len() <= PIECE));
        for message in messages {
            let (first, mut copy) = (wire.pop_front().unwrap(), vec![0; message.len()]);
            Joiner::new(first, || wire.pop_front().unwrap()).read_exact(&mut copy).unwrap();
            assert!(copy == message);
        }
        assert!(wire.is_empty());
    }
}
