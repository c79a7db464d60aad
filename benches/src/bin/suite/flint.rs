//! Comparisons with FLINT, through python-flint.

use std::path::Path;
use std::process::{Command, Stdio};

use oreform_bench::kernels::{LinearSystem, PRIME, field, pair};
use oreform_bench::measure::best_of;
use oreform_bench::table::{markdown, ratio, seconds};
use oreform_crt::Integer;
use oreform_field::{Kernel, Poly, PolyRing, Ring};
use serde_json::{Value, json};

use crate::case::{generate, measure};
use crate::{Args, Result, ask};

fn python(args: &Args, script: &str) -> Command {
    let mut command = Command::new(&args.python);
    command.arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("flint").join(script));
    command
}

/// A case with polynomial entries, in the plain syntax that the baseline reads.
fn text(case: &str) -> Option<String> {
    let poly = |f: &Poly<Integer>| {
        f.coeffs().iter().enumerate().map(|(j, c)| format!("{c:+}*z^{j}")).collect::<String>()
    };
    let operator = |entry: &Vec<Poly<Integer>>| {
        entry.iter().enumerate().map(|(k, f)| format!("+(0{})*D^{k}", poly(f))).collect::<String>()
    };
    let (_, a) = generate(case)?;
    let rows: Vec<String> = a
        .rows()
        .iter()
        .map(|row| row.num().iter().map(operator).collect::<Vec<_>>().join(", "))
        .collect();
    Some(format!(
        "ring: {}\n[[{}]]\n",
        case.split('/').nth(2).unwrap_or("differential"),
        rows.join("],\n [")
    ))
}

/// FLINT's seconds and ours on each kernel, the best of rounds in which they take turns.
fn duel(
    args: &Args,
    theirs: &mut Command,
    mut ours: impl FnMut(Kernel) -> Result<f64>,
) -> Result<(Value, Vec<f64>)> {
    let kernels = Kernel::available();
    let (mut flint, mut best) = (json!({"seconds": f64::MAX}), vec![f64::MAX; kernels.len()]);
    for _ in 0..if args.quick { 1 } else { 3 } {
        let next: Value = ask(theirs)?;
        flint = if next["seconds"].as_f64() < flint["seconds"].as_f64() { next } else { flint };
        for (best, &kernel) in best.iter_mut().zip(kernels.iter().rev()) {
            *best = best.min(ours(kernel)?);
        }
    }
    Ok((flint, best))
}

/// `oreform hermite --format summary`, from start to exit, against the baseline's computation.
fn whole_process(args: &Args, case: &str) -> Result<(Value, Vec<f64>)> {
    let exe = std::env::current_exe()?;
    let file = exe.with_file_name("baseline-input.ore");
    std::fs::write(&file, text(case).ok_or("an unknown case")?)?;
    let (flint, ours) = duel(args, python(args, "baseline.py").arg(&file), |kernel| {
        let mut command = Command::new(exe.with_file_name("oreform"));
        command
            .args(["hermite", "--format", "summary"])
            .arg(&file)
            .env("OREFORM_KERNEL", kernel.name());
        let (seconds, status) = best_of(0.3, || command.stdout(Stdio::null()).status());
        if status?.success() { Ok(seconds) } else { Err(format!("{command:?} failed").into()) }
    })?;
    let own = measure(args, case, 1, Kernel::current())?;
    if (&flint["degree"], &flint["bits"]) != (&json!(own.degree), &json!(own.bits)) {
        return Err(format!("{case}: the baseline's answer has another size: {flint}").into());
    }
    Ok((flint, ours))
}

fn kernel(args: &Args, name: &str, size: usize) -> Result<(Value, Vec<f64>)> {
    duel(
        args,
        python(args, "kernels.py").args([&PRIME.to_string(), name, &size.to_string()]),
        |kernel| {
            let field = field().with_kernel(kernel).ok_or("no such kernel")?;
            let (polys, [a, b]) = (PolyRing::new(field.clone()), pair(size));
            Ok(match name {
                "product" => best_of(0.1, || polys.mul(&a, &b)).0,
                "gcd" => best_of(0.1, || polys.gcd(&a, &b)).0,
                // The share of one point, with its evaluation and interpolation.
                _ => {
                    let system = LinearSystem::new(&field, size, size / 4, 12);
                    best_of(0.1, || system.solve()).0 / system.points() as f64
                }
            })
        },
    )
}

pub(crate) fn run(args: &Args) -> Result<Value> {
    let mut results = Vec::new();
    for case in ["dense/6,2,2", "dense/6,2,2/shift"] {
        results.push((format!("whole process, {case}"), whole_process(args, case)?));
    }
    let lengths: &[usize] = if args.quick { &[256, 16384] } else { &[256, 1024, 4096, 16384] };
    for (name, sizes) in [("product", lengths), ("gcd", lengths), ("solve", &[40])] {
        for &size in sizes {
            results.push((format!("{name}, {size}"), kernel(args, name, size)?));
        }
    }
    let names: Vec<&str> = Kernel::available().into_iter().rev().map(Kernel::name).collect();
    let (mut rows, mut figures) = (Vec::new(), Vec::new());
    for (task, (flint, ours)) in results {
        let theirs = flint["seconds"].as_f64().ok_or("no seconds from FLINT")?;
        let cells = ours.iter().map(|&own| format!("{} ({})", seconds(own), ratio(theirs / own)));
        rows.push([task.clone(), seconds(theirs)].into_iter().chain(cells).collect());
        let own: serde_json::Map<_, _> = names
            .iter()
            .zip(&ours)
            .map(|(&name, &s)| (name.into(), json!({"seconds": s, "flint_ratio": theirs / s})))
            .collect();
        figures.push(json!({"task": task, "flint_seconds": theirs, "oreform": own}));
    }
    println!("\n{}", markdown(&[&["task (gain over FLINT)", "FLINT"][..], &names].concat(), &rows));
    Ok(figures.into())
}
