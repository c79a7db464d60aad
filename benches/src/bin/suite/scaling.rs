//! The same inputs on other instruction sets, and on two threads.

use oreform_bench::table::{markdown, ratio, seconds};
use oreform_field::Kernel;
use serde_json::{Value, json};

use crate::case::measure;
use crate::{Args, Result};

fn cases<'a>(args: &'a Args, full: &[&'a str], quick: &[&'a str]) -> Vec<&'a str> {
    match (args.inputs.is_empty(), args.quick) {
        (false, _) => args.inputs.iter().map(String::as_str).collect(),
        (true, quick_run) => if quick_run { quick } else { full }.to_vec(),
    }
}

pub(crate) fn kernels(args: &Args) -> Result<Value> {
    let full = [
        "dense/8,3,3",
        "dense/8,3,3/shift",
        "dense/10,4,4",
        "dense/10,4,4/shift",
        "dense+U/8,3,3",
        "dense+U/8,3,3/shift",
    ];
    let kernels: Vec<Kernel> =
        Kernel::available().into_iter().rev().filter(|&k| k != Kernel::current()).collect();
    let (mut rows, mut figures) = (Vec::new(), Vec::new());
    for case in cases(args, &full, &["dense/6,3,3"]) {
        for &kernel in &kernels {
            let m = measure(args, case, 1, kernel)?;
            rows.push(vec![
                case.into(),
                kernel.name().into(),
                seconds(m.seconds),
                ratio(m.printing_ratio()),
            ]);
            figures.push(json!({"kernel": kernel.name(), "measured": m, "printing_ratio": m.printing_ratio()}));
        }
    }
    println!("\n{}", markdown(&["case", "kernel", "time", "÷ printing"], &rows));
    Ok(figures.into())
}

pub(crate) fn threads(args: &Args) -> Result<Value> {
    let (mut rows, mut figures) = (Vec::new(), Vec::new());
    for case in cases(args, &["dense/10,4,4", "modular/14,5,5"], &["dense/8,3,3", "modular/10,4,4"])
    {
        let mut best = [f64::MAX; 2];
        for threads in [1, 2].repeat(if args.quick { 1 } else { 2 }) {
            best[threads - 1] =
                best[threads - 1].min(measure(args, case, threads, Kernel::current())?.seconds);
        }
        rows.push(vec![case.into(), seconds(best[0]), seconds(best[1]), ratio(best[0] / best[1])]);
        figures.push(
            json!({"case": case, "one_thread_seconds": best[0], "two_threads_seconds": best[1]}),
        );
    }
    println!("\n{}", markdown(&["case", "one thread", "two threads", "gain"], &rows));
    Ok(figures.into())
}
