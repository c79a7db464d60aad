//! The root's scheduler. A batch is a queue that its own threads and the workers take primes from.

use std::collections::VecDeque;
use std::sync::mpsc::{SyncSender, sync_channel};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::{io, thread};

use oreform::schedule::{Deliver, Error, Local, PrimeImage, Scheduler, Task};
use rayon::prelude::*;

use crate::link::{Link, ROOT, wait};
use crate::protocol::{Order, read_reply, read_word};

/// Threads that deliver the workers' images, so that a checkpoint's disk does not hold up the wire.
const COURIERS: usize = 4;

/// The workers, as the root sees them.
pub(crate) struct Cluster {
    network: Mutex<Network>,
    /// The threads of all workers.
    threads: usize,
}

struct Network {
    link: Link,
    /// By rank. The root's entry has no threads.
    workers: Vec<Worker>,
}

#[derive(Clone, Default)]
struct Worker {
    threads: usize,
    /// The digest of the task that it holds.
    task: Option<[u8; 32]>,
    /// The primes that it has not answered.
    owed: usize,
}

/// The state of one call of the scheduler.
struct Batch<'a> {
    task: &'a Task<'a>,
    queue: Mutex<VecDeque<u64>>,
    /// The first error, after which no prime is handed out.
    failure: OnceLock<Error>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Batch<'_> {
    /// The next prime, if more than `spare` are left.
    fn take(&self, spare: usize) -> Option<u64> {
        let mut queue = lock(&self.queue);
        (self.failure.get().is_none() && queue.len() > spare).then(|| queue.pop_front())?
    }

    fn note(&self, outcome: Result<(), Error>) {
        if let Err(error) = outcome {
            self.failure.get_or_init(|| error);
        }
    }
}

impl Cluster {
    /// Waits for every worker to report.
    pub(crate) fn new(link: Link) -> io::Result<Self> {
        let mut workers = vec![Worker::default(); link.size()];
        for _ in 1..workers.len() {
            let (from, mut message) = wait(|| link.poll());
            workers[from].threads = read_word(&mut message)? as usize;
        }
        let threads = workers.iter().map(|worker| worker.threads).sum();
        Ok(Self { network: Mutex::new(Network { link, workers }), threads })
    }

    /// Has every worker exit with `code`.
    pub(crate) fn dismiss(self, code: u8) {
        let Network { link, workers } = &*lock(&self.network);
        (1..workers.len()).for_each(|rank| link.send(rank, |out| Order::Exit(code).write(out)));
    }
}

impl Scheduler for Cluster {
    fn run(&self, task: &Task<'_>, primes: &[u64], deliver: &Deliver<'_>) -> Result<(), Error> {
        // Waiting for another batch could block the very thread that it runs on.
        let network = self.network.try_lock().ok().filter(|_| self.threads > 0 && primes.len() > 1);
        let Some(mut network) = network else { return Local.run(task, primes, deliver) };
        let (network, own, width) = (&mut *network, rayon::current_num_threads(), self.width());
        let queue = Mutex::new(primes.iter().copied().collect());
        let batch = &Batch { task, queue, failure: OnceLock::new() };
        let first = network.deal(batch, own);
        let (arrived, arrivals) = sync_channel(0);
        let arrivals = Mutex::new(arrivals);
        thread::scope(|scope| {
            scope.spawn(move || {
                // Its own threads need not wait for the task to reach the workers.
                first.into_iter().for_each(|(rank, prime)| network.assign(task, rank, prime));
                network.collect(batch, width, &arrived);
            });
            let couriers = [(); COURIERS].map(|()| {
                let images = std::iter::from_fn(|| lock(&arrivals).recv().ok());
                scope.spawn(|| images.for_each(|image| batch.note(deliver(image))))
            });
            (0..own).into_par_iter().with_max_len(1).for_each(|_| {
                while let Some(prime) = batch.take(0) {
                    batch.note(Local.run(task, &[prime], deliver));
                }
            });
            // A delivery may need the pool, whose only thread this may be.
            wait(|| {
                rayon::yield_now();
                couriers.iter().all(|courier| courier.is_finished()).then_some(())
            });
        });
        batch.failure.get().cloned().map_or(Ok(()), Err)
    }

    fn width(&self) -> usize {
        rayon::current_num_threads() + self.threads
    }
}

impl Network {
    /// The workers' first primes. A small batch spreads over the ranks, each of which can put
    /// several threads on one prime. The share of the root's `own` threads stays in the queue.
    fn deal(&self, batch: &Batch<'_>, own: usize) -> Vec<(usize, u64)> {
        let threads = |rank: usize| if rank == ROOT { own } else { self.workers[rank].threads };
        let ranks = 0..self.workers.len();
        let rounds = 0..ranks.clone().map(threads).max().unwrap_or(0);
        let seats = rounds.flat_map(|round| ranks.clone().filter(move |&r| threads(r) > round));
        let count = lock(&batch.queue).len();
        let seats = seats.take(count).filter(|&rank| rank != ROOT);
        seats.filter_map(|rank| Some((rank, batch.take(0)?))).collect()
    }

    fn assign(&mut self, task: &Task<'_>, rank: usize, prime: u64) {
        let worker = &mut self.workers[rank];
        if worker.task.replace(task.digest()) != Some(task.digest()) {
            self.link.send(rank, |out| Order::Task.write(out).and_then(|()| task.write(out)));
        }
        self.link.send(rank, |out| Order::Prime(prime).write(out));
        worker.owed += 1;
    }

    /// Takes replies and hands out primes, until no worker owes one.
    fn collect(&mut self, batch: &Batch<'_>, width: usize, arrived: &SyncSender<PrimeImage>) {
        while self.workers.iter().any(|worker| worker.owed > 0) {
            let (from, mut message) = wait(|| {
                batch.note(batch.task.context().check().map_err(Error::from));
                if batch.failure.get().is_some() {
                    cancel(&self.link, &mut self.workers);
                }
                self.link.poll()
            });
            let reply = read_reply(&mut message, batch.task, from).unwrap_or_else(|error| {
                io::copy(&mut message, &mut io::sink()).ok();
                Err(Error::Storage(format!("the reply of rank {from} is unfit: {error}")))
            });
            drop(message);
            self.workers[from].owed -= 1;
            let image = reply.unwrap_or_else(|error| {
                batch.note(Err(error));
                None
            });
            // While primes abound, one more than its threads keeps a worker busy as it sends.
            for (extra, spare) in [(0, 0), (1, width)] {
                let Worker { threads, owed, .. } = self.workers[from];
                if let Some(prime) = (owed < threads + extra).then(|| batch.take(spare)).flatten() {
                    self.assign(batch.task, from, prime);
                }
            }
            image.map(|image| arrived.send(image));
        }
    }
}

/// Tells each worker that holds a task, once.
fn cancel(link: &Link, workers: &mut [Worker]) {
    for (rank, worker) in workers.iter_mut().enumerate() {
        if worker.task.take().is_some() {
            link.send(rank, |out| Order::Cancel.write(out));
        }
    }
}
