//! Plots with a logarithmic y axis, as SVG.

use std::path::Path;

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;

use crate::process::Result;

/// Okabe and Ito's, which most colour-blind readers can tell apart.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(0, 0, 0),
];

const FONT: (&str, u32) = ("sans-serif", 16);

/// What joins a curve's points.
#[derive(Clone, Copy, PartialEq)]
pub enum Stroke {
    /// A line, with dots.
    Solid,
    /// Dashes, without dots.
    Dashed,
    /// Only dots.
    None,
}

/// Points with positive coordinates. A curve without a name has no line in the legend.
pub struct Curve {
    name: String,
    stroke: Stroke,
    colour: RGBColor,
    points: Vec<(f64, f64)>,
}

impl Curve {
    /// The curve in the colour of this number.
    pub fn new(name: &str, stroke: Stroke, colour: usize, points: Vec<(f64, f64)>) -> Self {
        Self { name: name.into(), stroke, colour: COLOURS[colour % COLOURS.len()], points }
    }
}

/// An x axis, with its title.
pub enum Axis {
    /// Logarithmic.
    Log(String),
    /// These names, at 0, 1, 2, …
    Names(String, Vec<String>),
}

/// One chart.
pub struct Panel {
    /// The x axis.
    pub x: Axis,
    /// The title of the y axis.
    pub y: String,
    /// What it shows.
    pub curves: Vec<Curve>,
}

/// Writes the panels, side by side.
pub fn draw(path: &Path, panels: &[Panel]) -> Result<()> {
    let width = (440 * panels.len() as u32).max(760);
    let root = SVGBackend::new(path, (width, 480)).into_drawing_area();
    root.fill(&WHITE)?;
    for (area, panel) in root.split_evenly((1, panels.len())).iter().zip(panels) {
        chart(area, panel)?;
    }
    Ok(root.present()?)
}

fn number(x: f64) -> String {
    if (1e-2..1e4).contains(&x) {
        format!("{}", (x * 100.0).round() / 100.0)
    } else {
        format!("{x:.0e}")
    }
}

fn chart(area: &DrawingArea<SVGBackend<'_>, Shift>, panel: &Panel) -> Result<()> {
    let span = |pick: fn(&(f64, f64)) -> f64| {
        let all = panel.curves.iter().flat_map(|curve| &curve.points).map(pick);
        all.fold((f64::MAX, f64::MIN), |(low, high), x| (low.min(x), high.max(x)))
    };
    let ((left, right), (low, high)) = (span(|p| p.0), span(|p| p.1));
    // Both axes are linear in a logarithm, whose base puts the labels on round numbers.
    let base: f64 = if right / left < 300.0 { 2.0 } else { 10.0 };
    let (title, names) = match &panel.x {
        Axis::Log(title) => (title, None),
        Axis::Names(title, names) => (title, Some(names)),
    };
    let place = |x: f64| if names.is_some() { x } else { x.log(base) };
    let x_label = |x: &f64| match names {
        _ if x.fract().abs() > 1e-6 => String::new(),
        Some(names) => names.get(*x as usize).cloned().unwrap_or_default(),
        None => number(base.powf(*x)),
    };
    let y_label =
        |y: &f64| if y.fract().abs() > 1e-6 { String::new() } else { number(10f64.powf(*y)) };
    let named = panel.curves.iter().filter(|curve| !curve.name.is_empty()).count();
    let (bottom, top) = (low.log10().floor(), high.log10() + 0.1);
    // Room for the legend.
    let top = top + (top - bottom) * 0.08 * named as f64;

    let mut chart = ChartBuilder::on(area)
        .margin(12)
        .x_label_area_size(44)
        .y_label_area_size(64)
        .build_cartesian_2d(place(left) - 0.3..place(right) + 0.3, bottom..top)?;
    chart
        .configure_mesh()
        .max_light_lines(0)
        .bold_line_style(RGBColor(228, 228, 228))
        .label_style(FONT)
        .x_labels((place(right) - place(left)) as usize + 2)
        .y_labels((top - bottom) as usize + 2)
        .x_label_formatter(&x_label)
        .y_label_formatter(&y_label)
        .x_desc(title)
        .y_desc(&panel.y)
        .draw()?;
    for &Curve { ref name, stroke, colour, ref points } in &panel.curves {
        let points: Vec<_> = points.iter().map(|&(x, y)| (place(x), y.log10())).collect();
        let (line, dot) = (colour.stroke_width(2), colour.filled());
        if stroke == Stroke::Solid {
            chart.draw_series(LineSeries::new(points.clone(), line))?;
        }
        let series = match stroke {
            Stroke::Dashed => chart.draw_series(DashedLineSeries::new(points, 7, 5, line))?,
            _ => chart.draw_series(points.into_iter().map(|at| Circle::new(at, 3, dot)))?,
        };
        match stroke {
            _ if name.is_empty() => continue,
            Stroke::Dashed => series
                .legend(move |(x, y)| DashedPathElement::new([(x, y), (x + 20, y)], 7, 5, line)),
            _ => series.legend(move |(x, y)| Circle::new((x + 10, y), 4, dot)),
        }
        .label(name);
    }
    let mut legend = chart.configure_series_labels();
    legend.position(SeriesLabelPosition::UpperLeft).label_font(FONT);
    Ok(legend.background_style(WHITE.mix(0.85)).draw()?)
}
