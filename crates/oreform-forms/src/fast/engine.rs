//! What the fast route needs from its constants, and the engine for Z_p.

use oreform_field::{Context, Event, Phase, Ring, Scalars, Zp};
use oreform_ore::Twist;

use super::basis::{Basis, Parts, Terms};
use super::conversion::Conversion;
use super::plan::Plan;
use super::table::Table;
use crate::Error;

pub(super) type Elem<E> = <<E as Engine>::Scalars as Ring>::Elem;

/// Computes over one kind of constants: [`Modular`] over Z_p, and the `Driver` of `oreform-crt`
/// over Q. Pass one to [`normal_form`](crate::normal_form). It is not meant to be implemented
/// elsewhere: its other methods may change in any release.
pub trait Engine: Sync {
    /// The constants.
    type Scalars: Scalars;

    /// The observer, seed and limits.
    fn context(&self) -> &Context<'_>;

    /// The new rows, monic and in ascending order; proved unless the goal says otherwise.
    #[doc(hidden)]
    fn convert(
        &self,
        conversion: &Conversion<'_, Self::Scalars>,
    ) -> Result<Vec<Parts<Elem<Self>>>, Error>;

    /// Whether all `rows` lie in the row module of `basis`.
    #[doc(hidden)]
    fn contains(
        &self,
        twist: &Twist<Self::Scalars>,
        basis: &Basis<Elem<Self>>,
        rows: &[Terms<'_, Elem<Self>>],
    ) -> Result<bool, Error>;

    /// The vectors of `basis` modulo some prime. Ranks there do not exceed the true ones.
    #[doc(hidden)]
    fn sample(
        &self,
        twist: &Twist<Self::Scalars>,
        basis: &Basis<Elem<Self>>,
    ) -> Result<Table, Error>;
}

/// The engine over Z_p, for any prime.
#[derive(Clone, Copy, Default)]
pub struct Modular<'a>(Context<'a>);

impl<'a> Modular<'a> {
    /// An engine with these settings.
    pub fn new(context: Context<'a>) -> Self {
        Self(context)
    }
}

impl Engine for Modular<'_> {
    type Scalars = Zp;

    fn context(&self) -> &Context<'_> {
        &self.0
    }

    fn convert(&self, conversion: &Conversion<'_, Zp>) -> Result<Vec<Parts<u64>>, Error> {
        let Conversion { twist, basis, order, goal, .. } = *conversion;
        self.0.notify(Event::Phase(Phase::Images));
        let (mut table, mut random) = (self.sample(twist, basis)?, self.0.random(0));
        // Only an unlucky point makes a round fail.
        loop {
            let plan = Plan::discover(&self.0, &mut table, basis, order, goal, &mut random)?;
            let Some(system) = plan.system(&self.0, &mut table, goal)? else { continue };
            if let Some(relations) = system.solve(&self.0, &mut random, None)? {
                let rows = relations.into_iter().enumerate();
                return Ok(rows
                    .map(|(i, r)| plan.row(i, conversion.cols(), r.den, r.num))
                    .collect());
            }
        }
    }

    fn contains(
        &self,
        twist: &Twist<Zp>,
        basis: &Basis<u64>,
        rows: &[Terms<'_, u64>],
    ) -> Result<bool, Error> {
        self.0.notify(Event::Phase(Phase::Proof));
        Ok(self.sample(twist, basis)?.contains(&self.0, rows, |&c| twist.scalars().reduce(c))?)
    }

    fn sample(&self, twist: &Twist<Zp>, basis: &Basis<u64>) -> Result<Table, Error> {
        let field = twist.scalars();
        Table::new(twist, basis, field, |&c| field.reduce(c))
            .ok_or(Error::Requires("be over the ring's own field"))
    }
}
