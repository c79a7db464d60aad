//! Which symbol is the operator, and which the variable.

use crate::error::{Result, bad, quote};
use crate::eval::Values;
use crate::notation::{DEFAULT_OPERATOR, DEFAULT_VARIABLE};
use crate::syntax::header::{OPEN_Q_SHIFT, Setting, Stated};
use crate::syntax::lexer::{Kind, Lexer};
use crate::syntax::symbols::{CASTS, Symbol, Symbols, not_rational};

/// Stands for the operator, whatever its name.
pub(crate) const PARTIAL: &str = "∂";

/// Constants of other systems, which are never taken for the variable.
const IRRATIONAL: [&str; 12] = [
    "I",
    "ImaginaryI",
    "E",
    "Pi",
    "pi",
    "π",
    "EulerGamma",
    "Infinity",
    "infinity",
    "ComplexInfinity",
    "Indeterminate",
    "NaN",
];

/// The name that `text` is, in its plain spelling.
pub(crate) fn name(text: &str) -> Result<&str> {
    let lexer = Lexer::new(text, 0..text.len());
    let valid = lexer.kind == Kind::Name && lexer.peek().kind == Kind::End;
    match valid && !CASTS.contains(&lexer.name()) {
        true => Ok(lexer.name()),
        false => Err(bad(None, "expected a name, such as `z` or `Dx`")),
    }
}

/// The ring and the variable that an operator such as `Dx` names, as in ore_algebra.
fn convention(operator: &str, is_variable: impl Fn(&str) -> bool) -> Option<(&'static str, &str)> {
    let rings =
        [("D", "differential"), ("∂_", "differential"), ("S", "shift"), ("Q", OPEN_Q_SHIFT)];
    let (ring, rest) =
        rings.iter().find_map(|(p, ring)| Some((*ring, operator.strip_prefix(p)?)))?;
    let variable = rest.strip_prefix('_').unwrap_or(rest);
    // `Delta` is no derivative in `elta`.
    let mut chars = variable.chars();
    let is_short = chars.next()?.is_alphabetic() && chars.all(|c| c.is_ascii_digit());
    (is_short || is_variable(variable)).then_some((ring, variable))
}

/// Whether `name` is like `zD`, `zDz`, `D2` or `∂z`: an expression with a `*` or `^` left out.
fn is_run_together(name: &str, operator: &str) -> bool {
    let (first, rest) = name.split_at(name.ceil_char_boundary(1));
    let is_power = name.strip_prefix(operator).is_some_and(|n| n.parse::<u32>().is_ok());
    let is_product =
        rest == operator || convention(rest, |_| false).is_some_and(|named| named.1 == first);
    is_power || is_product || first == PARTIAL
}

/// The symbols of an input, as they are given their roles.
pub(crate) struct Roles<'a> {
    pub(crate) symbols: &'a Symbols<'a>,
    pub(crate) values: &'a Values,
}

fn text(setting: &Option<Setting>) -> Option<&str> {
    setting.as_ref().map(|setting| setting.text.as_str())
}

