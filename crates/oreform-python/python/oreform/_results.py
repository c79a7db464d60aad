"""Results of several matrices, and saving and checking them."""

from __future__ import annotations

from collections.abc import Sequence
from os import PathLike, fspath
from typing import TYPE_CHECKING, Any

from . import _convert, _display, _equations, _matrix, _native
from ._errors import NoSolutionError
from ._options import Options, jobs

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Result(tuple["_matrix.Matrix", ...]):
    """The matrices of a job, such as `h, u`, as a tuple that can be exported and verified."""

    _answer: _native.Answer

    @classmethod
    def _of(cls, answer: _native.Answer) -> Result:
        result = cls(_matrix.Matrix._of(raw) for _, raw in answer.matrices())
        result._answer = answer
        return result

    @property
    def form(self) -> _matrix.Matrix:
        """The main matrix, which is the first."""
        return self[0]

    @property
    def names(self) -> tuple[str, ...]:
        """What each matrix is, such as ("form", "transform")."""
        return tuple(name for name, _ in self._answer.matrices())

    @property
    def pivots(self) -> list[int] | None:
        """The pivot's column in each non-zero row of the form; None for a solution."""
        return self._answer.pivots()

    def export(self, format: str = "text") -> str:
        """What the command line prints in this format. `load` reads "json" back."""
        return self._answer.export(format)

    def _repr_latex_(self) -> str:
        return _display.math(r",\quad ".join(_display.matrix_latex(a._raw) for a in self))

    def __reduce__(self) -> tuple[Any, ...]:
        return load, (self.export("json").encode(),)


class Uncoupled:
    """A triangular system H*y = 0, H*y = c or H*y = C*u. `str` gives its equations."""

    __slots__ = ("_first", "_has_inputs", "_result")
    _result: Result
    _first: int
    _has_inputs: bool

    @classmethod
    def _of(cls, answer: _native.Answer, first: int, has_inputs: bool) -> Uncoupled:
        system = object.__new__(cls)
        system.__setstate__((Result._of(answer), first, has_inputs))
        return system

    def _part(self, name: str) -> _matrix.Matrix | None:
        return dict(zip(self._result.names, self._result, strict=True)).get(name)

    @property
    def form(self) -> _matrix.Matrix:
        """H. For a single unknown, its minimal operator as a 1×1 matrix; zero if it is free."""
        return self._result.form

    @property
    def rhs(self) -> _matrix.Matrix | None:
        """The functions c, or the operators C."""
        return self._part("rhs")

    @property
    def conditions(self) -> _matrix.Matrix | None:
        """K, such that there are solutions only if K*u = 0, or K*b = 0 (which then holds)."""
        return self._part("conditions")

    def export(self, format: str = "text") -> str:
        """What the command line prints in this format."""
        return self._result.export(format)

    def to_sympy(
        self, unknowns: Sequence[Any] | None = None, inputs: Sequence[Any] | None = None
    ) -> list[Any]:
        """A list of SymPy's `Eq` in `unknowns`, by default y1(z), y2(z), ..., and in `inputs`,
        by default u1(z), u2(z), ... Conditions on the inputs come last."""
        return _equations.to_equations(self, unknowns, inputs)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Uncoupled):
            return NotImplemented
        return self.__getstate__() == other.__getstate__()

    def __hash__(self) -> int:
        return hash(self._result)

    def _is_small(self) -> bool:
        return _display.is_small(*(a._raw for a in self._result))

    def __str__(self) -> str:
        return self.export().rstrip()

    def __repr__(self) -> str:
        return str(self) if self._is_small() else f"<uncoupled system {self.form!r}>"

    def _repr_latex_(self) -> str:
        if not self._is_small():
            return self.form._repr_latex_()
        lines = self.export("latex").splitlines()
        latex = "\n".join(line for line in lines if not line.startswith("%"))
        return latex if r"\begin{align" in latex else self.form._repr_latex_()

    def __getstate__(self) -> tuple[Result, int, bool]:
        return self._result, self._first, self._has_inputs

    def __setstate__(self, state: tuple[Result, int, bool]) -> None:
        self._result, self._first, self._has_inputs = state


def load(source: str | bytes | PathLike[str]) -> Result:
    """A result that was saved as JSON, from a file or the text. It is a claim until verified."""
    if isinstance(source, str) and source.lstrip().startswith("{"):
        source = source.encode(errors="replace")
    if isinstance(source, bytes):
        return Result._of(_native.read_answer(source, None))
    with open(fspath(source), "rb") as file:
        return Result._of(_native.read_answer(file.read(), fspath(source)))


def verify(
    inputs: _matrix.Matrix | Sequence[_matrix.Matrix],
    result: Result | Uncoupled | _matrix.Matrix | str | bytes | PathLike[str],
    **options: Unpack[Options],
) -> bool:
    """Whether `result` is right for `inputs`: the matrix A, or all the matrices of the job.

    `result` may be anything that `load` takes. A bare matrix may be the Hermite or the Popov form.
    """
    if isinstance(result, _matrix.Matrix):
        result = result.export("json")
    if isinstance(result, Uncoupled):
        result = result._result
    answer = (result if isinstance(result, Result) else load(result))._answer
    given = inputs if isinstance(inputs, list | tuple) else [inputs]
    try:
        jobs(options).verify(answer, _convert.matrices(given))
    except NoSolutionError:
        return False
    return True
