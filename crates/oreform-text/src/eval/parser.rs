//! The grammar of an entry, by recursive descent.
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = factor {["*" | "/"] factor}
//! factor  = {"+" | "-"} atom ["^" factor | superscript]
//! atom    = number | name | "(" sum ")" | cast "(" sum ["," sum] ")"
//! ```

use oreform_crt::Integers;
use oreform_ore::Twist;
use rug::{Integer, Rational};

use super::arithmetic::Arithmetic;
use super::number::number;
use super::sum::Sum;
use super::value::Value;
use super::{Reading, Scope};
use crate::Constants;
use crate::error::{Fault, Result, Span, bad, limit, quote};
use crate::limits::{MAX_EXPONENT, check_nesting};
use crate::names::PARTIAL;
use crate::syntax::lexer::{Kind, Lexer, SUPERSCRIPTS};
use crate::syntax::symbols::CASTS;

pub(super) struct Parser<'a, C: Constants> {
    math: Arithmetic<'a, C>,
    lexer: Lexer<'a>,
    depth: usize,
}

struct Operand<E> {
    value: Value<E>,
    /// Whether each factor with the operator is a sum, or a power of one.
    operator_in_sums: bool,
    /// Likewise for the variable.
    variable_in_sums: bool,
}

impl<E: oreform_field::Coeff> Operand<E> {
    fn atom(value: Value<E>) -> Self {
        Self {
            operator_in_sums: !value.has_operator(),
            variable_in_sums: !value.has_variable(),
            value,
        }
    }
}

impl<'a, C: Constants> Parser<'a, C> {
    pub(super) fn new(scope: &'a Scope<'a, C>, lexer: Lexer<'a>, held: f64) -> Self {
        Self { math: Arithmetic::new(scope, held), lexer, depth: 0 }
    }

    pub(super) fn whole(mut self) -> Result<Value<C::Elem>> {
        let sum = self.sum()?;
        self.lexer.expect(Kind::End, "`+`, `-`, `*`, `/` or the end of the entry")?;
        Ok(sum.value)
    }

    /// Places a fault at the text from `start` to here.
    fn since<T>(&self, start: usize, result: Result<T>) -> Result<T> {
        result.map_err(|fault| fault.or_at(start..self.lexer.behind))
    }

    /// Runs `parse` while `bytes` more are held.
    fn holding<T>(&mut self, bytes: f64, parse: impl FnOnce(&mut Self) -> T) -> T {
        let held = self.math.held;
        self.math.held += bytes;
        let result = parse(self);
        self.math.held = held;
        result
    }

    fn sum(&mut self) -> Result<Operand<C::Elem>> {
        let start = self.lexer.start;
        let mut term = self.product()?;
        if !matches!(self.lexer.kind, Kind::Plus | Kind::Minus) {
            return Ok(term);
        }
        let mut sum = Sum::default();
        loop {
            self.since(start, self.math.add(&mut sum, term.value))?;
            if !matches!(self.lexer.kind, Kind::Plus | Kind::Minus) {
                let value = self.since(start, self.math.total(sum))?;
                return Ok(Operand { value, operator_in_sums: true, variable_in_sums: true });
            }
            // The sign belongs to the first factor.
            term = self.holding(sum.bytes, Self::product)?;
        }
    }

    fn product(&mut self) -> Result<Operand<C::Elem>> {
        let negative = self.signs();
        let (start, mut divided) = (self.lexer.start, false);
        let mut left = self.factor()?;
        loop {
            let kind = self.lexer.kind;
            match kind {
                Kind::Times | Kind::Over => self.lexer.advance(),
                Kind::Number | Kind::Name | Kind::Open(b'(') => {
                    self.check_juxtaposition(divided)?
                }
                _ => break,
            }
            let from = self.lexer.start;
            let right = self.holding(left.value.bytes::<C>(), Self::factor)?;
            divided = kind == Kind::Over;
            left = self.combine(left, right, divided, start..from)?;
        }
        if negative {
            left.value.negate(self.math.k());
        }
        Ok(left)
    }

    fn check_juxtaposition(&self, divided: bool) -> Result<()> {
        let message = match self.lexer.kind {
            Kind::Number => "expected `*`, `,` or a sign before this number",
            _ if divided && self.lexer.is_attached() => {
                "is this a factor of the denominator? Write `1/(2*z)` or `1/2*z` for `1/2z`"
            }
            _ => return Ok(()),
        };
        Err(bad(self.lexer.span(), message))
    }

