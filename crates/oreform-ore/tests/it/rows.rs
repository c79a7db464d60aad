//! Matrices with one denominator a row.

use oreform_field::{Matrix, Poly, PolyRing, Ring, Zp};
use oreform_ore::{OreRing, Row, Rows};

use crate::samples::{function, in_every_ring, operator};

#[test]
fn rows_are_canonical_and_lose_nothing() {
    in_every_ring(|ring, random| {
        let polys = ring.base().polys();
        let a = Matrix::from_fn(2, 3, |i, j| {
            ring.scale(&function(ring, random), &operator(ring, random, (i + j) % 3))
        });
        let rows = Rows::from_matrix(polys, &a);
        assert_eq!(rows.to_matrix(ring), a);
        let factor = Poly::new(vec![1, ring.base().scalars().integer(5)]);
        let (den, num) = rows.rows()[0].clone().into_parts();
        let padded = num.iter().map(|entry| {
            entry.iter().map(|f| polys.mul(f, &factor)).chain([Poly::zero()]).collect()
        });
        let again = Row::new(polys, polys.mul(&den, &factor), padded.collect());
        assert_eq!(again.as_ref(), rows.rows().first());
    });
}

#[test]
fn unfit_rows_are_refused() {
    let polys = PolyRing::new(Zp::new(7).unwrap());
    assert_eq!(Row::new(&polys, Poly::zero(), vec![vec![polys.one()]]), None);
    assert_eq!(Row::new(&polys, polys.variable(), vec![vec![]]), Some(Row::zero(&polys, 1)));
    assert!(Rows::new(2, vec![Row::zero(&polys, 1)]).is_err());
}

#[test]
fn the_adjoint_of_a_matrix_reverses_products() {
    in_every_ring(|ring, random| {
        let (twist, mirror) = (ring.base(), OreRing::new(ring.base().adjoint()));
        assert_eq!(&mirror.base().adjoint(), twist);
        let a = Matrix::from_fn(1, 2, |_, _| operator(ring, random, 1));
        let b = Matrix::from_fn(2, 3, |_, _| operator(ring, random, 1));
        let star = |m: &_| Rows::from_matrix(twist.polys(), m).adjoint(twist);
        let product = star(&b).to_matrix(&mirror).mul(&mirror, &star(&a).to_matrix(&mirror));
        assert_eq!(star(&a.mul(ring, &b).unwrap()).to_matrix(&mirror), product.unwrap());
        assert_eq!(star(&b).adjoint(mirror.base()).to_matrix(ring), b);
    });
}
