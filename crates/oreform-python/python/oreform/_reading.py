"""The keywords that say how to read a matrix."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, TypedDict

from ._errors import InputError, check_keywords
from ._options import natural


class ReadOptions(TypedDict, total=False):
    """The reading flags of the command line. They win over a text's own header."""

    variable: str | None
    operator: str | None
    modulus: int | None
    sigma: str | None
    delta: str | None
    set: Mapping[Any, Any] | str | None
    """Rational values of other symbols, such as {"eps": "1/101"} or "eps=1/101,m=2"."""
    products: Literal["ore", "commutative"] | None
    """Whether D*z in a text means z*D + 1 or z*D."""
    system: bool
    """Take a square M of functions, and make D*I - M."""
    index: int | None
    """Which matrix of a list to take, from 1."""


@dataclass(frozen=True)
class Reading:
    """The same, as the compiled module takes them."""

    kind: str | None = None
    variable: str | None = None
    operator: str | None = None
    modulus: str | None = None
    sigma: str | None = None
    delta: str | None = None
    values: tuple[tuple[str, str], ...] = ()
    products: str | None = None
    system: bool = False
    index: int | None = None


def reading(kind: str | None, options: ReadOptions) -> Reading:
    check_keywords(options, ReadOptions.__annotations__)
    keys = ("variable", "operator", "modulus", "sigma", "delta")
    variable, operator, modulus, sigma, delta = (_text(options.get(key)) for key in keys)
    index = options.get("index")
    return Reading(
        kind,
        variable,
        operator,
        modulus,
        sigma,
        delta,
        _values(options.get("set") or {}),
        options.get("products"),
        bool(options.get("system")),
        None if index is None else natural("index", index),
    )


def _text(value: object) -> str | None:
    return None if value is None else str(value)


def _values(given: Mapping[Any, Any] | str) -> tuple[tuple[str, str], ...]:
    if not isinstance(given, str):
        if any(isinstance(value, float) for value in given.values()):
            raise InputError("a float is not exact: give a Fraction, or a string such as '1/101'")
        return tuple((str(name), str(value)) for name, value in given.items())
    parts = [setting.partition("=") for setting in given.split(",") if setting.strip()]
    if not all(equals for _, equals, _ in parts):
        raise InputError(f"set takes NAME=VALUE,..., not {given!r}")
    return tuple((name.strip(), value.strip()) for name, _, value in parts)
