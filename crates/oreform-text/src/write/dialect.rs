//! How each format spells names, products, powers and comments.

use super::Format;
use crate::Notation;
use crate::syntax::symbols::CASTS;

const GREEK: [(char, &str); 25] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
    ('ε', "epsilon"),
    ('ζ', "zeta"),
    ('η', "eta"),
    ('θ', "theta"),
    ('κ', "kappa"),
    ('λ', "lambda"),
    ('μ', "mu"),
    ('ν', "nu"),
    ('ξ', "xi"),
    ('ρ', "rho"),
    ('σ', "sigma"),
    ('τ', "tau"),
    ('φ', "phi"),
    ('χ', "chi"),
    ('ψ', "psi"),
    ('ω', "omega"),
    ('Δ', "Delta"),
    ('Θ', "Theta"),
    ('Σ', "Sigma"),
    ('Ω', "Omega"),
    ('∂', "partial"),
];

/// Names that a script cannot assign or use as a symbol.
const RESERVED: &str =
    "lambda in is if or as do od fi to by dp I Pi SR GF matrix ring functions operators";

#[derive(Clone, Debug)]
pub(super) struct Dialect {
    pub(super) format: Format,
    pub(super) variable: String,
    pub(super) operator: String,
}

impl Dialect {
    pub(super) fn new(format: Format, notation: &Notation) -> Self {
        let mut dialect = Self { format, variable: String::new(), operator: String::new() };
        dialect.variable = dialect.name(notation.variable());
        dialect.operator = match notation.operator().strip_suffix(notation.variable()) {
            Some(letter @ ("D" | "S" | "Q")) if format == Format::Latex => {
                format!("{letter}_{{{}}}", dialect.variable)
            }
            _ => dialect.name(notation.operator()),
        };
        if dialect.operator == dialect.variable {
            dialect.operator += "op";
        }
        dialect
    }

    pub(super) fn is_latex(&self) -> bool {
        self.format == Format::Latex
    }

    /// `name`, or the nearest that the format allows.
    pub(super) fn name(&self, name: &str) -> String {
        let (name, reserved, suffix) = match self.format {
            Format::Text | Format::Json => return name.into(),
            Format::Latex => return latex_name(&ascii(name)),
            // An underscore makes a pattern.
            Format::Mathematica => (ascii(name).replace('_', ""), "E I Pi", "0"),
            _ => (ascii(name), RESERVED, "_"),
        };
        let is_taken = reserved.split(' ').chain(CASTS).any(|word| word == name);
        letter_first(name) + if is_taken { suffix } else { "" }
    }

    pub(super) fn times(&self) -> &'static str {
        if self.is_latex() { " " } else { "*" }
    }

    /// What stands before and after an exponent.
    pub(super) fn exponent(&self) -> [&'static str; 2] {
        match self.format {
            Format::Latex => ["^{", "}"],
            Format::Sage => ["**", ""],
            _ => ["^", ""],
        }
    }

    pub(super) fn power(&self, base: &str, exponent: usize) -> String {
        let [open, close] = self.exponent();
        match exponent {
            0 => String::new(),
            1 => base.into(),
            _ => format!("{base}{open}{exponent}{close}"),
        }
    }

    pub(super) fn comment(&self, line: &str) -> String {
        match self.format {
            Format::Json => String::new(),
            Format::Latex => format!("% {line}\n"),
            Format::Mathematica => {
                format!("(* {} *)\n", line.replace("(*", "( *").replace("*)", "* )"))
            }
            Format::Singular => format!("// {line}\n"),
            Format::Text | Format::Maple | Format::Sage => format!("# {line}\n"),
        }
    }
}

fn ascii(name: &str) -> String {
    let spell = |c: char| match GREEK.iter().find(|letter| letter.0 == c) {
        Some(letter) => letter.1.into(),
        None if c.is_ascii() => c.to_string(),
        None if ('₀'..='₉').contains(&c) => (c as u32 - '₀' as u32).to_string(),
        None => format!("u{:x}", c as u32),
    };
    name.chars().map(spell).collect()
}

fn letter_first(name: String) -> String {
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) { name } else { format!("v{name}") }
}

fn latex_name(name: &str) -> String {
    let digits = name.trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let (stem, index) = name.split_once('_').unwrap_or(name.split_at(digits));
    let word = |word: &str| match word {
        _ if GREEK.iter().any(|letter| letter.1 == word) => format!("\\{word}"),
        _ if word.len() == 1 || word.bytes().all(|c| c.is_ascii_digit()) => word.into(),
        _ => format!("\\mathit{{{}}}", word.replace('_', "\\_")),
    };
    if index.is_empty() { word(stem) } else { format!("{}_{{{}}}", word(stem), word(index)) }
}
