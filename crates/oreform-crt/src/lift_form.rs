//! Any modular algorithm for a normal form, over Q.

use oreform_field::{Context, Event, Zp};
use oreform_forms::backend::Parts;
use oreform_forms::{Error, Form, Reduced, Term, is_form_of};
use oreform_ore::{Row, Rows, Twist};
use rug::Integer;

use crate::driver::{Claim, Image, Job};
use crate::encoding::Problem;
use crate::primes::Reducer;
use crate::{Driver, Integers};

type Modular<'a> = dyn Fn(&Twist<Zp>, &Rows<u64>) -> Result<Reduced<Rows<u64>>, Error> + Sync + 'a;

/// The rows of an image are those of F, then those of U; the key is the pivots.
pub(crate) struct FormJob<'a> {
    pub(crate) driver: &'a Driver<'a>,
    pub(crate) twist: &'a Twist<Integers>,
    pub(crate) a: &'a Rows<Integer>,
    pub(crate) form: &'a Form,
    pub(crate) name: &'a str,
    pub(crate) modular: &'a Modular<'a>,
}

impl Driver<'_> {
    /// The normal form of `a`, lifted from what `modular` computes modulo primes, and then proved
    /// by [`is_form_of`]. It has U if the images do.
    ///
    /// `modular` must return `form` of its matrix, and the canonical U or none. `name` is its name
    /// in progress reports and checkpoints.
    pub fn lift_form(
        &self,
        twist: &Twist<Integers>,
        a: &Rows<Integer>,
        form: &Form,
        name: &'static str,
        modular: impl Fn(&Twist<Zp>, &Rows<u64>) -> Result<Reduced<Rows<u64>>, Error> + Sync,
    ) -> Result<Reduced<Rows<Integer>>, Error> {
        self.context.notify(Event::Route(name));
        let job = FormJob { driver: self, twist, a, form, name, modular: &modular };
        let (rows, key) = self.run(&job)?;
        job.assemble(&key, rows)
    }
}

impl FormJob<'_> {
    fn assemble(
        &self,
        key: &[u64],
        rows: Vec<Parts<Integer>>,
    ) -> Result<Reduced<Rows<Integer>>, Error> {
        let (&has_transform, pivots) = key.split_first().ok_or(Error::Unproved)?;
        let pivots = pivots
            .chunks_exact(2)
            .map(|pair| Term { col: pair[0] as usize, degree: pair[1] as usize });
        let rows = rows.into_iter().map(|(den, num)| Row::new(self.twist.polys(), den, num));
        let mut form = rows.collect::<Option<Vec<_>>>().ok_or(Error::Unproved)?;
        let transform = Rows::new(self.a.nrows(), form.split_off(self.a.nrows().min(form.len())))?;
        Ok(Reduced::new(
            Rows::new(self.a.ncols(), form)?,
            (has_transform == 1).then_some(transform),
            pivots.collect(),
        ))
    }
}

impl Job for FormJob<'_> {
    fn problem(&self) -> Problem<'_> {
        Problem::Form(self)
    }

    fn image(&self, _: &Context<'_>, field: &Zp) -> Result<Option<Image>, Error> {
        let reducer = Reducer::new(field);
        let Some(twist) = self.twist.map(field.clone(), |c| reducer.reduce(c)) else {
            return Ok(None);
        };
        let Some(a) = self.a.map(twist.polys(), |c| reducer.reduce(c)) else { return Ok(None) };
        let Reduced { form, transform, pivots, .. } = (self.modular)(&twist, &a)?;
        let pivots = pivots.iter().flat_map(|term| [term.col as u64, term.degree as u64]);
        let key = [u64::from(transform.is_some())].into_iter().chain(pivots).collect();
        let rows =
            [form].into_iter().chain(transform).flat_map(Rows::into_rows).map(Row::into_parts);
        Ok(Some(Image { key, claim: Claim::Unproved, rows: rows.collect() }))
    }

    fn accepts(&self, key: &[u64], rows: &[Parts<Integer>]) -> Result<bool, Error> {
        is_form_of(self.driver, self.twist, self.a, self.form, &self.assemble(key, rows.to_vec())?)
    }
}
