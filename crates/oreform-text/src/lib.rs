//! Reads and writes matrices of Ore polynomials. Bytes go in, and an [`std::io::Write`] takes the
//! output; nothing here opens a file.
//!
//! One grammar reads `.ore` files, Mathematica, Maple, Sage, Singular and MatrixMarket, and JSON is
//! recognised by its first characters. `docs/formats.md` is the reference.
//!
//! ```
//! use oreform_text::{AnyMatrix, Facts, Format, ReadOptions, Source, Writer, read};
//!
//! let source = Source::typed("example", b"{{Sn*n, 1/2}}");
//! let document = read(source, &ReadOptions::default())?;
//! let AnyMatrix::Rational(twist, matrix) = &document.matrix else { unreachable!() };
//!
//! let mut text = Vec::new();
//! let writer = Writer::new(Format::Text, &document.notation, twist);
//! writer.matrices(&mut text, &[("form", matrix)], &Facts::default())?;
//! assert_eq!(text, b"ring: shift\nvariable: n\noperator: Sn\n[[(n + 1)*Sn, 1/2]]\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![forbid(unsafe_code)]

mod constants;
mod document;
mod error;
mod eval;
mod json;
mod limits;
mod names;
mod notation;
mod options;
mod read;
mod ring;
mod syntax;
mod write;

pub use constants::Constants;
pub use document::{AnyMatrix, Document, Facts, Saved};
pub use error::{Place, ReadError, ReadErrorKind};
pub use limits::{MAX_DIMENSION, MAX_EXPONENT, MAX_INPUT_BYTES, MAX_NESTING};
pub use notation::{Notation, RingKind};
pub use options::{Header, Products, ReadOptions, Source};
pub use read::{common_notation, read, read_saved};
pub use write::{Equation, Format, Side, UnknownFormat, Writer};
