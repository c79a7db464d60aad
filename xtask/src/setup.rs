//! Finds the system's tools that a build needs, and installs those that are missing.

use std::io::IsTerminal;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::process::{Failure, run};

/// Something that a build needs from the system.
pub(crate) struct Need {
    /// What to call it in a message.
    pub(crate) name: &'static str,
    pub(crate) is_present: fn() -> bool,
    /// Its packages, separated by spaces, under the package manager with this name.
    pub(crate) packages: fn(&str) -> &'static str,
}

/// What compiling GMP needs.
pub(crate) const GMP_BUILD: &[Need] = &[
    Need { name: "m4", is_present: || on_path("m4"), packages: |_| "m4" },
    Need { name: "make", is_present: || on_path("make"), packages: |_| "make" },
    Need {
        name: "a C compiler",
        is_present: || {
            std::env::var_os("CC").is_some() || ["cc", "gcc", "clang"].into_iter().any(on_path)
        },
        packages: |manager| match manager {
            "apt-get" => "gcc libc6-dev",
            "apk" => "gcc musl-dev",
            _ => "gcc",
        },
    },
];

/// What building and testing `oreform-mpi` needs.
pub(crate) const MPI: &[Need] = &[
    Need {
        name: "Open MPI",
        is_present: || {
            let headers = Command::new("mpicc").arg("--showme:incdirs").output();
            let folders = headers.map(|o| String::from_utf8_lossy(&o.stdout).into_owned());
            let has_header = |folder| Path::new(folder).join("mpi.h").is_file();
            on_path("mpirun")
                && folders.as_deref().is_ok_and(|f| f.split_whitespace().any(has_header))
        },
        packages: |manager| match manager {
            "apt-get" => "libopenmpi-dev openmpi-bin",
            "apk" => "openmpi-dev",
            "pacman" => "openmpi",
            "brew" => "open-mpi",
            _ => "openmpi-devel",
        },
    },
    Need {
        name: "libclang",
        is_present: || {
            let debian = std::fs::read_dir("/usr/lib").into_iter().flatten().flatten();
            let folders = debian.map(|entry| entry.path().join("lib"));
            let mut folders = folders.chain(["/usr/lib".into(), "/usr/lib64".into()]);
            cfg!(target_os = "macos")
                || std::env::var_os("LIBCLANG_PATH").is_some()
                || folders.any(|folder| folder.join("libclang.so").is_file())
        },
        packages: |manager| match manager {
            "apt-get" => "libclang-dev",
            "apk" => "clang-dev",
            "pacman" => "clang",
            _ => "clang-devel",
        },
    },
];

/// A package manager.
struct Manager {
    program: &'static str,
    /// Fetches the list of packages, where installing does not.
    refresh: Option<&'static str>,
    install: &'static str,
    needs_root: bool,
}

const MANAGERS: &[Manager] = &[
    Manager::system("apt-get", Some("update"), "install -y"),
    Manager::system("dnf", None, "install -y"),
    Manager::system("yum", None, "install -y"),
    Manager::system("zypper", None, "--non-interactive install"),
    Manager::system("pacman", None, "-S --needed --noconfirm"),
    Manager::system("apk", None, "add"),
    Manager { program: "brew", refresh: None, install: "install", needs_root: false },
];

impl Manager {
    const fn system(
        program: &'static str,
        refresh: Option<&'static str>,
        install: &'static str,
    ) -> Self {
        Self { program, refresh, install, needs_root: true }
    }

    /// The command lines that install `missing`, for a user who is or is not root.
    fn commands(&self, missing: &[&Need], is_root: bool) -> Vec<String> {
        let sudo = if self.needs_root && !is_root { "sudo " } else { "" };
        let packages: Vec<_> = missing.iter().map(|need| (need.packages)(self.program)).collect();
        let install = format!("{} {}", self.install, packages.join(" "));
        let steps = self.refresh.into_iter().chain([install.as_str()]);
        steps.map(|step| format!("{sudo}{} {step}", self.program)).collect()
    }
}

/// Installs those of `needs` that are missing, or fails with the command that would.
pub(crate) fn ensure(needs: &[Need]) -> Result<(), Failure> {
    let missing: Vec<_> = needs.iter().filter(|need| !(need.is_present)()).collect();
    if missing.is_empty() {
        return Ok(());
    }
    let names = missing.iter().map(|need| need.name).collect::<Vec<_>>().join(", ");
    let Some(manager) = MANAGERS.iter().find(|manager| on_path(manager.program)) else {
        return Err(format!("error: the build needs {names}; install that and try again").into());
    };
    let is_root = is_root();
    let commands = manager.commands(&missing, is_root);
    let script = commands.join(" && ");
    if is_root || !manager.needs_root || may_sudo() {
        eprintln!("The build needs {names}. Installing: {script}");
        // A failed refresh need not stop the install, so only the outcome is judged.
        for line in &commands {
            let mut words = line.split(' ');
            let mut command = Command::new(words.next().unwrap_or_default());
            command.args(words).env("DEBIAN_FRONTEND", "noninteractive");
            // Standard input and output belong to the job that follows.
            run(command.stdin(Stdio::null()).stdout(std::io::stderr())).ok();
        }
        if missing.iter().all(|need| (need.is_present)()) {
            return Ok(());
        }
    }
    Err(format!("error: the build needs {names}. Run this, then try again:\n\n    {script}").into())
}

/// Whether `program` is in a directory of `PATH`.
pub(crate) fn on_path(program: &str) -> bool {
    let file = format!("{program}{}", std::env::consts::EXE_SUFFIX);
    let path = std::env::var_os("PATH").unwrap_or_default();
    std::env::split_paths(&path).any(|directory| directory.join(&file).is_file())
}

fn is_root() -> bool {
    Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout.trim_ascii() == b"0")
}

/// Whether sudo needs no password, or someone is there to type it.
fn may_sudo() -> bool {
    let free = || Command::new("sudo").args(["-n", "true"]).output();
    on_path("sudo") && (std::io::stdin().is_terminal() || free().is_ok_and(|o| o.status.success()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commands_name_only_what_is_missing() {
        let missing = [&GMP_BUILD[0], &GMP_BUILD[2]];
        let commands = |program: &str, is_root| {
            MANAGERS.iter().find(|m| m.program == program).unwrap().commands(&missing, is_root)
        };
        assert_eq!(
            commands("apt-get", false),
            ["sudo apt-get update", "sudo apt-get install -y m4 gcc libc6-dev"]
        );
        assert_eq!(commands("dnf", true), ["dnf install -y m4 gcc"]);
        assert_eq!(commands("brew", false), ["brew install m4 gcc"]);
    }
}
