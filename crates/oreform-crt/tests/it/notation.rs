//! Differential operators over Q(z), written as text. The real reader lives in a higher crate.

use oreform_crt::{Integer, Integers};
use oreform_field::{Field, Fraction, Matrix, Ring};
use oreform_ore::{Operator, OreRing, Twist};

pub(crate) type Op = Operator<Fraction<Integer>>;
pub(crate) type Mat = Matrix<Op>;

pub(crate) fn ring() -> OreRing<Twist<Integers>> {
    OreRing::new(Twist::differential(Integers))
}

/// Splits at the last of the `signs` outside brackets.
fn split<'a>(text: &'a str, signs: &str) -> Option<(&'a str, char, &'a str)> {
    let mut depth = 0;
    let (at, sign) = text.char_indices().rev().find(|&(_, c)| {
        depth += i32::from(c == ')') - i32::from(c == '(');
        depth == 0 && signs.contains(c)
    })?;
    Some((&text[..at], sign, &text[at + 1..]))
}

pub(crate) fn op(text: &str) -> Op {
    let (ring, text) = (ring(), text.trim());
    let inverse = |b| ring.constant(ring.base().inv(op(b).lead().unwrap()).unwrap());
    match ["+-", "*/", "^"].iter().find_map(|signs| split(text, signs)) {
        Some((a, '+', b)) => ring.add(&op(a), &op(b)),
        Some((a, '-', b)) => ring.sub(&op(a), &op(b)),
        Some((a, '*', b)) => ring.mul(&op(a), &op(b)),
        Some((a, '/', b)) => ring.mul(&op(a), &inverse(b)),
        Some((a, _, b)) => ring.pow(&op(a), b.parse().unwrap()),
        None => match text {
            "" => ring.zero(),
            "D" => ring.generator(),
            "z" => ring.constant(ring.base().functions().variable()),
            _ if text.starts_with('(') => op(&text[1..text.len() - 1]),
            _ => ring.integer(text.parse().unwrap()),
        },
    }
}

pub(crate) fn matrix(text: &str) -> Mat {
    let rows = text.split('[').filter_map(|row| row.split_once(']'));
    let rows: Vec<Vec<Op>> = rows.map(|(row, _)| row.split(',').map(op).collect()).collect();
    Matrix::new(rows[0].len(), rows).unwrap()
}

/// A matrix without D.
pub(crate) fn constants(text: &str) -> Matrix<Fraction<Integer>> {
    matrix(text).map(|x| x.lead().cloned().unwrap_or_else(|| ring().base().zero()))
}
