//! Equations in named unknowns: `y1'' + z*y2 = f1`, `y1(n + 1) - n*y1(n) = 0`.
//!
//! D acts as δ, or as σ if δ is zero. Derivatives and shifts have their usual notation; any other
//! action is written as a function, which the exports define.

use std::io::{self, Write};
use std::sync::Arc;

use oreform_field::Ring;
use oreform_ore::{OreField, Row};

use super::dialect::Dialect;
use super::lowest::Lowest;
use super::terms::{Piece, descending};
use super::{Format, Writer, json};
use crate::Constants;

/// One side of an equation: Σⱼ `row[j]` applied to `unknowns[j]`.
#[derive(Debug)]
pub struct Side<'a, E> {
    row: &'a Row<E>,
    unknowns: &'a [String],
}

impl<'a, E> Side<'a, E> {
    /// A column whose name is empty or missing is a term of its own: its entry applied to 1.
    pub fn new(row: &'a Row<E>, unknowns: &'a [String]) -> Self {
        Self { row, unknowns }
    }
}

/// `left = right`.
#[derive(Debug)]
pub struct Equation<'a, E> {
    left: Side<'a, E>,
    right: Option<Side<'a, E>>,
}

impl<'a, E> Equation<'a, E> {
    /// Without a `right`, that side is zero.
    pub fn new(left: Side<'a, E>, right: Option<Side<'a, E>>) -> Self {
        Self { left, right }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Action {
    Derivative,
    Substitution,
    /// D commutes with everything, and stays a factor.
    Factor,
    Other,
}

impl<'a, C: Constants> Writer<'a, C> {
    fn action(&self) -> Action {
        let twist = self.twist;
        match (twist.moebius().is_identity(), twist.delta_z()) {
            (true, delta) if twist.is_zero(delta) => Action::Factor,
            (true, delta) if twist.is_one(delta) => Action::Derivative,
            (false, delta) if twist.is_zero(delta) => Action::Substitution,
            _ => Action::Other,
        }
    }

    pub(super) fn equation_list(
        &self,
        out: &mut dyn Write,
        name: &str,
        equations: &'a [Equation<'a, C::Elem>],
    ) -> io::Result<()> {
        let format = self.dialect.format;
        let name = self.dialect.name(name);
        if matches!(format, Format::Json | Format::Singular) {
            // Neither has unknown functions, so they hold the text.
            let (writer, mut lines) =
                (Writer::new(Format::Text, self.notation, self.twist), vec![]);
            for equation in equations {
                let mut line = Vec::new();
                writer.stream(&mut line, writer.equation(equation).into_iter())?;
                lines.push(json::string(&String::from_utf8_lossy(&line)));
            }
            return match (format, lines.join(",\n  ")) {
                (Format::Json, lines) => writeln!(out, "[{lines}]"),
                (_, lines) => writeln!(out, "list {name} = list({lines});"),
            };
        }
        let (open, indent, between, close) = match format {
            Format::Latex if equations.is_empty() => return Ok(()),
            Format::Latex => ("\\begin{align*}\n".into(), "", " \\\\\n", "\n\\end{align*}\n"),
            Format::Maple => (format!("{name} := ["), "\n  ", ",", "];\n"),
            Format::Mathematica => (format!("{name} = {{"), "\n  ", ",", "};\n"),
            Format::Sage => (format!("{name} = ["), "\n    ", ",", "]\n"),
            _ if equations.is_empty() => return Ok(()),
            _ => (String::new(), "", "\n", "\n"),
        };
        let lines = equations.iter().enumerate().flat_map(|(i, equation)| {
            let start = [Piece::text(if i > 0 { between } else { "" }), Piece::text(indent)];
            start.into_iter().chain(self.equation(equation))
        });
        let open = Piece::text(self.definitions(equations) + &open);
        self.stream(out, [open].into_iter().chain(lines).chain([Piece::text(close)]))
    }

    fn equation(&self, equation: &'a Equation<'a, C::Elem>) -> Vec<Piece<'a, C>> {
        // Python would compare two plain numbers at once.
        let (open, equals) = match self.dialect.format {
            Format::Latex => ("& ", " = "),
            Format::Mathematica => ("", " == "),
            Format::Sage => ("SR(", ") == "),
            _ => ("", " = "),
        };
        let mut pieces = vec![Piece::text(open)];
        self.push_side(&mut pieces, &equation.left);
        pieces.push(Piece::text(equals));
        match &equation.right {
            Some(right) => self.push_side(&mut pieces, right),
            None => pieces.push(Piece::text("0")),
        }
        pieces
    }

    fn push_side(&self, pieces: &mut Vec<Piece<'a, C>>, side: &'a Side<'a, C::Elem>) {
        let lowest = Arc::new(Lowest::new(self.twist.polys(), side.row));
        let terms = side.row.num().iter().enumerate().flat_map(|(j, entry)| {
            let unknown = side.unknowns.get(j).filter(|name| !name.is_empty());
            let arguments = self.arguments(if unknown.is_some() { entry.len() } else { 0 });
            descending(entry).filter_map(move |(order, num)| match (unknown, self.action()) {
                (Some(unknown), _) => Some((num, self.applied(unknown, order, &arguments))),
                (None, Action::Factor) => Some((num, self.dialect.power(&self.symbol(), order))),
                (None, Action::Substitution) => Some((num, String::new())),
                (None, _) => (order == 0).then_some((num, String::new())),
            })
        });
        self.push_sum(pieces, &lowest, terms);
    }

