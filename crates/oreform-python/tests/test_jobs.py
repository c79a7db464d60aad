"""Every job, on answers that are planted or known from the papers."""

import pytest

import oreform
from oreform import Matrix, OreRing

R = OreRing()
z, D = R.gens()


@pytest.mark.parametrize("algorithm", ["auto", "euclid", "linear-system", "fglm"])
def test_a_planted_form_and_transform(ring, algorithm):
    z, d = ring.gens()
    h = Matrix([[1, z], [0, d**2 + z]])
    v = Matrix([[1, d], [0, 1]]) * Matrix([[1, 0], [z * d, 1]])
    form, u = (v * h).hermite(transform=True, algorithm=algorithm)
    assert (form, u * v) == (h, ring.identity(2))


def test_the_example_of_giesbrecht_and_kim(root):
    h = Matrix.read(root / "examples/giesbrecht-kim.ore").hermite()
    assert h[2] == [0, 0, D**2 + (z**2 + 2 * z - 1) / z * D - 2 / z]


def test_popov_forms():
    a = Matrix("[[D+1, D], [D^2, 2*D+3]]", "commutative")
    assert a.popov(convention="sage") == Matrix("[[D^2-2*D-2, 3], [D+1, D]]", "commutative")
    assert a.popov(shift=[9, 0]) == a.hermite()[::-1]
    p, u = a.popov(columns=True, transform=True)
    assert a * u == p == a.transpose().popov().transpose()


def test_rank_kernel_and_inverse():
    a = Matrix([[D, z], [D**2, D * z]])
    assert a.rank() == 1
    assert a.kernel() == Matrix([D, -1])
    assert a.kernel(columns=True).shape == (2, 1)
    assert not a * a.kernel(columns=True)
    assert Matrix([[1, D], [0, z]]).inverse() == Matrix([[1, -D * (1 / z)], [0, 1 / z]])
    with pytest.raises(oreform.NoSolutionError, match="rank is 1"):
        a.inverse()


def test_solve():
    a = Matrix([[D, z]])
    x, kernel = a.solve([[1]])
    assert (a * x, a * kernel, kernel.shape) == (R.identity(1), R.zero(1, 1), (2, 1))
    assert a.solve([D**2, D * z], left=True).form == Matrix(D)
    with pytest.raises(oreform.NoSolutionError):
        a.solve([1, 0], left=True)


def test_jacobson():
    a = D * R.identity(2)
    j, u, v = a.jacobson(transform=True)
    assert u * a * v == j == a.jacobson()
    assert (j[0], j[1, 1].degree()) == ([1, 0], 2)


def test_divisors_and_multiples():
    a, b, g = D - 1, z * D - 1, D + z
    assert oreform.gcrd(a * g, b * g) == oreform.gcld(Matrix([g * a, g * b])) == g
    both, (u, v) = oreform.lclm(a, "z*D - 1", cofactors=True)
    assert both == u * a == v * b == D**2 - z / (z - 1) * D + 1 / (z - 1)
    both, (u, v) = oreform.lcrm([a, b], cofactors=True)
    assert both == a * u == b * v
    assert str(oreform.gcrd("D^2", "x*D")) == "D"
    assert oreform.gcrd("ring: shift\nD*z", "D").ring.kind == "shift"


def test_uncouple():
    airy = Matrix([[-1, D], [D, -z]])
    assert str(airy.uncouple()) == "y1 = y2'\ny2'' - z*y2 = 0"
    assert airy.uncouple(unknown=0).form == Matrix(D**2 - 1 / z * D - z)
    # y = z solves y' + z*y = z^2 + 1 and y'' = 0.
    tall = Matrix([[D + z], [D**2]])
    assert tall.uncouple(rhs=[z**2 + 1, 0]).rhs[0, 0] == z
    assert tall.uncouple(rhs=R.identity(2)).conditions == tall.kernel().hermite()
    with pytest.raises(oreform.NoSolutionError):
        tall.uncouple(rhs=[0, 1])


def test_saving_and_verifying(tmp_path, dense):
    a = dense(2, 1, 1)
    result = a.popov(transform=True)
    (tmp_path / "p.json").write_text(result.export("json"))
    saved = oreform.load(tmp_path / "p.json")
    assert (saved, saved.names, saved.pivots) == (result, ("form", "transform"), [0, 1])
    for claim in [result, tmp_path / "p.json", a.hermite(), a.popov(), a.uncouple()]:
        assert oreform.verify(a, claim)
        assert not oreform.verify(a + R.identity(2), claim)
    assert oreform.verify([a, a], a.solve(a))
    assert not oreform.verify(a, result.export("json").replace('["', '["1', 1).replace("1-", "-1"))
