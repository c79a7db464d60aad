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

#[test]
fn no_export_spells_a_name_as_a_cast_or_a_constant() {
    for name in ["_ZZ", "Q_Q", "Rational_", "I", "E", "P_i"] {
        let document = parse(&format!("variable: {name}\n[[{name}^2*D]]"));
        for format in [Format::Mathematica, Format::Maple, Format::Sage, Format::Singular] {
            assert_eq!(parse(&print(&document, format)).matrix, document.matrix, "{name}");
        }
    }
    let shift = parse("ring: shift\noperator: E\nvariable: I\nI^2*E");
    assert!(print(&shift, Format::Mathematica).ends_with("{I0^2*E0}};\n"));
}

#[test]
fn a_high_power_of_a_steep_factor_cancels() {
    let text = print(&parse("[[1/(2*z + 1), (2*z + 1)^-19]]"), Format::Text);
    assert!(text.contains("[[1/(2*z + 1), 1/(524288*z^19 + "), "{text}");
}
