//! The tests of reading and writing.

mod equations;
mod findings;
mod formats;
mod grammar;
mod json;
mod limits;
mod rings;
mod round_trip;
mod support;
mod writing;
