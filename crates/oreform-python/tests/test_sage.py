"""Sage, whose own arithmetic checks the answers."""

import subprocess
import sys

import pytest

import oreform
from oreform import Matrix, OreRing

pytestmark = pytest.mark.sage


def test_sage_confirms_the_transform(ring, dense):
    a = dense(2, 1, 1, ring)
    h, u = a.hermite(transform=True)
    sage_a, sage_h, sage_u = (m.to_sage() for m in (a, h, u))
    for i in range(2):
        for j in range(2):
            assert sum(sage_u[i, k] * sage_a[k, j] for k in range(2)) == sage_h[i, j]
    assert Matrix(sage_h, ring) == h
    assert Matrix(sage_h).to_sage() == sage_h


def test_a_ring_that_was_made_in_sage():
    from sage.matrix.constructor import matrix
    from sage.rings.polynomial.ore_polynomial_ring import OrePolynomialRing
    from sage.rings.rational_field import QQ

    polys = QQ["n"]
    n = polys.gen()
    parent = OrePolynomialRing(polys, polys.hom([n + 1]), "S")
    a = Matrix(matrix(parent, [[parent.gen() * n, QQ((1, 2))]]))
    assert a == Matrix("ring: shift\nvariable: n\noperator: S\n[[(n + 1)*S, 1/2]]")
    assert a.to_sage(parent)[0, 0] == (n + 1) * parent.gen()
    with pytest.raises(oreform.RingError):
        Matrix("[[D]]").to_sage(parent)
    with pytest.raises(oreform.RingError):
        OreRing("differential", "n")(parent.gen())


def test_numbers_and_functions():
    from sage.matrix.constructor import matrix
    from sage.rings.finite_rings.finite_field_constructor import GF
    from sage.rings.integer_ring import ZZ
    from sage.rings.rational_field import QQ

    x = QQ["x"].gen()
    assert Matrix(matrix([[1 / x]]), system=True) == Matrix("D - 1/x")
    assert Matrix([[GF(7)["t"].gen() * 8]]) == Matrix("modulus: 7\nt")
    # What Sage's preparser makes of 2*D^2 - 1/2 and a[0, 0].
    d = OreRing().gens()[1]
    a = Matrix([[ZZ(2) * d ** ZZ(2) - ZZ(1) / ZZ(2)]])
    assert a[ZZ(0), ZZ(0)] == d.ring("2*D^2 - 1/2")
    assert d.ring(ZZ(7) ** 30000).to_sage() == ZZ(7) ** 30000
    with pytest.raises(oreform.InputError):
        d.ring(QQ["x", "y"].gen())


def test_sage_runs_the_export(ring, dense):
    plain = Matrix([[ring("1/3"), ring(3**90)], [ring(0), ring(f"{3**90}/{ring.variable}")]])
    for a in [dense(2, 1, 1, ring).hermite(), plain]:
        names = {}
        exec(a.export("sage"), names)
        assert Matrix(names["form"], ring) == a


def test_a_fresh_sage_runs_the_equations():
    # y1 = 1/(3*z) and y2 = z^2 solve the system.
    system = Matrix("[[3*z*D + 3, 0], [6*z^2, -D]]").uncouple()
    script = system.export("sage") + (
        "for y, f in [(y1, 1/(3*z)), (y2, z**2)]:\n"
        "    equations = [e.substitute_function(y, f.function(z)) for e in equations]\n"
        "print([(e.lhs() - e.rhs())(z=QQ(5)) for e in equations])\n"
    )
    outcome = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert outcome.stdout == "[0, 0]\n", outcome.stderr
