//! From header values to a ring.

use oreform_crt::Integers;
use oreform_field::{Fraction, Ring, Zp};
use oreform_ore::Twist;
use rug::Integer;

use crate::error::{Result, bad};
use crate::eval::{self, Scope, Values};
use crate::limits::Budget;
use crate::syntax::header::{Setting, Stated};
use crate::write::function_text;
use crate::{Constants, Notation, RingKind};

pub(crate) enum AnyTwist {
    Rational(Twist<Integers>),
    Modular(Twist<Zp>),
}

const KINDS: &str = "expected differential, euler, shift, difference, q-shift Q, q-derivative Q, \
                     commutative or general";

/// The ring that `stated` describes, in these names.
pub(crate) fn build(
    stated: &Stated,
    (variable, operator): (String, String),
    values: &Values,
    budget: &Budget,
) -> Result<(Notation, AnyTwist)> {
    if let (Some(span), false) = (&stated.needs_ring, stated.is_ring_given()) {
        return Err(bad(span.clone(), "this code is not run: name its ring with --ring"));
    }
    if let (Some(span), None) = (&stated.needs_modulus, &stated.modulus) {
        return Err(bad(span.clone(), "this code is not run: give its prime with --modulus"));
    }
    let kind = match &stated.ring {
        Some(ring) => kind(&ring.text, values, budget).map_err(|e| ring.blame("ring", e))?,
        None if stated.is_ring_given() => general(),
        None => RingKind::Differential,
    };
    if let Some(map) = stated.sigma.as_ref().or(stated.delta.as_ref()).filter(|_| kind != general())
    {
        let message = format!("sigma and delta belong to the ring `general`, not to `{kind}`");
        return Err(bad(map.span.clone(), message));
    }
    let field = stated.modulus.as_ref().map(|modulus| {
        field(&modulus.text, values, budget).map_err(|e| modulus.blame("modulus", e))
    });
    let field = field.transpose()?;
    let mut notation =
        Notation { kind, variable, operator, modulus: field.as_ref().map(Zp::prime) };
    let twist = match field {
        None => AnyTwist::Rational(twist(Integers, &mut notation, stated, values, budget)?),
        Some(field) => AnyTwist::Modular(twist(field, &mut notation, stated, values, budget)?),
    };
    Ok((notation, twist))
}

/// Its maps are filled in once they are in lowest terms.
fn general() -> RingKind {
    RingKind::General { sigma: String::new(), delta: String::new() }
}

fn kind(text: &str, values: &Values, budget: &Budget) -> Result<RingKind> {
    let lower = text.to_ascii_lowercase().replace(['_', ' '], "-");
    let q = |name: &str| {
        let rest = lower.strip_prefix('q')?.trim_start_matches('-').strip_prefix(name)?;
        let q = text[text.len() - rest.len()..].trim();
        let q = q.strip_prefix("q=").unwrap_or(q);
        if q.is_empty() || q == "q" && !values.contains_key(q) {
            return Some(Err(bad(None, format!("q needs a value, as in --ring 'q-{name} 2/3'"))));
        }
        Some(eval::rational(q, values, budget).and_then(|q| match q.is_zero() {
            true => Err(bad(None, "q must not be zero")),
            false => Ok(q),
        }))
    };
    Ok(match lower.as_str() {
        "differential" => RingKind::Differential,
        "euler" => RingKind::Euler,
        "shift" => RingKind::Shift,
        "difference" => RingKind::Difference,
        "commutative" => RingKind::Commutative,
        "general" => general(),
        _ => match (q("shift"), q("derivative")) {
            (Some(q), _) => RingKind::QShift(q?),
            (_, Some(q)) => RingKind::QDerivative(q?),
            _ => return Err(bad(None, KINDS)),
        },
    })
}

fn field(text: &str, values: &Values, budget: &Budget) -> Result<Zp> {
    let (p, den) = eval::rational(text, values, budget)?.into_numer_denom();
    let p = p.to_u64().filter(|_| den == 1);
    let p = p.ok_or_else(|| bad(None, "expected a prime below 2^64"))?;
    Zp::new(p).map_err(|_| bad(None, format!("{p} is not prime")))
}

fn twist<C: Constants>(
    k: C,
    notation: &mut Notation,
    stated: &Stated,
    values: &Values,
    budget: &Budget,
) -> Result<Twist<C>> {
    let embed = |x: &Integer| k.embed(x.clone());
    let ring_span = stated.ring.as_ref().and_then(|ring| ring.span.clone());
    let degenerate = |_| bad(ring_span, "q must be neither zero nor infinite modulo the prime");
    match &notation.kind {
        RingKind::Differential => Ok(Twist::differential(k)),
        RingKind::Euler => Ok(Twist::euler(k)),
        RingKind::Shift => Ok(Twist::shift(k)),
        RingKind::Difference => Ok(Twist::difference(k)),
        RingKind::Commutative => Ok(Twist::commutative(k)),
        RingKind::QShift(q) => {
            Twist::q_shift(k.clone(), embed(q.numer()), embed(q.denom())).map_err(degenerate)
        }
        RingKind::QDerivative(q) => {
            Twist::q_derivative(k.clone(), embed(q.numer()), embed(q.denom())).map_err(degenerate)
        }
        RingKind::General { .. } => {
            let plain = Twist::commutative(k.clone());
            let scope = Scope::new(&plain, &notation.variable, "", values, budget);
            let map = |key, setting: &Option<Setting>, default: Fraction<_>| match setting {
                Some(map) => eval::function(&scope, &map.text).map_err(|e| map.blame(key, e)),
                None => Ok(default),
            };
            if stated.sigma.is_none() && stated.delta.is_none() {
                let span = stated.ring.as_ref().and_then(|ring| ring.span.clone());
                return Err(bad(span, "the ring `general` needs `sigma:` and `delta:`"));
            }
            let sigma = map("sigma", &stated.sigma, plain.functions().variable())?;
            let delta = map("delta", &stated.delta, plain.zero())?;
            let [sigma_text, delta_text] =
                [&sigma, &delta].map(|f| function_text::<C>(f, &notation.variable));
            notation.kind = RingKind::General { sigma: sigma_text, delta: delta_text };
            let span = stated.sigma.as_ref().and_then(|sigma| sigma.span.clone());
            Twist::new(k, sigma, delta).map_err(|error| bad(span, error.to_string()))
        }
    }
}
