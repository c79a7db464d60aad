//! Long runs from outside: inputs, their checkpoint folders, and waiting. The MPI tests share it.

use std::collections::BTreeMap;
use std::fs;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// A dense n×n matrix of degree `d` in the operator and in z, as text.
pub(crate) fn dense(n: usize, d: usize) -> String {
    let mut state = 1_u64;
    let mut term = |k: usize| {
        state = state * 48271 % 0x7fff_ffff;
        format!("({})*z^{}*D^{}", (state % 199) as i64 - 99, k % (d + 1), k / (d + 1))
    };
    let mut entry = |_| (0..(d + 1).pow(2)).map(&mut term).collect::<Vec<_>>().join(" + ");
    let rows = (0..n).map(|_| (0..n).map(&mut entry).collect::<Vec<_>>().join(", "));
    format!("[[{}]]", rows.collect::<Vec<_>>().join("],\n ["))
}

/// The files of a checkpoint with this extension, and their inodes, which rewriting would change.
pub(crate) fn files(folder: &Path, extension: &str) -> BTreeMap<PathBuf, u64> {
    let list = |folder| fs::read_dir(folder).into_iter().flatten().map(|e| e.unwrap().path());
    let paths = list(folder.to_owned()).flat_map(list);
    let paths = paths.filter(|path| path.extension().is_some_and(|own| own == extension));
    paths.map(|path| (path.clone(), path.metadata().unwrap().ino())).collect()
}

/// Whether each of the `saved` images is still the same file.
pub(crate) fn are_kept(folder: &Path, saved: &BTreeMap<PathBuf, u64>) -> bool {
    let now = files(folder, "img");
    saved.iter().all(|(path, inode)| now.get(path) == Some(inode))
}

/// Whether `condition` comes true before a test must be taken to hang.
pub(crate) fn soon(mut condition: impl FnMut() -> bool) -> bool {
    let start = Instant::now();
    while !condition() {
        if start.elapsed() > Duration::from_secs(60) {
            return false;
        }
        std::thread::sleep(Duration::from_millis(1));
    }
    true
}
