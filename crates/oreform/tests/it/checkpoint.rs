//! Checkpoints: what a rerun computes, and what it does with files that it cannot use.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use oreform::schedule::{Deliver, Error, Local, Scheduler, Stop, Task};
use oreform::{Algorithm, Answer, Checkpoint, ErrorKind, Form, Matrix, Notice, Options};
use tempfile::tempdir;

use crate::{failure, matrix, options};

const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/checkpoint-v1");
const HEADER: usize = 56;

/// Its form takes a row reduction and a change of order, which have images of different claims.
fn example() -> Matrix {
    matrix(&fs::read_to_string(format!("{SAMPLE}/input.ore")).unwrap())
}

fn hermite(a: &Matrix, options: &Options) -> Answer {
    a.normal_form(&Form::hermite(), options).unwrap()
}

/// Notes the primes that are computed, and cancels after `budget` of them.
struct Counter {
    computed: Mutex<usize>,
    budget: usize,
}

impl Scheduler for Counter {
    fn run(&self, task: &Task, primes: &[u64], deliver: &Deliver) -> Result<(), Error> {
        primes.iter().try_for_each(|&p| {
            let mut computed = self.computed.lock().unwrap();
            if *computed == self.budget {
                return Err(Stop::Cancelled.into());
            }
            *computed += 1;
            drop(computed);
            Local.run(task, &[p], deliver)
        })
    }

    fn width(&self) -> usize {
        1
    }
}

/// Runs `a` to the right answer. Returns the number of primes computed, and the warnings.
fn run(folder: &Path, a: &Matrix, options: Options) -> (usize, Vec<Notice>) {
    let (counter, notices) = (Counter { computed: 0.into(), budget: 1000 }, Mutex::new(vec![]));
    let report = |notice| notices.lock().unwrap().push(notice);
    let checkpoint = Checkpoint::open(folder).unwrap().with_scheduler(&counter);
    let answer = hermite(a, &options.with_scheduler(&checkpoint.with_notices(&report)));
    assert_eq!(answer, hermite(a, &Options::new()));
    let mut notices = notices.into_inner().unwrap();
    notices.retain(|notice| !matches!(notice, Notice::Restored(_)));
    (counter.computed.into_inner().unwrap(), notices)
}

/// The regular files in the problems' folders.
fn files(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let list = |folder| fs::read_dir(folder).into_iter().flatten().map(|e| e.unwrap().path());
    let paths = list(folder.to_owned()).flat_map(list).filter(|path| path.is_file());
    paths.map(|path| (path.clone(), fs::read(path).unwrap())).collect()
}

/// `file` with the checksum that fits it.
fn sealed(file: &[u8]) -> Vec<u8> {
    let body = &file[..file.len() - 32];
    [body, blake3::hash(body).as_bytes()].concat()
}

#[test]
fn a_rerun_computes_only_what_is_missing() {
    let a = example();
    for algorithm in [Algorithm::Auto, Algorithm::Euclid] {
        let (whole, options) = (tempdir().unwrap(), options().with_algorithm(algorithm));
        let (total, _) = run(whole.path(), &a, options);
        assert!(total > 2 && files(whole.path()).len() == total);
        for budget in 0..total - 1 {
            let (folder, counter) = (tempdir().unwrap(), Counter { computed: 0.into(), budget });
            let checkpoint = Checkpoint::open(folder.path()).unwrap().with_scheduler(&counter);
            let outcome = a.hermite(&options.with_scheduler(&checkpoint));
            assert_eq!(failure(outcome), ErrorKind::Cancelled);
            let other = options.with_seed(budget as u64 + 1).with_threads(3);
            let (computed, notices) = run(folder.path(), &a, other);
            // Another seed may need another number of primes, but the same images.
            let fresh = tempdir().unwrap();
            assert_eq!((budget + computed, notices), run(fresh.path(), &a, other));
            assert!(files(folder.path()).values().eq(files(fresh.path()).values()));
        }
        assert_eq!(run(whole.path(), &a, options), (0, vec![]));
    }
}

#[test]
fn any_damage_is_reported_and_costs_one_prime() {
    let (a, folder) = (matrix("[[D, z], [1, D]]"), tempdir().unwrap());
    run(folder.path(), &a, options());
    let (path, good) = files(folder.path()).pop_first().unwrap();
    let flip = |place: usize| {
        let mut bytes = good.clone();
        bytes[place] ^= 1 << (place / 7 % 8);
        bytes
    };
    let flipped = (0..8).chain(HEADER..good.len()).step_by(7).map(flip);
    let cut = (0..good.len()).step_by(13).map(|len| good[..len].to_vec());
    // Under a right checksum: bytes after the image, no rows, and an endless list of rows.
    let rows = HEADER + 24 + 8 * usize::from(good[HEADER + 16]);
    let crafted = [
        [&good[..], &[0; 8]].concat(),
        [&good[..rows], &[0; 40]].concat(),
        [&good[..rows], &[255; 8], &good[rows + 8..]].concat(),
    ];
    for bad in flipped.chain(cut).chain([vec![0; good.len()]]).chain(crafted.map(|f| sealed(&f))) {
        fs::write(&path, bad).unwrap();
        let (computed, notices) = run(folder.path(), &a, options());
        assert!(matches!(&notices[..], [Notice::Damaged { path: named, .. }] if *named == path));
        assert_eq!((computed, fs::read(&path).unwrap()), (1, good.clone()));
    }
}

