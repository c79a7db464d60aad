"""Greatest common divisors and least common multiples.

Each takes operators, matrices, or whatever `Matrix` takes, and works on all their entries.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal, Protocol, overload

from ._convert import matrices
from ._operator import Operator
from ._options import Options, jobs
from ._results import Result

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Common(Protocol):
    @overload
    def __call__(
        self, *operands: Any, cofactors: Literal[False] = ..., **options: Unpack[Options]
    ) -> Operator: ...
    @overload
    def __call__(
        self, *operands: Any, cofactors: Literal[True], **options: Unpack[Options]
    ) -> tuple[Operator, list[Operator]]: ...


def _common(name: str, what: str, identity: str) -> Common:
    def job(*operands: Any, cofactors: bool = False, **options: Unpack[Options]) -> Any:
        result = Result._of(jobs(options).common(name, matrices(operands), bool(cofactors)))
        if not cofactors:
            return result.form[0, 0]
        return result.form[0, 0], [u for row in result[1] for u in row]

    job.__name__ = job.__qualname__ = name
    job.__doc__ = (
        f"The monic {what} of all entries a_i of the operands.\n\n"
        f"With `cofactors`, also the list of the u_i with {identity}."
    )
    return job


gcrd: Common = _common("gcrd", "greatest common right divisor g", "Σ u_i*a_i = g")
lclm: Common = _common("lclm", "least common left multiple l", "u_i*a_i = l")
gcld: Common = _common("gcld", "greatest common left divisor g", "Σ a_i*u_i = g")
lcrm: Common = _common("lcrm", "least common right multiple l", "a_i*u_i = l")
