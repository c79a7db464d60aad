//! `cargo xtask`: sets up a fresh machine, then builds, runs or tests oreform.
#![forbid(unsafe_code)]

mod bench;
mod process;
mod setup;
mod test;
mod venv;

use std::ffi::OsString;
use std::process::ExitCode;

use process::{Failure, cargo, run};

const USAGE: &str = "\
Usage: cargo xtask COMMAND

  run ARGS...    Build the optimised binary, and run `oreform ARGS...`
  test [ARGS...] Run the tests; ARGS go to `cargo test`
  test --mpi ... Also install Open MPI, and test oreform-mpi with real ranks on this machine
  test --python  Also build the Python wheel, and test it in an environment under target/
  test --sage    The same, with the conversions to and from Sage (a large download)
  bench [ARGS..] Run the benchmarks; see `cargo xtask bench --help`
  reproduce [..] Reproduce the papers' tables and bounds; see `cargo xtask reproduce --help`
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
        Some("test") => test::test(rest),
        Some("reproduce") => bench::reproduce(rest),
        Some("bench") => bench::bench(rest),
        Some("setup") => setup::ensure(setup::GMP_BUILD),
        Some("help" | "--help" | "-h") => {
            println!("{USAGE}");
            Ok(())
        }
        _ => Err(format!("error: unknown command {}\n\n{USAGE}", command.display()).into()),
    }
}