    /// The product or quotient of two operands, which begin at the two ends of `starts`.
    #[inline(never)]
    fn combine(
        &self,
        left: Operand<C::Elem>,
        right: Operand<C::Elem>,
        divide: bool,
        starts: Span,
    ) -> Result<Operand<C::Elem>> {
        if divide {
            self.check_divisor(&right.value, starts.end..self.lexer.behind)?;
        }
        let unsettled = match self.math.scope.reading {
            Reading::Commutative | Reading::Ore => false,
            Reading::Ordered => divide,
            Reading::Unknown => divide || !(left.operator_in_sums && right.variable_in_sums),
        };
        if unsettled && left.value.has_operator() && right.value.has_variable() {
            return Err(self.ambiguous(starts.start..self.lexer.behind, divide));
        }
        let value = match divide {
            true => self.math.divide(left.value, right.value),
            false => self.math.product(left.value, right.value),
        };
        Ok(Operand {
            value: self.since(starts.start, value)?,
            operator_in_sums: left.operator_in_sums && right.operator_in_sums,
            variable_in_sums: left.variable_in_sums && right.variable_in_sums && !divide,
        })
    }

    #[cold]
    fn ambiguous(&self, span: Span, divide: bool) -> Box<Fault> {
        let Scope { variable: z, operator: d, .. } = self.math.scope;
        let choice = match divide {
            true => format!("write `(1/{z})*{d}` or `{d}*(1/{z})`, or pass"),
            false => "the operator stands left of the variable. Pass".into(),
        };
        let message = format!(
            "{} is ambiguous: {choice} --products ore (factors act in the order written) or \
             --products commutative (coefficients stand on the left)",
            quote(&self.lexer.text[span.clone()])
        );
        bad(span, message)
    }

    fn check_divisor(&self, divisor: &Value<C::Elem>, span: Span) -> Result<()> {
        if !divisor.has_operator() && !divisor.is_zero() {
            return Ok(());
        }
        let text = quote(&self.lexer.text[span.clone()]);
        if divisor.has_operator() {
            return Err(bad(span, format!("cannot divide by the operator {text}")));
        }
        let (mut lexer, mut causes) = (Lexer::new(self.lexer.text, span.clone()), Vec::new());
        while lexer.kind != Kind::End {
            causes.extend(self.math.scope.values.get_key_value(lexer.name()));
            lexer.advance();
        }
        causes.sort();
        causes.dedup();
        let causes: Vec<_> = causes.iter().map(|(name, value)| format!("{name}={value}")).collect();
        let cause =
            if causes.is_empty() { "".into() } else { format!(" at {}", causes.join(", ")) };
        Err(bad(span, format!("division by zero: {text} vanishes{cause}{}", self.modulo())))
    }

    fn modulo(&self) -> String {
        self.math.k().modulus().map_or_else(String::new, |p| format!(" modulo {p}"))
    }

    /// Steps over signs, and returns whether they negate.
    fn signs(&mut self) -> bool {
        let mut negative = false;
        while matches!(self.lexer.kind, Kind::Plus | Kind::Minus) {
            negative ^= self.lexer.kind == Kind::Minus;
            self.lexer.advance();
        }
        negative
    }

    fn factor(&mut self) -> Result<Operand<C::Elem>> {
        let negative = self.signs();
        let start = self.lexer.start;
        let mut operand = match self.lexer.kind {
            Kind::Open(b'(') => self.bracket(false)?,
            Kind::Name if CASTS.contains(&self.lexer.name()) => {
                let divides = self.lexer.name() == "Rational";
                self.lexer.advance();
                self.bracket(divides)?
            }
            _ => Operand::atom(self.atom()?),
        };
        if matches!(self.lexer.kind, Kind::Power | Kind::Superscript) {
            operand.value = self.power(operand.value, start)?;
        }
        if negative {
            operand.value.negate(self.math.k());
        }
        Ok(operand)
    }

    /// A sum in brackets, or if `divides` also a numerator and a denominator.
    fn bracket(&mut self, divides: bool) -> Result<Operand<C::Elem>> {
        let (Kind::Open(open), start) = (self.lexer.kind, self.lexer.start) else {
            return Err(self.lexer.unexpected("`(`"));
        };
        self.depth += 1;
        check_nesting(self.depth, self.lexer.span())?;
        self.lexer.advance();
        let mut operand = self.sum()?;
        if divides && self.lexer.eat(Kind::Comma) {
            let from = self.lexer.start;
            let den = self.holding(operand.value.bytes::<C>(), Self::sum)?;
            operand = self.combine(operand, den, true, start..from)?;
        }
        self.lexer.expect(Kind::Close(open), "`+`, `-`, `*`, `/` or a closing bracket")?;
        self.depth -= 1;
        Ok(operand)
    }

