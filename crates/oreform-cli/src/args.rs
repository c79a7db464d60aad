//! The commands and their flags.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::memory::parse_size;

/// Exact Hermite and Popov forms of matrices of differential, shift and other Ore operators.
#[derive(Debug, Parser)]
#[command(
    name = "oreform",
    version,
    after_help = "\
Example:
  echo '[[D, z], [1, D]]' | oreform hermite -

A FILE is in .ore syntax or JSON, or comes from Mathematica, Maple, Sage, Singular or
MatrixMarket; `-` is standard input.

Exit codes: 0 done, 1 the answer is no, 2 bad input or usage, 3 a limit was reached."
)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) reading: Reading,
    #[command(flatten)]
    pub(crate) writing: Writing,
    #[command(flatten)]
    pub(crate) running: Running,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// The Hermite form H = U*A: triangular
    #[command(after_help = "Example:\n  oreform hermite examples/giesbrecht-kim.ore --transform")]
    Hermite {
        /// The matrix A
        file: PathBuf,
        /// Also give the unimodular U
        #[arg(long)]
        transform: bool,
        /// The column form A*U
        #[arg(long)]
        columns: bool,
    },
    /// The Popov form P = U*A: of least degree
    #[command(after_help = "Example:\n  oreform popov examples/giesbrecht-kim.ore --shift 0,0,2")]
    Popov {
        /// The matrix A
        file: PathBuf,
        /// Also give the unimodular U
        #[arg(long)]
        transform: bool,
        /// The column form A*U
        #[arg(long)]
        columns: bool,
        #[command(flatten)]
        order: Order,
    },
    /// The rank
    #[command(after_help = "Example:\n  oreform rank examples/pendulums.ore")]
    Rank {
        /// The matrix A
        file: PathBuf,
    },
    /// The Popov basis K of the left kernel, K*A = 0
    #[command(after_help = "Example:\n  oreform kernel examples/pendulums.ore --columns")]
    Kernel {
        /// The matrix A
        file: PathBuf,
        /// The right kernel, A*K = 0
        #[arg(long)]
        columns: bool,
        #[command(flatten)]
        order: Order,
    },
    /// The inverse of a unimodular matrix
    #[command(after_help = "Example:\n  echo '[[1, D], [z, z*D + 1]]' | oreform inverse -")]
    Inverse {
        /// The matrix A
        file: PathBuf,
    },
    /// The greatest common right divisor g; cofactors give u1*a1 + u2*a2 + ... = g
    #[command(after_help = "Example:\n  echo '[[D^2, z*D - 1]]' | oreform gcrd - --cofactors")]
    Gcrd(Operands),
    /// The least common left multiple l; cofactors give u1*a1 = u2*a2 = ... = l
    #[command(after_help = "Example:\n  echo '[[D - 1, z*D - 1]]' | oreform lclm -")]
    Lclm(Operands),
    /// The greatest common left divisor g; cofactors give a1*u1 + a2*u2 + ... = g
    #[command(after_help = "Example:\n  echo '[[D^2, D*z]]' | oreform gcld -")]
    Gcld(Operands),
    /// The least common right multiple l; cofactors give a1*u1 = a2*u2 = ... = l
    #[command(after_help = "Example:\n  echo '[[D, D + z]]' | oreform lcrm - --cofactors")]
    Lcrm(Operands),
    /// The system A*y = 0 as triangular equations
    #[command(after_help = "\
Example:\n  oreform uncouple examples/hypergeometric.m --system --set eps=1/3 --unknown 1")]
    Uncouple {
        /// The matrix A
        file: PathBuf,
        /// Only the minimal operator of the K-th unknown, from 1
        #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..))]
        unknown: Option<u32>,
        /// A column b of functions, for A*y = b; any other matrix B gives A*y = B*u
        #[arg(long, value_name = "FILE")]
        rhs: Option<PathBuf>,
        /// Take even a column of functions as the B of A*y = B*u
        #[arg(long, requires = "rhs")]
        inputs: bool,
    },
    /// X with A*X = B over the operator ring, and the kernel
    #[command(after_help = "Example:\n  oreform solve examples/kim.ore examples/kim-rhs.ore")]
    Solve {
        /// The matrix A
        a: PathBuf,
        /// The matrix B
        b: PathBuf,
        /// Solve X*A = B
        #[arg(long)]
        left: bool,
    },
    /// The Jacobson form U*A*V; a diagonal form outside differential operators over Q
    #[command(after_help = "Example:\n  oreform jacobson examples/pendulums.ore --transform")]
    Jacobson {
        /// The matrix A
        file: PathBuf,
        /// Also give the unimodular U and V
        #[arg(long)]
        transform: bool,
    },
    /// Check a result that was saved with --format json
    #[command(after_help = "\
Example:
  oreform hermite examples/kim.ore --transform --format json --output h.json
  oreform verify examples/kim.ore h.json")]
    Verify {
        /// The files that the job read, in its order: A, then any B or further operators
        #[arg(required = true, value_name = "A")]
        inputs: Vec<PathBuf>,
        /// The saved result
        result: PathBuf,
    },
    /// A completion script for your shell
    #[command(after_help = "Example:\n  source <(oreform completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Debug, Args)]