    /// The operator as a function or a symbol of the format, where D itself is taken.
    fn symbol(&self) -> String {
        let Dialect { format, variable, operator } = &self.dialect;
        match format {
            Format::Maple | Format::Mathematica if operator == "D" => format!("D{variable}"),
            _ => operator.clone(),
        }
    }

    /// z, σ(z), σ²(z), …, if D acts as σ.
    fn arguments(&self, count: usize) -> Vec<String> {
        let z = (self.action() == Action::Substitution).then(|| self.twist.functions().variable());
        let images = std::iter::successors(z, |f| Some(self.twist.sigma(f)));
        images.take(count).map(|f| self.dialect.function::<C>(&f)).collect()
    }

    /// `D^order` applied to `unknown`.
    fn applied(&self, unknown: &str, order: usize, arguments: &[String]) -> String {
        let (dialect, d) = (&self.dialect, self.symbol());
        let (format, z, y) = (dialect.format, &dialect.variable, dialect.name(unknown));
        let call = |f: &str, x: &str| match format {
            Format::Mathematica => format!("{f}[{x}]"),
            Format::Latex if x.contains("\\frac") => format!("{f}\\left({x}\\right)"),
            _ => format!("{f}({x})"),
        };
        let is_for_people = matches!(format, Format::Text | Format::Latex);
        let plain = if is_for_people { y.clone() } else { call(&y, z) };
        match (self.action(), format) {
            (Action::Substitution, _) => call(&y, arguments.get(order).unwrap_or(z)),
            _ if order == 0 => plain,
            (Action::Factor, _) => {
                format!("{}{}{plain}", dialect.power(&d, order), dialect.times())
            }
            (Action::Derivative, Format::Maple) if order == 1 => format!("diff({plain}, {z})"),
            (Action::Derivative, Format::Maple) => format!("diff({plain}, {z}${order})"),
            (Action::Derivative, Format::Sage) => format!("{plain}.diff({z}, {order})"),
            (Action::Derivative, Format::Mathematica) if order > 3 => {
                format!("Derivative[{order}][{y}][{z}]")
            }
            (Action::Derivative, Format::Mathematica) => call(&(y + &"'".repeat(order)), z),
            (Action::Derivative, Format::Latex) if order > 3 => format!("{y}^{{({order})}}"),
            (Action::Derivative, _) if order > 3 => format!("{y}^({order})"),
            (Action::Derivative, _) => y + &"'".repeat(order),
            (Action::Other, _) if is_for_people => call(&dialect.power(&d, order), &plain),
            (Action::Other, _) => (0..order).fold(plain, |inner, _| call(&d, &inner)),
        }
    }

    /// The code that declares the symbols of `equations`, and says how D acts.
    fn definitions(&self, equations: &[Equation<'_, C::Elem>]) -> String {
        let (twist, dialect, d) = (self.twist, &self.dialect, self.symbol());
        let (format, z) = (dialect.format, &dialect.variable);
        let modulus = self.notation.modulus().map(|p| format!("Coefficients are modulo {p}."));
        let mut code = modulus.map(|line| dialect.comment(&line)).unwrap_or_default();
        if format == Format::Sage {
            code += super::preamble::SAGE_FIRST_IMPORT;
            code += "from sage.rings.rational_field import QQ\n\
                     from sage.symbolic.function_factory import function\n\
                     from sage.symbolic.ring import SR\n";
            let sides = equations.iter().flat_map(|e| [Some(&e.left), e.right.as_ref()]).flatten();
            let mut names: Vec<_> = sides.flat_map(|side| side.unknowns).collect();
            names.sort();
            names.dedup();
            code += &format!("{z} = SR.var('{z}')\n");
            for y in names.into_iter().filter(|y| !y.is_empty()).map(|y| dialect.name(y)) {
                code += &format!("{y} = function('{y}')\n");
            }
            if self.action() == Action::Factor {
                code += &format!("{d} = SR.var('{d}')\n");
            }
        }
        if self.action() != Action::Other {
            return code;
        }
        let f = if z == "f" { "g" } else { "f" };
        let sigma = dialect.function::<C>(twist.sigma_z());
        let (derivative, difference) = match format {
            Format::Maple => {
                (format!("diff({f}, {z})"), format!("(eval({f}, {z} = {sigma}) - {f})"))
            }
            Format::Mathematica => {
                (format!("D[{f}, {z}]"), format!("(({f} /. {z} -> {sigma}) - {f})"))
            }
            Format::Sage => {
                (format!("{f}.diff({z})"), format!("({f}.subs({{{z}: {sigma}}}) - {f})"))
            }
            _ => (format!("{f}'"), format!("({f}({sigma}) - {f}({z}))")),
        };
        let (scale, step) =
            twist.inner().map_or((twist.delta_z(), derivative), |c| (c, difference));
        let image = match twist.is_one(scale) {
            true => step,
            false => format!("({}){}{step}", dialect.function::<C>(scale), dialect.times()),
        };
        code + &match format {
            Format::Maple => format!("{d} := {f} -> {image}:\n"),
            Format::Mathematica => format!("{d}[{f}_] := {image};\n"),
            Format::Sage => format!("{d} = lambda {f}: {image}\n"),
            _ => dialect.comment(&format!("{d}({f}) = {image}")),
        }
    }
}
