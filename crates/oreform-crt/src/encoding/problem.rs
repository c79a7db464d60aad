//! The bytes of a problem. Their hash names its checkpoint, and other processes work from them.

use std::io;

use oreform_field::{Context, Fraction, Poly, PolyRing, RationalFunctions};
use oreform_forms::backend::{Basis, Conversion, Frame, Goal};
use oreform_forms::{Algorithm, Convention, Form};
use oreform_ore::{Row, Rows, Twist};
use rug::Integer;
use rug::integer::Order::Lsf;

use super::{REVISION, Reader, Writer, invalid, order, require};
use crate::conversion::ConversionJob;
use crate::driver::{Claim, Image, Job};
use crate::lift_form::FormJob;
use crate::{Driver, Integers};

/// What a job computes images of.
pub(crate) enum Problem<'a> {
    Conversion(&'a Conversion<'a, Integers>),
    Form(&'a FormJob<'a>),
}

impl Problem<'_> {
    /// Whether `image` has a shape and a claim that this problem's images can have.
    pub(crate) fn fits(&self, image: &Image) -> bool {
        let mut widths = image.rows.iter().map(|(_, num)| num.len());
        match self {
            Self::Conversion(conversion) => {
                let (rank, unproved) =
                    (conversion.basis.rows.len(), image.claim == Claim::Unproved);
                widths.all(|width| width == conversion.cols())
                    && match conversion.goal {
                        Goal::Whole => image.rows.len() == rank && !unproved,
                        Goal::Left(_) => image.rows.len() <= rank,
                        Goal::Column(_) => image.rows.len() <= 1 && !unproved,
                    }
            }
            Self::Form(FormJob { a, .. }) => {
                let transform = if image.key.first() == Some(&1) { a.nrows() } else { 0 };
                let form = std::iter::repeat_n(a.ncols(), a.nrows());
                widths.eq(form.chain(std::iter::repeat_n(a.nrows(), transform)))
                    && image.claim == Claim::Unproved
            }
        }
    }

    pub(crate) fn write(&self, out: &mut Writer<'_>) -> io::Result<()> {
        out.word(REVISION)?;
        match self {
            Self::Conversion(Conversion { twist, basis, order, goal, frame }) => {
                out.twist(twist)?;
                out.word(0)?;
                order::write(out, order)?;
                out.list(&basis.rows, Writer::row)?;
                out.list(&basis.leads, Writer::term)?;
                match *goal {
                    Goal::Whole => out.words(&[0]),
                    Goal::Left(cols) => out.words(&[1, cols as u64]),
                    Goal::Column(col) => out.words(&[2, col as u64]),
                }?;
                out.list(frame.as_slice(), |out, Frame { rows, shift }| {
                    out.list(rows, Writer::row)?;
                    out.shift(shift)
                })
            }
            Self::Form(FormJob { twist, a, form, name, .. }) => {
                out.twist(twist)?;
                out.word(1)?;
                out.words(&name.bytes().map(u64::from).collect::<Vec<_>>())?;
                out.size(a.ncols())?;
                out.list(a.rows(), Writer::row)?;
                let (kind, shift) = match form {
                    Form::Hermite => (0, &[][..]),
                    Form::Popov { shift, convention: Convention::Middeke } => (1, &shift[..]),
                    Form::Popov { shift, convention: Convention::Sage } => (2, &shift[..]),
                    _ => unreachable!("every form has a code"),
                };
                out.word(kind)?;
                out.shift(shift)
            }
        }
    }
}

/// Reads a problem, and lends its job to `work`.
pub(crate) fn read_job<T>(
    context: Context<'_>,
    input: &mut Reader<'_>,
    work: impl FnOnce(&dyn Job) -> T,
) -> io::Result<T> {
    require(input.word()? == REVISION, "the task comes from another release")?;
    let twist = &input.twist()?;
    match input.word()? {
        0 => read_conversion(twist, input, work),
        1 => read_form(context, twist, input, work),
        _ => Err(invalid("the task is of an unknown kind")),
    }
}

