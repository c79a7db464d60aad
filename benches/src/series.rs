//! Counted operations as one of n, d and e grows, and the exponent that fits them.

use serde::{Deserialize, Serialize};

/// The counts of one algorithm.
#[derive(Debug, Serialize, Deserialize)]
pub struct Series {
    /// The algorithm.
    pub name: String,
    /// Where its bound comes from, and the bound.
    pub source: String,
    /// Which of n, d and e grows.
    pub axis: usize,
    /// Ascending.
    pub points: Vec<Point>,
}

/// One run.
#[derive(Debug, Serialize, Deserialize)]
pub struct Point {
    /// (n, d, e).
    pub size: [usize; 3],
    /// The operations counted.
    pub count: u64,
    /// The expression in the bound's O(…).
    pub bound: f64,
}

impl Series {
    /// The exponent of `y`, fitted to the upper half of the points, where lower terms matter least.
    pub fn exponent(&self, y: impl Fn(&Point) -> f64) -> f64 {
        let upper = &self.points[(self.points.len().max(1) - 1) / 2..];
        exponent(&upper.iter().map(|p| (p.size[self.axis] as f64, y(p))).collect::<Vec<_>>())
    }
}

/// The k for which `y = c·xᵏ` fits best, by least squares on the logarithms.
pub fn exponent(points: &[(f64, f64)]) -> f64 {
    let mean = points.iter().map(|(x, _)| x.ln()).sum::<f64>() / points.len() as f64;
    let moment = |f: fn(&(f64, f64)) -> f64| {
        points.iter().map(|point| (point.0.ln() - mean) * f(point).ln()).sum::<f64>()
    };
    moment(|point| point.1) / moment(|point| point.0)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_planted_exponent_is_found() {
        let points = [2.0, 3.0, 7.0].map(|x: f64| (x, 5.0 * x.powf(3.5)));
        assert!((super::exponent(&points) - 3.5).abs() < 1e-9);
    }
}
