//! Tables in Markdown, aligned so that they read well in a terminal too.

/// Seconds, with a unit that leaves about three digits.
pub fn seconds(x: f64) -> String {
    match x {
        _ if x < 1e-3 => format!("{} µs", digits(x * 1e6)),
        _ if x < 1.0 => format!("{} ms", digits(x * 1e3)),
        _ => format!("{} s", digits(x)),
    }
}

/// Bytes, in powers of 1,000.
pub fn bytes(x: u64) -> String {
    let power = (x.max(1).ilog10() / 3).min(3);
    format!(
        "{} {}",
        digits(x as f64 / 1e3f64.powi(power as i32)),
        ["B", "kB", "MB", "GB"][power as usize]
    )
}

/// A ratio, such as `1.25×`.
pub fn ratio(x: f64) -> String {
    format!("{}×", digits(x))
}

fn digits(x: f64) -> String {
    format!("{x:.*}", usize::from(x < 100.0) + usize::from(x < 10.0))
}

/// The table with this header, its first column flush left and the others flush right.
pub fn markdown(header: &[&str], rows: &[Vec<String>]) -> String {
    let header: Vec<String> = header.iter().map(|&title| title.into()).collect();
    let width = |j: usize| {
        rows.iter().chain([&header]).map(|row| row[j].chars().count()).fold(3, usize::max)
    };
    let widths: Vec<usize> = (0..header.len()).map(width).collect();
    let rule = widths
        .iter()
        .enumerate()
        .map(|(j, &w)| "-".repeat(w - 1) + if j == 0 { "-" } else { ":" })
        .collect();
    let line = |row: &Vec<String>| {
        let cell = |(j, (text, &w)): (usize, (&String, &usize))| {
            if j == 0 { format!("{text:<w$}") } else { format!("{text:>w$}") }
        };
        format!(
            "| {} |\n",
            row.iter().zip(&widths).enumerate().map(cell).collect::<Vec<_>>().join(" | ")
        )
    };
    [&header, &rule].into_iter().chain(rows).map(line).collect()
}
