//! The memory limit, and sizes as people write them.

use oreform::MemoryLimit;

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
        let flag = flag.map(|bytes| Self { bytes, origin: "--max-memory" });
        flag.or_else(|| {
            MemoryLimit::of_process().map(|limit| Self { bytes: limit.bytes, origin: limit.origin })
        })
    }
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
}
