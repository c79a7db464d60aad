//! A bound on the minors of a block Sylvester matrix.
//!
//! No coefficient of a minor exceeds its greatest value on |z| = 1, and there Hadamard's inequality
//! bounds it by the product of the columns' lengths. That holds for any scaling of the rows, and
//! Sinkhorn's iteration finds the best one: without it, the binomials in Dᵏ·A nearly double the bound.

use oreform_field::Poly;
use oreform_forms::Term;
use oreform_ore::{Row, Twist};
use rug::Integer;

use super::{log, round_up};
use crate::Integers;

/// Sizes are raised to this share of the largest, so that none underflows.
const FLOOR: f64 = 1e-100;

/// One row of the matrix: entry (t, x) is at most `x·2^scale` in size on |z| = 1.
pub(crate) struct Norms {
    scale: f64,
    entries: Vec<(Term, f64)>,
}

fn raise(x: f64) -> f64 {
    if x == 0.0 { 0.0 } else { x.max(FLOOR) }
}

/// Bounds on the coefficients of σ(zʲ) and δ(zʲ), for j below `len`.
fn powers(twist: &Twist<Integers>, len: usize) -> Vec<[Vec<(usize, f64)>; 2]> {
    let linear = |num: &Poly<Integer>, den: &Poly<Integer>| {
        let size = |k: usize| {
            num.coeffs()
                .get(k)
                .filter(|c| !c.is_zero())
                .map(|c| (log(c) - log(&den.coeffs()[0])).exp2().max(FLOOR))
        };
        [0, 1].map(|k| size(k).unwrap_or(0.0))
    };
    let [sigma, delta] = [twist.sigma_z(), twist.delta_z()].map(|f| linear(f.num(), f.den()));
    let times_sigma = |f: &[f64]| {
        (0..=f.len())
            .map(|k| {
                f.get(k).map_or(0.0, |x| x * sigma[0])
                    + f.get(k.wrapping_sub(1)).map_or(0.0, |x| x * sigma[1])
            })
            .map(raise)
            .collect()
    };
    let (mut image, mut derived): (Vec<f64>, Vec<f64>) = (vec![1.0], vec![0.0]);
    let mut all = Vec::new();
    for j in 0..len {
        all.push(
            [&image, &derived]
                .map(|f| f.iter().copied().enumerate().filter(|(_, x)| *x != 0.0).collect()),
        );
        // δ(z·f) = σ(z)·δ(f) + δ(z)·f
        (image, derived) = (times_sigma(&image), times_sigma(&derived));
        derived[j] += delta[0];
        derived[j + 1] += delta[1];
    }
    all
}

/// The rows λᵏ·Dᵏ·`row` for k below `levels`. σ(z) and δ(z) must be polynomials of degree at most 1.
pub(crate) fn multiples(
    twist: &Twist<Integers>,
    row: &Row<Integer>,
    lambda: &Integer,
    levels: usize,
) -> Vec<Norms> {
    let polys = || row.num().iter().flatten();
    let len = polys().map(|f| f.coeffs().len()).max().unwrap_or(0).max(1);
    let powers = powers(twist, len);
    let mut scale = polys().flat_map(Poly::coeffs).map(log).fold(0.0, f64::max);
    let size = |f: &Poly<Integer>, j: usize| {
        f.coeffs()
            .get(j)
            .filter(|c| !c.is_zero())
            .map_or(0.0, |c| (log(c) - scale).exp2().max(FLOOR))
    };
    // Each entry is the sizes of its coefficients, `len` for each power of D.
    let flatten = |entry: &Vec<Poly<Integer>>| {
        entry.iter().flat_map(|f| (0..len).map(move |j| size(f, j))).collect()
    };
    let mut entries: Vec<Vec<f64>> = row.num().iter().map(flatten).collect();
    let mut rows = Vec::new();
    for level in 0..levels {
        if level > 0 {
            for entry in entries.iter_mut().filter(|entry| !entry.is_empty()) {
                let mut next = vec![0.0; entry.len() + len];
                for (at, &x) in entry.iter().enumerate().filter(|(_, x)| **x != 0.0) {
                    let ([image, derived], start) = (&powers[at % len], at - at % len);
                    image.iter().for_each(|&(j, y)| next[start + len + j] += x * y);
                    derived.iter().for_each(|&(j, y)| next[start + j] += x * y);
                }
                *entry = next;
            }
            let top = entries.iter().flatten().copied().fold(FLOOR, f64::max);
            entries
                .iter_mut()
                .flatten()
                .filter(|x| **x != 0.0)
                .for_each(|x| *x = (*x / top).max(FLOOR));
            scale += top.log2() + log(lambda);
        }
        let norms = entries.iter().enumerate().flat_map(|(col, entry)| {
            entry
                .chunks(len)
                .enumerate()
                .map(move |(degree, f)| (Term { col, degree }, f.iter().sum::<f64>()))
        });
        rows.push(Norms { scale, entries: norms.filter(|(_, x)| *x != 0.0).collect() });
    }
    rows
}

