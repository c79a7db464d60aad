//! Each family of inputs against its printing time, and against dense inputs of its size.

use oreform_bench::measure::Stopwatch;
use oreform_bench::plot::{Axis, Curve, Panel, Stroke, draw};
use oreform_bench::table::{bytes, markdown, ratio, seconds};
use oreform_field::Kernel;
use serde_json::{Value, json};

use crate::case::{Measurement, measure};
use crate::{Args, Result};

/// Dense differential inputs, ascending: the scale that the others are measured on.
const LADDER: [&str; 6] =
    ["dense/2,2,2", "dense/4,2,2", "dense/6,2,2", "dense/6,3,3", "dense/8,3,3", "dense/10,4,4"];

/// Each case, and its stand-in for a quick run.
const CASES: [(&str, &str); 12] = [
    ("dense/8,3,3/shift", "dense/6,3,3/shift"),
    ("dense/10,4,4/shift", ""),
    ("dense/8,3,3/q-shift", "dense/6,2,2/q-shift"),
    ("dense+U/8,3,3", "dense+U/6,3,3"),
    ("dense+U/8,3,3/shift", ""),
    ("singular/8,3,3", "singular/6,2,2"),
    ("wide/8,3,3", "wide/6,2,2"),
    ("deficient/10,4,4", "deficient/7,3,3"),
    ("hidden/6,6,6", "hidden/4,4,4"),
    ("system/24,3,2", "system/12,3,2"),
    ("lclm/2,20,20", "lclm/2,20,20"),
    ("gcrd/2,40,40", "gcrd/2,20,20"),
];

/// The seconds of a dense input of this `size`, between its neighbours on a log-log scale. Beyond
/// the ladder it is the last one's, which flatters nothing.
fn dense_seconds(
    ladder: &[Measurement],
    size: impl Fn(&Measurement) -> u64,
    case: &Measurement,
) -> f64 {
    let above = ladder.partition_point(|rung| size(rung) < size(case)).clamp(1, ladder.len() - 1);
    let ([low, high, own], rungs) = (
        [&ladder[above - 1], &ladder[above], case].map(|m| (size(m) as f64).ln()),
        &ladder[above - 1..],
    );
    rungs[0].seconds
        * (rungs[1].seconds / rungs[0].seconds).powf(((own - low) / (high - low)).clamp(0.0, 1.0))
}

/// Time against size, for the first `rungs` measurements as lines and the others as dots.
fn panel(all: &[Measurement], rungs: usize) -> Panel {
    let (ladder, others) = all.split_at(rungs);
    let points = |cases: &[Measurement], y: fn(&Measurement) -> f64| {
        cases.iter().map(|m| (m.answer_bytes as f64, y(m))).collect()
    };
    let curves = vec![
        Curve::new("Hermite form, dense", Stroke::Solid, 0, points(ladder, |m| m.seconds)),
        Curve::new("printing it", Stroke::Dashed, 1, points(ladder, |m| m.printing_seconds)),
        Curve::new("other families", Stroke::None, 2, points(others, |m| m.seconds)),
    ];
    let x = Axis::Log("bytes of the answer, in binary".into());
    Panel { x, y: "seconds on one thread".into(), curves }
}

pub(crate) fn run(args: &Args) -> Result<Value> {
    let rungs = if args.quick || !args.inputs.is_empty() { &LADDER[..5] } else { &LADDER };
    let usual = CASES
        .iter()
        .map(|&(full, quick)| if args.quick { quick } else { full })
        .filter(|case| !case.is_empty());
    let cases: Vec<&str> = if args.inputs.is_empty() {
        usual.collect()
    } else {
        args.inputs.iter().map(String::as_str).collect()
    };
    let measure = |case: &&str| measure(args, case, 1, Kernel::current());
    let all = rungs.iter().chain(&cases).map(measure).collect::<Result<Vec<_>>>()?;

    let (mut times, mut sizes, mut figures) = (Vec::new(), Vec::new(), Vec::new());
    for m in &all {
        let by_answer = dense_seconds(&all[..rungs.len()], |m| m.answer_bytes, m);
        let by_both = by_answer.max(dense_seconds(&all[..rungs.len()], |m| m.input_bytes, m));
        let mut row = vec![
            m.case.clone(),
            seconds(m.seconds),
            seconds(m.printing_seconds),
            ratio(m.printing_ratio()),
        ];
        row.extend([by_both, by_answer].map(|dense| ratio(m.seconds / dense)));
        row.extend(
            Stopwatch::PHASES
                .map(|phase| format!("{:.0}%", 100.0 * m.phases[phase.name()].abs() / m.seconds)),
        );
        times.push(row);
        let peak = m.peak_bytes.map_or(["–".into(), "–".into()], |peak| {
            [bytes(peak), ratio(peak as f64 / m.answer_bytes as f64)]
        });
        let counts = [m.degree, m.bits as usize, m.images].map(|count| count.to_string());
        sizes.push(
            [&[m.case.clone(), bytes(m.input_bytes), bytes(m.answer_bytes)][..], &counts, &peak]
                .concat(),
        );
        figures.push(json!({"measured": m, "printing_ratio": m.printing_ratio(),
            "dense_ratio": m.seconds / by_both, "dense_ratio_by_answer": m.seconds / by_answer}));
    }
    if let Some(path) = &args.json {
        draw(&path.with_extension("svg"), &[panel(&all, rungs.len())])?;
    }
    let phases = Stopwatch::PHASES.map(|phase| phase.name());
    let header = [
        &["case", "time", "printing", "÷ printing", "÷ dense as large", "÷ dense, same answer"][..],
        &phases,
    ]
    .concat();
    println!("\n{}", markdown(&header, &times));
    println!(
        "{}",
        markdown(
            &["case", "input", "answer", "z-degree", "bits", "primes", "peak memory", "÷ answer"],
            &sizes
        )
    );
    Ok(figures.into())
}
