//! The exponents of counted operations, beside those of the papers' bounds.

use std::process::Command;

use oreform_bench::plot::{Axis, Curve, Panel, Stroke};
use oreform_bench::process::{Result, ask};
use oreform_bench::series::{Point, Series};
use oreform_bench::table::markdown;

use crate::{Args, Report};

const AXES: [&str; 3] = ["n", "d", "e"];

fn row(series: &Series) -> Option<Vec<String>> {
    let (first, last) = (series.points.first()?, series.points.last()?);
    let size = (0..3).filter(|&k| last.size[k] > 0).map(|k| match k == series.axis {
        true => format!("{} = {}…{}", AXES[k], first.size[k], last.size[k]),
        false => format!("{} = {}", AXES[k], last.size[k]),
    });
    Some(vec![
        series.name.clone(),
        series.source.clone(),
        size.collect::<Vec<_>>().join(", "),
        format!("{:.1e}", last.count),
        format!("{:.2}", series.exponent(|point| point.count as f64)),
        format!("{:.2}", series.exponent(|point| point.bound)),
    ])
}

/// Each bound is scaled to meet the last count.
fn panel(all: &[Series], axis: usize) -> Panel {
    let mut curves = Vec::new();
    for (colour, same) in all.chunk_by(|a, b| a.name == b.name).enumerate() {
        let Some(series) = same.iter().find(|series| series.axis == axis) else { continue };
        let scale = series.points.last().map_or(1.0, |last| last.count as f64 / last.bound);
        let points = |y: &dyn Fn(&Point) -> f64| {
            series.points.iter().map(|point| (point.size[axis] as f64, y(point))).collect()
        };
        curves.push(Curve::new(&series.name, Stroke::Solid, colour, points(&|p| p.count as f64)));
        curves.push(Curve::new("", Stroke::Dashed, colour, points(&|p| scale * p.bound)));
    }
    let x = Axis::Log(format!("{}; dashed: the bound, scaled", AXES[axis]));
    Panel { x, y: "operations".into(), curves }
}

pub(crate) fn run(args: &Args) -> Result<Report> {
    let mut counter = Command::new(std::env::current_exe()?.with_file_name("count"));
    counter.env("OREFORM_KERNEL", "portable").args(args.quick.then_some("--quick"));
    let all: Vec<Series> = ask(&mut counter)?;
    let header = ["algorithm", "bound", "sizes", "largest count", "exponent", "the bound's"];
    Ok(Report {
        tables: markdown(&header, &all.iter().filter_map(row).collect::<Vec<_>>()),
        panels: (0..3).map(|axis| panel(&all, axis)).collect(),
        broken: Vec::new(),
    })
}
