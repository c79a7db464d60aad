//! Exact Hermite and Popov forms of matrices of differential, shift and other Ore operators, over
//! Q(z) and Z_p(z), and the jobs that they solve. Every answer is proved.
//!
//! ```
//! use oreform::{Form, Matrix, Options};
//!
//! // y1 = y2' and y1' = z·y2, with D = d/dz.
//! let a: Matrix = "[[-1, D], [D, -z]]".parse()?;
//! let answer = a.normal_form(&Form::hermite().with_transform(true), &Options::new())?;
//!
//! let (h, u) = (answer.form(), answer.transform().unwrap());
//! assert_eq!(*h, "[[1, -D], [0, D^2 - z]]".parse()?);
//! assert_eq!(h.entry(1, 1)?.to_string(), "D^2 - z"); // Airy's equation
//! assert_eq!((u * &a)?, *h);
//! # Ok::<(), oreform::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | read a file | [`Matrix::read`], [`Matrix::read_all`], or `str::parse` |
//! | build a matrix | [`Ring`], [`Matrix::from_operators`], [`Matrix::from_integers`] |
//! | compute a form | [`Matrix::normal_form`], [`Matrix::jacobson`] |
//! | find rank, kernel or inverse | [`Matrix::rank`], [`Matrix::kernel`], [`Matrix::inverse`] |
//! | find a GCRD, LCLM, GCLD or LCRM | [`Common::of`] |
//! | uncouple a system | [`Matrix::uncouple`] |
//! | solve `A·X = B` or `X·A = B` | [`Matrix::solve`] |
//! | save and check a result | [`Answer::write`], [`Answer::read`], [`Answer::verify`] |
//! | watch, cancel or limit a job | [`Options`] |
//! | resume a job that was killed | [`Checkpoint`] |
#![forbid(unsafe_code)]

mod answer;
mod checkpoint;
mod constants;
mod error;
mod jobs;
mod matrix;
mod memory;
mod operator;
mod options;
mod ring;
mod route;
mod rows;

pub use answer::Answer;
pub use checkpoint::{Checkpoint, Notice};
pub use error::{Error, ErrorKind};
pub use jobs::{Common, Form, Side, Uncouple};
pub use matrix::{IntegerRow, Matrix, Size};
pub use memory::MemoryLimit;
pub use operator::Operator;
pub use options::{Algorithm, Options};
pub use oreform_crt::schedule;
pub use oreform_field::{Event, Observer, Phase};
pub use oreform_forms::Convention;
pub use oreform_text::{Format, Header, MAX_INPUT_BYTES, Place, Products, ReadOptions, Source};
pub use ring::Ring;
pub use rug::Integer;
