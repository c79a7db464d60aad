"""From whatever a caller has to the compiled module's matrices."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from numbers import Number, Rational
from typing import Any, TypeAlias

from . import _matrix, _native, _operator, _sage, _sympy
from ._errors import InputError, RingError, ShapeError
from ._reading import Reading

Row: TypeAlias = tuple[list[int], list[list[list[int]]]]
"""A denominator, and for each entry the numerators of D^0, D^1, ...; lowest degrees first."""

Pickled: TypeAlias = tuple[int, str, int, list[Row]]
"""The version of this layout, the ring's header, the number of columns, and the rows."""


def pickled(a: _native.Matrix) -> Pickled:
    rows, cols = a.shape()
    return 1, a.ring().header(), cols, [a.integers(i) for i in range(rows)]


def unpickled(state: Pickled) -> _native.Matrix:
    if state[0] != 1:
        raise InputError(f"this pickle has version {state[0]}, and needs a later oreform")
    _, header, cols, rows = state
    text = "\n".join([*(line.strip() for line in header.split(";")), "0"])
    return _native.read_matrix(text.encode(), None, None, Reading()).ring().of_integers(cols, rows)


def comes_from(package: str, value: object) -> bool:
    """Whether a class of `value` is in this package or module. It imports nothing."""
    return any(f"{c.__module__}.".startswith(f"{package}.") for c in type(value).__mro__)


def matrix(value: Any, ring: _native.Ring | None, reading: Reading) -> _native.Matrix:
    if isinstance(value, str | bytes):
        data = value.encode(errors="replace") if isinstance(value, str) else value
        return _native.read_matrix(data, None, ring, reading)
    if isinstance(value, _matrix.Matrix):
        result = _in_ring(value._raw, _ring_of([value], ring, reading))
    else:
        cols, rows = _table(value)
        parent = [value.base_ring()(0)] if _sage.is_matrix(value) else []
        ring = _ring_of([*parent, *(x for row in rows for x in row)], ring, reading)
        plain = Reading(values=reading.values, products=reading.products)
        result = ring.of_entries(cols, [[entry(ring, x, plain) for x in row] for row in rows])
    return _system(result) if reading.system else result


def matrices(values: Sequence[Any]) -> list[_native.Matrix]:
    """Several matrices in one ring: that of the first value to have one, or else the one that
    reading all of them as entries suggests, or else that of the first value."""
    known = [x for x in values if isinstance(x, _operator.Operator | _matrix.Matrix)]
    ring = known[0]._raw.ring() if known else None
    if ring is None and values:
        try:
            ring = _ring_of(list(values), None, Reading())
        except InputError:  # A text with a header, or with a whole matrix, is no entry.
            ring = None
        if ring is None or any(_is_list(x) or _is_matrix(x) for x in values):
            ring = matrix(values[0], None, Reading()).ring()
    return [matrix(value, ring, Reading()) for value in values]


def entry(ring: _native.Ring, value: Any, reading: Reading) -> _native.Matrix:
    """`value` as a 1×1 matrix."""
    if isinstance(value, _operator.Operator):
        return _in_ring(value._raw, ring)
    if isinstance(value, str):
        result = matrix(value, ring, reading)
        if result.shape() != (1, 1):
            raise ShapeError("a {}x{} matrix is no operator".format(*result.shape()))
        return result
    if comes_from("sympy", value):
        return _sympy.from_sympy(ring, value, reading.values)
    if comes_from("sage", value):
        return _sage.from_sage(ring, value)
    if isinstance(value, Rational):
        return ring.of_integers(1, [([int(value.denominator)], [[[int(value.numerator)]]])])
    if isinstance(value, Number):
        raise TypeError(f"{value!r} is not exact: give a Fraction, or a string such as '1/3'")
    raise TypeError(f"a {type(value).__name__} is no operator")


def operand(ring: _native.Ring, value: object) -> _native.Matrix | None:
    """The other side of `+` or `*`, or None if it is no scalar."""
    is_foreign = comes_from("sympy", value) or comes_from("sage", value)
    if isinstance(value, _operator.Operator | Number) or is_foreign and not _is_matrix(value):
        return entry(ring, value, Reading())
    return None


def _is_matrix(value: Any) -> bool:
    return _sympy.is_matrix(value) or _sage.is_matrix(value)


def _is_list(value: Any) -> bool:
    # Sage's polynomials are iterable too, and sets and dictionaries have no order to rely on.
    if comes_from("sage", value):
        return _sage.is_vector(value)
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | set | Mapping)


def _table(value: Any) -> tuple[int, list[list[Any]]]:
    """The number of columns, and the rows. A flat list is one row."""
    if _is_matrix(value):
        m, n = value.shape if _sympy.is_matrix(value) else value.dimensions()
        return n, [[value[i, j] for j in range(n)] for i in range(m)]
    items = list(value) if _is_list(value) else [value]
    rows = [list(row) for row in items] if all(map(_is_list, items)) else [items]
    return len(rows[0]) if rows else 0, rows


def _ring_of(entries: list[Any], ring: _native.Ring | None, reading: Reading) -> _native.Ring:
    """The ring that the entries belong to, or else the one that their symbols' names suggest."""
    words: dict[str, None] = {"0": None}
    for value in entries:
        if isinstance(value, _operator.Operator | _matrix.Matrix):
            ring = ring or value._raw.ring()
        elif isinstance(value, str):
            words[value] = None
        elif comes_from("sympy", value):
            words.update(dict.fromkeys(_sympy.names(value)))
        elif comes_from("sage", value) and ring is None:
            ring, reading = _sage.describe(value, reading)
    text = "0" if ring else f"[{', '.join(words)}]"
    header = replace(reading, system=False, index=None)
    result = _native.read_matrix(text.encode(errors="replace"), None, ring, header).ring()
    if ring and result != ring:
        raise RingError(f"the rings differ: ({ring.header()}) and ({result.header()})")
    return result


def _in_ring(a: _native.Matrix, ring: _native.Ring) -> _native.Matrix:
    if a.ring() != ring:
        raise RingError(f"the rings differ: ({ring.header()}) and ({a.ring().header()})")
    return a


def _system(m: _native.Matrix) -> _native.Matrix:
    ring, (rows, cols) = m.ring(), m.shape()
    if rows != cols or m.degree():
        raise InputError("system=True needs a square matrix of functions")
    return ring.identity(rows).scale(ring.of_integers(1, [([1], [[[], [1]]])]), True).sub(m)
