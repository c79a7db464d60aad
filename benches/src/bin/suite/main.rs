//! The benchmark suite behind `cargo xtask bench`. Every verdict is a ratio within one run.

mod case;
mod families;
mod flint;
mod scaling;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, ValueEnum};
use oreform_bench::process::{Result, ask, exit, processor, use_threads};
use oreform_field::Kernel;
use serde_json::{Map, json};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Section {
    /// Each family of inputs against its printing time, on one thread
    Families,
    /// The large dense inputs on each slower instruction set
    Kernels,
    /// Two threads against one
    Threads,
    /// The whole process, and the arithmetic modulo p, against FLINT
    Flint,
}

/// Prints tables, and writes the same figures as JSON.
#[derive(Parser)]
#[command(bin_name = "cargo xtask bench", args_override_self = true)]
struct Args {
    /// Files, or cases such as dense/8,3,3/shift or wide+U/4,2,2, in place of the usual ones
    inputs: Vec<String>,
    /// Smaller inputs and fewer runs: under a minute
    #[arg(long)]
    quick: bool,
    /// Run only these sections
    #[arg(long, value_delimiter = ',')]
    only: Vec<Section>,
    /// Read each file as the M of Y' = M·Y
    #[arg(long)]
    system: bool,
    /// Values for the files' parameters, such as eps=1/101
    #[arg(long, value_delimiter = ',')]
    set: Vec<String>,
    /// Where to write the figures; a plot goes beside them
    #[arg(long)]
    json: Option<PathBuf>,
    /// A Python that has python-flint
    #[arg(long, hide = true, default_value = "python3")]
    python: PathBuf,
    /// Measure the one input in this process, on so many threads
    #[arg(long, hide = true)]
    child: Option<usize>,
}

impl Args {
    /// The seconds that one measurement may spend on repeats.
    fn budget(&self) -> f64 {
        if self.quick { 0.5 } else { 3.0 }
    }
}

fn run(args: &Args) -> Result<()> {
    let kernel = Kernel::from_env()?;
    use_threads(args.child.unwrap_or(1))?;
    if let (Some(_), [input]) = (args.child, &args.inputs[..]) {
        println!("{}", serde_json::to_string(&case::measure_here(args, input)?)?);
        return Ok(());
    }

    let cores = std::thread::available_parallelism()?.get();
    println!("{}, {cores} cores, kernel {}", processor(), kernel.name());
    let mut report = Map::new();
    report.insert(
        "machine".into(),
        json!({"processor": processor(), "cores": cores, "kernel": kernel.name()}),
    );
    let default: &[Section] =
        if args.inputs.is_empty() { Section::value_variants() } else { &[Section::Families] };
    for section in if args.only.is_empty() { default } else { &args.only } {
        let (name, figures) = match section {
            Section::Families => ("families", families::run(args)?),
            Section::Kernels => ("kernels", scaling::kernels(args)?),
            Section::Threads => ("threads", scaling::threads(args)?),
            Section::Flint => ("flint", flint::run(args)?),
        };
        report.insert(name.into(), figures);
    }
    if let Some(path) = &args.json {
        std::fs::write(path, serde_json::to_string_pretty(&report)?)?;
        println!("The figures are in {}", path.display());
    }
    Ok(())
}

fn main() -> ExitCode {
    exit(run(&Args::parse()))
}
