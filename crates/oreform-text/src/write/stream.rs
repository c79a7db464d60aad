//! Renders pieces of output in parallel, and writes them in order, with bounded memory.

use std::io::{self, Write};

use rayon::prelude::*;

/// Output for one thread in a batch. Two batches are alive: one is written while the next is made.
const BATCH_BYTES: usize = 2 << 20;
/// A batch holds at least this many large pieces a thread, so that no thread waits long.
const BATCH_PIECES: usize = 4;
/// Pieces are joined into tasks of this size. Less output than one task starts no pool.
const TASK_BYTES: usize = 64 << 10;

/// Writes `render` of each piece; `bytes` estimates its length.
pub(super) fn stream<T: Sync>(
    out: &mut dyn Write,
    pieces: impl Iterator<Item = T>,
    bytes: impl Fn(&T) -> usize,
    render: impl Fn(&T, &mut Vec<u8>) + Sync,
) -> io::Result<()> {
    let mut pieces = pieces.fuse();
    let mut tasks = std::iter::from_fn(|| {
        let (mut task, mut size) = (Vec::new(), 0);
        while size < TASK_BYTES
            && let Some(piece) = pieces.next()
        {
            size += bytes(&piece) + size_of::<T>();
            task.push(piece);
        }
        (size > 0).then_some((task, size))
    })
    .peekable();
    let run = |task: &[T], text: &mut Vec<u8>| {
        text.clear();
        task.iter().for_each(|piece| render(piece, text));
    };

    // Buffers are used again: fresh pages would cost a tenth of the conversion.
    let (mut ready, mut next) = (Vec::<Vec<u8>>::new(), Vec::<Vec<u8>>::new());
    if let Some((task, _)) = tasks.next_if(|(_, size)| *size < TASK_BYTES) {
        ready.push(Vec::new());
        run(&task, &mut ready[0]);
    }
    while tasks.peek().is_some() {
        let (threads, mut batch, mut size) = (rayon::current_num_threads(), Vec::new(), 0);
        while (size < threads * BATCH_BYTES || batch.len() < threads * BATCH_PIECES)
            && let Some(task) = tasks.next()
        {
            size += task.1;
            batch.push(task.0);
        }
        next.resize(batch.len(), Vec::new());
        rayon::in_place_scope(|scope| {
            let work = batch.par_iter().zip(&mut next).with_max_len(1);
            scope.spawn(|_| work.for_each(|(task, text)| run(task, text)));
            ready.iter().try_for_each(|text| out.write_all(text))
        })?;
        std::mem::swap(&mut ready, &mut next);
    }
    ready.iter().try_for_each(|text| out.write_all(text))
}
