//! How much memory the process may use.

use std::fs::read_to_string;
use std::path::Path;

/// A default for [`Options::with_max_memory`](crate::Options::with_max_memory).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MemoryLimit {
    /// The limit.
    pub bytes: u64,
    /// Where it comes from, for a message.
    pub origin: &'static str,
}

impl MemoryLimit {
    /// Three quarters of the least of the machine's memory, the cgroup's limit, and the limits on
    /// the address space; `None` if none of them is known.
    pub fn of_process() -> Option<Self> {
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

#[cfg(test)]
mod tests {
    use super::*;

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
