//! The sizes of one matrix's forms, each with its bound.

use oreform_bench::families;
use oreform_bench::process::Result;
use oreform_crt::{Driver, Integer, Integers};
use oreform_field::{Context, Poly};
use oreform_forms::groebner::Basis;
use oreform_forms::{Form, Order, bounds, normal_form};
use oreform_ore::{Operator, OreRing, Row, Rows, Twist};

/// What is measured, and where its bound comes from.
pub(crate) const QUANTITIES: [(&str, &str); 9] = [
    ("diagonal of H", "Theorem 4.7"),
    ("a row of H", "Theorem 4.7"),
    ("deg U", "Theorem 4.9"),
    ("deg U⁻¹", "Theorem 4.9"),
    ("degree in z", "Theorem 5.6(a)"),
    ("bits", "Theorem 5.7"),
    ("bits", "Corollary 5.9"),
    ("deg Popov", "Lemma 16"),
    ("deg H", "Lemma 17"),
];

/// The places of two of them.
pub(crate) const Z_DEGREE: usize = 4;
pub(crate) const BITS: usize = 5;

pub(crate) struct Sizes {
    pub(crate) name: String,
    /// For each quantity, its value and its bound; `None` where the bound does not apply.
    pub(crate) values: [Option<[usize; 2]>; 9],
}

fn degree<E>(a: &Rows<E>) -> usize {
    a.rows().iter().filter_map(Row::degree).max().unwrap_or(0)
}

fn polys(a: &Rows<Integer>) -> impl Iterator<Item = &Poly<Integer>> {
    a.rows().iter().flat_map(Row::polys)
}

fn z_degree(a: &Rows<Integer>) -> usize {
    polys(a).filter_map(Poly::degree).max().unwrap_or(0)
}

fn bits<'a>(polys: impl Iterator<Item = &'a Poly<Integer>>) -> usize {
    polys.flat_map(Poly::coeffs).map(Integer::significant_bits).max().unwrap_or(0) as usize
}

/// The bits of the integers in Dᵏ·A, for k up to `most`: the β of Theorem 5.7.
fn beta(twist: &Twist<Integers>, a: &Rows<Integer>, most: usize) -> usize {
    let ring = OreRing::new(twist.clone());
    let (mut multiple, mut beta) = (a.to_matrix(&ring), 0);
    for _ in 0..=most {
        let coefficients = multiple.rows().iter().flatten().flat_map(Operator::coeffs);
        beta = beta.max(bits(coefficients.map(|f| f.num())));
        multiple = multiple.map(|x| ring.mul_generator(x));
    }
    beta
}

/// U⁻¹ is the quotient of A by H. Its degree is taken modulo a prime of 50 bits.
fn inverse_degree(twist: &Twist<Integers>, a: &Rows<Integer>, h: &Rows<Integer>) -> Result<usize> {
    let image = |m| families::modular(twist, m).ok_or("an unlucky prime");
    let ((twist, a), (_, h)) = (image(a)?, image(h)?);
    let ring = OreRing::new(twist);
    let (mut basis, mut most) = (Basis::new(&ring, Order::pot(h.ncols()), &h.to_matrix(&ring))?, 0);
    for row in a.to_matrix(&ring).rows() {
        let quotients = basis.divide(&Context::default(), row)?.quotients;
        most = quotients.iter().filter_map(Operator::degree).fold(most, usize::max);
    }
    Ok(most)
}

pub(crate) fn measure(ring: &str, family: &str, size: [usize; 3]) -> Result<Sizes> {
    let twist = &families::ring(ring).ok_or("no such ring")?;
    let a = &families::matrix(twist, family, size).ok_or("no such family")?;
    let (n, d, e) = (a.nrows(), degree(a), z_degree(a));
    let hermite = normal_form(&Driver::default(), twist, a, &Form::Hermite, true)?;
    let popov = normal_form(&Driver::default(), twist, a, &Form::POPOV, false)?.form;
    let (h, u, rank) = (&hermite.form, &hermite.transform.ok_or("no U")?, hermite.pivots.len());

    let mut values = [None; 9];
    values[7] = Some([degree(&popov), bounds::popov_degree(d)]);
    values[8] = Some([degree(h), bounds::hermite_degree(rank, d)]);
    // The 2013 paper's bounds are for square matrices of full rank.
    if (rank, a.ncols()) == (n, n) {
        let row_sum =
            |row: &Row<Integer>| row.num().iter().map(|x| x.len().saturating_sub(1)).sum();
        let (height, nd) = (bits(polys(h).chain(polys(u))), bounds::determinant_degree(n, d));
        let beta = beta(twist, a, bounds::transform_degree(n, d)) as f64;
        // A number up to 2^b has at most b + 1 bits.
        let height_bound = |b: f64| [height, b as usize + 1];
        values[..7].copy_from_slice(
            &[
                [hermite.pivots.iter().map(|pivot| pivot.degree).sum(), nd],
                [h.rows().iter().map(row_sum).max().unwrap_or(0), nd],
                [degree(u), bounds::transform_degree(n, d)],
                [inverse_degree(twist, a, h)?, bounds::inverse_transform_degree(d)],
                [z_degree(h).max(z_degree(u)), bounds::coefficient_degree(n, d, e)],
                height_bound(bounds::height_bits(n, d, e, beta)),
                height_bound(bounds::classical_height_bits(n, d, e, bits(polys(a)) as f64)),
            ]
            .map(Some),
        );
    }
    Ok(Sizes { name: format!("{family} ({n},{d},{e}), {ring}"), values })
}