/// The bits of any minor on the sorted columns `square` in which one of `leads` is replaced by
/// itself or by any column outside of `square`. `None` if floating point cannot tell.
pub(crate) fn bound(rows: &[&Norms], square: &[Term], leads: &[Term]) -> Option<u64> {
    let number = |term: &Term| square.binary_search(term).ok();
    let leads: Vec<usize> = leads.iter().map(number).collect::<Option<_>>()?;
    let outside = square.len();
    // Squared sizes. All columns outside count as one, with the largest entry of each row.
    let squares = |row: &&Norms| {
        let (mut inside, mut largest) = (Vec::with_capacity(row.entries.len()), 0f64);
        for (term, x) in &row.entries {
            match number(term) {
                Some(column) => inside.push((column, x * x)),
                None => largest = largest.max(x * x),
            }
        }
        inside.push((outside, largest));
        inside
    };
    let matrix: Vec<Vec<(usize, f64)>> = rows.iter().map(squares).collect();
    let weights = balance(&matrix, outside, *leads.last()?);

    // Each column's squared length, in units of its heaviest row's weight.
    let mut units = vec![f64::MIN; outside + 1];
    for (row, &weight) in matrix.iter().zip(&weights) {
        row.iter().for_each(|&(column, _)| units[column] = units[column].max(weight));
    }
    let mut sums = vec![0.0; outside + 1];
    for (row, &weight) in matrix.iter().zip(&weights) {
        row.iter().for_each(|&(column, x)| {
            sums[column] += x * (weight - units[column]).exp2().max(FLOOR)
        });
    }
    let lengths: Vec<f64> = sums.iter().zip(&units).map(|(sum, unit)| sum.log2() + unit).collect();
    let replaced =
        leads.iter().map(|&lead| (lengths[outside] - lengths[lead]).max(0.0)).fold(0.0, f64::max);
    let squared = lengths[..outside].iter().sum::<f64>() + replaced - weights.iter().sum::<f64>();
    let bits = squared / 2.0 + rows.iter().map(|row| row.scale).sum::<f64>();
    let sane = matrix.iter().flatten().all(|(_, x)| x.is_finite())
        && rows.len() == outside
        && bits.is_finite();
    sane.then(|| round_up(bits + 1e-7 * weights.iter().map(|w| w.abs()).sum::<f64>()))
}

/// The logarithms of row weights that make `matrix` nearly doubly stochastic, with its column
/// `outside` merged into `lead`.
fn balance(matrix: &[Vec<(usize, f64)>], outside: usize, lead: usize) -> Vec<f64> {
    // Weights spread along the band like heat, and overshooting speeds that up.
    const OVERSHOOT: f64 = 1.8;
    let merge = |&(column, x): &(usize, f64)| (if column == outside { lead } else { column }, x);
    let mut scaled: Vec<Vec<(usize, f64)>> =
        matrix.iter().map(|row| row.iter().map(merge).collect()).collect();
    let (mut weights, mut columns) = (vec![0.0; matrix.len()], vec![1.0; outside]);
    for round in 0..10 + matrix.len() / 4 {
        let exponent = if round < 2 { 1.0 } else { OVERSHOOT };
        let correction = |sum: f64| {
            -sum.clamp(FLOOR, 1.0 / FLOOR).log2()
                * if (0.25..4.0).contains(&sum) { exponent } else { 1.0 }
        };
        let mut sums = vec![0.0; outside];
        for (row, weight) in scaled.iter_mut().zip(&mut weights) {
            let change = correction(row.iter().map(|&(column, x)| x * columns[column]).sum());
            *weight += change;
            let factor = change.exp2();
            for (column, x) in row {
                *x = (*x * columns[*column] * factor).max(FLOOR * FLOOR);
                sums[*column] += *x;
            }
        }
        columns = sums.into_iter().map(|sum| correction(sum).exp2()).collect();
    }
    weights
}