pub(crate) struct Operands {
    /// Matrices or operators; every entry takes part
    #[arg(required = true, value_name = "FILE")]
    pub(crate) files: Vec<PathBuf>,
    /// Also give the cofactors u1, u2, ...
    #[arg(long, alias = "transform")]
    pub(crate) cofactors: bool,
}

#[derive(Debug, Args)]
pub(crate) struct Order {
    /// Add Sj to the degrees in column j
    #[arg(long, value_name = "S1,...,SN", value_delimiter = ',', allow_hyphen_values = true)]
    pub(crate) shift: Vec<i64>,
    /// Pivots leftmost and rows by degree (middeke), or rightmost and by column (sage)
    #[arg(long, value_enum, default_value = "middeke")]
    pub(crate) convention: Convention,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum Convention {
    Middeke,
    Sage,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Reading (a flag wins over a header line)")]
pub(crate) struct Reading {
    /// differential, euler, shift, difference, "q-shift Q", "q-derivative Q", commutative, general
    #[arg(long, global = true)]
    pub(crate) ring: Option<String>,
    /// The name of the variable
    #[arg(long, global = true, value_name = "NAME")]
    pub(crate) variable: Option<String>,
    /// The name of the operator
    #[arg(long, global = true, value_name = "NAME")]
    pub(crate) operator: Option<String>,
    /// Work modulo this prime below 2^64
    #[arg(long, global = true, value_name = "P")]
    pub(crate) modulus: Option<String>,
    /// sigma(z) of a general ring: a Moebius map
    #[arg(long, global = true, value_name = "EXPR", allow_hyphen_values = true)]
    pub(crate) sigma: Option<String>,
    /// delta(z) of a general ring: a rational function
    #[arg(long, global = true, value_name = "EXPR", allow_hyphen_values = true)]
    pub(crate) delta: Option<String>,
    /// Rational values of other symbols, such as eps=1/101,m=2
    #[arg(long, global = true, value_name = "NAME=VALUE,...")]
    pub(crate) set: Vec<String>,
    /// Whether D*z means z*D + 1 (ore) or z*D (commutative)
    #[arg(long, global = true, value_enum)]
    pub(crate) products: Option<Products>,
    /// Read a square M, and work on D*I - M: the system Y' = M*Y, or Y(z+1) = M*Y
    #[arg(long, global = true)]
    pub(crate) system: bool,
    /// Take the K-th matrix of a list, from 1
    #[arg(long, global = true, value_name = "K")]
    pub(crate) index: Option<usize>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum Products {
    Ore,
    Commutative,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Writing")]
pub(crate) struct Writing {
    /// How to write the result; summary gives only its sizes, the route and the times
    #[arg(long, short, global = true, value_enum, default_value = "text")]
    pub(crate) format: Format,
    /// Write to this file, whole or not at all
    #[arg(long, short, global = true, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// Show no progress
    #[arg(long, short, global = true)]
    pub(crate) quiet: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Text,
    Json,
    Summary,
    Latex,
    Maple,
    Mathematica,
    Sage,
    Singular,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Running (none of these changes the result)")]
pub(crate) struct Running {
    /// The fast route (auto), or one of the published algorithms
    #[arg(long, global = true, value_enum, default_value = "auto")]
    pub(crate) algorithm: Algorithm,
    /// The number of threads [default: one a core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(..=4096))]
    pub(crate) threads: Option<u16>,
    /// The seed of the random choices
    #[arg(long, global = true, value_name = "N", default_value_t = 0)]
    pub(crate) seed: u64,
    /// Refuse a job that needs more, such as 8G [default: 3/4 of what the process may use]
    #[arg(long, global = true, value_name = "SIZE", value_parser = parse_size)]
    pub(crate) max_memory: Option<u64>,
    /// Save each finished prime in this folder; a rerun computes only the missing ones
    #[arg(long, global = true, value_name = "DIR")]
    pub(crate) checkpoint: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum Algorithm {
    Auto,
    Euclid,
    LinearSystem,
    Fglm,
}

impl From<Algorithm> for oreform::Algorithm {
    fn from(algorithm: Algorithm) -> Self {
        match algorithm {
            Algorithm::Auto => Self::Auto,
            Algorithm::Euclid => Self::Euclid,
            Algorithm::LinearSystem => Self::LinearSystem,
            Algorithm::Fglm => Self::Fglm,
        }
    }
}

impl Format {
    /// `None` for the summary, which is the command line's own.
    pub(crate) fn of_library(self) -> Option<oreform::Format> {
        Some(match self {
            Self::Summary => return None,
            Self::Text => oreform::Format::Text,
            Self::Json => oreform::Format::Json,
            Self::Latex => oreform::Format::Latex,
            Self::Maple => oreform::Format::Maple,
            Self::Mathematica => oreform::Format::Mathematica,
            Self::Sage => oreform::Format::Sage,
            Self::Singular => oreform::Format::Singular,
        })
    }
}
