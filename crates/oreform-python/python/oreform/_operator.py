"""Single operators."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from numbers import Rational
from operator import index
from typing import Any

from . import _convert, _display, _native, _ring, _sage, _sympy
from ._errors import InputError, LimitError
from ._options import natural
from ._reading import Reading


def exponent(n: int) -> int:
    if abs(index(n)) >= 2**63:
        raise LimitError("the exponent exceeds the limit")
    return index(n)


class Operator:
    """An operator Σ a_k*D^k with rational functions a_k. A function is an operator of degree 0.

    `OreRing` makes them, and so does `Operator("D^2 - z")`. They cannot be changed, and have
    `+`, `-`, `*`, `/` and `**`.
    """

    __slots__ = ("_raw",)
    _raw: _native.Matrix
    # NumPy's numbers leave their products with an operator to it.
    __array_ufunc__ = None

    def __init__(self, value: Any, ring: _ring.OreRing | None = None) -> None:
        self._raw = _convert.matrix([[value]], ring._raw if ring else None, Reading())

    @classmethod
    def _of(cls, raw: _native.Matrix) -> Operator:
        operator = object.__new__(cls)
        operator._raw = raw
        return operator

    @property
    def ring(self) -> _ring.OreRing:
        """The ring that it belongs to."""
        return _ring.OreRing._of(self._raw.ring())

    def degree(self) -> int:
        """The degree in D; -1 for zero."""
        degree = self._raw.degree()
        return -1 if degree is None else degree

    def coefficient(self, k: int) -> Operator:
        """The function a_k."""
        return Operator._of(self._raw.coefficient(natural("k", k)))

    def coefficients(self) -> list[Operator]:
        """The functions a_0, a_1, ... up to the degree."""
        return [self.coefficient(k) for k in range(self.degree() + 1)]

    def integers(self) -> tuple[list[list[int]], list[int]]:
        """The numerators of a_0, a_1, ..., and their common denominator, lowest degrees first."""
        den, (num,) = self._raw.integers(0)
        return num, den

    def __call__(self, function: Any) -> Any:
        """The operator applied to a function. D acts as δ, or as σ if δ is zero.

        Any SymPy expression gives a SymPy expression; a rational function gives an `Operator`.
        """
        if _convert.comes_from("sympy", function):
            return _sympy.apply(self, function)
        return Operator._of(self._raw.apply(self.ring(function)._raw))

    def export(self, format: str = "text") -> str:
        """The operator as an expression in text, latex, maple, mathematica, sage or singular."""
        return self._raw.expression(format)

    def to_sympy(self, variable: Any = None, operator: Any = None) -> Any:
        """An expression in two commuting symbols, whose coefficients count as left of D."""
        return _sympy.to_sympy(self, variable, operator)

    def to_sage(self, parent: Any = None) -> Any:
        """An element of `parent`, by default `ring.to_sage()`."""
        return _sage.to_sage(self, _sage.checked_parent(self.ring, parent))

    def _with(self, other: object, how: Callable[[Operator], _native.Matrix]) -> Operator:
        raw = _convert.operand(self._raw.ring(), other)
        if raw is None:
            return NotImplemented  # type: ignore[no-any-return]
        return Operator._of(how(Operator._of(raw)))

    def __add__(self, other: Any) -> Operator:
        return self._with(other, lambda b: self._raw.add(b._raw))

    def __radd__(self, other: Any) -> Operator:
        return self.__add__(other)

    def __sub__(self, other: Any) -> Operator:
        return self._with(other, lambda b: self._raw.sub(b._raw))

    def __rsub__(self, other: Any) -> Operator:
        return self._with(other, lambda b: b._raw.sub(self._raw))

    def __mul__(self, other: Operator | int | Fraction) -> Operator:
        return self._with(other, lambda b: self._raw.mul(b._raw))

    def __rmul__(self, other: Any) -> Operator:
        return self._with(other, lambda b: b._raw.mul(self._raw))

    def __truediv__(self, other: Any) -> Operator:
        return self._with(other, self._over)

    def __rtruediv__(self, other: Any) -> Operator:
        return self._with(other, lambda b: b._over(self))

    def _over(self, divisor: Operator) -> _native.Matrix:
        if not divisor:
            raise ZeroDivisionError("division by zero")
        inverse = divisor._raw.entry_pow(-1)
        if self.degree() > 0 and divisor._constant() is None:
            raise InputError("D/z is ambiguous: write (1/z)*D or D*(1/z)")
        return inverse.mul(self._raw)

    def __pow__(self, n: int) -> Operator:
        return Operator._of(self._raw.entry_pow(exponent(n)))

    def __neg__(self) -> Operator:
        return Operator._of(self._raw.neg())

    def __pos__(self) -> Operator:
        return self

    def __bool__(self) -> bool:
        return self.degree() >= 0

    def _constant(self) -> Fraction | None:
        if self.degree() > 0 or self._raw.size()[0] > 0:
            return None
        num, den = self.integers()
        return Fraction(num[0][0] if num else 0, den[0])

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Rational):
            try:
                other = self.ring(other)
            except InputError:  # The modulus divides its denominator.
                return False
        return self._raw == other._raw if isinstance(other, Operator) else NotImplemented

    def __hash__(self) -> int:
        constant = self._constant()
        return hash(self._raw if constant is None else constant)

    def __str__(self) -> str:
        return self.export()

    def __repr__(self) -> str:
        return _display.operator_text(self._raw)

    def _repr_latex_(self) -> str:
        return _display.math(_display.operator_latex(self._raw))

    def __getstate__(self) -> _convert.Pickled:
        return _convert.pickled(self._raw)

    def __setstate__(self, state: _convert.Pickled) -> None:
        self._raw = _convert.unpickled(state)
