//! From images that agree with each other to rows over Z[z].

use oreform_field::{Context, Poly, Ring, Stop, Zp};
use oreform_forms::backend::Parts;
use oreform_linalg::relations::spread_owned;
use rug::{Complete, Integer};

use super::image::{Claim, Image, polys};
use super::lifter::Lifter;
use super::stored::Stored;
use crate::integers::{Integers, bits, height};
use crate::rational::reconstruct;

/// Bits by which a fraction must fall short of the modulus to be believed.
const MARGIN: u32 = 32;

/// An integral image of more coefficients than this is packed; a smaller one has no memory to save.
const PACKED_LEN: u64 = 1 << 15;

/// An image, with one fixed combination of each row's coefficients.
pub(super) struct Member {
    pub(super) field: Zp,
    pub(super) image: Image,
    probes: Vec<u64>,
    /// The image's numerators, if they have been taken out of it.
    packed: Vec<Stored>,
    /// The number of coefficients.
    len: u64,
}

fn numerators(image: &mut Image) -> impl Iterator<Item = &mut Poly<u64>> {
    image.rows.iter_mut().flat_map(|(_, num)| num.iter_mut().flatten())
}

impl Member {
    pub(super) fn new(context: &Context<'_>, field: Zp, mut image: Image) -> Self {
        let probe = |row: &Parts<u64>| {
            // Small weights, the same for every prime, keep the combination as small as its terms.
            let mut random = context.random(5);
            let mut weight = || field.reduce(1 + random.below(1 << 10));
            let sum =
                field.poly_combination(&polys(row).map(|f| (weight(), f)).collect::<Vec<_>>());
            sum.coeffs().iter().fold(0, |sum, c| field.add(&sum, &field.mul(c, &weight())))
        };
        let probed = !matches!(image.claim, Claim::Integral { .. });
        let probes = image.rows.iter().filter(|_| probed).map(probe).collect();
        let (len, mut packed) = (image.len(), Vec::new());
        if !probed && len > PACKED_LEN {
            packed.extend(numerators(&mut image).map(|f| Stored::pack(&std::mem::take(f))));
        }
        Self { field, image, probes, packed, len }
    }

    /// With the numerators back in the image.
    pub(super) fn unpacked(mut self) -> Self {
        let pairs = numerators(&mut self.image).zip(self.packed.drain(..));
        pairs.for_each(|(f, stored)| *f = stored.into_poly());
        self
    }

    /// Row by row, the denominator and then the numerators.
    fn into_polys(self) -> Vec<Stored> {
        let (mut packed, mut all) = (self.packed.into_iter(), Vec::new());
        for (den, num) in self.image.rows {
            all.push(Stored::Plain(den));
            all.extend(
                num.into_iter().flatten().map(|f| packed.next().unwrap_or(Stored::Plain(f))),
            );
        }
        all
    }
}

/// An integer that makes a monic row integral, and about the bits that its coefficients then have.
pub(super) struct Scale {
    factor: Integer,
    pub(super) bits: u64,
}

/// The bits that the primes' product has at least.
pub(super) fn modulus_bits(members: &[Member]) -> u64 {
    (members.iter().map(|m| (m.field.prime() as f64).log2()).sum::<f64>() - 1e-3) as u64
}

pub(super) fn lifter(members: &[Member]) -> Option<Lifter> {
    Lifter::new(&members.iter().map(|m| m.field.clone()).collect::<Vec<_>>())
}

/// Each row's scale, from its probe; or the row that needs more primes. That row, `hardest`, is
/// tried first the next time.
pub(super) fn scales(
    lifter: &Lifter,
    members: &[Member],
    hardest: usize,
) -> Result<Vec<Scale>, usize> {
    let count = members[0].probes.len();
    let probes =
        lifter.lift(&members.iter().map(|m| (1, &m.probes[..])).collect::<Vec<_>>(), count);
    let mut scales: Vec<Scale> = Vec::with_capacity(count);
    for row in (hardest..count).chain(0..hardest) {
        // Rows share most of their denominator, and what is known of it need not be found again.
        let known = scales.last().map(|scale| &scale.factor).and_then(|known| {
            let (num, den) =
                reconstruct(&(&probes[row] * known).complete(), &lifter.modulus, MARGIN)?;
            let excess = num.gcd_ref(known).complete();
            Some((num.div_exact(&excess), (den * known).div_exact(&excess)))
        });
        let (num, den) =
            known.or_else(|| reconstruct(&probes[row], &lifter.modulus, MARGIN)).ok_or(row)?;
        scales.push(Scale { bits: bits(&num).max(bits(&den)), factor: den });
    }
    scales.rotate_right(hardest);
    Ok(scales)
}

fn lift_poly(
    lifter: &Lifter,
    scales: &[u64],
    images: &[impl std::borrow::Borrow<Poly<u64>>],
) -> Poly<Integer> {
    let residues: Vec<_> =
        scales.iter().zip(images).map(|(&c, f)| (c, f.borrow().coeffs())).collect();
    Poly::new(
        lifter.lift(&residues, residues.iter().map(|(_, list)| list.len()).max().unwrap_or(0)),
    )
}

/// Lifts the items in order, on the thread pool if `work` multiply-adds are worth it.
fn lift_all<T: Send>(
    context: &Context<'_>,
    work: u64,
    items: Vec<T>,
    lift: impl Fn(T) -> Poly<Integer> + Sync,
) -> Result<Vec<Poly<Integer>>, Stop> {
    spread_owned(work as usize, items, |item| context.check().map(|()| lift(item)))
        .into_iter()
        .collect()
}

