//! The one place where Q and Z_p part ways. Another field of constants is another variant here.

use oreform_crt::{Driver, Integers};
use oreform_field::{Event, Phase, Scalars, Zp};
use oreform_forms::{Algorithm, Engine, Error, Form, Modular, Reduced};
use oreform_ore::{Rows, Twist};
use rug::Integer;

use crate::Options;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum AnyTwist {
    Rational(Twist<Integers>),
    Modular(Twist<Zp>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum AnyRows {
    Rational(Rows<Integer>),
    Modular(Rows<u64>),
}

/// Evaluates `$body` with `$twist` bound to the ring's twist, over whichever constants it has.
macro_rules! with_twist {
    ($ring:expr, |$twist:ident| $body:expr) => {
        match $ring.twist() {
            $crate::constants::AnyTwist::Rational($twist) => $body,
            $crate::constants::AnyTwist::Modular($twist) => $body,
        }
    };
}
pub(crate) use with_twist;

/// What the front door needs from a field of constants.
pub(crate) trait Constants: Scalars {
    fn wrap_twist(twist: Twist<Self>) -> AnyTwist;
    fn wrap(&self, rows: Rows<Self::Elem>) -> AnyRows;
    /// `None` for rows over other constants.
    fn borrow<'a>(&self, rows: &'a AnyRows) -> Option<&'a Rows<Self::Elem>>;
    fn take(&self, rows: AnyRows) -> Option<Rows<Self::Elem>>;

    fn constant(&self, n: Integer) -> Self::Elem;
    /// The bits of the absolute value.
    fn bits(&self, c: &Self::Elem) -> u64;

    fn engine<'a>(&self, options: &Options<'a>) -> impl Engine<Scalars = Self> + 'a;

    /// The form by a published algorithm.
    fn published(
        twist: &Twist<Self>,
        a: &Rows<Self::Elem>,
        form: &Form,
        algorithm: Algorithm,
        transform: bool,
        options: &Options,
    ) -> Result<Reduced<Rows<Self::Elem>>, Error>;
}

fn driver<'a>(options: &Options<'a>) -> Driver<'a> {
    options.scheduler.into_iter().fold(Driver::new(options.context), Driver::with_scheduler)
}

impl Constants for Integers {
    fn wrap_twist(twist: Twist<Self>) -> AnyTwist {
        AnyTwist::Rational(twist)
    }

    fn wrap(&self, rows: Rows<Integer>) -> AnyRows {
        AnyRows::Rational(rows)
    }

    fn borrow<'a>(&self, rows: &'a AnyRows) -> Option<&'a Rows<Integer>> {
        if let AnyRows::Rational(rows) = rows { Some(rows) } else { None }
    }

    fn take(&self, rows: AnyRows) -> Option<Rows<Integer>> {
        if let AnyRows::Rational(rows) = rows { Some(rows) } else { None }
    }

    fn constant(&self, n: Integer) -> Integer {
        n
    }

    fn bits(&self, c: &Integer) -> u64 {
        c.significant_digits::<bool>() as u64
    }

    fn engine<'a>(&self, options: &Options<'a>) -> impl Engine<Scalars = Self> + 'a {
        driver(options)
    }

    fn published(
        twist: &Twist<Self>,
        a: &Rows<Integer>,
        form: &Form,
        algorithm: Algorithm,
        transform: bool,
        options: &Options,
    ) -> Result<Reduced<Rows<Integer>>, Error> {
        driver(options).lift_form(twist, a, form, algorithm.name(), |twist, a| {
            image(twist, a, form, algorithm, transform, options)
        })
    }
}

impl Constants for Zp {
    fn wrap_twist(twist: Twist<Self>) -> AnyTwist {
        AnyTwist::Modular(twist)
    }

    fn wrap(&self, rows: Rows<u64>) -> AnyRows {
        AnyRows::Modular(rows)
    }

    fn borrow<'a>(&self, rows: &'a AnyRows) -> Option<&'a Rows<u64>> {
        if let AnyRows::Modular(rows) = rows { Some(rows) } else { None }
    }

    fn take(&self, rows: AnyRows) -> Option<Rows<u64>> {
        if let AnyRows::Modular(rows) = rows { Some(rows) } else { None }
    }

    fn constant(&self, n: Integer) -> u64 {
        Integers::reduce(self, &n)
    }

    fn bits(&self, c: &u64) -> u64 {
        (u64::BITS - c.leading_zeros()).into()
    }

    fn engine<'a>(&self, options: &Options<'a>) -> impl Engine<Scalars = Self> + 'a {
        Modular::new(options.context)
    }

    fn published(
        twist: &Twist<Self>,
        a: &Rows<u64>,
        form: &Form,
        algorithm: Algorithm,
        transform: bool,
        options: &Options,
    ) -> Result<Reduced<Rows<u64>>, Error> {
        options.context.notify(Event::Route(algorithm.name()));
        options.context.notify(Event::Phase(Phase::Images));
        image(twist, a, form, algorithm, transform, options)
    }
}

fn image(
    twist: &Twist<Zp>,
    a: &Rows<u64>,
    form: &Form,
    algorithm: Algorithm,
    transform: bool,
    options: &Options,
) -> Result<Reduced<Rows<u64>>, Error> {
    let mut reduced = algorithm.normal_form(&options.context, twist, a, form)?;
    reduced.transform.take_if(|_| !transform);
    Ok(reduced)
}
