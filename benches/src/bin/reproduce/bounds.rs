//! Measured sizes against the bounds of Giesbrecht and Kim (2013) and of Middeke.

use oreform_bench::plot::{Axis, Curve, Panel, Stroke};
use oreform_bench::process::Result;
use oreform_bench::table::markdown;

use crate::sizes::{BITS, QUANTITIES, Sizes, Z_DEGREE, measure};
use crate::{Args, Report};

const RINGS: [&str; 2] = ["differential", "shift"];

/// Ascending by the bounds.
const DENSE: [[usize; 3]; 8] =
    [[2, 1, 1], [3, 1, 2], [3, 2, 2], [4, 2, 2], [3, 6, 2], [3, 2, 8], [6, 3, 3], [8, 3, 3]];

const OTHERS: [&str; 4] = ["singular", "hidden", "wide", "deficient"];

fn broken(sizes: &Sizes) -> impl Iterator<Item = String> {
    sizes.values.iter().zip(QUANTITIES).filter_map(|(pair, (what, source))| {
        let [value, bound] = pair.filter(|[value, bound]| value > bound)?;
        Some(format!("{source} is broken by {}: {what} is {value}, above {bound}", sizes.name))
    })
}

/// A quantity against its bound, for the dense inputs of each ring.
fn panel(dense: &[Vec<Sizes>], quantity: usize) -> Panel {
    let points = |all: &[Sizes], pick: usize| {
        let mut pairs: Vec<_> = all.iter().filter_map(|sizes| sizes.values[quantity]).collect();
        pairs.sort_by_key(|pair| pair[1]);
        pairs.iter().map(|pair| (pair[1] as f64, pair[pick] as f64)).collect()
    };
    let mut curves = vec![Curve::new("the bound", Stroke::Dashed, 5, points(&dense[0], 1))];
    for (k, all) in dense.iter().enumerate() {
        curves.push(Curve::new(RINGS[k], Stroke::None, k, points(all, 0)));
    }
    let (what, source) = QUANTITIES[quantity];
    Panel { x: Axis::Log(format!("bound of {source}")), y: format!("{what} of H and U"), curves }
}

pub(crate) fn run(args: &Args) -> Result<Report> {
    let (count, other_size) = if args.quick { (3, [3, 2, 1]) } else { (DENSE.len(), [5, 2, 2]) };
    let of_ring = |ring| DENSE[..count].iter().map(|&size| measure(ring, "dense", size)).collect();
    let dense: Vec<Vec<Sizes>> = RINGS.into_iter().map(of_ring).collect::<Result<_>>()?;
    let others = OTHERS.iter().map(|family| measure(RINGS[0], family, other_size));
    let others: Vec<Sizes> = others.collect::<Result<_>>()?;
    let all = || dense.iter().flatten().chain(&others);

    let cell = |pair: Option<[usize; 2]>| pair.map_or("–".into(), |[x, y]| format!("{x} / {y}"));
    let row =
        |sizes: &Sizes| [sizes.name.clone()].into_iter().chain(sizes.values.map(cell)).collect();
    let titles = QUANTITIES.map(|(what, source)| format!("{what}, {source}"));
    let header: Vec<_> =
        ["measured / bound"].into_iter().chain(titles.iter().map(String::as_str)).collect();
    Ok(Report {
        tables: markdown(&header, &all().map(row).collect::<Vec<_>>()),
        panels: vec![panel(&dense, Z_DEGREE), panel(&dense, BITS)],
        broken: all().flat_map(broken).collect(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_above_its_bound_is_reported() {
        let mut sizes = measure("shift", "dense", [3, 2, 2]).unwrap();
        // The determinants of the Sylvester matrix's blocks: n·e·((n − 1)·d + 1).
        assert_eq!(sizes.values[Z_DEGREE], Some([30, 30]));
        assert_eq!(broken(&sizes).count(), 0);
        sizes.values[Z_DEGREE] = Some([31, 30]);
        assert!(broken(&sizes).next().unwrap().starts_with("Theorem 5.6(a) is broken"));
    }
}
