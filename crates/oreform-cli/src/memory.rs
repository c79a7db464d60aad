//! The memory limit: its default, and sizes as people write them.

use std::fs::read_to_string;
use std::path::Path;

const UNITS: [&str; 5] = ["KiB", "MiB", "GiB", "TiB", "PiB"];

/// The limit of a run, and where it comes from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limit {
    pub(crate) bytes: u64,
    pub(crate) origin: &'static str,
}

impl Limit {
    /// `flag`, or else three quarters of what the process may use; `None` if that is unknown.
    pub(crate) fn new(flag: Option<u64>) -> Option<Self> {
        if let Some(bytes) = flag {
            return Some(Self { bytes, origin: "--max-memory" });
        }
        let groups = read_to_string("/proc/self/cgroup").unwrap_or_default();
        let bounds = [
            (physical(), "three quarters of the machine's memory"),
            (cgroup(Path::new("/sys/fs/cgroup"), &groups), "three quarters of the cgroup's limit"),
            (address_space(), "three quarters of the limit set by ulimit"),
        ];
        let limits = bounds.into_iter().filter_map(|(bytes, origin)| Some((bytes?, origin)));
        limits.min().map(|(bytes, origin)| Self { bytes: bytes / 4 * 3, origin })
    }
}

fn physical() -> Option<u64> {
    let info = read_to_string("/proc/meminfo").ok()?;
    let total = info.lines().find_map(|line| line.strip_prefix("MemTotal:"))?;
    total.split_whitespace().next()?.parse::<u64>().ok()?.checked_mul(1024)
}

#[cfg(unix)]
fn address_space() -> Option<u64> {
    use rustix::process::{Resource, getrlimit};
    [Resource::As, Resource::Data].into_iter().filter_map(|kind| getrlimit(kind).current).min()
}

#[cfg(not(unix))]
fn address_space() -> Option<u64> {
    None
}

/// The lowest limit on `groups`, the text of `/proc/self/cgroup`, and on the groups above them.
fn cgroup(mount: &Path, groups: &str) -> Option<u64> {
    let limits = groups.lines().filter_map(|line| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (top, file) = match controllers {
            "" => (mount.to_owned(), "memory.max"),
            _ if controllers.split(',').any(|name| name == "memory") => {
                (mount.join("memory"), "memory.limit_in_bytes")
            }
            _ => return None,
        };
        let read = |path| read_to_string(top.join(path).join(file)).ok()?.trim().parse().ok();
        Path::new(group.trim_start_matches('/')).ancestors().filter_map(read).min()
    });
    limits.min()
}

/// The bytes in `8G`, `1.5 GiB` or `500mb`. All units are powers of 1024.
pub(crate) fn parse_size(text: &str) -> Result<u64, String> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit.to_ascii_lowercase();
    let prefix = unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(&unit);
    let power = ["", "k", "m", "g", "t", "p"].iter().position(|&name| name == prefix);
    match (number.trim().parse::<f64>(), power) {
        (Ok(size), Some(power)) if size > 0.0 => Ok((size * 1024_f64.powi(power as i32)) as u64),
        _ => Err("write a size such as 500M or 8G".into()),
    }
}

/// `bytes`, to one decimal in a fitting unit.
pub(crate) fn show_size(bytes: u64) -> String {
    match (bytes.max(1).ilog2() as usize / 10).min(UNITS.len()) {
        0 => format!("{bytes} B"),
        power => format!("{:.1} {}", bytes as f64 / 1024_f64.powi(power as i32), UNITS[power - 1]),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes() {
        assert_eq!(parse_size("1000"), Ok(1000));
        assert_eq!(parse_size("8G"), Ok(8 << 30));
        assert_eq!(parse_size("1.5 GiB"), Ok(3 << 29));
        assert_eq!(parse_size("500mb"), Ok(500 << 20));
        for bad in ["", "G", "-1G", "0", "3 apples", "inf"] {
            assert!(parse_size(bad).is_err(), "{bad}");
        }
        assert_eq!([0, 1023, 3 << 29].map(show_size), ["0 B", "1023 B", "1.5 GiB"]);
    }

    #[test]
    fn a_parent_group_limits_its_children() {
        let mount = tempfile::tempdir().unwrap();
        let write = |file: &str, text: &str| {
            let path = mount.path().join(file);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        };
        write("job/memory.max", "4096\n");
        write("job/step/memory.max", "max\n");
        write("memory/memory.limit_in_bytes", "8192\n");
        assert_eq!(cgroup(mount.path(), "0::/job/step\n"), Some(4096));
        assert_eq!(cgroup(mount.path(), "3:cpu:/job\n2:memory:/not/mounted\n"), Some(8192));
        assert_eq!(cgroup(mount.path(), "0::/\n"), None);
    }
}
