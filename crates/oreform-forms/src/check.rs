//! Whether a matrix has the shape of a normal form. Zero rows are allowed, at the end.

use oreform_field::Matrix;
use oreform_linalg::Echelon;
use oreform_ore::{Operator, OreField, OreRing};

use crate::reduction::leading_matrix;
use crate::tableau::{Mat, lead};
use crate::{Form, Order, Term};

/// The leading terms, unless a zero row stands above another row or the order does not fit.
fn pivots<E>(a: &Matrix<Operator<E>>, order: &Order) -> Option<Vec<Term>> {
    let pivots: Vec<Term> = a.rows().iter().map_while(|row| lead(order, row)).collect();
    let rest_is_zero = a.rows()[pivots.len()..].iter().flatten().all(Operator::is_zero);
    (rest_is_zero && order.ncols() == a.ncols()).then_some(pivots)
}

/// Whether `a` is in this form: a sorted, reduced Gröbner basis (Middeke, Theorems 13 and 14).
pub fn is_form<F: OreField>(ring: &OreRing<F>, a: &Mat<F>, form: &Form) -> bool {
    let Some(pivots) = form.order(a.ncols()).ok().and_then(|order| pivots(a, &order)) else {
        return false;
    };
    let dominates = |(i, pivot): (usize, &Term)| {
        a[(i, pivot.col)].lead().is_some_and(|c| ring.base().is_one(c))
            && (0..pivots.len()).all(|k| k == i || a[(k, pivot.col)].degree() < Some(pivot.degree))
    };
    pivots.is_sorted_by_key(|&term| form.row_key(term)) && pivots.iter().enumerate().all(dominates)
}

/// Whether `a` is in Hermite form.
pub fn is_hermite<F: OreField>(ring: &OreRing<F>, a: &Mat<F>) -> bool {
    is_form(ring, a, &Form::Hermite)
}

/// Whether `a` is in Popov form (Middeke, Definition 4). For a shift, see [`is_form`].
pub fn is_popov<F: OreField>(ring: &OreRing<F>, a: &Mat<F>) -> bool {
    is_form(ring, a, &Form::POPOV)
}

/// Whether the non-zero rows lead in distinct columns, which makes them a Gröbner basis for `order`.
pub fn is_weak_popov<E>(a: &Matrix<Operator<E>>, order: &Order) -> bool {
    let mut taken = vec![false; a.ncols()];
    pivots(a, order).is_some_and(|p| p.iter().all(|t| !std::mem::replace(&mut taken[t.col], true)))
}

/// Whether the non-zero rows have independent rows in the [`leading_matrix`].
pub fn is_row_reduced<F: OreField>(ring: &OreRing<F>, a: &Mat<F>) -> bool {
    let Some(pivots) = pivots(a, &Order::top(a.ncols())) else { return false };
    let mut echelon = Echelon::empty(ring.base());
    leading_matrix(ring, a).into_rows().into_iter().take(pivots.len()).all(|row| echelon.push(row))
}
