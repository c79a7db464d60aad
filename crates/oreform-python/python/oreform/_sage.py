"""To and from Sage's `OrePolynomialRing`. Sage is imported only by the functions that need it."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache
from math import lcm
from typing import Any

from . import _convert, _matrix, _native, _operator, _ring
from ._errors import InputError, RingError
from ._reading import Reading


def is_matrix(value: Any) -> bool:
    return _convert.comes_from("sage.matrix", value)


def is_vector(value: Any) -> bool:
    return _convert.comes_from("sage.modules", value)


def _is_polynomial_ring(parent: Any) -> bool:
    return _convert.comes_from("sage.rings.polynomial.polynomial_ring", parent)


def _polynomials(parent: Any) -> Any:
    """k[z], if `parent` is that or k(z)."""
    if _convert.comes_from("sage.rings.fraction_field", parent):
        parent = parent.ring()
    return parent if _is_polynomial_ring(parent) and _is_prime_ring(parent.base_ring()) else None


def _is_prime_ring(parent: Any) -> bool:
    from sage.rings.integer_ring import ZZ
    from sage.rings.rational_field import QQ

    if parent is ZZ or parent is QQ:
        return True
    is_residues = _convert.comes_from("sage.rings.finite_rings", parent)
    return is_residues and parent.cardinality() == parent.characteristic()


def _is_operator_ring(parent: Any) -> bool:
    is_ore = _convert.comes_from("sage.rings.polynomial.ore_polynomial_ring", parent)
    return (is_ore or _is_polynomial_ring(parent)) and _polynomials(parent.base_ring()) is not None


@lru_cache(maxsize=32)
def _ring_of(parent: Any) -> _ring.OreRing:
    """Ours for a ring of operators, by what its generator does to the variable."""
    polys = _polynomials(parent.base_ring())
    z, name = polys.fraction_field().gen(), polys.variable_name()
    product = (parent.gen() * parent(polys.gen())).list()
    delta, sigma = (z.parent()(f) for f in product)
    kinds = {
        "differential": (z, 1),
        "euler": (z, z),
        "shift": (z + 1, 0),
        "difference": (z + 1, 1),
        "commutative": (z, 0),
    }
    q = sigma / z
    if q.numerator().degree() == q.denominator().degree() == 0:
        q = q.numerator()[0] / q.denominator()[0]
        kinds |= {f"q-shift {q}": (sigma, 0), f"q-derivative {q}": (sigma, 1)}
    kind = next((kind for kind, maps in kinds.items() if maps == (sigma, delta)), None)
    names, modulus = (name, parent.variable_name()), int(polys.characteristic()) or None
    if kind:
        return _ring.OreRing(kind, *names, modulus=modulus)
    return _ring.OreRing(None, *names, modulus=modulus, sigma=str(sigma), delta=str(delta))


def describe(value: Any, reading: Reading) -> tuple[_native.Ring | None, Reading]:
    """What an entry tells about the ring: all, or only the variable and the modulus."""
    parent = value.parent()
    if _is_operator_ring(parent):
        return _ring_of(parent)._raw, reading
    if (polys := _polynomials(parent)) is not None and not reading.variable:
        reading = replace(reading, variable=polys.variable_name())
    if (polys is not None or _is_prime_ring(parent)) and parent.characteristic():
        reading = replace(reading, modulus=reading.modulus or str(parent.characteristic()))
    return None, reading


def _check(ring: _native.Ring, parent: Any) -> None:
    if not _is_operator_ring(parent):
        raise RingError(f"{parent} is no ring of operators over Q(z) or Z_p(z)")
    theirs = _ring_of(parent)
    # One ring may go by several kinds, such as "general" and "shift".
    ours = _ring.OreRing._of(ring)
    if theirs != ours and _maps(theirs) != _maps(ours):
        raise RingError(f"the rings differ: ({ring.header()}) and ({theirs._raw.header()})")


def _maps(ring: _ring.OreRing) -> tuple[object, ...]:
    return ring.variable, ring.modulus, ring.sigma.integers(), ring.delta.integers()


def from_sage(ring: _native.Ring, value: Any) -> _native.Matrix:
    parent = value.parent()
    if _is_operator_ring(parent):
        _check(ring, parent)
        field = _polynomials(parent.base_ring()).fraction_field()
        functions = [field(f) for f in value.list()]
    elif (polys := _polynomials(parent)) is not None:
        if polys.variable_name() != ring.names()[0]:
            raise RingError(f"the variable is {ring.names()[0]}, not {polys.variable_name()}")
        functions = [polys.fraction_field()(value)]
    elif _is_prime_ring(parent):
        functions = [parent["z"].fraction_field()(value)]
    else:
        raise InputError(f"elements of {parent} are no operators over Q(z) or Z_p(z)")
    if parent.characteristic() not in (0, ring.modulus()):
        raise RingError(f"{parent} has another characteristic than ({ring.header()})")
    if not functions:
        return ring.zero(1, 1)

    den = functions[0].denominator()
    for f in functions[1:]:
        den = den.lcm(f.denominator())
    lists = [
        f.list() for f in (den, *(f.numerator() * (den // f.denominator()) for f in functions))
    ]
    scale = 1 if parent.characteristic() else lcm(*(int(c.denominator()) for f in lists for c in f))
    den, *num = ([int(c * scale) for c in f] for f in lists)
    return ring.of_integers(1, [(den, [num])])


def _function(f: _operator.Operator, field: Any) -> Any:
    (num, den), polys = f.integers(), _polynomials(field)
    # Sage's polynomials take a lone Python integer for a C long.
    top, bottom = (polys([polys.base_ring()(c) for c in g]) for g in (num[0] if num else [], den))
    return field(top / bottom)


def ring_to_sage(ring: _ring.OreRing) -> Any:
    # A modular install of Sage needs the first import to make a matrix space.
    import sage.rings.polynomial.laurent_polynomial_ring  # noqa: F401
    from sage.rings.finite_rings.finite_field_constructor import GF
    from sage.rings.polynomial.ore_polynomial_ring import OrePolynomialRing
    from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
    from sage.rings.rational_field import QQ

    field = PolynomialRing(GF(ring.modulus) if ring.modulus else QQ, ring.variable).fraction_field()
    z, sigma, delta = field.gen(), _function(ring.sigma, field), _function(ring.delta, field)
    if sigma == z and delta == 0:
        return PolynomialRing(field, ring.operator)
    if sigma == z:
        twist = field.derivation([delta])
    elif delta == 0:
        twist = field.hom([sigma])
    else:
        twist = field.derivation(delta / (sigma - z), twist=field.hom([sigma]))
    return OrePolynomialRing(field, twist, ring.operator)


def checked_parent(ring: _ring.OreRing, parent: Any) -> Any:
    if parent is None:
        return ring_to_sage(ring)
    _check(ring._raw, parent)
    return parent


def to_sage(a: _operator.Operator, parent: Any) -> Any:
    return parent([_function(f, parent.base_ring()) for f in a.coefficients()])


def matrix_to_sage(a: _matrix.Matrix, parent: Any) -> Any:
    from sage.matrix.constructor import matrix

    return matrix(parent, *a.shape, [to_sage(x, parent) for row in a for x in row])
