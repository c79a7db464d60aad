//! Python environments under the build directory.

use std::path::PathBuf;
use std::process::{Command, Stdio};

use crate::process::{Failure, run, target};
use crate::setup::{self, Need};

const PYTHON: &[Need] = &[Need {
    name: "Python 3 with venv",
    is_present: || {
        let probe = Command::new("python3").args(["-c", "import ensurepip, venv"]).output();
        probe.is_ok_and(|output| output.status.success())
    },
    packages: |manager| match manager {
        "apt-get" => "python3 python3-venv",
        "pacman" | "brew" => "python",
        _ => "python3",
    },
}];

/// The interpreter of the environment `name`, which is made and given `packages` if need be.
pub(crate) fn python(name: &str, packages: &[&str]) -> Result<PathBuf, Failure> {
    let home = target().join("venv").join(name);
    let python = home.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    let (stamp, wanted) = (home.join("installed.txt"), packages.join("\n"));
    if python.exists() && std::fs::read_to_string(&stamp).is_ok_and(|have| have == wanted) {
        return Ok(python);
    }
    setup::ensure(PYTHON)?;
    eprintln!("Installing {} in {}", packages.join(", "), home.display());
    run(Command::new("python3").args(["-m", "venv", "--clear"]).arg(&home))?;
    let mut pip = Command::new(&python);
    run(pip
        .args(["-m", "pip", "install", "--quiet", "--disable-pip-version-check"])
        .args(packages)
        .stdin(Stdio::null()))?;
    std::fs::write(&stamp, wanted)
        .map_err(|error| format!("error: {}: {error}", stamp.display()))?;
    Ok(python)
}
