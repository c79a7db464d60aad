import random
from pathlib import Path

import pytest

import oreform

RINGS = [
    oreform.OreRing(),
    oreform.OreRing("euler", "t", "T"),
    oreform.OreRing("shift", "n", "S"),
    oreform.OreRing("difference"),
    oreform.OreRing("q-shift 2/3"),
    oreform.OreRing("q-derivative 2"),
    oreform.OreRing("commutative"),
    oreform.OreRing(sigma="(z + 2)/(z - 1)", delta="1/z"),
    oreform.OreRing(modulus=101),
    oreform.OreRing("shift", modulus=2**64 - 59),
]


@pytest.fixture(params=RINGS, ids=repr)
def ring(request):
    return request.param


@pytest.fixture
def root():
    return Path(__file__).parents[3]


@pytest.fixture
def dense():
    """Makes the random n×n matrix of degree d in D and e in z."""

    def make(n, d, e, ring=RINGS[0]):
        draw = random.Random(1).randint
        terms = [
            f"{ring.variable}^{i}*{ring.operator}^{k}" for i in range(e + 1) for k in range(d + 1)
        ]
        rows = [
            ["".join(f"{draw(-99, 99):+}*{t}" for t in terms) for _ in range(n)] for _ in range(n)
        ]
        return oreform.Matrix(rows, ring)

    return make
