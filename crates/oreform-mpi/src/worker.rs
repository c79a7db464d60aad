//! A rank other than the root: it holds one task, and the images that it is working on.

use std::io::{self, Read};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::channel;
use std::time::Instant;

use oreform::Observer;
use oreform::schedule::{Context, Task};

use crate::link::{Link, ROOT, pause, wait};
use crate::protocol::{Order, write_reply, write_words};

#[derive(Default)]
struct Cancel(AtomicBool);

impl Observer for Cancel {
    fn cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// Follows the root's orders on the global rayon pool, and returns the exit code.
pub(crate) fn serve(link: &Link, context: Context<'_>) -> io::Result<u8> {
    link.send(ROOT, |out| write_words(out, &[rayon::current_num_threads() as u64]));
    let mut next = None;
    let poll = || {
        let (_, mut rest) = link.poll()?;
        Some(Order::read(&mut rest).map(|order| (order, rest)))
    };
    loop {
        match next.take().map_or_else(|| wait(poll), Ok)? {
            (Order::Exit(code), _) => return Ok(code),
            (Order::Task, mut rest) => {
                let cancel = Cancel::default();
                let work = |task: &Task<'_>| compute(link, task, &cancel, poll);
                next = Some(Task::read(context.with_observer(&cancel), &mut rest, work)??);
            }
            _ => return Err(io::Error::other("an order came without a task")),
        }
    }
}

/// Answers primes until an order comes that ends the task, and returns that.
fn compute<R: Read>(
    link: &Link,
    task: &Task<'_>,
    cancel: &Cancel,
    poll: impl Fn() -> Option<io::Result<(Order, R)>>,
) -> io::Result<(Order, R)> {
    let (finished, replies) = channel();
    rayon::in_place_scope_fifo(|scope| {
        let mut since = Instant::now();
        loop {
            match poll().transpose()? {
                Some((Order::Prime(prime), _)) => {
                    let finished = finished.clone();
                    scope.spawn_fifo(move |_| _ = finished.send(task.image(prime)));
                }
                Some((Order::Cancel, _)) => cancel.0.store(true, Ordering::Relaxed),
                Some(other) => return Ok(other),
                None => match replies.recv_timeout(pause(since)) {
                    Ok(reply) => link.send(ROOT, |out| write_reply(out, &reply)),
                    Err(_) => continue,
                },
            }
            since = Instant::now();
        }
    })
}
