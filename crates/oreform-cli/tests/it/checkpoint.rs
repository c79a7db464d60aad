//! Runs with `--checkpoint` that are killed, or run out of disk, and are then resumed.

use std::collections::BTreeMap;
use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use rustix::process::{Pid, Signal, kill_process};
use tempfile::{TempDir, tempdir};

use crate::BINARY;
use crate::runs::{are_kept, dense, files, soon};

const JOB: [&str; 5] = ["hermite", "a.ore", "--transform", "--format", "json"];

/// A folder with an input, and that input's answer without a checkpoint.
struct Scene(TempDir, Vec<u8>);

impl Scene {
    fn new() -> Self {
        let home = tempdir().unwrap();
        fs::write(home.path().join("a.ore"), dense(5, 3)).unwrap();
        let plain = Command::new(BINARY).args(JOB).current_dir(&home).output().unwrap();
        assert!(plain.status.success() && plain.stdout.len() > 1 << 20);
        Self(home, plain.stdout)
    }

    fn command(&self, folder: &Path) -> Command {
        let mut command = Command::new(BINARY);
        command.args(JOB).arg("--checkpoint").arg(folder).current_dir(&self.0);
        command
    }

    /// Sends `signal` once `count` primes are saved, and returns those that were saved in the end.
    fn interrupt(&self, folder: &Path, count: usize, signal: Signal) -> BTreeMap<PathBuf, u64> {
        // No one reads the answer, so the run cannot end by itself.
        let mut command = self.command(folder);
        let mut child = command.args(["--threads", "1"]).stdout(Stdio::piped()).spawn().unwrap();
        let reached = soon(|| files(folder, "img").len() >= count);
        kill_process(Pid::from_child(&child), signal).unwrap();
        assert_eq!((child.wait().unwrap().signal(), reached), (Some(signal.as_raw()), true));
        files(folder, "img")
    }

    /// Runs to the right answer, and returns the warnings.
    fn resume(&self, folder: &Path) -> String {
        let output = self.command(folder).args(["--threads", "3", "--seed", "5"]).output().unwrap();
        let warnings = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success() && output.stdout == self.1, "{warnings}");
        warnings
    }
}

#[test]
fn a_killed_run_resumes_to_the_same_bytes() {
    let (scene, whole) = (Scene::new(), tempdir().unwrap());
    assert!(
        scene.command(whole.path()).args(["--threads", "1"]).output().unwrap().stdout == scene.1
    );
    let (total, mut midway) = (files(whole.path(), "img").len(), 0);
    for count in [0, 1, total / 3, total * 2 / 3, total - 1] {
        let folder = tempdir().unwrap();
        let saved = scene.interrupt(folder.path(), count, Signal::KILL);
        assert_eq!(scene.resume(folder.path()), "");
        assert!(are_kept(folder.path(), &saved));
        midway += usize::from((1..total).contains(&saved.len()));
    }
    assert!(midway > 0, "no run was killed among its primes");
}

#[test]
fn a_short_file_and_a_flipped_bit_are_reported_and_recomputed() {
    let (scene, folder) = (Scene::new(), tempdir().unwrap());
    scene.interrupt(folder.path(), 3, Signal::TERM);
    let mut saved = scene.interrupt(folder.path(), 8, Signal::KILL);
    let [short, flipped] = [saved.pop_last(), saved.pop_last()].map(|file| file.unwrap().0);
    let good = [&short, &flipped].map(|path| fs::read(path).unwrap());
    fs::write(&short, &good[0][..good[0].len() / 2]).unwrap();
    let mut bytes = good[1].clone();
    bytes[good[1].len() / 16 * 8] ^= 1;
    fs::write(&flipped, bytes).unwrap();

    let warnings = scene.resume(folder.path());
    assert_eq!(warnings.lines().count(), 2, "{warnings}");
    for (path, good) in [short, flipped].iter().zip(good) {
        assert!(warnings.contains(&format!("{} is damaged", path.display())), "{warnings}");
        assert!(fs::read(path).unwrap() == good);
    }
    assert!(are_kept(folder.path(), &saved));
}

#[test]
fn a_full_disk_ends_the_run_and_spares_the_checkpoint() {
    let (scene, folder) = (Scene::new(), tempdir().unwrap());
    // A limit on the size of files lets the row reduction's images through, and not the others.
    let limited = ["-c", "ulimit -f 128 && exec \"$@\"", "sh", BINARY];
    let mut command = Command::new("sh");
    command.args(limited).args(scene.command(folder.path()).get_args()).current_dir(&scene.0);
    let output = command.output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!((output.status.code(), output.stdout.len()), (Some(3), 0), "{message}");
    assert!(message.contains("cannot write the checkpoint"), "{message}");

    let saved = files(folder.path(), "img");
    assert!(!saved.is_empty() && files(folder.path(), "tmp").is_empty());
    assert_eq!(scene.resume(folder.path()), "");
    assert!(are_kept(folder.path(), &saved));
}
