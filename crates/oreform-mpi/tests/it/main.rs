//! Real ranks under Open MPI's `mpirun`, on this machine, over shared memory.
#![cfg(target_os = "linux")]

#[path = "../../../oreform-cli/tests/it/runs.rs"]
mod runs;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::Duration;

use runs::{are_kept, dense, files, soon};
use rustix::process::{Pid, Signal, geteuid, kill_process};
use tempfile::TempDir;

const OREFORM_MPI: &str = env!("CARGO_BIN_EXE_oreform-mpi");

/// No launcher, transport or interface but the local ones is tried.
const LOCAL_ONLY: [(&str, &str); 7] = [
    ("plm", "isolated"),
    ("ras", "^slurm,gridengine"),
    ("pml", "ob1"),
    ("btl", "self,vader"),
    ("osc", "sm"),
    ("oob_tcp_if_include", "127.0.0.0/8"),
    // Containers often forbid reading another process's memory.
    ("btl_vader_single_copy_mechanism", "none"),
];

/// Its images take more than one piece.
const LARGE: &str = "hermite large.ore --transform --format json";

/// A folder with inputs.
struct Scene(TempDir);

impl Scene {
    fn new() -> Self {
        let scene = Self(tempfile::tempdir().unwrap());
        fs::write(scene.path("large.ore"), dense(5, 3)).unwrap();
        fs::write(scene.path("small.ore"), dense(3, 1)).unwrap();
        scene
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_default()
    }

    /// The answer of the binary `oreform`, which `cargo xtask test --mpi` builds beside this one.
    fn plain(&self, args: &str) -> String {
        let mut command = Command::new(Path::new(OREFORM_MPI).with_file_name("oreform"));
        let output = command.args(args.split(' ')).current_dir(&self.0).output();
        let output = output.expect("run `cargo xtask test --mpi`, which builds `oreform` too");
        assert!(output.status.success(), "{args}");
        String::from_utf8(output.stdout).unwrap()
    }

    /// Starts one rank for each shell command, in which `$0` is the binary.
    fn start(&self, ranks: &[String]) -> Launch<'_> {
        let mut command = Command::new("mpirun");
        command.args(["--oversubscribe", "--bind-to", "none"]);
        command.args(geteuid().is_root().then_some("--allow-run-as-root"));
        command.args(LOCAL_ONLY.into_iter().flat_map(|(name, value)| ["--mca", name, value]));
        // Whatever killed ranks leave behind goes with the folder.
        command.args(["--mca", "btl_vader_backing_directory"]).arg(self.0.path());
        for (rank, line) in ranks.iter().enumerate() {
            let script = format!("echo $$ > pid{rank}; {line}");
            command.args((rank > 0).then_some(":"));
            command.args(["-n", "1", "sh", "-c", &script, OREFORM_MPI]);
        }
        let file = |name| fs::File::create(self.path(name)).unwrap();
        command.env("TMPDIR", self.0.path()).current_dir(&self.0).stdin(Stdio::null());
        let mpirun = command.stdout(file("out")).stderr(file("err")).spawn().unwrap();
        Launch { scene: self, mpirun, ranks: ranks.len() }
    }

    /// The answer of so many ranks.
    fn answer(&self, ranks: usize, args: &str) -> String {
        let status = self.start(&vec![rank(args); ranks]).end();
        assert!(status.success(), "{args}: {}", self.read("err"));
        self.read("out")
    }

    /// Three ranks that cannot end by themselves, because no one reads their answer.
    fn stalled(&self, args: &str) -> Launch<'_> {
        let root = format!("rm -f pipe; mkfifo pipe; {} 1<> pipe", rank(args));
        self.start(&[root, rank(args), rank(args)])
    }
}

fn rank(args: &str) -> String {
    format!("exec \"$0\" {args}")
}

struct Launch<'a> {
    scene: &'a Scene,
    mpirun: Child,
    ranks: usize,
}

