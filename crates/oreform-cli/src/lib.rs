//! The `oreform` command as a library, so that other programs can take the same arguments.
//!
//! ```no_run
//! use oreform_cli::Invocation;
//!
//! fn main() -> std::process::ExitCode {
//!     match Invocation::parse(["oreform", "hermite", "system.ore", "--format", "json"]) {
//!         Ok(invocation) => invocation.run(),
//!         Err(code) => code,
//!     }
//! }
//! ```
#![forbid(unsafe_code)]

mod args;
mod checkpoint;
mod failure;
mod input;
mod job;
mod log;
mod memory;
mod output;
mod progress;
mod summary;

use std::ffi::OsString;
use std::io::{IsTerminal, stderr};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use oreform::schedule::{Context, Scheduler};
use oreform::{Answer, Options};
use oreform_field::Kernel;

use args::{Cli, Command, Format};
use failure::Failure;
use log::Log;
use memory::Limit;
use output::{Output, Sink};

#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
struct Readme;

/// A command line that has been understood.
#[derive(Debug)]
pub struct Invocation(Cli);

impl Invocation {
    /// Reads `args`, the program's name first. After printing help, the version or a usage error,
    /// it gives the exit code instead.
    pub fn parse<T: Into<OsString> + Clone>(
        args: impl IntoIterator<Item = T>,
    ) -> Result<Self, ExitCode> {
        Cli::try_parse_from(args).map(Self).map_err(|error| {
            error.print().ok();
            ExitCode::from(if error.use_stderr() { 2 } else { 0 })
        })
    }

    /// Does the job, writes its result or the reason for failure, and gives the exit code.
    ///
    /// It is meant to end a process: it sets up rayon's global pool unless there is one, may catch
    /// signals, and does not free the result.
    pub fn run(self) -> ExitCode {
        self.execute(None).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
    }

    /// Like [`run`](Self::run), with the images modulo primes coming from `scheduler`.
    pub fn run_with(self, scheduler: &dyn Scheduler) -> ExitCode {
        self.execute(Some(scheduler)).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
    }

    /// Sets up rayon's global pool as `--threads` asks, unless there is one.
    fn start_threads(&self) {
        let count = self.0.running.threads.map_or(0, usize::from);
        // This thread is one of the workers, so a small job never waits for another.
        rayon::ThreadPoolBuilder::new().num_threads(count).use_current_thread().build_global().ok();
    }

    fn execute(&self, scheduler: Option<&dyn Scheduler>) -> Result<(), Failure> {
        let Cli { command, reading, writing, running } = &self.0;
        let unwritten = |error| Failure::writing(writing.output.as_deref(), &error);
        let output = Output::open(writing.output.as_deref()).map_err(unwritten)?;
        if let Command::Completions { shell } = command {
            // `generate` panics if it cannot write.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "oreform", &mut script);
            return output.write(|sink| sink.write_all(&script)).map_err(unwritten);
        }
        Kernel::from_env().map_err(|error| Failure::usage(error.to_string()))?;
        self.start_threads();

        let (log, limit) = (Log::new("read"), Limit::new(running.max_memory));
        let mut options = Options::new()
            .with_algorithm(running.algorithm.into())
            .with_seed(running.seed)
            .with_observer(&log);
        options = limit.iter().map(|limit| limit.bytes).fold(options, Options::with_max_memory);

        let inputs = input::read(command, reading, limit)?;
        let shown = !writing.quiet && stderr().is_terminal();
        let is_rational = inputs.matrices.iter().all(|a| a.ring().modulus().is_none());
        let report = |notice| checkpoint::report(notice, &log, shown);
        let open = |folder| checkpoint::open(folder, scheduler, &report);
        let checkpoint = running.checkpoint.as_deref().map(open).transpose()?;
        if checkpoint.is_some() && !is_rational {
            checkpoint::warn("a job with a modulus has no primes for --checkpoint to save", false);
        }
        let scheduler = checkpoint.as_ref().map(|own| own as &dyn Scheduler).or(scheduler);
        options = scheduler.into_iter().fold(options, Options::with_scheduler);
        log.enter("prepare");
        let answer = progress::during(shown, &log, || job::run(command, &inputs, &options));
        let answer = answer.map_err(|error| Failure::of_job(error, command, limit, is_rational))?;
        log.enter("write");

        // The progress line would garble a result on the same terminal.
        let shown = shown && !output.is_terminal();
        let print = |sink: &mut Sink| print(command, writing.format, &answer, &log, sink);
        let written = progress::during(shown, &log, || output.write(print));
        // Freeing millions of integers takes longer than ending the process.
        std::mem::forget((answer, inputs));
        written.map_err(unwritten)
    }
}

/// What a process that only computes images takes from `args`: its number of threads (0 for one a
/// core), and the seed and memory limit. It prints nothing, and bad arguments give the defaults.
#[doc(hidden)]
pub fn worker_settings<T: Into<OsString> + Clone>(
    args: impl IntoIterator<Item = T>,
) -> (usize, Context<'static>) {
    let Ok(Cli { running, .. }) = Cli::try_parse_from(args) else { return Default::default() };
    let limit = Limit::new(running.max_memory).map_or(u64::MAX, |limit| limit.bytes);
    let context = Context::default().with_seed(running.seed).with_max_memory(limit);
    (running.threads.map_or(0, usize::from), context)
}

fn print(
    command: &Command,
    format: Format,
    answer: &Answer,
    log: &Log,
    sink: &mut Sink,
) -> std::io::Result<()> {
    match (command, format.of_library()) {
        (_, None) => summary::write(answer, log, sink),
        (Command::Verify { .. }, Some(oreform::Format::Json)) => {
            writeln!(sink, r#"{{"version": 1, "verified": true}}"#)
        }
        (Command::Verify { .. }, _) => writeln!(sink, "verified"),
        (Command::Rank { .. }, Some(format)) if format != oreform::Format::Json => {
            writeln!(sink, "{}", answer.rank().unwrap_or_default())
        }
        (_, Some(format)) => answer.write(format, sink),
    }
}
