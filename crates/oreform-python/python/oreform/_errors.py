"""The exceptions."""

import re
from collections.abc import Collection, Iterable


class Error(Exception):
    """Anything that oreform refuses. An error in a text has its position, counted from 1."""

    line: int | None = None
    column: int | None = None
    excerpt: str | None = None
    """The surroundings of that position."""


class InputError(Error, ValueError):
    """The input is wrong."""


class RingError(InputError):
    """The arguments belong to different rings."""


class ShapeError(InputError):
    """Shapes do not fit."""


class NoSolutionError(Error, ArithmeticError):
    """The answer is no: the equations have no solution, or the matrix has no inverse."""


class LimitError(Error):
    """A limit on memory or on the input was reached."""

    memory_needed: int | None = None
    """If memory was short, an estimate of the bytes that the next step needs."""


class StorageError(Error):
    """The checkpoint cannot be read or written."""


_FLAG = re.compile(
    r"(?<![\w-])--(ring|variable|operator|modulus|sigma|delta|set|products|system|index)\b"
)


def build(name: str, message: str, place: tuple[int, int, str] | None, memory: int | None) -> Error:
    """The compiled module's exception of the class `name`."""
    if keywords := dict.fromkeys(_FLAG.findall(message)):
        message += "\nIn Python, use the keyword " + " or ".join(f"{key}=" for key in keywords)
    error: Error = globals()[name](message)
    if place:
        error.line, error.column, error.excerpt = place
    if isinstance(error, LimitError):
        error.memory_needed = memory
    return error


def check_keywords(given: Iterable[str], known: Collection[str]) -> None:
    for key in given:
        if key not in known:
            raise TypeError(f"unexpected keyword {key!r}; the options are {', '.join(known)}")
