//! Writing answers: as matrices, or an uncoupled system as equations.

use std::io::{self, Write};
use std::ops::Range;

use oreform_text::{Equation, Side as Sum, Writer};

use super::Job;
use crate::constants::with_twist;
use crate::jobs::RhsKind;
use crate::matrix::written;
use crate::{Answer, Format, Matrix, Side};

/// A matrix of operators, and the functions that its columns act on.
type Applied<'a> = (&'a Matrix, &'a [String]);

/// The names of these columns, such as `y1` for column 0.
pub(super) fn names(letter: &str, cols: Range<usize>) -> Vec<String> {
    cols.map(|j| format!("{letter}{}", j + 1)).collect()
}

impl Answer {
    /// Writes the ring and every matrix, streamed. JSON also names the job, for
    /// [`read`](Self::read); the other formats give an uncoupled system as equations.
    pub fn write(&self, format: Format, mut out: impl Write) -> io::Result<()> {
        let out: &mut dyn Write = &mut out;
        let ring = self.form.ring();
        let note = match self.job {
            _ if format == Format::Json => "",
            Job::Uncouple { unknown, rhs } if unknown.is_none() || rhs.is_some() => {
                return self.write_system(format, out, unknown, rhs);
            }
            Job::Jacobson if ring.is_simple() => "The Jacobson form",
            Job::Jacobson => "A diagonal form",
            Job::Solve(Side::Right) => "The solutions are form + kernel*Y, for any Y.",
            Job::Solve(Side::Left) => "The solutions are form + Y*kernel, for any Y.",
            _ => "",
        };
        self.form.comment(format, out, note)?;
        ring.write(format, out, &self.matrices().collect::<Vec<_>>(), &self.facts())
    }

    /// Each equation has its pivot on the left, and the later unknowns on the right.
    fn write_system(
        &self,
        format: Format,
        out: &mut dyn Write,
        unknown: Option<usize>,
        kind: Option<RhsKind>,
    ) -> io::Result<()> {
        let (h, ring, (m, n)) = (&self.form, self.form.ring(), self.form.shape());
        let pivot = |i| Some((i, (0..n).find(|&j| h.degree_at(i, j).is_some())?));
        let pivots: Vec<_> = (0..m).filter_map(pivot).collect();
        let rhs = self.rhs().filter(|rhs| rhs.nrows() == m);
        let split = |&(i, j): &(usize, usize)| {
            let zeros = |count| Matrix::zeros(ring, 1, count);
            let (pivot, later) = (h.select([i], [j]), -&h.select([i], j + 1..n));
            let given = rhs.map_or_else(|| zeros(0), |rhs| rhs.select([i], 0..rhs.ncols()));
            let left = Matrix::join(ring, 1, &[&zeros(j), &pivot, &zeros(n - j - 1)]);
            (left, Matrix::join(ring, 1, &[&zeros(j + 1), &later, &given]))
        };
        let (left, right): (Vec<_>, Vec<_>) = pivots.iter().map(split).unzip();
        let k = rhs.map_or(0, Matrix::ncols);
        let (left, right) = (Matrix::stack(ring, n, left), Matrix::stack(ring, n + k, right));

        let first = unknown.unwrap_or(0);
        let mut symbols = names("y", first..first + n);
        if kind == Some(RhsKind::Inputs) {
            symbols.extend(names("u", 0..k));
        }
        let free = (0..n).filter(|&j| pivots.iter().all(|pivot| pivot.1 != j));
        let free: Vec<_> = free.map(|j| symbols[j].as_str()).collect();
        if !free.is_empty() {
            h.comment(format, out, &format!("Free: {}", free.join(", ")))?;
        }
        equations(format, out, "equations", (&left, &symbols), Some((&right, &symbols)))?;

        let Some(conditions) = self.conditions().filter(|k| k.nrows() > 0) else { return Ok(()) };
        let (letter, note) = match kind {
            Some(RhsKind::Inputs) => ("u", "Compatibility conditions"),
            _ => ("b", "Compatibility conditions, which the right-hand side b meets"),
        };
        h.comment(format, out, note)?;
        let symbols = names(letter, 0..conditions.ncols());
        equations(format, out, "conditions", (conditions, &symbols), None)
    }
}

impl Matrix {
    /// The rows as equations `… = 0` in functions named after `letter`.
    pub(crate) fn equations_in(&self, letter: &str) -> String {
        let symbols = names(letter, 0..self.ncols());
        written(|out| equations(Format::Text, out, "", (self, &symbols), None))
    }

    fn comment(&self, format: Format, out: &mut dyn Write, text: &str) -> io::Result<()> {
        let ring = self.ring();
        with_twist!(ring, |twist| Writer::new(format, ring.notation(), twist).comment(out, text))
    }
}

fn equations(
    format: Format,
    out: &mut dyn Write,
    name: &str,
    left: Applied<'_>,
    right: Option<Applied<'_>>,
) -> io::Result<()> {
    let ring = left.0.ring();
    with_twist!(ring, |twist| {
        let equations = (0..left.0.nrows()).map(|i| {
            let sum = |(a, symbols)| Sum::new(&Matrix::rows(a, twist).rows()[i], symbols);
            Equation::new(sum(left), right.map(sum))
        });
        let equations: Vec<_> = equations.collect();
        Writer::new(format, ring.notation(), twist).equations(out, name, &equations)
    })
}
