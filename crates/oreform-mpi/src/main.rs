//! The `oreform` command under `mpirun` or `srun`.
//!
//! Rank 0, the root, runs the command, with the other ranks as its scheduler. Every error of a job
//! reaches the root, which reports it and passes its exit code on. A rank that cannot go on exits
//! without leaving MPI, and the launcher then ends the others.
#![forbid(unsafe_code)]

mod cluster;
mod link;
mod pieces;
mod protocol;
mod worker;

use std::env::args_os;
use std::io::{self, Write};
use std::process::{ExitCode, exit};

use mpi::Threading;
use oreform::ErrorKind;
use oreform_cli::{Invocation, worker_settings};

use cluster::Cluster;
use link::{Link, ROOT};

fn main() -> ExitCode {
    // Unwinding would wait for ranks that wait for this one.
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        report(panic);
        exit(101);
    }));
    let started = mpi::initialize_with_threading(Threading::Serialized);
    let Some((_universe, Threading::Serialized | Threading::Multiple)) = &started else {
        abort("this MPI library does not support MPI_THREAD_SERIALIZED")
    };
    let link = Link::new();
    let rank = link.rank();
    let outcome = if rank == ROOT { lead(link) } else { follow(&link) };
    outcome.unwrap_or_else(|error| abort(&format!("rank {rank}: {error}")))
}

fn lead(link: Link) -> io::Result<ExitCode> {
    let cluster = Cluster::new(link)?;
    let code = Invocation::parse(args_os()).map_or_else(|code| code, |job| job.run_with(&cluster));
    // The launcher may kill this rank as soon as another has exited.
    io::stdout().flush().ok();
    cluster.dismiss((0..=u8::MAX).find(|&number| code == number.into()).unwrap_or(u8::MAX));
    Ok(code)
}

fn follow(link: &Link) -> io::Result<ExitCode> {
    let (threads, context) = worker_settings(args_os());
    rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build_global()
        .map_err(io::Error::other)?;
    worker::serve(link, context).map(ExitCode::from)
}

fn abort(message: &str) -> ! {
    writeln!(io::stderr(), "error: {message}").ok();
    exit(ErrorKind::Storage.exit_code().into())
}
