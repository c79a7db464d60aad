//! Matrices, in every format but JSON.

use std::io::{self, Write};

use oreform_ore::Rows;

use super::terms::Piece;
use super::{Format, Writer};
use crate::Constants;

/// What stands before the first row, between two rows, and after the last.
type Frame = (String, &'static str, &'static str);

impl<C: Constants> Writer<'_, C> {
    pub(super) fn file(
        &self,
        out: &mut dyn Write,
        matrices: &[(&str, &Rows<C::Elem>)],
    ) -> io::Result<()> {
        out.write_all(self.preamble()?.as_bytes())?;
        for (position, (name, matrix)) in matrices.iter().enumerate() {
            let name = (matrices.len() > 1 || self.dialect.format != Format::Text).then_some(*name);
            let (open, between, close) = self.frame(name, matrix.nrows(), matrix.ncols());
            let is_empty = matrix.ncols() == 0 && between.is_empty();
            let rows =
                matrix.rows().iter().filter(|_| !is_empty).enumerate().flat_map(|(i, row)| {
                    let between = (i > 0).then(|| Piece::text(between));
                    between.into_iter().chain(self.entries(row, 0..matrix.ncols()))
                });
            let open = Piece::text(if position > 0 { format!("\n{open}") } else { open });
            self.stream(out, [open].into_iter().chain(rows).chain([Piece::text(close)]))?;
        }
        Ok(())
    }

    fn frame(&self, name: Option<&str>, rows: usize, cols: usize) -> Frame {
        let label = name.map(|name| self.dialect.name(name)).unwrap_or_default();
        let is_empty = rows == 0 || cols == 0;
        let whole = |text: String| (text, "", "\n");
        match self.dialect.format {
            Format::Text | Format::Json => match (name, rows) {
                (None, 0) => whole(format!("matrix(0, {cols}, [])")),
                (Some(_), 0) => whole(format!("{label} = matrix(0, {cols}, [])")),
                (None, _) => ("[[".into(), "],\n [", "]]\n"),
                (Some(_), _) => (format!("{label} =\n[["), "],\n [", "]]\n"),
            },
            Format::Latex => {
                let label = format!("\\[ \\mathrm{{{}}} =", name.unwrap_or("").replace('_', "\\ "));
                match is_empty {
                    true => whole(format!("{label} ()_{{{rows} \\times {cols}}} \\]")),
                    // `pmatrix` stops at ten columns.
                    false => (
                        format!("{label} \\left(\\begin{{array}}{{*{{{cols}}}{{c}}}}\n"),
                        " \\\\[1ex]\n",
                        "\n\\end{array}\\right) \\]\n",
                    ),
                }
            }
            Format::Maple if is_empty => whole(format!("{label} := Matrix({rows}, {cols});")),
            Format::Maple => (format!("{label} := Matrix([\n  ["), "],\n  [", "]]);\n"),
            // Lists cannot tell the width of a matrix without rows.
            Format::Mathematica if rows == 0 => {
                whole(format!("{label} = ConstantArray[0, {{0, {cols}}}];"))
            }
            Format::Mathematica => (format!("{label} = {{\n  {{"), "},\n  {", "}};\n"),
            Format::Sage if is_empty => {
                whole(format!("{label} = matrix(operators, {rows}, {cols})"))
            }
            Format::Sage => (format!("{label} = matrix(operators, [\n    ["), "],\n    [", "]])\n"),
            Format::Singular if is_empty => whole(format!("matrix {label}[{rows}][{cols}];")),
            Format::Singular => (format!("matrix {label}[{rows}][{cols}] =\n  "), ",\n  ", ";\n"),
        }
    }
}
