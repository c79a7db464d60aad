"""Matrices of operators, and their jobs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from operator import index
from os import PathLike, fspath
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, overload

from . import _convert, _display, _native, _operator, _results, _ring, _sage, _sympy
from ._options import Options, jobs
from ._reading import Reading, ReadOptions, reading

if TYPE_CHECKING:
    from typing_extensions import Unpack

Convention: TypeAlias = Literal["middeke", "sage"]
Lines: TypeAlias = slice | Sequence[int]


@dataclass(frozen=True, kw_only=True)
class Size:
    """How large a matrix is, with one denominator a row."""

    degree: int
    """The highest degree in z."""
    bits: int
    """Of the largest integer."""
    integers: int
    bytes: int
    """Of all integers, in binary."""


class Matrix:
    """A matrix of operators. It cannot be changed, and has `+`, `-`, `*` (or `@`) and `**`.

    `value` is any text that the command line reads, a list of rows, or a matrix from SymPy or
    Sage. `ring` is an `OreRing`, or a kind such as "shift". See `ReadOptions` for the keywords,
    and `Options` for those of the jobs.
    """

    __slots__ = ("_raw",)
    _raw: _native.Matrix
    __array_ufunc__ = None

    def __init__(
        self, value: Any, ring: _ring.OreRing | str | None = None, **options: Unpack[ReadOptions]
    ) -> None:
        self._raw = _convert.matrix(value, *_settings(ring, options))

    @classmethod
    def read(
        cls,
        path: str | PathLike[str],
        ring: _ring.OreRing | str | None = None,
        **options: Unpack[ReadOptions],
    ) -> Matrix:
        """The matrix in a file. Unless that is an `.ore` file, D*z needs `products`."""
        with open(fspath(path), "rb") as file:
            # One byte beyond the limit is enough for the reader to refuse the input.
            data = file.read(_native.MAX_INPUT_BYTES + 1)
        return cls._of(_native.read_matrix(data, fspath(path), *_settings(ring, options)))

    @classmethod
    def _of(cls, raw: _native.Matrix) -> Matrix:
        matrix = object.__new__(cls)
        matrix._raw = raw
        return matrix

    # Jobs

    @overload
    def hermite(
        self, *, transform: Literal[False] = ..., columns: bool = ..., **options: Unpack[Options]
    ) -> Matrix: ...
    @overload
    def hermite(
        self, *, transform: Literal[True], columns: bool = ..., **options: Unpack[Options]
    ) -> _results.Result: ...
    def hermite(
        self, *, transform: bool = False, columns: bool = False, **options: Unpack[Options]
    ) -> Matrix | _results.Result:
        """The Hermite form H = U*A; with `transform`, (H, U). With `columns`, H = A*U."""
        return _given(jobs(options).normal_form(self._raw, None, bool(columns), bool(transform)))

    @overload
    def popov(
        self,
        *,
        transform: Literal[False] = ...,
        columns: bool = ...,
        shift: Sequence[int] = ...,
        convention: Convention = ...,
        **options: Unpack[Options],
    ) -> Matrix: ...
    @overload
    def popov(
        self,
        *,
        transform: Literal[True],
        columns: bool = ...,
        shift: Sequence[int] = ...,
        convention: Convention = ...,
        **options: Unpack[Options],
    ) -> _results.Result: ...
    def popov(
        self,
        *,
        transform: bool = False,
        columns: bool = False,
        shift: Sequence[int] = (),
        convention: Convention = "middeke",
        **options: Unpack[Options],
    ) -> Matrix | _results.Result:
        """The Popov form, like `hermite`. `shift[j]` is added to the degrees in column j."""
        order = (list(shift), convention)
        return _given(jobs(options).normal_form(self._raw, order, bool(columns), bool(transform)))

    def rank(self, **options: Unpack[Options]) -> int:
        """The number of independent rows, which is also that of independent columns."""
        return jobs(options).rank(self._raw)

    def kernel(
        self,
        *,
        columns: bool = False,
        shift: Sequence[int] = (),
        convention: Convention = "middeke",
        **options: Unpack[Options],
    ) -> Matrix:
        """The Popov basis K of the left kernel, K*A = 0; with `columns`, A*K = 0."""
        answer = jobs(options).kernel(self._raw, (list(shift), convention), bool(columns))
        return _results.Result._of(answer).form

    def inverse(self, **options: Unpack[Options]) -> Matrix:
        """The inverse of a unimodular matrix. Any other raises `NoSolutionError`."""
        return _results.Result._of(jobs(options).inverse(self._raw)).form

    @overload
    def jacobson(
        self, *, transform: Literal[False] = ..., **options: Unpack[Options]
    ) -> Matrix: ...
    @overload
    def jacobson(
        self, *, transform: Literal[True], **options: Unpack[Options]
    ) -> _results.Result: ...
    def jacobson(
        self, *, transform: bool = False, **options: Unpack[Options]
    ) -> Matrix | _results.Result:
        """A diagonal form J = U*A*V; with `transform`, (J, U, V).

        For differential operators over Q(z) it is the Jacobson form diag(1, ..., 1, φ, 0, ..., 0).
        """
        return _given(jobs(options).jacobson(self._raw, bool(transform)))

    def solve(self, b: Any, *, left: bool = False, **options: Unpack[Options]) -> _results.Result:
        """(X, K) with A*X = B and A*K = 0; with `left`, X*A = B and K*A = 0.

        Raises `NoSolutionError` if there is no such X.
        """
        answer = jobs(options).solve(self._raw, Matrix(b, self.ring)._raw, bool(left))
        return _results.Result._of(answer)

    def uncouple(
        self,
        *,
        unknown: int | None = None,
        rhs: Any = None,
        inputs: bool = False,
        **options: Unpack[Options],
    ) -> _results.Uncoupled:
        """The triangular system with the solutions of A*y = 0; with `unknown`, a column from 0,
        only that unknown's equation of least order.

        A vector of functions as `rhs` gives A*y = b. Any other matrix, and with `inputs` any at
        all, gives A*y = B*u for unspecified functions u.
        """
        b = None if rhs is None else Matrix(rhs, self.ring)
        if b is not None:
            is_vector = b.shape[1] == 1 or b.shape == (1, self.shape[0])
            inputs = inputs or not is_vector or b.degree() > 0
        col = None if unknown is None else _line(unknown, self.shape[1])
        answer = jobs(options).uncouple(self._raw, col, None if b is None else b._raw, bool(inputs))
        return _results.Uncoupled._of(answer, col or 0, bool(inputs))

    # Parts

    @property
    def ring(self) -> _ring.OreRing:
        """The ring of the entries."""
        return _ring.OreRing._of(self._raw.ring())

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return self._raw.shape()

    def degree(self) -> int:
        """The highest degree in D; -1 for a zero matrix."""
        degree = self._raw.degree()
        return -1 if degree is None else degree

    def size(self) -> Size:
        """How large the matrix is."""
        degree, bits, integers, size = self._raw.size()
        return Size(degree=degree, bits=bits, integers=integers, bytes=size)

    def transpose(self) -> Matrix:
        """The transpose. Its entries are the same, so it does not reverse products."""
        return Matrix._of(self._raw.transpose())

    def tolist(self) -> list[list[_operator.Operator]]:
        """The rows, as lists of operators."""
        return list(self)

    @overload
    def __getitem__(self, key: tuple[int, int]) -> _operator.Operator: ...
    @overload
    def __getitem__(self, key: int) -> list[_operator.Operator]: ...
    @overload
    def __getitem__(
        self, key: slice | list[int] | tuple[Lines, Lines | int] | tuple[int, Lines]
    ) -> Matrix: ...
    def __getitem__(self, key: Any) -> Matrix | _operator.Operator | list[_operator.Operator]:
        """`a[i, j]` is an operator, `a[i]` a list of them; slices and lists give a matrix."""
        if hasattr(key, "__index__"):
            row = _line(key, self.shape[0])
            return [self[row, j] for j in range(self.shape[1])]
        rows, cols = key if isinstance(key, tuple) else (key, slice(None))
        part = self._raw.submatrix(_lines(rows, self.shape[0]), _lines(cols, self.shape[1]))
        is_entry = hasattr(rows, "__index__") and hasattr(cols, "__index__")
        return _operator.Operator._of(part) if is_entry else Matrix._of(part)

    def __iter__(self) -> Iterator[list[_operator.Operator]]:
        return (self[i] for i in range(len(self)))

    def __len__(self) -> int:
        return self.shape[0]

    def __bool__(self) -> bool:
        """Whether any entry is not zero."""
        return self.degree() >= 0

    # Arithmetic

    def __add__(self, other: Matrix) -> Matrix:
        if not isinstance(other, Matrix):
            return NotImplemented
        return Matrix._of(self._raw.add(other._raw))

    def __sub__(self, other: Matrix) -> Matrix:
        if not isinstance(other, Matrix):
            return NotImplemented
        return Matrix._of(self._raw.sub(other._raw))

    def __neg__(self) -> Matrix:
        return Matrix._of(self._raw.neg())

    def __matmul__(self, other: Matrix) -> Matrix:
        if not isinstance(other, Matrix):
            return NotImplemented
        return Matrix._of(self._raw.mul(other._raw))

    def __mul__(self, other: Any) -> Matrix:
        factor = _convert.operand(self._raw.ring(), other)
        if factor is None:
            return self.__matmul__(other)
        return Matrix._of(self._raw.scale(factor, False))

    def __rmul__(self, other: Any) -> Matrix:
        factor = _convert.operand(self._raw.ring(), other)
        if factor is None:
            return NotImplemented
        return Matrix._of(self._raw.scale(factor, True))

    def __pow__(self, n: int) -> Matrix:
        return Matrix._of(self._raw.pow(_operator.exponent(n)))

    def __eq__(self, other: object) -> bool:
        return self._raw == other._raw if isinstance(other, Matrix) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._raw)

    # Other forms of the same matrix

    def export(self, format: str = "text") -> str:
        """A whole file in text, json, latex, maple, mathematica, sage or singular."""
        return self._raw.export(format)

    def to_sympy(self, variable: Any = None, operator: Any = None) -> Any:
        """A SymPy matrix of the entries' `Operator.to_sympy`."""
        return _sympy.matrix_to_sympy(self, variable, operator)

    def to_sage(self, parent: Any = None) -> Any:
        """A Sage matrix over `parent`, by default `ring.to_sage()`."""
        return _sage.matrix_to_sage(self, _sage.checked_parent(self.ring, parent))

    def __str__(self) -> str:
        return self.export().rstrip()

    def __repr__(self) -> str:
        return _display.matrix_text(self._raw)

    def _repr_latex_(self) -> str:
        return _display.math(_display.matrix_latex(self._raw))

    def __getstate__(self) -> _convert.Pickled:
        return _convert.pickled(self._raw)

    def __setstate__(self, state: _convert.Pickled) -> None:
        self._raw = _convert.unpickled(state)


def _settings(
    ring: _ring.OreRing | str | None, options: ReadOptions
) -> tuple[_native.Ring | None, Reading]:
    if isinstance(ring, _ring.OreRing):
        return ring._raw, reading(None, options)
    return None, reading(ring, options)


def _given(answer: _native.Answer) -> Matrix | _results.Result:
    result = _results.Result._of(answer)
    return result if len(result) > 1 else result.form


def _line(key: int, count: int) -> int:
    if not -count <= index(key) < count:
        raise IndexError(f"the index {key} is out of range: there are {count}")
    return index(key) % count


def _lines(key: Any, count: int) -> list[int]:
    if isinstance(key, slice):
        return list(range(count)[key])
    return [_line(k, count) for k in ([key] if hasattr(key, "__index__") else key)]
