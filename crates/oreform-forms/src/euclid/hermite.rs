//! The Hermite form by GCRDs (Kim, thesis, Algorithm 5; Giesbrecht and Kim 2013, Theorem 2.4).
//!
//! Column by column, the 2×2 matrix of an extended GCRD clears each entry below the pivot, and
//! division shortens those above. That is O(m·n) GCRDs, whose degrees may double with each column.

use oreform_field::Context;
use oreform_ore::{OreField, OreRing};

use crate::tableau::{Mat, Tableau};
use crate::{Error, Form, Reduced};

/// The Hermite form of `a`, with the canonical U.
pub fn hermite<F: OreField>(
    context: &Context<'_>,
    ring: &OreRing<F>,
    a: &Mat<F>,
) -> Result<Reduced<Mat<F>>, Error> {
    let mut tableau = Tableau::new(context, ring, a)?;
    let mut i = 0;
    for col in 0..a.ncols() {
        let Some(first) = (i..a.nrows()).find(|&k| !tableau.rows[k][col].is_zero()) else {
            continue;
        };
        tableau.rows.swap(i, first);
        for k in i + 1..a.nrows() {
            if !tableau.rows[k][col].is_zero() {
                let w =
                    ring.extended_gcrd_in(context, &tableau.rows[i][col], &tableau.rows[k][col])?;
                let [upper, lower] = [w.cofactors, w.syzygy]
                    .map(|[x, y]| tableau.combine(context, &[(&x, i), (&y, k)]));
                (tableau.rows[i], tableau.rows[k]) = (upper?, lower?);
            }
        }
        tableau.make_monic(context, i, col)?;
        for k in 0..i {
            let (above, pivot) = (&tableau.rows[k][col], &tableau.rows[i][col]);
            if let Some((q, _)) = ring.right_div_rem_in(context, above, pivot)? {
                tableau.subtract(context, k, &q, i)?;
            }
        }
        i += 1;
    }
    tableau.finish(context, &Form::Hermite)
}