impl Roles<'_> {
    /// The symbols without a role, in the order of the input.
    fn free(&self, stated: &Stated) -> Vec<(&str, &Symbol)> {
        let operator = text(&stated.operator).unwrap_or(DEFAULT_OPERATOR);
        let roles = [Some(operator), text(&stated.variable), Some(PARTIAL)];
        let all = self.symbols.names.iter().map(|(&name, symbol)| (name, symbol));
        let mut free: Vec<_> = all
            .filter(|(n, _)| !roles.contains(&Some(n)) && !self.values.contains_key(*n))
            .collect();
        free.sort_by_key(|(_, symbol)| symbol.span.as_ref().map(|span| span.start));
        free
    }

    /// Finds the operator, and states what its name implies. `context` is the ring to read in.
    pub(crate) fn find_operator(&self, stated: &mut Stated, context: &Stated) {
        let known = text(&context.operator);
        if stated.operator.is_none() && known.is_some_and(|name| self.symbols.contains(name)) {
            return stated.operator.clone_from(&context.operator);
        }
        let variable = text(&stated.variable);
        let is_variable = |name: &str| variable == Some(name) || self.symbols.contains(name);
        let implied = |operator| {
            let (ring, named) = convention(operator, is_variable)?;
            let has_q = ring == OPEN_Q_SHIFT && self.values.contains_key("q");
            let ring = if has_q { "q-shift q" } else { ring };
            variable.is_none_or(|variable| variable == named).then(|| Stated {
                ring: Some(Setting::new(ring)),
                variable: Some(Setting::new(named)),
                operator: Some(Setting::new(operator)),
                ..Stated::default()
            })
        };
        let implied = match text(&stated.operator) {
            Some(operator) => implied(operator),
            None => self.free(stated).into_iter().find_map(|(name, _)| implied(name)),
        };
        match implied {
            Some(implied) => stated.fill(implied),
            // Beside an input whose operator is S, a plain D is still a derivative.
            None if stated.operator.is_none()
                && known.is_some()
                && self.symbols.contains(DEFAULT_OPERATOR) =>
            {
                let (ring, operator) =
                    (Setting::new("differential"), Setting::new(DEFAULT_OPERATOR));
                stated.fill(Stated {
                    ring: Some(ring),
                    operator: Some(operator),
                    ..Stated::default()
                });
            }
            None => {}
        }
    }

    /// Takes the one remaining symbol for the variable, if there is none yet.
    pub(crate) fn find_variable(&self, stated: &mut Stated, context: &Stated) {
        if text(&context.variable).is_some_and(|name| self.symbols.contains(name)) {
            return;
        }
        if let (None, [(name, symbol)]) = (&stated.variable, &self.free(stated)[..]) {
            let operator = text(&stated.operator).unwrap_or(DEFAULT_OPERATOR);
            let is_product = is_run_together(name, operator)
                || stated.is_singular && name.contains(|c: char| c.is_ascii_digit());
            let is_other = symbol.called || IRRATIONAL.contains(name) || CASTS.contains(name);
            if !(is_product || is_other || stated.assigned.contains(*name)) {
                stated.variable = Some(Setting::new(*name));
            }
        }
    }

    /// The variable and the operator, if every symbol has exactly one role.
    pub(crate) fn settle(&self, stated: &Stated) -> Result<(String, String)> {
        let free = self.free(stated);
        for &(name, symbol) in &free {
            let shown = quote(name);
            let message = if IRRATIONAL.contains(&name) {
                format!("the constant {shown} is not supported: coefficients must be rational")
            } else if symbol.called {
                not_rational(name)
            } else if stated.assigned.contains(name) {
                format!("assignments are not carried out: give {shown} its value with --set")
            } else {
                continue;
            };
            return Err(bad(symbol.span.clone(), message));
        }
        let operator = text(&stated.operator).unwrap_or(DEFAULT_OPERATOR);
        if let Some((_, first)) = free.first() {
            return Err(bad(
                first.span.clone(),
                left_over(&free, text(&stated.variable), operator),
            ));
        }
        let is_taken = |name: &str| name == operator || self.values.contains_key(name);
        let spare = [DEFAULT_VARIABLE, "x", "t"].into_iter().find(|name| !is_taken(name));
        let variable = text(&stated.variable).or(spare).unwrap_or(DEFAULT_VARIABLE);
        if variable == operator || variable.starts_with(PARTIAL) {
            return Err(bad(None, format!("the variable {} is the operator", quote(variable))));
        }
        for (role, name) in [("variable", variable), ("operator", operator)] {
            if self.values.contains_key(name) {
                return Err(bad(None, format!("--set cannot give the {role} `{name}` a value")));
            }
        }
        let is_e = |name: &str| self.symbols.contains(name) || variable == name || is_taken(name);
        if self.symbols.scientific.is_some() && (is_e("e") || is_e("E")) {
            let message = "this may be a power of ten or a product with the symbol e: write `*`";
            return Err(bad(self.symbols.scientific.clone(), message));
        }
        Ok((variable.into(), operator.into()))
    }
}

fn left_over(free: &[(&str, &Symbol)], variable: Option<&str>, operator: &str) -> String {
    const SHOWN: usize = 12;
    let names: Vec<_> = free.iter().take(SHOWN).map(|(name, _)| quote(name)).collect();
    let (plural, more) = (if free.len() > 1 { "s" } else { "" }, free.len() > SHOWN);
    let variable = variable.map_or_else(String::new, |name| format!(" and the variable `{name}`"));
    format!(
        "symbol{plural} left over: {}{}, besides the operator `{operator}`{variable}. Give parameters \
         values with --set NAME=VALUE, or name the roles with --variable and --operator",
        names.join(", "),
        if more { ", …" } else { "" },
    )
}
