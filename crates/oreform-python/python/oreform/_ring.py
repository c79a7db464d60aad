"""Rings of operators."""

from __future__ import annotations

from typing import Any

from . import _convert, _matrix, _native, _operator, _sage
from ._options import natural
from ._reading import Reading, reading


class OreRing:
    """The ring k(z)[D; σ, δ], in which D*a = σ(a)*D + δ(a).

    `kind` is "differential" (the default), "euler", "shift", "difference", "q-shift Q",
    "q-derivative Q", "commutative", or "general" with `sigma` and `delta`. k is Q, or Z_p with a
    `modulus`. Rings that differ only in the operator's name are equal.

    >>> n, S = OreRing("shift", "n", "S").gens()
    >>> S * n
    (n + 1)*S
    """

    __slots__ = ("_raw",)
    _raw: _native.Ring

    def __init__(
        self,
        kind: str | None = None,
        variable: str | None = None,
        operator: str | None = None,
        *,
        modulus: int | None = None,
        sigma: str | None = None,
        delta: str | None = None,
    ) -> None:
        header = reading(
            kind,
            {
                "variable": variable,
                "operator": operator,
                "modulus": modulus,
                "sigma": sigma,
                "delta": delta,
            },
        )
        self._raw = _native.read_matrix(b"0", None, None, header).ring()

    @classmethod
    def _of(cls, raw: _native.Ring) -> OreRing:
        ring = object.__new__(cls)
        ring._raw = raw
        return ring

    @property
    def kind(self) -> str:
        """Such as "shift" or "q-shift 2/3"."""
        return self._raw.kind()

    @property
    def modulus(self) -> int | None:
        """The prime p of Z_p, or None over Q."""
        return self._raw.modulus()

    @property
    def variable(self) -> str:
        """The name of z."""
        return self._raw.names()[0]

    @property
    def operator(self) -> str:
        """The name of D."""
        return self._raw.names()[1]

    @property
    def sigma(self) -> _operator.Operator:
        """σ(z)."""
        z, d = self.gens()
        return (d * z).coefficient(1)

    @property
    def delta(self) -> _operator.Operator:
        """δ(z)."""
        z, d = self.gens()
        return (d * z).coefficient(0)

    def gens(self) -> tuple[_operator.Operator, _operator.Operator]:
        """The variable and the operator: `z, D = ring.gens()`."""
        z = self._raw.of_integers(1, [([1], [[[0, 1]]])])
        d = self._raw.of_integers(1, [([1], [[[], [1]]])])
        return _operator.Operator._of(z), _operator.Operator._of(d)

    def __call__(self, value: Any) -> _operator.Operator:
        """The operator for a text, a rational number, or an expression from SymPy or Sage."""
        return _operator.Operator._of(_convert.entry(self._raw, value, Reading()))

    def zero(self, rows: int, cols: int) -> _matrix.Matrix:
        """The zero matrix."""
        return _matrix.Matrix._of(self._raw.zero(natural("rows", rows), natural("cols", cols)))

    def identity(self, n: int) -> _matrix.Matrix:
        """The n×n identity."""
        return _matrix.Matrix._of(self._raw.identity(natural("n", n)))

    def to_sage(self) -> Any:
        """The same ring as Sage's `OrePolynomialRing`, over a field of fractions."""
        return _sage.ring_to_sage(self)

    def __eq__(self, other: object) -> bool:
        return self._raw == other._raw if isinstance(other, OreRing) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.variable, self.modulus))

    def __repr__(self) -> str:
        words = [repr(self.kind), repr(self.variable), repr(self.operator)]
        if self.modulus:
            words.append(f"modulus={self.modulus}")
        if self.kind == "general":
            words.append(f"sigma='{self.sigma}', delta='{self.delta}'")
        return f"OreRing({', '.join(words)})"

    def __getstate__(self) -> _convert.Pickled:
        return _convert.pickled(self._raw.zero(0, 0))

    def __setstate__(self, state: _convert.Pickled) -> None:
        self._raw = _convert.unpickled(state).ring()
