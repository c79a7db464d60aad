"""Linear systems as lists of SymPy's `Eq`.

Whatever holds no unknown rides along as an input u of A*y = B*u, and the operators that come out
are applied to it in SymPy. So a right-hand side may be any expression.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from . import _matrix, _operator, _results, _ring, _sympy
from ._errors import InputError, NoSolutionError, ShapeError
from ._options import Options
from ._reading import reading

if TYPE_CHECKING:
    from typing_extensions import Unpack


def uncouple(
    equations: Sequence[Any],
    unknowns: Sequence[Any],
    *,
    unknown: Any = None,
    ring: str | None = None,
    set: Mapping[Any, Any] | str | None = None,
    **options: Unpack[Options],
) -> list[Any]:
    """The triangular system with the solutions of linear `equations` in `unknowns`, such as y(x).

    Solve it from the last equation up. With `unknown`, only that one's equation of least order;
    none if it is free. Compatibility conditions on the right-hand side come last, and one that is
    plainly false raises `NoSolutionError`.

    Derivatives make a differential system, and y(n + k) a recurrence; for y(q*x), give a `ring`
    such as "q-shift 2". `set` gives parameters rational values.
    """
    import sympy

    unknowns, values = list(unknowns), reading(None, {"set": set}).values
    z = _variable(unknowns)
    if unknown is not None and unknown not in unknowns:
        raise InputError(f"{unknown} is none of the unknowns")
    sums = [_sympy.with_values(_difference(equation), values) for equation in equations]
    heads = [y.func for y in unknowns]
    is_shifted = any(y.args != (z,) for total in sums for y in total.atoms(*heads))
    kind = ring or ("shift" if is_shifted else "differential")
    ore = _ring.OreRing(kind, z.name, "D" if z.name != "D" else "E")
    if ore.kind.split()[0] not in ("differential", "shift", "q-shift"):
        raise InputError("equations need the ring differential, shift or q-shift")

    parsed = [_row(total, heads, z, ore) for total in sums]
    a = _matrix.Matrix([row for row, _ in parsed], ore) if parsed else ore.zero(0, len(heads))
    places = [i for i, (_, rest) in enumerate(parsed) if rest != 0]
    col = None if unknown is None else unknowns.index(unknown)
    b = ore.identity(len(parsed))[:, places] if places else None
    system = a.uncouple(unknown=col, rhs=b, inputs=True, **options)
    inputs = [sympy.together(parsed[i][1]) for i in places]
    return to_equations(system, unknowns if col is None else [unknown], inputs)


def _variable(unknowns: list[Any]) -> Any:
    from sympy.core.function import AppliedUndef

    arguments = {y.args if isinstance(y, AppliedUndef) else () for y in unknowns}
    match list(arguments):
        case [(z,)] if z.is_Symbol and len({*unknowns}) == len(unknowns):
            return z
    raise InputError("the unknowns must be different functions of one symbol, such as y(x)")


def _difference(equation: Any) -> Any:
    import sympy

    if isinstance(equation, sympy.Eq):
        equation = equation.lhs - equation.rhs
    elif equation is sympy.true or equation is sympy.false:
        equation = int(not equation)
    total = sympy.sympify(equation, strict=True)
    if not isinstance(total, sympy.Expr) or total.is_Matrix:
        raise InputError(f"{equation} is no scalar equation")
    return total.doit()


def _row(
    total: Any, heads: list[Any], z: Any, ring: _ring.OreRing
) -> tuple[list[_operator.Operator], Any]:
    """The operators and the right-hand side of `total = 0`."""
    import sympy

    derivatives = {x for x in total.atoms(sympy.Derivative) if x.expr.func in heads}
    orders = {x: _order(x, z, ring) for x in derivatives | total.atoms(*heads)}
    stand_ins = {x: sympy.Dummy() for x in orders}
    plain = total.xreplace(stand_ins)
    factors = {x: plain.diff(t) for x, t in stand_ins.items()}
    rest = -plain.xreplace(dict.fromkeys(stand_ins.values(), sympy.S.Zero))
    if any(f.has(sympy.Dummy) for f in factors.values()) or rest.has(sympy.nan, sympy.zoo):
        raise InputError(f"the equation {total} = 0 is not linear in the unknowns")

    # An equation that looks back, as with y(n - 1), is moved forward.
    ahead, d = -min([0, *orders.values()]), ring.gens()[1]
    row = [ring(0) for _ in heads]
    for x, factor in factors.items():
        if others := sorted(map(str, factor.free_symbols - {z})):
            raise InputError(f"parameters need values: give {', '.join(others)} one with set=")
        coefficient = (d**ahead * ring(factor)).coefficient(ahead)
        head = x.expr.func if x in derivatives else x.func
        row[heads.index(head)] += coefficient * d ** (orders[x] + ahead)
    return row, _sympy.apply(d**ahead, rest, z)


def _order(term: Any, z: Any, ring: _ring.OreRing) -> int:
    """The k with `term` = D^k y."""
    import sympy

    is_derivative = isinstance(term, sympy.Derivative)
    arguments = term.expr.args if is_derivative else term.args
    k = None
    if ring.kind == "differential":
        if arguments == (z,):
            k = term.derivative_count if is_derivative else 0
    elif len(arguments) == 1 and not is_derivative:
        sigma = _sympy.function(ring.sigma, z)
        if ring.kind == "shift":
            k = sympy.expand(arguments[0] - z)
        elif (ratio := sympy.cancel(arguments[0] / z)).is_Rational:
            k = _logarithm(ratio, sigma / z)
    if k is None or not sympy.sympify(k).is_Integer:
        raise InputError(f"{term} does not fit the ring {ring.kind}")
    return int(k)


def _logarithm(ratio: Any, q: Any) -> int | None:
    # Unless q is 1 or -1, each power has a larger numerator or denominator than the last.
    for k in range(max(abs(ratio.p), ratio.q).bit_length() + 1):
        if ratio in (q**k, q**-k):
            return k if ratio == q**k else -k
    return None


def to_equations(
    system: _results.Uncoupled, unknowns: Sequence[Any] | None, inputs: Sequence[Any] | None
) -> list[Any]:
    import sympy

    h, c, conditions = system.form, system.rhs, system.conditions
    given = [sympy.sympify(x, strict=True) for x in [*(unknowns or ()), *(inputs or ())]]
    z = _sympy.symbol(h.ring.variable, given)

    def functions(chosen: Sequence[Any] | None, letter: str, first: int, count: int) -> list[Any]:
        if chosen is None:
            return [sympy.Function(f"{letter}{first + j + 1}")(z) for j in range(count)]
        if len(chosen) != count:
            raise ShapeError(f"expected {count} functions, not {len(chosen)}")
        return [sympy.sympify(x, strict=True) for x in chosen]

    def applied(row: list[_operator.Operator], targets: list[Any]) -> Any:
        return sympy.Add(*(_sympy.apply(x, y, z) for x, y in zip(row, targets, strict=True)))

    def tidy(total: Any) -> Any:
        return sympy.factor(total) if total.is_rational_function(z) else total

    ys = functions(unknowns, "y", system._first, h.shape[1])
    has_inputs = c is not None and system._has_inputs
    us = functions(inputs, "u", 0, c.shape[1]) if c is not None and has_inputs else []
    equations = []
    for i, row in enumerate(h):
        j = next((j for j, x in enumerate(row) if x), None)
        if j is None:
            break
        right = -applied(row[j + 1 :], ys[j + 1 :])
        if c is not None:
            right += tidy(applied(c[i], us)) if has_inputs else _sympy.function(c[i, 0], z)
        equations.append(sympy.Eq(applied([row[j]], [ys[j]]), right, evaluate=False))
    for row in conditions if conditions is not None and has_inputs else ():
        total = applied(row, us)
        if total.atoms(sympy.core.function.AppliedUndef):
            if sympy.expand(total) != 0:
                equations.append(sympy.Eq(total, 0, evaluate=False))
        elif (total := sympy.simplify(total)) != 0:
            if total.free_symbols <= {z} and total.equals(0) is False:
                raise NoSolutionError(f"no solution: the equations imply {total} = 0")
            equations.append(sympy.Eq(total, 0, evaluate=False))
    return equations