/// Puts a flat list of polynomials into rows whose entries have these lengths.
fn arrange(layout: &[Vec<usize>], polys: Vec<Poly<Integer>>) -> Vec<Parts<Integer>> {
    let mut polys = polys.into_iter();
    let row = |lengths: &Vec<usize>| {
        let den = polys.next().unwrap_or_default();
        (den, lengths.iter().map(|&len| polys.by_ref().take(len).collect()).collect())
    };
    layout.iter().map(row).collect()
}

fn layout_and_work(members: &[Member]) -> (Vec<Vec<usize>>, u64) {
    let (image, primes) = (&members[0].image, members.len() as u64);
    let layout = image.rows.iter().map(|(_, num)| num.iter().map(Vec::len).collect()).collect();
    (layout, members[0].len * (primes * primes + 400))
}

/// The bits of the first row's denominator, which tends to be as large as anything in the answer.
pub(super) fn first_den_bits(lifter: &Lifter, members: &[Member]) -> u64 {
    let dens: Vec<_> =
        members.iter().filter_map(|m| m.image.rows.first()).map(|row| &row.0).collect();
    height(&lift_poly(lifter, &vec![1; dens.len()], &dens))
}

/// For integral images, the sign of each denominator's leading coefficient.
pub(super) fn signs(lifter: &Lifter, members: &[Member]) -> Vec<i64> {
    let sign = |row: usize| {
        let dens = members.iter().map(|m| m.image.rows[row].0.coeffs());
        let top = dens.clone().map(<[u64]>::len).max().unwrap_or(0).saturating_sub(1);
        let lead = lifter
            .lift(&dens.map(|den| (1, den.get(top..).unwrap_or_default())).collect::<Vec<_>>(), 1);
        if lead[0].is_negative() { -1 } else { 1 }
    };
    (0..members[0].image.rows.len()).map(sign).collect()
}

/// Lifts integral images, each row times its sign, and frees each as it goes.
pub(super) fn lift_integral(
    context: &Context<'_>,
    lifter: &Lifter,
    members: Vec<Member>,
    signs: &[i64],
) -> Result<Vec<Parts<Integer>>, Stop> {
    let (layout, work) = layout_and_work(&members);
    let residues = |&sign: &i64| members.iter().map(|m| m.field.integer(sign)).collect();
    let signs: Vec<Vec<u64>> = signs.iter().map(residues).collect();
    let count = members.len();
    let slots = members[0].image.rows.iter().zip(&signs);
    let mut items: Vec<_> = slots
        .flat_map(|(row, sign)| polys(row).map(move |_| (sign, Vec::with_capacity(count))))
        .collect();
    for member in members {
        items.iter_mut().zip(member.into_polys()).for_each(|((_, images), f)| images.push(f));
    }
    let lifted = lift_all(context, work, items, |(sign, images)| {
        lift_poly(lifter, sign, &images.into_iter().map(Stored::into_poly).collect::<Vec<_>>())
    });
    Ok(arrange(&layout, lifted?))
}

/// Lifts monic images, each row times its scale; `None` if that takes more primes.
pub(super) fn lift_monic(
    context: &Context<'_>,
    lifter: &Lifter,
    members: &[Member],
    scales: &[Scale],
) -> Result<Option<Vec<Parts<Integer>>>, Stop> {
    let (layout, work) = layout_and_work(members);
    let residues =
        |scale: &Scale| members.iter().map(|m| Integers::reduce(&m.field, &scale.factor)).collect();
    let factors: Vec<Vec<u64>> = scales.iter().map(residues).collect();
    let mut items = Vec::new();
    for (row, factor) in factors.iter().enumerate() {
        let mut images: Vec<_> = members.iter().map(|m| polys(&m.image.rows[row])).collect();
        let slot =
            || Some((factor, images.iter_mut().map(Iterator::next).collect::<Option<Vec<_>>>()?));
        items.extend(std::iter::from_fn(slot));
    }
    let mut rows = arrange(
        &layout,
        lift_all(context, work, items, |(factor, images)| lift_poly(lifter, factor, &images))?,
    );
    let complete =
        |(row, scale): (&mut Parts<Integer>, &Scale)| complete(lifter, row, scale.bits + 8);
    let done = spread_owned(work as usize / 8, rows.iter_mut().zip(scales).collect(), complete);
    Ok(done.into_iter().all(|done| done).then_some(rows))
}

/// A probe can lose a small factor of the denominator, which leaves coefficients far above `limit`
/// bits. This multiplies the row by that factor, and tells whether it found it.
fn complete(lifter: &Lifter, row: &mut Parts<Integer>, limit: u64) -> bool {
    let mut missing = Integer::from(1);
    for c in polys(row).flat_map(Poly::coeffs).filter(|c| bits(c) > limit) {
        let scaled = lifter.balance((c * &missing).complete());
        if bits(&scaled) > limit + bits(&missing) {
            let Some((_, den)) = reconstruct(&scaled, &lifter.modulus, MARGIN / 2) else {
                return false;
            };
            missing *= den;
        }
    }
    if missing != 1 {
        for f in row.1.iter_mut().flatten().chain([&mut row.0]) {
            *f = f.map(|c| {
                let mut x = lifter.balance((c * &missing).complete());
                x.shrink_to_fit();
                x
            });
        }
    }
    true
}
