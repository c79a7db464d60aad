//! Converts a matrix to another format, without computing anything.
//!
//! ```text
//! cargo run -p oreform-text --example convert -- FILE FORMAT [SYMBOL=VALUE]...
//! ```

use std::error::Error;
use std::process::ExitCode;

use oreform_text::{AnyMatrix, Document, Facts, ReadOptions, Source, Writer, read};

fn convert(arguments: &[String]) -> Result<(), Box<dyn Error>> {
    let [path, format, values @ ..] = arguments else {
        return Err("usage: convert FILE FORMAT [SYMBOL=VALUE]...".into());
    };
    let mut options = ReadOptions::default();
    for pair in values {
        let (name, value) = pair.split_once('=').ok_or("expected SYMBOL=VALUE")?;
        options.set.push((name.into(), value.into()));
    }
    let (format, out, facts) = (format.parse()?, std::io::stdout().lock(), Facts::default());
    let Document { notation, matrix, .. } =
        read(Source::file(path, &std::fs::read(path)?), &options)?;
    match &matrix {
        AnyMatrix::Rational(twist, rows) => {
            Writer::new(format, &notation, twist).matrices(out, &[("form", rows)], &facts)?;
        }
        AnyMatrix::Modular(twist, rows) => {
            Writer::new(format, &notation, twist).matrices(out, &[("form", rows)], &facts)?;
        }
        _ => return Err("unknown constants".into()),
    }
    Ok(())
}

fn main() -> ExitCode {
    let result = convert(&std::env::args().skip(1).collect::<Vec<_>>());
    result
        .inspect_err(|error| eprintln!("{error}"))
        .map_or(ExitCode::from(2), |()| ExitCode::SUCCESS)
}
