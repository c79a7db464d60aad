//! The text grammar. The input's length chooses the options, so that sample files are seeds.
#![no_main]

use oreform_text::{Products, Source, read};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (mut options, mut source) = (oreform_fuzz::options(), Source::typed("input", bytes));
    options.set = vec![("eps".into(), "1/3".into()), ("m".into(), "2".into())];
    match bytes.len() % 8 {
        0 => source = Source::file("input.m", bytes),
        1 => options.products = Some(Products::Ore),
        2 => options.products = Some(Products::Commutative),
        3 => options.system = true,
        4 => options.index = Some(2),
        5 => options.header.modulus = Some("7".into()),
        _ => {}
    }
    oreform_fuzz::check(read(source, &options));
});
