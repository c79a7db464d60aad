//! Builds and starts the programs in `benches/`.

use std::ffi::OsString;
use std::process::Command;

use crate::process::{Failure, cargo, run, target};
use crate::{setup, venv};

/// The FLINT that the baseline and the kernels are compared on.
pub(crate) const PYTHON_FLINT: &str = "python-flint==0.9.0";

/// The optimised program `name`, with the `oreform` binary beside it.
fn program(name: &str) -> Result<Command, Failure> {
    setup::ensure(setup::GMP_BUILD)?;
    let packages = ["--package", "oreform-bench", "--package", "oreform-cli"];
    run(cargo("build").arg("--release").args(packages).args(["--bin", name, "--bin", "oreform"]))?;
    Ok(Command::new(target().join("release").join(name)))
}

pub(crate) fn bench(args: &[OsString]) -> Result<(), Failure> {
    let python = venv::python("flint", &[PYTHON_FLINT])?;
    let json = target().join("bench.json");
    run(program("suite")?.arg("--python").arg(python).arg("--json").arg(json).args(args))
}

pub(crate) fn reproduce(args: &[OsString]) -> Result<(), Failure> {
    let mut reproduce = program("reproduce")?;
    let mentions = |word: &str| args.iter().any(|arg| arg.to_string_lossy().contains(word));
    if !mentions("--help") && (!mentions("--only") || mentions("counts")) {
        // Counting slows the arithmetic down, so no other program is built with it.
        let only = ["--package", "oreform-bench", "--bin", "count", "--features", "count"];
        run(cargo("build").arg("--release").args(only))?;
    }
    run(reproduce.arg("--out").arg(target().join("reproductions")).args(args))
}
