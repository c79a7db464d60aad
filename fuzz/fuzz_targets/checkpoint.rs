//! The checkpoint reader. The input replaces one file of a whole checkpoint, first as it is, and
//! then with a fitting header and checksum, so that the lift and the proof see it too.
#![no_main]

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use oreform::schedule::{Deliver, Error, Scheduler, Stop, Task};
use oreform::{Algorithm, Checkpoint, Matrix, Options};

const INPUT: &str = include_str!("../../crates/oreform/tests/checkpoint-v1/input.ore");
const HEADER: usize = 56;
const CHECKSUM: usize = 32;

/// Computes nothing, so that the folder stays as it is.
struct Refuse;

impl Scheduler for Refuse {
    fn run(&self, _: &Task<'_>, primes: &[u64], _: &Deliver<'_>) -> Result<(), Error> {
        if primes.is_empty() { Ok(()) } else { Err(Stop::Cancelled.into()) }
    }
}

struct Scene {
    a: Matrix,
    answer: Matrix,
    checkpoint: Checkpoint<'static>,
    /// Each file, its bytes, and the algorithm that reads it.
    files: Vec<(PathBuf, Vec<u8>, Algorithm)>,
}

static SCENE: LazyLock<Scene> = LazyLock::new(|| {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap();
    let folder = std::env::temp_dir().join(format!("oreform-fuzz-{}", std::process::id()));
    let (a, checkpoint) = (INPUT.parse::<Matrix>().unwrap(), Checkpoint::open(&folder).unwrap());
    let list = |folder: &Path| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<(PathBuf, Vec<u8>, Algorithm)> = Vec::new();
    for algorithm in [Algorithm::Auto, Algorithm::Euclid] {
        a.hermite(&Options::new().with_algorithm(algorithm).with_scheduler(&checkpoint)).unwrap();
        for path in list(&folder).flat_map(|step| list(&step).collect::<Vec<_>>()) {
            if files.iter().all(|(known, ..)| *known != path) {
                files.push((path.clone(), fs::read(path).unwrap(), algorithm));
            }
        }
    }
    files.sort_by(|x, y| x.0.cmp(&y.0));
    let answer = a.hermite(&Options::new()).unwrap();
    Scene { a, answer, checkpoint: checkpoint.with_scheduler(&Refuse), files }
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Scene { a, answer, checkpoint, files } = &*SCENE;
    let named = files.iter().find(|(_, good, _)| bytes.starts_with(&good[..HEADER]));
    let (path, good, algorithm) = named.unwrap_or(&files[bytes.len() % files.len()]);
    let options = Options::new().with_algorithm(*algorithm).with_max_memory(1 << 18);
    let run = |file: &[u8]| {
        fs::write(path, file).unwrap();
        a.hermite(&options.with_scheduler(checkpoint))
    };
    assert_eq!(run(bytes).ok().as_ref(), (bytes == good).then_some(answer));
    if let Some(image) = bytes.get(HEADER..bytes.len().saturating_sub(CHECKSUM)) {
        let body = [&good[..HEADER], image].concat();
        run(&[&body[..], blake3::hash(&body).as_bytes()].concat()).ok();
    }
    fs::write(path, good).unwrap();
});
