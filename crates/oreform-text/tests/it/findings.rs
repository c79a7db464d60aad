//! Inputs that fuzzing has found.

use oreform_text::*;

use crate::support::*;

#[test]
fn symbols_may_be_named_like_the_words_of_an_export() {
    for name in ["Delta", "sigma", "ring", "GF", "Integers", "ConstantArray", "operators", "λ"] {
        let document = parse(&format!("[[1*{name}*D]]"));
        for format in [Format::Text, Format::Sage, Format::Singular, Format::Maple] {
            assert_eq!(parse(&print(&document, format)).matrix, document.matrix, "{name}");
        }
    }
}
