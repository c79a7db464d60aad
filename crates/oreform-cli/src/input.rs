//! From file names to matrices.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use oreform::{Answer, MAX_INPUT_BYTES, Matrix, ReadOptions, Source};

use crate::args::{Command, Products, Reading};
use crate::failure::Failure;
use crate::memory::Limit;

/// What a command works on.
pub(crate) struct Inputs {
    /// In the order of the command line; at least one.
    pub(crate) matrices: Vec<Matrix>,
    /// The result that `verify` checks.
    pub(crate) saved: Option<Answer>,
}

pub(crate) fn read(
    command: &Command,
    reading: &Reading,
    limit: Option<Limit>,
) -> Result<Inputs, Failure> {
    let (paths, result) = paths(command);
    if paths.iter().chain(&result).filter(|path| is_stdin(path)).count() > 1 {
        return Err(Failure::usage("standard input can stand for one file only"));
    }
    let mut plain = ReadOptions::default();
    plain.max_memory = limit.map(|limit| limit.bytes);
    let options = with_flags(plain.clone(), reading)?;
    let texts = paths.into_iter().map(|path| Text::load(path, MAX_INPUT_BYTES as u64));
    let texts = texts.collect::<Result<Vec<_>, _>>()?;
    let matrices = Matrix::read_all(&texts.iter().map(Text::source).collect::<Vec<_>>(), &options)?;
    let most = plain.max_memory.unwrap_or(u64::MAX);
    // No flag may bend a result to fit.
    let saved = match result {
        Some(path) => Some(Answer::read(Text::load(path, most)?.source(), &plain)?),
        None => None,
    };
    Ok(Inputs { matrices, saved })
}

/// The matrices, and any saved result.
fn paths(command: &Command) -> (Vec<&PathBuf>, Option<&PathBuf>) {
    match command {
        Command::Hermite { file, .. }
        | Command::Popov { file, .. }
        | Command::Rank { file }
        | Command::Kernel { file, .. }
        | Command::Inverse { file }
        | Command::Jacobson { file, .. } => (vec![file], None),
        Command::Gcrd(operands)
        | Command::Lclm(operands)
        | Command::Gcld(operands)
        | Command::Lcrm(operands) => (operands.files.iter().collect(), None),
        Command::Uncouple { file, rhs, .. } => ([file].into_iter().chain(rhs).collect(), None),
        Command::Solve { a, b, .. } => (vec![a, b], None),
        Command::Verify { inputs, result } => (inputs.iter().collect(), Some(result)),
        Command::Completions { .. } => (Vec::new(), None),
    }
}

fn with_flags(mut options: ReadOptions, reading: &Reading) -> Result<ReadOptions, Failure> {
    let header = &mut options.header;
    header.ring.clone_from(&reading.ring);
    header.variable.clone_from(&reading.variable);
    header.operator.clone_from(&reading.operator);
    header.modulus.clone_from(&reading.modulus);
    header.sigma.clone_from(&reading.sigma);
    header.delta.clone_from(&reading.delta);
    let settings = reading.set.iter().flat_map(|list| list.split(','));
    for setting in settings.filter(|setting| !setting.trim().is_empty()) {
        let Some((name, value)) = setting.split_once('=') else {
            return Err(Failure::usage(format!("--set takes NAME=VALUE, not `{setting}`")));
        };
        options.set.push((name.trim().into(), value.trim().into()));
    }
    options.products = reading.products.map(|products| match products {
        Products::Ore => oreform::Products::Ore,
        Products::Commutative => oreform::Products::Commutative,
    });
    (options.index, options.system) = (reading.index, reading.system);
    Ok(options)
}

fn is_stdin(path: &Path) -> bool {
    path == "-"
}

/// The contents of a file, or without a name of standard input.
struct Text {
    name: Option<String>,
    bytes: Vec<u8>,
}

impl Text {
    fn load(path: &Path, limit: u64) -> Result<Self, Failure> {
        let name = (!is_stdin(path)).then(|| path.display().to_string());
        // One byte beyond the limit is enough for the reader to refuse the input.
        let (most, mut bytes) = (limit.saturating_add(1), Vec::new());
        let outcome = match name {
            None => io::stdin().take(most).read_to_end(&mut bytes),
            Some(_) => File::open(path).and_then(|file| {
                bytes.try_reserve_exact(file.metadata()?.len().min(most) as usize)?;
                file.take(most).read_to_end(&mut bytes)
            }),
        };
        outcome.map_err(|error| Failure::io(&format!("read {}", path.display()), &error))?;
        Ok(Self { name, bytes })
    }

    fn source(&self) -> Source<'_> {
        match &self.name {
            Some(name) => Source::file(name, &self.bytes),
            None => Source::typed("<stdin>", &self.bytes),
        }
    }
}
