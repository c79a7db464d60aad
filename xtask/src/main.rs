//! `cargo xtask`: sets up a fresh machine, then builds, runs or tests oreform.
#![forbid(unsafe_code)]

mod bench;
mod process;
mod setup;
mod venv;

use std::ffi::OsString;
use std::process::ExitCode;

use process::{Failure, cargo, run};

const USAGE: &str = "\
Usage: cargo xtask COMMAND

  run ARGS...    Build the optimised binary, and run `oreform ARGS...`
  test [ARGS...] Run the tests; ARGS go to `cargo test`
  test --mpi ... Also install Open MPI, and test oreform-mpi with real ranks on this machine
  bench [ARGS..] Run the benchmarks; see `cargo xtask bench --help`
  setup          Only install what the build needs: m4, make and a C compiler";

fn main() -> ExitCode {
    let args: Vec<OsString> = std::env::args_os().skip(1).collect();
    match dispatch(&args) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure::Status(code)) => ExitCode::from(code),
        Err(Failure::Message(message)) => {
            eprintln!("{message}");
            ExitCode::from(2)
        }
    }
}

fn dispatch(args: &[OsString]) -> Result<(), Failure> {
    let Some((command, rest)) = args.split_first() else { return Err(USAGE.into()) };
    match command.to_str() {
        Some("run") => {
            setup::ensure(setup::GMP_BUILD)?;
            run(cargo("run").args(["--release", "--package", "oreform-cli", "--"]).args(rest))
        }
        Some("test") => {
            setup::ensure(setup::GMP_BUILD)?;
            run(cargo("test").args(rest.iter().filter(|&arg| arg != "--mpi")))?;
            if rest.iter().any(|arg| arg == "--mpi") { test_mpi(rest) } else { Ok(()) }
        }
        Some("bench") => bench::bench(rest),
        Some("setup") => setup::ensure(setup::GMP_BUILD),
        Some("help" | "--help" | "-h") => {
            println!("{USAGE}");
            Ok(())
        }
        _ => Err(format!("error: unknown command {}\n\n{USAGE}", command.display()).into()),
    }
}

/// The tests compare `oreform-mpi` with the `oreform` beside it.
fn test_mpi(args: &[OsString]) -> Result<(), Failure> {
    setup::ensure(setup::MPI)?;
    let shared = || args.iter().filter(|&arg| arg == "--locked" || arg == "--release");
    run(cargo("build").args(["--bin", "oreform"]).args(shared()))?;
    run(cargo("test").args(["--package", "oreform-mpi"]).args(shared()))
}
