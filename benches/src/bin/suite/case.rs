//! One input, measured in a process of its own so that the peak memory is its own.

use std::collections::BTreeMap;
use std::process::Command;
use std::time::Instant;

use oreform_bench::families;
use oreform_bench::measure::{Stopwatch, best_of, bytes, peak_memory, print};
use oreform_crt::{Driver, Integer, Integers};
use oreform_field::{Context, Kernel, Poly};
use oreform_forms::{Form, Modular, lclm, normal_form};
use oreform_ore::{Row, Rows, Twist};
use oreform_text::{AnyMatrix, ReadOptions, Source};
use serde::{Deserialize, Serialize};

use crate::{Args, Result, ask};

/// The best run of a case. Sizes are in binary.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Measurement {
    pub(crate) case: String,
    pub(crate) seconds: f64,
    pub(crate) phases: BTreeMap<String, f64>,
    pub(crate) images: usize,
    pub(crate) printing_seconds: f64,
    pub(crate) peak_bytes: Option<u64>,
    pub(crate) input_bytes: u64,
    pub(crate) answer_bytes: u64,
    pub(crate) degree: usize,
    pub(crate) bits: u32,
}

impl Measurement {
    pub(crate) fn printing_ratio(&self) -> f64 {
        self.seconds / self.printing_seconds
    }
}

/// Measures `case` in a child process.
pub(crate) fn measure(
    args: &Args,
    case: &str,
    threads: usize,
    kernel: Kernel,
) -> Result<Measurement> {
    let mut command = Command::new(std::env::current_exe()?);
    command.args(["--child", &threads.to_string(), case]).env("OREFORM_KERNEL", kernel.name());
    command.args(args.quick.then_some("--quick")).args(args.system.then_some("--system"));
    ask(command.args(args.set.iter().flat_map(|value| ["--set", value])))
}

/// `FAMILY[+U]/n,d,e[/RING]`. The family `modular` is `dense` over a prime field.
pub(crate) fn generate(case: &str) -> Option<(Twist<Integers>, Rows<Integer>)> {
    let mut parts = case.split('/');
    let family = parts.next()?.trim_end_matches("+U").replace("modular", "dense");
    let size: Vec<usize> =
        parts.next()?.split(',').map(|x| x.parse().ok()).collect::<Option<_>>()?;
    let twist = families::ring(parts.next().unwrap_or("differential"))?;
    let matrix = families::matrix(&twist, &family, size.try_into().ok()?)?;
    Some((twist, matrix))
}

fn read(args: &Args, path: &str) -> Result<AnyMatrix> {
    let bytes = std::fs::read(path)
        .map_err(|error| format!("{path} is neither a case nor a file: {error}"))?;
    let mut options = ReadOptions::default();
    options.system = args.system;
    options.set = args
        .set
        .iter()
        .filter_map(|s| s.split_once('='))
        .map(|(k, v)| (k.into(), v.into()))
        .collect();
    Ok(oreform_text::read(Source::file(path, &bytes), &options)?.matrix)
}

fn modular(twist: &Twist<Integers>, a: &Rows<Integer>) -> Option<AnyMatrix> {
    families::modular(twist, a).map(|(twist, a)| AnyMatrix::Modular(twist, a))
}

/// The residues of a matrix over Z_p, as the integers that would be printed.
fn as_integers(rows: &[Row<u64>]) -> Vec<Row<Integer>> {
    let polys = oreform_field::PolyRing::new(Integers);
    let lift = |row: &Row<u64>| {
        let entries = row.polys().skip(1).map(|f| vec![f.map(|&c| Integer::from(c))]);
        Row::new(&polys, Poly::constant(Integer::from(1)), entries.collect())
    };
    rows.iter().filter_map(lift).collect()
}

pub(crate) fn measure_here(args: &Args, case: &str) -> Result<Measurement> {
    let (input, family) = match generate(case) {
        Some((twist, a)) if case.starts_with("modular") => {
            (modular(&twist, &a).ok_or("no image")?, case)
        }
        Some((twist, a)) => (AnyMatrix::Rational(twist, a), case),
        None => (read(args, case)?, ""),
    };
    let mut best = Measurement {
        case: case.into(),
        seconds: f64::MAX,
        printing_seconds: f64::MAX,
        ..Default::default()
    };
    // Computing and printing take turns, so that both meet the same noise.
    let begin = Instant::now();
    while best.answer_bytes == 0 || begin.elapsed().as_secs_f64() < args.budget() {
        let (watch, start) = (Stopwatch::default(), Instant::now());
        let context = Context::default().with_observer(&watch);
        let (driver, transform) = (Driver::new(context), family.contains("+U"));
        let (mut exact, mut residues) = (Vec::new(), Vec::new());
        match &input {
            AnyMatrix::Rational(twist, a) if family.starts_with("lclm") => {
                exact.push(lclm(&driver, twist, a.rows())?)
            }
            AnyMatrix::Rational(twist, a) => {
                normal_form(&driver, twist, a, &Form::Hermite, transform)?
                    .map(|m| exact.extend(m.into_rows()));
            }
            AnyMatrix::Modular(twist, a) => {
                normal_form(&Modular::new(context), twist, a, &Form::Hermite, transform)?
                    .map(|m| residues.extend(m.into_rows()));
            }
            _ => return Err("unknown constants".into()),
        }
        let (seconds, (phases, images)) = (start.elapsed().as_secs_f64(), watch.stop());
        best.peak_bytes = best.peak_bytes.or_else(peak_memory);
        if seconds < best.seconds {
            let names = Stopwatch::PHASES.map(|phase| phase.name().to_string());
            (best.seconds, best.images, best.phases) =
                (seconds, images, names.into_iter().zip(phases).collect());
        }
        exact.extend(as_integers(&residues));
        best.printing_seconds = best.printing_seconds.min(best_of(0.0, || print(&exact)).0);
        let polys = || exact.iter().flat_map(Row::polys);
        best.answer_bytes = bytes(&exact).max(1);
        best.degree = polys().filter_map(Poly::degree).max().unwrap_or(0);
        best.bits =
            polys().flat_map(Poly::coeffs).map(Integer::significant_bits).max().unwrap_or(0);
    }
    best.input_bytes = match &input {
        AnyMatrix::Rational(_, a) => bytes(a.rows()),
        AnyMatrix::Modular(_, a) => bytes(&as_integers(a.rows())),
        _ => 0,
    };
    Ok(best)
}
