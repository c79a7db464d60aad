//! What stands above the matrices: the header, or the code that sets up the ring.

use std::io;

use oreform_field::Ring;

use super::dialect::Dialect;
use super::{Format, Writer};
use crate::notation::{DEFAULT_OPERATOR, DEFAULT_VARIABLE};
use crate::{Constants, Notation, RingKind};

/// Above this, Singular falls back to the characteristic 32003 with no more than a warning.
const SINGULAR_MAX_PRIME: u64 = (1 << 31) - 1;

/// In a modular install of Sage, other imports fail unless this one comes first.
pub(super) const SAGE_FIRST_IMPORT: &str = "import sage.rings.polynomial.laurent_polynomial_ring\n";

impl<C: Constants> Writer<'_, C> {
    pub(super) fn preamble(&self) -> io::Result<String> {
        let Dialect { format, variable: z, operator: d } = &self.dialect;
        let modulus = self.notation.modulus();
        let code = match format {
            Format::Text | Format::Json => return Ok(self.header()),
            Format::Latex => return Ok(self.dialect.comment(&self.notation.to_string())),
            Format::Maple | Format::Mathematica => self.order_warning(),
            Format::Sage => self.sage_ring(),
            Format::Singular if modulus > Some(SINGULAR_MAX_PRIME) => {
                let message = "Singular has no prime fields beyond 2^31: choose another format";
                return Err(io::Error::new(io::ErrorKind::InvalidInput, message));
            }
            Format::Singular => {
                let p = modulus.unwrap_or(0);
                format!("{}ring operators = ({p}, {z}), ({d}), dp;\n", self.order_warning())
            }
        };
        Ok(self.dialect.comment(&format!("oreform {}", self.renamed())) + &code)
    }

    fn header(&self) -> String {
        let mut lines = self.notation.lines();
        if (self.notation.variable(), self.notation.operator())
            == (DEFAULT_VARIABLE, DEFAULT_OPERATOR)
        {
            lines.retain(|(key, _)| !["variable", "operator"].contains(key));
        }
        lines.retain(|(key, value)| (*key, &**value) != ("operator", DEFAULT_OPERATOR));
        lines.iter().map(|(key, value)| format!("{key}: {value}\n")).collect()
    }

    /// The ring in the names of the format.
    fn renamed(&self) -> Notation {
        let Dialect { variable, operator, .. } = self.dialect.clone();
        let mut kind = self.notation.kind.clone();
        if let RingKind::General { sigma, delta } = &mut kind {
            let maps = [self.twist.sigma_z(), self.twist.delta_z()];
            [*sigma, *delta] = maps.map(|f| super::function_text::<C>(f, &variable));
        }
        Notation { kind, variable, operator, modulus: self.notation.modulus }
    }

    fn order_warning(&self) -> String {
        let d = &self.dialect.operator;
        self.dialect
            .comment(&format!("{d} is a plain symbol here. Coefficients act from its left."))
    }

    fn sage_ring(&self) -> String {
        let (twist, Dialect { variable: z, operator: d, .. }) = (self.twist, &self.dialect);
        let (module, field) = match self.notation.modulus() {
            Some(p) => ("finite_rings.finite_field_constructor import GF", format!("GF({p})")),
            None => ("rational_field import QQ", "QQ".into()),
        };
        let function = |f| format!("functions({})", self.dialect.function::<C>(f));
        let sigma = format!("functions.hom([{}])", function(twist.sigma_z()));
        let map = match (twist.inner(), twist.is_zero(twist.delta_z())) {
            (None, true) => None,
            (None, false) => Some(format!("functions.derivation([{}])", function(twist.delta_z()))),
            (Some(_), true) => Some(sigma),
            (Some(c), false) => {
                Some(format!("functions.derivation({}, twist={sigma})", function(c)))
            }
        };
        let ring = match map {
            Some(map) => format!("OrePolynomialRing(functions, {map}, '{d}')"),
            None => format!("PolynomialRing(functions, '{d}')"),
        };
        format!(
            "{SAGE_FIRST_IMPORT}\
             from sage.matrix.constructor import matrix\n\
             from sage.rings.{module}\n\
             from sage.rings.polynomial.ore_polynomial_ring import OrePolynomialRing\n\
             from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing\n\
             functions = PolynomialRing({field}, '{z}').fraction_field()\n\
             {z} = functions.gen()\n\
             operators = {ring}\n\
             {d} = operators.gen()\n"
        )
    }
}