fn read_conversion<T>(
    twist: &Twist<Integers>,
    input: &mut Reader<'_>,
    work: impl FnOnce(&dyn Job) -> T,
) -> io::Result<T> {
    let order = &order::read(input)?;
    let cols = order.ncols();
    let basis = &Basis { cols, rows: input.rows(cols)?, leads: input.list(Reader::term)? };
    let mut leads = basis.rows.iter().zip(&basis.leads);
    let monic = leads.all(|(row, lead)| {
        row.num().get(lead.col).and_then(|entry| entry.get(lead.degree)) == Some(row.den())
    });
    require(monic && basis.rows.len() == basis.leads.len(), "a basis is not monic")?;
    let goal = match input.words()?[..] {
        [0] => Goal::Whole,
        [1, left] if left <= cols as u64 => Goal::Left(left as usize),
        [2, col] if col < cols as u64 => Goal::Column(col as usize),
        _ => return Err(invalid("the goal is unknown")),
    };
    let frames =
        input.list(|input| Ok(Frame { rows: input.rows(cols)?, shift: input.shift()? }))?;
    Ok(work(&ConversionJob::new(&Conversion { twist, basis, order, goal, frame: frames.first() })))
}

fn read_form<T>(
    context: Context<'_>,
    twist: &Twist<Integers>,
    input: &mut Reader<'_>,
    work: impl FnOnce(&dyn Job) -> T,
) -> io::Result<T> {
    let name = input.words()?;
    let named = |known: &&Algorithm| known.name().bytes().map(u64::from).eq(name.iter().copied());
    let algorithm = Algorithm::ALL.iter().find(named);
    let algorithm = algorithm.ok_or_else(|| invalid("the algorithm is unknown"))?;
    let cols = input.size()?;
    let a = &Rows::new(cols, input.rows(cols)?).map_err(io::Error::other)?;
    let form = &match (input.word()?, input.shift()?) {
        (0, _) => Form::Hermite,
        (1, shift) => Form::Popov { shift, convention: Convention::Middeke },
        (2, shift) => Form::Popov { shift, convention: Convention::Sage },
        _ => return Err(invalid("the form is unknown")),
    };
    let modular = &|twist: &_, a: &_| algorithm.normal_form(&context, twist, a, form);
    let driver = &Driver::new(context);
    Ok(work(&FormJob { driver, twist, a, form, name: algorithm.name(), modular }))
}

impl Writer<'_> {
    fn poly(&mut self, f: &Poly<Integer>) -> io::Result<()> {
        self.list(f.coeffs(), |out, c| {
            out.word(c.is_negative().into())?;
            out.words(&c.to_digits(Lsf))
        })
    }

    fn row(&mut self, row: &Row<Integer>) -> io::Result<()> {
        self.poly(row.den())?;
        self.list(row.num(), |out, entry| out.list(entry, Self::poly))
    }

    fn twist(&mut self, twist: &Twist<Integers>) -> io::Result<()> {
        let (sigma, delta) = (twist.sigma_z(), twist.delta_z());
        [sigma.num(), sigma.den(), delta.num(), delta.den()].iter().try_for_each(|f| self.poly(f))
    }

    fn shift(&mut self, shift: &[i64]) -> io::Result<()> {
        self.list(shift, |out, s| out.word(s.cast_unsigned()))
    }
}

impl Reader<'_> {
    fn poly(&mut self) -> io::Result<Poly<Integer>> {
        let integer = |input: &mut Self| {
            let (sign, size) = (input.word()?, Integer::from_digits(&input.words()?, Lsf));
            Ok(if sign == 0 { size } else { -size })
        };
        self.list(integer).map(Poly::new)
    }

    fn rows(&mut self, cols: usize) -> io::Result<Vec<Row<Integer>>> {
        self.list(|input| {
            let (den, num) = (input.poly()?, input.list(|input| input.list(Self::poly))?);
            require(num.len() == cols, "a row has the wrong length")?;
            Row::new(&PolyRing::new(Integers), den, num).ok_or_else(zero_denominator)
        })
    }

    fn fraction(&mut self) -> io::Result<Fraction<Integer>> {
        let (num, den) = (self.poly()?, self.poly()?);
        RationalFunctions::new(Integers).fraction(&num, &den).ok_or_else(zero_denominator)
    }

    fn twist(&mut self) -> io::Result<Twist<Integers>> {
        Twist::new(Integers, self.fraction()?, self.fraction()?).map_err(io::Error::other)
    }

    fn shift(&mut self) -> io::Result<Vec<i64>> {
        self.list(|input| input.word().map(u64::cast_signed))
    }
}

fn zero_denominator() -> io::Error {
    invalid("a denominator is zero")
}
