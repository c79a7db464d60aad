//! The driver as the fast route's engine over Q.

use oreform_field::{Context, Event, Phase, Zp};
use oreform_forms::backend::{Basis, Conversion, Parts, Table, Terms};
use oreform_forms::{Engine, Error};
use oreform_ore::Twist;
use rayon::prelude::*;
use rug::Integer;

use crate::bounds::membership;
use crate::conversion::ConversionJob;
use crate::integers::height;
use crate::primes::Reducer;
use crate::{Driver, Integers};

impl Engine for Driver<'_> {
    type Scalars = Integers;

    fn context(&self) -> &Context<'_> {
        &self.context
    }

    fn convert(&self, conversion: &Conversion<'_, Integers>) -> Result<Vec<Parts<Integer>>, Error> {
        Ok(self.run(&ConversionJob::new(conversion))?.0)
    }

    // The remainders vanish if they do modulo primes whose product exceeds their bound.
    fn contains(
        &self,
        twist: &Twist<Integers>,
        basis: &Basis<Integer>,
        rows: &[Terms<'_, Integer>],
    ) -> Result<bool, Error> {
        self.context.notify(Event::Phase(Phase::Proof));
        let height = rows.iter().flatten().map(|(_, f)| height(f)).max().unwrap_or(0);
        let slack = membership::slack(twist, basis, rows.iter().flatten().map(|(term, _)| *term));
        // The bits that a prime adds to the proof, or `None` if it refutes.
        let check = |&p: &u64| {
            let Ok(field) = Zp::new(p) else { return Ok(Some(0)) };
            let reducer = Reducer::new(&field);
            let Some(mut table) = Table::new(twist, basis, &field, |c| reducer.reduce(c)) else {
                return Ok(Some(0));
            };
            Ok(table
                .contains(&self.context, rows, |c| reducer.reduce(c))?
                .then_some(u64::from(p.ilog2())))
        };
        let (mut primes, mut missing, mut batch) = (self.primes(), height + slack + 1, 1);
        while missing > 0 {
            let verdicts: Result<Option<Vec<u64>>, Error> =
                match &primes.by_ref().take(batch).collect::<Vec<_>>()[..] {
                    [] => Err(Error::Unproved),
                    [p] => check(p).map(|bits| Some(vec![bits?])),
                    batch => batch.par_iter().with_max_len(1).map(check).collect(),
                };
            let Some(bits) = verdicts? else { return Ok(false) };
            missing = missing.saturating_sub(bits.iter().sum());
            batch = missing.div_ceil(49) as usize;
        }
        Ok(true)
    }

    fn sample(&self, twist: &Twist<Integers>, basis: &Basis<Integer>) -> Result<Table, Error> {
        let table = |field: Zp| Table::new(twist, basis, &field, |c| Integers::reduce(&field, c));
        self.primes().filter_map(|p| Zp::new(p).ok()).find_map(table).ok_or(Error::Unproved)
    }
}
