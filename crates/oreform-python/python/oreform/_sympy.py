"""Operators as SymPy expressions in commuting symbols, with coefficients left of the operator.

SymPy is imported only by the functions that need it.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from . import _convert, _matrix, _native, _operator, _ring
from ._errors import InputError


def is_matrix(value: Any) -> bool:
    return _convert.comes_from("sympy", value) and getattr(value, "is_Matrix", False)


def names(value: Any) -> list[str]:
    return sorted(symbol.name for symbol in getattr(value, "free_symbols", ()))


def symbol(name: str, expressions: Iterable[Any]) -> Any:
    """The symbol of this name in the expressions, whatever its assumptions."""
    import sympy

    found = {x for expression in expressions for x in expression.free_symbols if x.name == name}
    if len(found) > 1:
        raise InputError(f"there are different symbols named {name}")
    return found.pop() if found else sympy.Symbol(name)


def with_values(expression: Any, values: Iterable[tuple[str, str]]) -> Any:
    import sympy

    for name, text in values:
        value = _ring.OreRing()(text)._constant()
        if value is None:
            raise InputError(f"the value of {name} is no rational number: {text}")
        expression = expression.xreplace({symbol(name, [expression]): sympy.Rational(value)})
        if expression.has(sympy.zoo, sympy.nan):
            raise InputError(f"a denominator vanishes for {name} = {text}")
    return expression


def from_sympy(ring: _native.Ring, value: Any, values: Iterable[tuple[str, str]]) -> _native.Matrix:
    import sympy

    value = value.as_expr() if isinstance(value, sympy.Poly) else value
    if not isinstance(value, sympy.Expr) or value.is_Matrix:
        raise TypeError(f"a {type(value).__name__} is no operator")
    value = with_values(value, values)
    z, d = (symbol(name, [value]) for name in ring.names())
    if others := sorted(x.name for x in value.free_symbols - {z, d}):
        raise InputError(f"the variable is {z}; give {', '.join(others)} a value with set=")
    if not value.is_commutative:
        raise InputError("the symbols must commute; coefficients then count as left of D")
    if value.has(sympy.Float):
        raise InputError("a Float is not exact: use Rational")
    try:
        num, den = (sympy.Poly(part, d, z, domain="ZZ") for part in value.as_numer_denom())
    except sympy.polys.polyerrors.BasePolynomialError:
        raise InputError(f"{value} is no rational function of {z} over Q") from None
    if den.degree(d) > 0:
        num, den = num.cancel(den, include=True)
    if den.degree(d) > 0:
        raise InputError(f"{d} stands in a denominator")
    return ring.of_integers(1, [(_lists(den)[0], [_lists(num)])])


def _lists(poly: Any) -> list[list[int]]:
    return [[int(c) for c in reversed(f)] for f in reversed(poly.rep.to_list())]


def function(f: _operator.Operator, z: Any) -> Any:
    """The expression for an operator of degree 0."""
    import sympy

    def poly(coefficients: list[int]) -> Any:
        return sympy.Add(*(sympy.Integer(c) * z**k for k, c in enumerate(coefficients)))

    num, den = f.integers()
    return poly(num[0] if num else []) / poly(den)


def to_sympy(a: _operator.Operator, variable: Any, operator: Any) -> Any:
    import sympy

    z = sympy.Symbol(a.ring.variable) if variable is None else variable
    d = sympy.Symbol(a.ring.operator) if operator is None else operator
    return sympy.Add(*(function(f, z) * d**k for k, f in enumerate(a.coefficients())))


def matrix_to_sympy(a: _matrix.Matrix, variable: Any, operator: Any) -> Any:
    import sympy

    return sympy.Matrix(*a.shape, [to_sympy(x, variable, operator) for row in a for x in row])


def apply(a: _operator.Operator, f: Any, z: Any = None) -> Any:
    import sympy

    if a.ring.modulus:
        raise InputError("an operator modulo a prime cannot act on a SymPy expression")
    z = symbol(a.ring.variable, [f]) if z is None else z
    sigma, delta = function(a.ring.sigma, z), function(a.ring.delta, z)
    terms = []
    for k, coefficient in enumerate(a.coefficients()):
        if k > 0 and delta == 0:
            f = f.subs(z, sigma)
        elif k > 0 and sigma == z:
            f = delta * f.diff(z)
        elif k > 0:
            f = delta * (f.subs(z, sigma) - f) / (sigma - z)
        terms.append(function(coefficient, z) * f)
    return sympy.Add(*terms)
