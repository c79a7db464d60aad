//! The tests, and those that need more from the system.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use crate::process::{Failure, cargo, forget_package, root, run, target};
use crate::{setup, venv};

/// The last two are for `.ci/run`.
const PYTHON_TOOLS: &[&str] =
    &["maturin==1.16.0", "pytest==9.2.0", "sympy==1.14.0", "ruff==0.17.8", "mypy==2.5.0"];

/// PARI is for the 64-bit modulus, and the symbolics for the equations of `uncouple`.
const SAGE: &[&str] =
    &["passagemath-modules", "passagemath-flint", "passagemath-pari", "passagemath-symbolics"];

const OWN_FLAGS: [&str; 3] = ["--mpi", "--python", "--sage"];

pub(crate) fn test(args: &[OsString]) -> Result<(), Failure> {
    let has = |flag: &str| args.iter().any(|arg| arg == flag);
    let build_flags: Vec<_> = ["--locked", "--release"].into_iter().filter(|f| has(f)).collect();
    setup::ensure(setup::GMP_BUILD)?;
    let mut tests = cargo("test");
    if has("--mpi") {
        setup::ensure(setup::MPI)?;
        // One build for all, which also makes the `oreform` that `oreform-mpi` is compared with.
        tests.args(["--workspace", "--exclude", "oreform-python"]);
    }
    run(tests.args(args.iter().filter(|&arg| OWN_FLAGS.iter().all(|flag| arg != flag))))?;
    if has("--python") {
        test_wheel(&venv::python("python", PYTHON_TOOLS)?, &build_flags, "not sage")?;
    }
    if has("--sage") {
        test_wheel(&venv::python("sage", &[PYTHON_TOOLS, SAGE].concat())?, &build_flags, "")?;
    }
    Ok(())
}

/// Builds the wheel, installs it for `python`, and runs the tests that match `markers`.
fn test_wheel(python: &Path, build_flags: &[&str], markers: &str) -> Result<(), Failure> {
    let module = |name: &str| {
        let mut command = Command::new(python);
        forget_package(command.current_dir(root()).args(["-m", name]));
        command
    };
    let wheels = target().join("test-wheels");
    std::fs::remove_dir_all(&wheels).ok();
    run(module("maturin").args(["build", "--out"]).arg(&wheels).args(build_flags))?;
    let install = ["install", "--quiet", "--force-reinstall", "--no-index", "oreform"];
    run(module("pip").args(install).arg("--find-links").arg(&wheels))?;
    run(module("pytest").args(["-m", markers]))
}
