//! `cargo xtask reproduce`: the papers' experiment, their bounds on sizes, and their costs.

mod bounds;
mod counts;
mod sizes;
mod thesis;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, ValueEnum};
use oreform_bench::plot::{Panel, draw};
use oreform_bench::process::{Result, exit, processor, use_threads};
use oreform_field::Kernel;

#[derive(Clone, Copy, ValueEnum)]
enum Section {
    /// The table in chapter 6 of Kim's thesis, timed on one thread
    Thesis,
    /// Measured degrees and heights against their bounds; fails if one is broken
    Bounds,
    /// Counted field operations, with fitted exponents
    Counts,
}

/// Prints tables, and writes them as Markdown with SVG plots.
#[derive(Parser)]
#[command(bin_name = "cargo xtask reproduce", args_override_self = true)]
struct Args {
    /// Run only these sections
    #[arg(long, value_delimiter = ',')]
    only: Vec<Section>,
    /// Only the smallest inputs
    #[arg(long)]
    quick: bool,
    /// The time that a method gets for one row of the thesis's table
    #[arg(long, value_name = "SECONDS", default_value_t = 30)]
    limit: u32,
    /// The folder for tables and plots
    #[arg(long, default_value = ".")]
    out: PathBuf,
}

/// What a section gives.
struct Report {
    tables: String,
    panels: Vec<Panel>,
    /// Claims of the papers that the data contradicts.
    broken: Vec<String>,
}

fn run(args: &Args) -> Result<()> {
    use_threads(1)?;
    println!("{}, one thread, kernel {}", processor(), Kernel::from_env()?.name());
    std::fs::create_dir_all(&args.out)?;
    let mut broken = Vec::new();
    for section in if args.only.is_empty() { Section::value_variants() } else { &args.only } {
        let (name, report) = match section {
            Section::Thesis => ("thesis", thesis::run(args)?),
            Section::Bounds => ("bounds", bounds::run(args)?),
            Section::Counts => ("counts", counts::run(args)?),
        };
        println!("\n{}", report.tables);
        std::fs::write(args.out.join(format!("{name}.md")), &report.tables)?;
        draw(&args.out.join(format!("{name}.svg")), &report.panels)?;
        broken.extend(report.broken);
    }
    println!("The tables and plots are in {}", args.out.display());
    if broken.is_empty() { Ok(()) } else { Err(broken.join("\n").into()) }
}

fn main() -> ExitCode {
    exit(run(&Args::parse()))
}