#[test]
fn what_may_be_someone_elses_is_neither_used_nor_removed() {
    let (a, folder) = (matrix("[[D, z], [1, D]]"), tempdir().unwrap());
    run(folder.path(), &matrix("[[D, 2*z], [1, D]]"), options());
    let others = files(folder.path());
    let (total, _) = run(folder.path(), &a, options());
    let mut own = files(folder.path());
    own.retain(|path, _| !others.contains_key(path));
    assert_eq!(own.len(), total);

    let ((path, good), (_, other_prime)) = (own.pop_first().unwrap(), own.pop_first().unwrap());
    let (_, other_problem) =
        others.iter().find(|(p, _)| p.file_name() == path.file_name()).unwrap();
    let later = sealed(&[&good[..8], &[2], &good[9..]].concat());
    let spare = path.with_file_name(format!("{}-1.img", path.file_stem().unwrap().display()));
    let stale = path.with_file_name("killed.tmp");
    fs::write(&stale, &good[..100]).unwrap();
    for foreign in [Some(other_problem), Some(&other_prime), Some(&later), None] {
        fs::remove_file(&path).unwrap();
        foreign.map_or_else(|| fs::create_dir(&path), |bytes| fs::write(&path, bytes)).unwrap();
        let before = files(folder.path());
        let (computed, notices) = run(folder.path(), &a, options());
        assert!(matches!(&notices[..], [Notice::Skipped { path: named, .. }] if *named == path));
        assert_eq!((computed, fs::read(&spare).unwrap()), (1, good.clone()));
        assert_eq!(run(folder.path(), &a, options()), (0, vec![]));
        fs::remove_file(&spare).unwrap();
        assert_eq!(files(folder.path()), before);
    }
    assert!(others.iter().all(|(path, bytes)| fs::read(path).unwrap() == *bytes));
}

#[test]
fn images_of_another_plan_are_not_mixed_in() {
    let (a, folder) = (example(), tempdir().unwrap());
    run(folder.path(), &a, options());
    // The first image of each step gets another key, and residues that would spoil a lift.
    let first: BTreeMap<_, _> = files(folder.path())
        .into_iter()
        .map(|(p, f)| (p.parent().unwrap().to_owned(), (p, f)))
        .collect();
    for (path, mut bytes) in first.into_values() {
        let den = HEADER + 40 + 8 * usize::from(bytes[HEADER + 16]);
        bytes[HEADER + 24] ^= 1;
        bytes[den] ^= 2;
        fs::write(path, sealed(&bytes)).unwrap();
    }
    let (computed, notices) = run(folder.path(), &a, options());
    assert!((1..=4).contains(&computed) && notices.is_empty(), "{computed} {notices:?}");
}

#[test]
fn a_folder_that_cannot_be_written_is_an_error_at_once() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let error = Checkpoint::open(file.path().join("primes")).unwrap_err();
    assert!(error.to_string().contains("primes"), "{error}");
}

/// The sample stays as it is. If this fails after a change to the images, raise `REVISION` in
/// `oreform-crt`, and add the files that the new revision writes to the sample.
#[test]
fn version_1_files_open_and_mean_what_they_did() {
    let (a, sample) = (example(), files(Path::new(SAMPLE)));
    for (path, bytes) in &sample {
        let prime = u64::from_le_bytes(bytes[48..HEADER].try_into().unwrap());
        let mut body = &bytes[HEADER..];
        oreform::schedule::PrimeImage::read(prime, &mut body).unwrap();
        assert_eq!((&bytes[..16], body.len()), (&b"OREFORM\n\x01\0\0\0\0\0\0\0"[..], 32));
        assert_eq!(sealed(bytes), *bytes, "{path:?}");
    }
    let folder = tempdir().unwrap();
    let moved = |path: &Path| folder.path().join(path.strip_prefix(SAMPLE).unwrap());
    let algorithms = [Algorithm::Auto, Algorithm::Euclid].map(|x| options().with_algorithm(x));
    let fresh = algorithms.map(|options| run(folder.path(), &a, options).0);
    for (path, old) in &sample {
        // Images of one claim and key are lifted together, so they must be the same.
        let kind = |file: &[u8]| file[..HEADER + 24 + 8 * usize::from(file[HEADER + 16])].to_vec();
        let new = fs::read(moved(path)).ok().filter(|new| kind(new) == kind(old));
        assert!(new.is_none_or(|new| new == *old), "{path:?} has changed its meaning");
    }
    fs::remove_dir_all(folder.path()).unwrap();
    for (path, bytes) in &sample {
        fs::create_dir_all(moved(path).parent().unwrap()).unwrap();
        fs::write(moved(path), bytes).unwrap();
    }
    for (options, fresh) in algorithms.into_iter().zip(fresh) {
        let (computed, notices) = run(folder.path(), &a, options);
        assert!(computed < fresh && notices.is_empty(), "{computed} {notices:?}");
    }
}