    #[inline(never)]
    fn atom(&mut self) -> Result<Value<C::Elem>> {
        let (scope, name) = (self.math.scope, self.lexer.name());
        let value = match self.lexer.kind {
            Kind::Number => {
                let (num, den) =
                    number(self.lexer.token()).map_err(|e| e.or_at(self.lexer.span()))?;
                self.constant(num, den)?
            }
            Kind::Name if name == scope.variable => Value::power_product(1, 0),
            Kind::Name if name == scope.operator => Value::power_product(0, 1),
            Kind::Name if name == PARTIAL && !scope.operator.is_empty() => {
                Value::power_product(0, 1)
            }
            Kind::Name => match scope.values.get(name) {
                Some(x) => {
                    self.constant(x.numer().clone(), (!x.is_integer()).then(|| x.denom().clone()))?
                }
                None if scope.variable.is_empty() => return Err(self.lexer.unexpected("a number")),
                None => {
                    return Err(self
                        .lexer
                        .unexpected(&format!("a function of {}", scope.variable)));
                }
            },
            _ => return Err(self.lexer.unexpected("a number, a name or `(`")),
        };
        self.lexer.advance();
        Ok(value)
    }

    fn constant(&self, num: Integer, den: Option<Integer>) -> Result<Value<C::Elem>> {
        let k = self.math.k();
        let den = den.map(|den| k.embed(den));
        if den.as_ref().is_some_and(|den| k.is_zero(den)) {
            let (text, modulo) = (quote(self.lexer.token()), self.modulo());
            let message = format!("division by zero: the denominator of {text} vanishes{modulo}");
            return Err(bad(self.lexer.span(), message));
        }
        Ok(Value::constant(k.embed(num), den))
    }

    /// Raises `base`, which began at `start`, to the exponent that follows.
    #[inline(never)]
    fn power(&mut self, mut base: Value<C::Elem>, start: usize) -> Result<Value<C::Elem>> {
        let base_span = start..self.lexer.behind;
        let exponent = self.exponent(start)?;
        if exponent < 0 {
            self.check_divisor(&base, base_span)?;
            base = self.since(start, self.math.inverse(base))?;
        }
        self.since(start, self.math.power(base, exponent.unsigned_abs() as usize))
    }

    fn exponent(&mut self, start: usize) -> Result<i32> {
        let from = self.lexer.span().end;
        let exponent = if self.lexer.eat(Kind::Power) {
            let next = self.lexer.peek();
            match self.lexer.token().parse::<u16>() {
                Ok(small) if !matches!(next.kind, Kind::Power | Kind::Superscript) => {
                    self.lexer = next;
                    return Ok(small.into());
                }
                _ => self.exponent_expression()?,
            }
        } else {
            let digit = |c| SUPERSCRIPTS.iter().zip('0'..).find(|s| *s.0 == c).map_or('-', |s| s.1);
            let digits: String = self.lexer.token().chars().map(digit).collect();
            let exponent = digits.parse().map_err(|_| self.lexer.unexpected("an exponent"))?;
            self.lexer.advance();
            exponent
        };
        let span = start..self.lexer.behind;
        if !exponent.is_integer() {
            let text = quote(&self.lexer.text[span.clone()]);
            let message =
                format!("the radical {text} is not supported: exponents must be integers");
            return Err(bad(span, message));
        }
        let small = exponent.numer().to_i32().filter(|n| n.unsigned_abs() as usize <= MAX_EXPONENT);
        small.ok_or_else(|| {
            let message = format!("this exponent is beyond the limit of {MAX_EXPONENT}");
            limit(if from < span.end { from..span.end } else { span }, message)
        })
    }

    /// Exponents are integers, also over Z_p.
    #[inline(never)]
    fn exponent_expression(&mut self) -> Result<Rational> {
        check_nesting(self.depth + 1, self.lexer.span())?;
        let (twist, outer) = (Box::new(Twist::commutative(Integers)), self.math.scope);
        let scope = Scope::new(&twist, "", "", outer.values, outer.budget);
        let mut parser = Parser::new(&scope, self.lexer.clone(), self.math.held);
        parser.depth = self.depth + 1;
        let exponent = match parser.lexer.kind {
            Kind::Open(b'{') => parser.bracket(false)?,
            _ => parser.factor()?,
        };
        self.lexer = parser.lexer.over(self.lexer.text);
        Ok(exponent.value.into_rational())
    }
}
