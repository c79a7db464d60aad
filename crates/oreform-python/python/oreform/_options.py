"""How a job is run."""

from collections.abc import Callable
from dataclasses import dataclass
from operator import index
from os import PathLike
from typing import Literal, TypedDict

from . import _native
from ._errors import InputError, check_keywords


@dataclass(frozen=True, kw_only=True)
class Progress:
    """How far the current step of a job is. A job may take several steps."""

    phase: str
    """Such as "images", "lift", "proof" or "normalize"."""
    primes_done: int
    primes_total: int | None
    """None until it is known."""
    answer_bytes: int | None
    """An estimate of the size of the step's answer."""


class Options(TypedDict, total=False):
    """The keywords that every job takes. None of them changes a result."""

    algorithm: Literal["auto", "euclid", "linear-system", "fglm"]
    threads: int | None
    """By default one a core."""
    seed: int
    max_memory: int | None
    """In bytes. By default three quarters of what the process may use."""
    checkpoint: str | PathLike[str] | None
    """A folder that keeps each finished prime, for a later call to resume from."""
    progress: Callable[[Progress], object] | None
    """Called on the calling thread. If it raises, the job ends with that exception."""


def natural(name: str, value: int, most: int = 2**63 - 1) -> int:
    if not 0 <= index(value) <= most:
        raise InputError(f"{name} must be between 0 and {most}")
    return index(value)


def jobs(options: Options) -> _native.Jobs:
    check_keywords(options, Options.__annotations__)
    progress, memory = options.get("progress"), options.get("max_memory")

    def report(phase: str, done: int, total: int | None, size: int | None) -> None:
        if progress is not None:
            progress(Progress(phase=phase, primes_done=done, primes_total=total, answer_bytes=size))

    return _native.Jobs(
        options.get("algorithm", "auto"),
        natural("threads", options.get("threads") or 0, 4096),
        natural("seed", options.get("seed", 0), 2**64 - 1),
        None if memory is None else natural("max_memory", memory),
        options.get("checkpoint"),
        None if progress is None else report,
    )
