"""Exact Hermite and Popov forms of matrices of differential, shift and other Ore operators.

>>> a = Matrix("[[-1, D], [D, -z]]")
>>> h, u = a.hermite(transform=True)
>>> h[1, 1]
D^2 - z
>>> u * a == h
True
"""

from ._divisors import gcld, gcrd, lclm, lcrm
from ._equations import uncouple
from ._errors import (
    Error,
    InputError,
    LimitError,
    NoSolutionError,
    RingError,
    ShapeError,
    StorageError,
)
from ._matrix import Matrix, Size
from ._native import VERSION as _VERSION
from ._operator import Operator
from ._options import Options, Progress
from ._reading import ReadOptions
from ._results import Result, Uncoupled, load, verify
from ._ring import OreRing

__version__: str = _VERSION

__all__ = [
    "Error",
    "InputError",
    "LimitError",
    "Matrix",
    "NoSolutionError",
    "Operator",
    "Options",
    "OreRing",
    "Progress",
    "ReadOptions",
    "Result",
    "RingError",
    "ShapeError",
    "Size",
    "StorageError",
    "Uncoupled",
    "gcld",
    "gcrd",
    "lclm",
    "lcrm",
    "load",
    "uncouple",
    "verify",
]

# Pickles and tracebacks then name the package, and the private modules stay free to move.
for _name in __all__:
    globals()[_name].__module__ = __name__
