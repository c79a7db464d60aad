//! Exact arithmetic on matrices with one denominator a row, over Z or Z_p.
//!
//! A result's row is brought to lowest terms once, at the end. Callers have checked the shapes.

mod unreduced;

use oreform_field::{Poly, PolyRing, Ring, Scalars};
use oreform_ore::{Row, Rows, Twist};
use rayon::prelude::*;

use unreduced::{Unreduced, lcm_cofactors};

type RowsOf<C> = Rows<<C as Ring>::Elem>;

/// The matrix with these rows, each of which has `cols` entries.
pub(crate) fn assemble<E>(cols: usize, rows: Vec<Row<E>>) -> Rows<E> {
    Rows::new(cols, rows).expect("rows are built with the matrix's width")
}

/// The matrix whose entry (i, j) is the polynomial `entry(i, j)` in z.
pub(crate) fn from_polys<C: Scalars>(
    polys: &PolyRing<C>,
    (rows, cols): (usize, usize),
    mut entry: impl FnMut(usize, usize) -> Poly<C::Elem>,
) -> RowsOf<C> {
    let rows = (0..rows).map(|i| {
        let entries = (0..cols).map(|j| entry(i, j));
        let num = entries.map(|f| if f.is_zero() { Vec::new() } else { vec![f] }).collect();
        Unreduced::new(polys.one(), num).reduce(polys)
    });
    assemble(cols, rows.collect())
}

/// The entries of `a` in these rows and columns, in the order given.
pub(crate) fn select<C: Scalars>(
    polys: &PolyRing<C>,
    a: &RowsOf<C>,
    rows: &[usize],
    cols: &[usize],
) -> RowsOf<C> {
    let whole = cols.iter().copied().eq(0..a.ncols());
    let rows = rows.iter().map(|&i| &a.rows()[i]).map(|row| {
        if whole {
            return row.clone();
        }
        let num = cols.iter().map(|&j| row.num()[j].clone()).collect();
        Unreduced::new(row.den().clone(), num).reduce(polys)
    });
    assemble(cols.len(), rows.collect())
}

/// The rows `parts`, one after the other in a single row.
pub(crate) fn join<C: Scalars>(polys: &PolyRing<C>, parts: &[&Row<C::Elem>]) -> Row<C::Elem> {
    let den = parts
        .iter()
        .fold(polys.one(), |den, part| polys.mul(&den, &lcm_cofactors(polys, &den, part.den()).0));
    let mut num = Vec::new();
    for part in parts {
        let factor = polys.div_exact(&den, part.den()).unwrap_or_default();
        let scale = |entry: &Vec<_>| entry.iter().map(|f| polys.mul(&factor, f)).collect();
        num.extend(part.num().iter().map(scale));
    }
    Unreduced::new(den, num).reduce(polys)
}

/// `−a`.
pub(crate) fn neg<C: Scalars>(polys: &PolyRing<C>, a: &RowsOf<C>) -> RowsOf<C> {
    let rows = a
        .rows()
        .iter()
        .map(|row| Unreduced::new(polys.neg(row.den()), row.num().to_vec()).reduce(polys));
    assemble(a.ncols(), rows.collect())
}

/// `a + factor·b`.
pub(crate) fn add<C: Scalars>(
    polys: &PolyRing<C>,
    a: &RowsOf<C>,
    factor: i64,
    b: &RowsOf<C>,
) -> RowsOf<C> {
    let rows = a.rows().iter().zip(b.rows()).map(|(x, y)| {
        let mut sum = Unreduced::of(x);
        sum.add_scaled(polys, &polys.integer(factor), &Unreduced::of(y));
        sum.reduce(polys)
    });
    assemble(a.ncols(), rows.collect())
}

/// `a·b`. Each Dᵏ·(row j of b) is computed once, and added to every row of the product.
pub(crate) fn mul<C: Scalars>(twist: &Twist<C>, a: &RowsOf<C>, b: &RowsOf<C>) -> RowsOf<C> {
    let polys = twist.polys();
    let mut sums = vec![Unreduced::zero(polys, b.ncols()); a.nrows()];
    for (j, row) in b.rows().iter().enumerate().filter(|(_, row)| !row.is_zero()) {
        let length = a.rows().iter().map(|left| left.num()[j].len()).max().unwrap_or(0);
        let mut shifted = Unreduced::of(row);
        for k in 0..length {
            if k > 0 {
                shifted = shifted.mul_generator(twist);
            }
            sums.par_iter_mut().zip(a.rows()).for_each(|(sum, left)| {
                if let Some(factor) = left.num()[j].get(k).filter(|f| !f.is_zero()) {
                    sum.add_scaled(polys, factor, &shifted);
                }
            });
        }
    }
    let rows = sums
        .into_par_iter()
        .zip(a.rows())
        .map(|(sum, left)| sum.over(polys, left.den()).reduce(polys));
    assemble(b.ncols(), rows.collect())
}

/// The transpose.
pub(crate) fn transpose<C: Scalars>(polys: &PolyRing<C>, a: &RowsOf<C>) -> RowsOf<C> {
    transpose_with(polys, a, |den, entry| Unreduced::new(den.clone(), vec![entry.to_vec()]))
}

/// The transpose, with each entry Σ aₖ·Dᵏ replaced by Σ Dᵏ·aₖ in the adjoint ring `target`.
pub(crate) fn adjoint<C: Scalars>(target: &Twist<C>, a: &RowsOf<C>) -> RowsOf<C> {
    let polys = target.polys();
    transpose_with(polys, a, |den, entry| {
        let reciprocal = Unreduced::new(den.clone(), vec![vec![polys.one()]]);
        // A pivot's leading coefficient is 1, and would only carry its denominator along.
        let (lower, top) = entry.split_at(entry.len() - 1);
        let top = Unreduced::new(den.clone(), vec![top.to_vec()]).reduce(polys);
        let mut sum = Unreduced::of(&top);
        for coefficient in lower.iter().rev() {
            sum = sum.mul_generator(target);
            if !coefficient.is_zero() {
                sum.add_scaled(polys, coefficient, &reciprocal);
            }
        }
        sum
    })
}

/// `f` takes the denominator and the numerators of a non-zero entry.
fn transpose_with<C: Scalars>(
    polys: &PolyRing<C>,
    a: &RowsOf<C>,
    f: impl Fn(&Poly<C::Elem>, &[Poly<C::Elem>]) -> Unreduced<C::Elem> + Sync,
) -> RowsOf<C> {
    let rows = (0..a.ncols()).into_par_iter().map(|j| {
        let entries = a.rows().par_iter().map(|row| match &row.num()[j] {
            entry if entry.is_empty() => Row::zero(polys, 1),
            entry => f(row.den(), entry).reduce(polys),
        });
        join(polys, &entries.collect::<Vec<_>>().iter().collect::<Vec<_>>())
    });
    assemble(a.nrows(), rows.collect())
}

/// Each entry applied to the function 1, where D sends 1 to 1 (`fixes_one`) or else to 0.
pub(crate) fn at_one<C: Scalars>(polys: &PolyRing<C>, a: &RowsOf<C>, fixes_one: bool) -> RowsOf<C> {
    let terms = if fixes_one { usize::MAX } else { 1 };
    let value = |entry: &Vec<Poly<C::Elem>>| {
        vec![entry.iter().take(terms).fold(Poly::zero(), |sum, f| polys.add(&sum, f))]
    };
    let rows = a.rows().iter().map(|row| {
        let num = row.num().iter().map(value).collect();
        Unreduced::new(row.den().clone(), num).reduce(polys)
    });
    assemble(a.ncols(), rows.collect())
}
