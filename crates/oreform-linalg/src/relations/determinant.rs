//! The determinant of a polynomial matrix.

use oreform_field::{Context, Matrix, Poly, Random, Ring, Stop, Zp};

use super::{Profile, System, Vector};

/// The determinant over Z_p\[z\], by elimination at many points; zero if `matrix` is not square.
pub fn determinant(
    context: &Context<'_>,
    field: &Zp,
    matrix: &Matrix<Poly<u64>>,
    random: &mut Random,
) -> Result<Poly<u64>, Stop> {
    let n = matrix.nrows();
    let vector = |row: &Vec<Poly<u64>>| {
        Vector::new(Poly::constant(1), row.iter().cloned().enumerate().collect())
    };
    let vectors: Vec<Vector> = matrix.rows().iter().filter_map(vector).collect();
    let (rows, zero) = (
        vectors.iter().collect::<Vec<_>>(),
        Vector { den: Poly::constant(1), num: vec![], spectra: vec![] },
    );
    let len = 1 + rows.iter().map(|row| row.num_len().saturating_sub(1)).sum::<usize>();
    while n == matrix.ncols() {
        let Some(pivots) = Profile::new(field, random).pivots(&rows) else {
            match is_singular(context, field, &rows, random)? {
                true => break,
                false => continue,
            }
        };
        // Row i is matched with the column `order[i]`.
        let mut others = pivots.iter().copied();
        let order: Vec<usize> =
            rows.iter().filter_map(|row| row.as_unit().or_else(|| others.next())).collect();
        let inversions: usize =
            (0..n).map(|i| order[..i].iter().filter(|&&c| c > order[i]).count()).sum();
        let sign =
            [Poly::constant(field.integer(if inversions.is_multiple_of(2) { 1 } else { -1 }))];
        let Some(system) = System::new(field, rows.clone(), vec![&zero], &pivots, &[vec![]]) else {
            break; // Two rows are the same unit.
        };
        if let Some(relation) =
            system.minors(context, random, &sign, len)?.and_then(|mut r| r.pop())
        {
            return Ok(relation.den);
        }
    }
    Ok(Poly::zero())
}

/// Whether a relation among the rows was found. Chance may hide it.
fn is_singular(
    context: &Context<'_>,
    field: &Zp,
    rows: &[&Vector],
    random: &mut Random,
) -> Result<bool, Stop> {
    let mut profile = Profile::new(field, random);
    let Some((k, support)) =
        rows.iter().enumerate().find_map(|(k, row)| Some((k, profile.push(row)?)))
    else {
        return Ok(false);
    };
    let system = profile.pivots(&rows[..k]).and_then(|pivots| {
        System::new(field, rows[..k].to_vec(), vec![rows[k]], &pivots, &[support])
    });
    system.map_or(Ok(false), |system| Ok(system.solve(context, random, None)?.is_some()))
}