impl Launch<'_> {
    fn pid(&self, rank: usize) -> Pid {
        Pid::from_raw(self.scene.read(&format!("pid{rank}")).trim().parse().unwrap()).unwrap()
    }

    /// The fields of a rank's `stat` from its state on; none if it is gone.
    fn stat(&self, rank: usize) -> Vec<String> {
        let path = format!("/proc/{}/stat", self.pid(rank).as_raw_nonzero());
        let stat = fs::read_to_string(path).unwrap_or_default();
        stat.split_whitespace().skip(2).map(String::from).collect()
    }

    /// Waits for the launcher, and checks that no rank outlives it.
    fn end(mut self) -> ExitStatus {
        assert!(soon(|| self.mpirun.try_wait().unwrap().is_some()), "the job hangs");
        assert!(soon(|| (0..self.ranks).all(|r| self.stat(r).first().is_none_or(|s| s == "Z"))));
        self.mpirun.wait().unwrap()
    }
}

impl Drop for Launch<'_> {
    fn drop(&mut self) {
        if let Ok(None) = self.mpirun.try_wait() {
            kill_process(Pid::from_child(&self.mpirun), Signal::TERM).ok();
            self.mpirun.wait().ok();
        }
    }
}

#[test]
fn one_two_and_three_ranks_give_the_plain_bytes() {
    let scene = Scene::new();
    let expected = scene.plain(LARGE);
    for ranks in 1..=3 {
        assert!(scene.answer(ranks, &format!("{LARGE} --threads {}", 4 - ranks)) == expected);
    }
    for args in [
        "hermite small.ore --ring shift",
        "popov small.ore --shift 0,3,-1 --convention sage --transform",
        "hermite small.ore --algorithm euclid",
        "hermite small.ore --modulus 101",
        "uncouple small.ore --unknown 2",
        "lclm small.ore",
    ] {
        assert!(scene.answer(3, args) == scene.plain(args), "{args}");
    }
}

#[test]
fn a_job_whose_rank_was_killed_resumes() {
    let scene = Scene::new();
    let (expected, mut midway) = (scene.plain(LARGE), 0);
    for (victim, signal, count) in
        [(1, Signal::KILL, 6), (0, Signal::KILL, 8), (2, Signal::TERM, 3)]
    {
        let args = format!("{LARGE} --threads 1 --checkpoint primes{victim}");
        let (launch, folder) = (scene.stalled(&args), scene.path(&format!("primes{victim}")));
        assert!(soon(|| files(&folder, "img").len() >= count), "{}", scene.read("err"));
        kill_process(launch.pid(victim), signal).unwrap();
        assert_eq!(launch.end().code(), Some(128 + signal.as_raw()));

        // The plain binary takes over one of the checkpoints.
        let saved = files(&folder, "img");
        assert!(expected == if victim == 2 { scene.plain(&args) } else { scene.answer(2, &args) });
        assert!(are_kept(&folder, &saved));
        midway += usize::from(saved.len() < files(&folder, "img").len());
    }
    assert!(midway > 0, "no job was killed among its primes");
}

#[test]
fn an_error_on_any_rank_is_told_once_and_ends_all() {
    let scene = Scene::new();
    let (fine, starved) = (rank(LARGE), rank(&format!("{LARGE} --max-memory 1k")));
    let all = |args: &str| [rank(args), rank(args), rank(args)];
    for (ranks, code, message) in [
        (all("inverse small.ore"), 1, "not unimodular"),
        (all("hermite missing.ore"), 2, "missing.ore"),
        (all("hermite small.ore --no-such-flag"), 2, "unexpected argument"),
        ([fine.clone(), fine, starved], 3, "--max-memory"),
    ] {
        let status = scene.start(&ranks).end();
        let errors = scene.read("err");
        assert_eq!((status.code(), scene.read("out")), (Some(code), String::new()), "{errors}");
        assert!(errors.contains(message) && errors.matches("error:").count() <= 1, "{errors}");
    }
}

#[test]
fn idle_ranks_sleep() {
    let scene = Scene::new();
    scene.plain(&format!("{LARGE} --checkpoint whole"));
    let total = files(&scene.path("whole"), "img").len();
    let launch = scene.stalled(&format!("{LARGE} --checkpoint primes"));
    assert!(soon(|| files(&scene.path("primes"), "img").len() >= total));
    // A rank that spins is always ready to run, however busy the machine is.
    let sleeps = |sample: &usize| {
        std::thread::sleep(Duration::from_millis(3));
        launch.stat(1 + sample % 2)[0] == "S"
    };
    assert!((0..200).filter(sleeps).count() > 20);
}
