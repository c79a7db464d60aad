//! The `oreform` binary, run as a user would.
#![cfg(unix)]

mod checkpoint;
mod commands;
mod docs;
mod errors;
mod output;
mod runs;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

const BINARY: &str = env!("CARGO_BIN_EXE_oreform");

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// An empty working directory, but for a link to `examples`.
struct Desk(TempDir);

#[derive(Debug)]
struct Run {
    code: Option<i32>,
    out: String,
    err: String,
}

impl Desk {
    fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        std::os::unix::fs::symlink(root().join("examples"), desk.path("examples")).unwrap();
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        std::fs::write(self.path(name), contents).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// The files besides `examples`, sorted.
    fn files(&self) -> Vec<String> {
        let entries = self.0.path().read_dir().unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.retain(|name| name != "examples");
        names.sort();
        names
    }

    /// A shell with the binary on its path.
    fn command(&self, script: &str) -> Command {
        let folder = Path::new(BINARY).parent().unwrap().display();
        let mut command = Command::new("bash");
        command.args(["-o", "pipefail", "-c", script]).current_dir(self.0.path());
        command.env("PATH", format!("{folder}:{}", std::env::var("PATH").unwrap()));
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn feed(&self, script: &str, input: impl AsRef<[u8]>) -> Run {
        let mut child = self.command(script).spawn().unwrap();
        // A usage error leaves the input unread.
        child.stdin.take().unwrap().write_all(input.as_ref()).ok();
        let output = child.wait_with_output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|b| String::from_utf8(b).unwrap());
        Run { code: output.status.code(), out, err }
    }

    fn run(&self, script: &str) -> Run {
        self.feed(script, "")
    }
}

impl Run {
    /// The output of a run that succeeded in silence.
    #[track_caller]
    fn ok(self) -> String {
        assert_eq!((self.code, self.err.as_str()), (Some(0), ""));
        self.out
    }

    /// The run gave no result, this exit code, and a message with all these `words`.
    #[track_caller]
    fn fails(&self, code: i32, words: &[&str]) {
        assert_eq!((self.code, self.out.as_str()), (Some(code), ""), "{}", self.err);
        words.iter().for_each(|word| assert!(self.err.contains(word), "{word}: {}", self.err));
    }
}

/// A dense n×n matrix of degree `d` in D and z, whose Hermite form is generic.
fn dense(n: usize, d: usize) -> String {
    let mut random = oreform_field::Random::new(1);
    let list = |count, separator, item: &mut dyn FnMut(usize) -> String| {
        (0..count).map(item).collect::<Vec<_>>().join(separator)
    };
    let mut term = |k| format!("{}*z^{}*D^{}", 1 + random.below(99), k / (d + 1), k % (d + 1));
    let entries: Vec<_> = (0..n * n).map(|_| list((d + 1) * (d + 1), " + ", &mut term)).collect();
    format!("[[{}]]", list(n, "],\n [", &mut |i| entries[i * n..][..n].join(", ")))
}
