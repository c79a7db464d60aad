//! What the user is told when a run fails, and its exit code.

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use oreform::{Error, ErrorKind, Place};

use crate::args::Command;
use crate::memory::{Limit, show_size};

/// The end of a run without a result.
pub(crate) struct Failure {
    code: u8,
    message: String,
}

impl Failure {
    pub(crate) fn usage(message: impl AsRef<str>) -> Self {
        Self::new(ErrorKind::Input, message.as_ref())
    }

    /// `action`, such as "read a.ore", failed.
    pub(crate) fn io(action: &str, error: &io::Error) -> Self {
        use io::ErrorKind::{FileTooLarge, OutOfMemory, QuotaExceeded, StorageFull};
        let kind = match error.kind() {
            StorageFull | QuotaExceeded | FileTooLarge | OutOfMemory => ErrorKind::Limit,
            _ => ErrorKind::Input,
        };
        Self::new(kind, &format!("cannot {action}: {error}"))
    }

    pub(crate) fn writing(path: Option<&Path>, error: &io::Error) -> Self {
        match (error.kind(), path) {
            // The reader, such as `head`, has seen enough.
            (io::ErrorKind::BrokenPipe, _) => Self { code: 0, message: String::new() },
            (_, Some(path)) => Self::io(&format!("write {}", path.display()), error),
            (_, None) => Self::io("write the result", error),
        }
    }

    /// A job's error; if memory was short, with the ways out.
    pub(crate) fn of_job(
        error: Error,
        command: &Command,
        limit: Option<Limit>,
        is_rational: bool,
    ) -> Self {
        let (Some(need), Some(limit)) = (error.memory_needed(), limit) else { return error.into() };
        let mut message = format!(
            "this job needs about {} of memory, and the limit is {} ({})\n\
             help: --max-memory SIZE sets the limit",
            show_size(need),
            show_size(limit.bytes),
            limit.origin
        );
        let smaller = match command {
            Command::Hermite { transform: true, .. }
            | Command::Popov { transform: true, .. }
            | Command::Jacobson { transform: true, .. } => {
                Some("without --transform the answer is several times smaller")
            }
            Command::Hermite { .. } => Some("the Popov form (`oreform popov`) is much smaller"),
            Command::Uncouple { unknown: None, .. } => Some("--unknown K needs one equation only"),
            _ => None,
        };
        let modular = is_rational.then_some("with --modulus P each integer takes just 8 bytes");
        smaller.into_iter().chain(modular).for_each(|way| message += &format!("\nhelp: {way}"));
        Self::new(error.kind(), &message)
    }

    fn new(kind: ErrorKind, message: &str) -> Self {
        // "No" is an answer, not an error.
        let label = if kind == ErrorKind::No { "" } else { "error: " };
        Self { code: kind.exit_code(), message: format!("{label}{message}\n") }
    }

    pub(crate) fn report(self) -> ExitCode {
        io::stderr().write_all(self.message.as_bytes()).ok();
        ExitCode::from(self.code)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let spot = error.place().map(spot).unwrap_or_default();
        Self::new(error.kind(), &format!("{error}{spot}"))
    }
}

/// The line at fault, with marks under the spot.
fn spot(place: &Place) -> String {
    let Place { line, excerpt, span, .. } = place;
    let width = |range| excerpt.get(range).map_or(0, |text: &str| text.chars().count());
    let (indent, marks) =
        (" ".repeat(width(0..span.start)), "^".repeat(width(span.clone()).max(1)));
    let margin = " ".repeat(line.to_string().len());
    format!("\n {line} | {excerpt}\n {margin} | {indent}{marks}")
}
