//! The driver: it computes images modulo primes in parallel, lifts them, and proves the lift.
//!
//! Images are grouped by shape. Only finitely many primes are unlucky, so the largest group is the
//! right one in the end, and no other group can pass the proof.

mod group;
mod image;
mod lift;
mod lifter;
mod proof;
mod stored;

use std::cmp::Reverse;
use std::collections::HashSet;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

pub(crate) use image::{Claim, Image, Job};
use oreform_field::{Context, Event, Phase, is_prime};
use oreform_forms::Error;
use oreform_forms::backend::Parts;
use rug::Integer;

use crate::primes;
use crate::schedule::{Local, PrimeImage, Scheduler, Task};
use group::{Group, Step};
use lift::Member;

/// The primes that the lift can take.
pub(crate) const PRIMES: Range<u64> = 3..(1 << 50) - 16;

/// The lifted rows, and the key of their images.
type Answer = (Vec<Parts<Integer>>, Vec<u64>);

/// The engine over Q. It runs on the current rayon pool.
#[derive(Clone, Default)]
pub struct Driver<'a> {
    pub(crate) context: Context<'a>,
    first_primes: Vec<u64>,
    scheduler: Option<&'a dyn Scheduler>,
}

impl<'a> Driver<'a> {
    /// A driver with these settings.
    pub fn new(context: Context<'a>) -> Self {
        Self { context, first_primes: Vec::new(), scheduler: None }
    }

    /// Takes its images from `scheduler`. The result is the same.
    #[must_use]
    pub fn with_scheduler(self, scheduler: &'a dyn Scheduler) -> Self {
        Self { scheduler: Some(scheduler), ..self }
    }

    fn scheduler(&self) -> &dyn Scheduler {
        self.scheduler.unwrap_or(&Local)
    }

    /// Tries these primes first, for instance unlucky ones in a test. The result is the same.
    ///
    /// `None` unless each is an odd prime below 2⁵⁰ − 16.
    pub fn with_first_primes(self, primes: &[u64]) -> Option<Self> {
        let fits = |&p: &u64| PRIMES.contains(&p) && is_prime(p);
        primes.iter().all(fits).then(|| Self { first_primes: primes.to_vec(), ..self })
    }

    /// Distinct primes, the chosen ones first.
    pub(crate) fn primes(&self) -> impl Iterator<Item = u64> {
        let mut seen = HashSet::new();
        self.first_primes.iter().copied().chain(primes::primes()).filter(move |&p| seen.insert(p))
    }

    /// The rows whose images `job` computes.
    pub(crate) fn run(&self, job: &dyn Job) -> Result<Answer, Error> {
        let task = &Task::new(self.context, job);
        match self.run_with(task, &mut self.primes()) {
            Ok(Some(answer)) => return Ok(answer),
            // Stored images may be what failed the proof, and other primes have none.
            Err(Error::Unproved) if self.scheduler.is_some() => {}
            Err(error) => return Err(error),
            Ok(None) => {}
        }
        // The first primes were all unlucky in the same way; random ones hardly are.
        let mut random = self.context.random(6);
        for _ in 0..2 {
            if let Some(answer) =
                self.run_with(task, &mut primes::below((1 << 49) + random.below(1 << 49)))?
            {
                return Ok(answer);
            }
        }
        Err(Error::Unproved)
    }

    /// `None` if the job refutes the lift.
    fn run_with(
        &self,
        task: &Task<'_>,
        primes: &mut dyn Iterator<Item = u64>,
    ) -> Result<Option<Answer>, Error> {
        let mut groups = Vec::<Group>::new();
        // The first primes find the plan for the others, and any answer takes two.
        let (mut wanted, mut last) = (self.scheduler().width().clamp(1, 2), false);
        loop {
            let done = groups.iter().map(Group::len).sum();
            let batch: Vec<u64> = primes.take(wanted).collect();
            if batch.is_empty() {
                return Err(Error::Unproved);
            }
            for member in self.images(task, &batch, done, last.then_some(done + wanted))? {
                match groups.iter_mut().find(|group| group.first().matches(&member.image)) {
                    Some(group) => group.push(member),
                    None => groups.push(Group::new(member)),
                }
            }
            let Some(group) = groups.iter_mut().max_by_key(|group| group.len()) else { continue };
            let key = group.first().key.clone();
            match group.examine(&self.context, task.job, self.scheduler().width())? {
                Step::Done(rows) => return Ok(Some((rows, key))),
                Step::More(count, enough) => (wanted, last) = (count, enough),
                Step::Refuted => return Ok(None),
            }
        }
    }

    fn images(
        &self,
        task: &Task<'_>,
        batch: &[u64],
        done: usize,
        total: Option<usize>,
    ) -> Result<Vec<Member>, Error> {
        let (context, members) = (&self.context, Mutex::new(Vec::with_capacity(batch.len())));
        context.notify(Event::Phase(Phase::Images));
        self.scheduler().run(task, batch, &|PrimeImage { field, image }| {
            let member = Member::new(context, field, image);
            let mut members = members.lock().unwrap_or_else(PoisonError::into_inner);
            members.push(member);
            context.notify(Event::Primes { done: done + members.len(), total });
            Ok(())
        })?;
        context.check()?;
        let mut members = members.into_inner().unwrap_or_else(PoisonError::into_inner);
        // The order of arrival must not decide what happens next.
        members.sort_unstable_by_key(|member| Reverse(member.field.prime()));
        Ok(members)
    }
}
