//! The JSON reader, for a matrix and for a whole result.
#![no_main]

use oreform_text::{Source, read, read_saved};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if !bytes.starts_with(b"{\"") {
        return;
    }
    let (options, source) = (oreform_fuzz::options(), Source::file("input.json", bytes));
    let document = read(source, &options);
    if let Ok(saved) = read_saved(source, &options) {
        assert_eq!(document.as_ref().map(|document| &document.matrix), Ok(&saved.matrices[0].1));
    }
    oreform_fuzz::check(document);
});
