//! The `oreform` command.
#![forbid(unsafe_code)]

use std::process::ExitCode;

use oreform_cli::Invocation;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    Invocation::parse(std::env::args_os()).map_or_else(|code| code, Invocation::run)
}
