//! Images of one shape: how many are needed, and when to lift them.

use oreform_field::{Context, Event, Phase};
use oreform_forms::Error;
use oreform_forms::backend::Parts;
use rug::Integer;

use super::image::{Claim, Image, Job};
use super::lift::{self, Member};
use super::proof::{Verdict, judge};

/// The bits that each further prime is counted for.
const PRIME_BITS: u64 = 49;

/// What comes next.
pub(super) enum Step {
    Done(Vec<Parts<Integer>>),
    /// So many more images; with `true`, these are expected to be the last.
    More(usize, bool),
    /// The job has refuted the lift.
    Refuted,
}

pub(super) struct Group {
    /// The first image takes no part in the lift, and checks it.
    guard: Member,
    members: Vec<Member>,
    /// The row whose scale was last out of reach.
    hardest: usize,
    /// Whether the other primes must suffice for the proof without the guard's.
    cautious: bool,
}

impl Group {
    pub(super) fn new(guard: Member) -> Self {
        Self { guard: guard.unpacked(), members: Vec::new(), hardest: 0, cautious: false }
    }

    pub(super) fn first(&self) -> &Image {
        &self.guard.image
    }

    pub(super) fn len(&self) -> usize {
        self.members.len() + 1
    }

    pub(super) fn push(&mut self, member: Member) {
        self.members.push(member);
    }

    /// Lifts and proves, if the primes suffice. `width` images cost the time of one.
    pub(super) fn examine(
        &mut self,
        context: &Context<'_>,
        job: &dyn Job,
        width: usize,
    ) -> Result<Step, Error> {
        let (claim, have) = (self.first().claim, lift::modulus_bits(&self.members));
        // A lift that agrees with the guard holds modulo its prime too.
        let spare = if self.cautious { 0 } else { u64::from(self.guard.field.prime().ilog2()) };
        let slack = match claim {
            Claim::Integral { bits } if have + spare <= bits => {
                return self.more(context, bits + 1 - spare, true);
            }
            Claim::Monic { .. } if self.first().rows.is_empty() => {
                return Ok(Step::Done(Vec::new()));
            }
            Claim::Monic { slack } => slack.saturating_sub(spare),
            _ => 0,
        };
        if have < slack + PRIME_BITS {
            return self.more(context, slack + PRIME_BITS, false);
        }
        let threads = width.min(self.len()) as u64;
        let next_try = have + (have / 6).max(PRIME_BITS * threads);

        context.notify(Event::Phase(Phase::Lift));
        let lifter = lift::lifter(&self.members).ok_or(Error::Unproved)?;
        let mut signs = Vec::new();
        let rows = if let Claim::Integral { bits } = claim {
            if have <= bits && lift::first_den_bits(&lifter, &self.members) + 16 > have {
                return self.more(context, bits + 1, true);
            }
            signs = lift::signs(&lifter, &self.members);
            lift::lift_integral(context, &lifter, std::mem::take(&mut self.members), &signs)?
        } else {
            let scales = lift::scales(&lifter, &self.members, self.hardest)
                .map_err(|row| self.hardest = row);
            let Ok(scales) = scales else { return self.more(context, next_try, false) };
            let needed = scales.iter().map(|scale| scale.bits).max().unwrap_or(0) + slack + 16;
            if have < needed {
                return self.more(context, needed, true);
            }
            match lift::lift_monic(context, &lifter, &self.members, &scales)? {
                Some(rows) => rows,
                None => return self.more(context, next_try, false),
            }
        };
        context.notify(Event::Phase(Phase::Proof));
        match judge(&rows, &signs, claim, have + spare, &self.guard) {
            Verdict::Holds
                if claim == Claim::Unproved && !job.accepts(&self.first().key, &rows)? =>
            {
                Ok(Step::Refuted)
            }
            Verdict::Holds => Ok(Step::Done(rows)),
            Verdict::Needs(bits) => self.more(context, bits.min(next_try), false),
            // Without the guard's prime, the lift may just have wrapped around.
            Verdict::Fails if !std::mem::replace(&mut self.cautious, true) => {
                self.more(context, next_try, false)
            }
            Verdict::Fails => Err(Error::Unproved),
        }
    }

    /// Asks for the images that bring the primes to `bits`, if memory allows.
    fn more(&self, context: &Context<'_>, bits: u64, last: bool) -> Result<Step, Error> {
        let missing = bits.saturating_sub(lift::modulus_bits(&self.members)) as f64
            / (PRIME_BITS as f64 + 0.99);
        let (missing, coefficients) = (missing.ceil().max(1.0) as usize, self.first().len());
        // Integral images are freed as the lift grows; the others stay until it is proved.
        let (per_image, answer_bits) = match self.first().claim {
            Claim::Integral { .. } => (10, bits),
            _ => (15, bits / 2),
        };
        context.notify(Event::Size { bytes: coefficients * answer_bits / 8 });
        context.reserve(coefficients * (per_image * (self.len() + missing) as u64 + 32))?;
        Ok(Step::More(missing, last))
    }
}
