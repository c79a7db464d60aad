//! Messages between ranks. MPI's blocking calls spin at full speed, so these poll and sleep.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, Read, Write};
use std::time::{Duration, Instant};

use mpi::point_to_point::{Destination, MatchedReceiveVec, Source};
use mpi::topology::{Communicator, SimpleCommunicator};

use crate::pieces::{Joiner, split};

/// The rank that reads, lifts and writes.
pub(crate) const ROOT: usize = 0;

/// How long to sleep in a wait that began at `since`: an eighth of it, and never long.
pub(crate) fn pause(since: Instant) -> Duration {
    (since.elapsed() / 8).min(Duration::from_millis(5))
}

/// Polls until there is something.
pub(crate) fn wait<T>(mut poll: impl FnMut() -> Option<T>) -> T {
    let since = Instant::now();
    loop {
        match poll() {
            Some(found) => return found,
            // A piece in flight moves only while both ends poll.
            None if since.elapsed() < Duration::from_micros(100) => std::hint::spin_loop(),
            None => std::thread::sleep(pause(since)),
        }
    }
}

/// This rank's end of the network. There is one, and one thread at a time uses it.
pub(crate) struct Link {
    /// Pieces from the root that came while this rank was sending.
    early: RefCell<VecDeque<Vec<u8>>>,
}

impl Link {
    /// MPI must be running, and this must be the only call.
    pub(crate) fn new() -> Self {
        Self { early: RefCell::default() }
    }

    pub(crate) fn rank(&self) -> usize {
        SimpleCommunicator::world().rank() as usize
    }

    pub(crate) fn size(&self) -> usize {
        SimpleCommunicator::world().size() as usize
    }

    pub(crate) fn send(&self, to: usize, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) {
        split(|piece| self.send_piece(to, piece), write);
    }

    /// The sender and the content of a message, if one has begun. It must be read to its end.
    pub(crate) fn poll(&self) -> Option<(usize, impl Read)> {
        let (from, first) = self.piece(None)?;
        Some((from, Joiner::new(first, move || wait(|| self.piece(Some(from))).1)))
    }

    fn send_piece(&self, to: usize, piece: &[u8]) {
        let world = SimpleCommunicator::world();
        mpi::request::scope(|scope| {
            let mut request = Some(world.process_at_rank(to as i32).immediate_send(scope, piece));
            wait(|| {
                request = request.take()?.test().err();
                // The root may be sending too, and MPI need not buffer for either.
                if request.is_some() && to == ROOT {
                    self.early.borrow_mut().extend(receive(Some(ROOT)).map(|(_, piece)| piece));
                }
                request.is_none().then_some(())
            });
        });
    }

    fn piece(&self, from: Option<usize>) -> Option<(usize, Vec<u8>)> {
        self.early.borrow_mut().pop_front().map(|piece| (ROOT, piece)).or_else(|| receive(from))
    }
}

fn receive(from: Option<usize>) -> Option<(usize, Vec<u8>)> {
    let world = SimpleCommunicator::world();
    let probe = || match from {
        Some(rank) => world.process_at_rank(rank as i32).immediate_matched_probe(),
        None => world.any_process().immediate_matched_probe(),
    };
    // A probe that finds nothing is what makes MPI look at the network.
    let (piece, status) = probe().or_else(probe)?.matched_receive_vec();
    Some((status.source_rank() as usize, piece))
}
