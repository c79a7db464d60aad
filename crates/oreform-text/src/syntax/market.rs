//! MatrixMarket files, with an expression for each entry.

use super::constructors::count;
use super::lexer::{Kind, Lexer, line_length};
use super::{Cell, Grid};
use crate::error::{Result, bad, quote};
use crate::limits::Budget;

const BANNER: &str = "%%MatrixMarket";

fn banner_start(text: &str) -> usize {
    text.len() - text.trim_start().len()
}

pub(super) fn is_market(text: &str) -> bool {
    text.trim_start().get(..BANNER.len()).is_some_and(|word| word.eq_ignore_ascii_case(BANNER))
}

/// The lines from `start` that hold a token.
fn lines(text: &str, mut start: usize) -> impl Iterator<Item = Lexer<'_>> {
    let all = std::iter::from_fn(move || {
        let line = start..start + line_length(text.as_bytes().get(start..)?);
        start = line.end + 1;
        Some(Lexer::new(text, line))
    });
    all.filter(|line| line.kind != Kind::End)
}

pub(super) fn read(text: &str, budget: &Budget) -> Result<Grid> {
    let start = banner_start(text);
    let banner = start..start + line_length(&text.as_bytes()[start..]);
    let words = text[banner.clone()].to_ascii_lowercase();
    let refuse =
        |word: &str| bad(banner.clone(), format!("MatrixMarket {} is not read", quote(word)));
    let (sparse, symmetry) = match words.split_whitespace().collect::<Vec<_>>()[1..] {
        [_, _, field @ ("complex" | "pattern"), _] => return Err(refuse(field)),
        ["matrix", layout @ ("array" | "coordinate"), _, symmetry] => (layout != "array", symmetry),
        _ => return Err(bad(banner, "expected `%%MatrixMarket matrix array TYPE general`")),
    };
    // A symmetric array lists each column from this far below the diagonal.
    let below = match symmetry {
        "general" => None,
        "symmetric" => Some(0),
        "skew-symmetric" => Some(1),
        other => return Err(refuse(other)),
    };

    let mut lines = lines(text, banner.end);
    let mut sizes =
        lines.next().ok_or_else(|| bad(banner, "the line with the sizes is missing"))?;
    let declared = sizes.start..sizes.text.len();
    let (rows, cols) = (count(&mut sizes)?, count(&mut sizes)?);
    let mut grid = Grid::zeros(budget, rows, cols, declared.clone())?;
    let first_row = |j: usize| below.map_or(1, |below| j + below);
    let mut places = (1..=cols).flat_map(|j| (first_row(j)..=rows).map(move |i| (i, j)));
    let need = if sparse { count(&mut sizes)? } else { places.clone().count() };
    sizes.expect(Kind::End, "the end of the line")?;

    let mut found = 0;
    for mut line in lines {
        found += 1;
        let whole = line.start..line.text.len();
        let place =
            if sparse { Some((count(&mut line)?, count(&mut line)?)) } else { places.next() };
        let Some((i, j)) = place else { continue };
        if line.kind == Kind::End {
            return Err(line.unexpected("an entry"));
        }
        let span = line.start..whole.end;
        grid.place(i, j, span.clone().into(), whole.clone())?;
        if below.is_some() && i != j {
            grid.place(j, i, Cell { span, negated: below == Some(1) }, whole)?;
        }
    }
    if found != need {
        return Err(bad(declared, format!("expected {need} entries, one a line, found {found}")));
    }
    Ok(grid)
}
