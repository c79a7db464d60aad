"""Rings, operators and matrices: building, indexing, arithmetic and errors."""

from fractions import Fraction

import pytest

import oreform
from oreform import Matrix, Operator, OreRing

R = OreRing()
z, D = R.gens()


@pytest.mark.parametrize(
    ("kind", "product"),
    [
        ("differential", "z*D + 1"),
        ("euler", "z*D + z"),
        ("shift", "(z + 1)*D"),
        ("difference", "(z + 1)*D + 1"),
        ("q-shift 2/3", "2*z/3*D"),
        ("q-derivative -1", "-z*D + 1"),
        ("commutative", "z*D"),
    ],
)
def test_the_commutation_rule(kind, product):
    z, d = OreRing(kind).gens()
    assert d * z == z.ring(product)
    assert z.ring.kind == kind


def test_a_ring_shows_how_to_make_it(ring):
    assert eval(repr(ring)) == ring
    assert ring != OreRing("q-shift 5")


def test_arithmetic_with_numbers():
    assert (D - 1) * (1 + D) == D**2 - 1
    assert 1 - D / 2 == R("(2 - D)/2") == Fraction(-1, 2) * D + 1
    assert D * (1 / z) == (1 / z) * D - z**-2
    assert z / (2 * z) == Fraction(1, 2)
    assert {z / z, 1, Fraction(1)} == {1}
    assert sum([D, z, D]) == Operator("2*D + z")
    assert not D - D
    assert OreRing(modulus=7)(1) != Fraction(1, 7)


def test_parts_of_an_operator():
    a = z * D**2 - 1 / (2 * z)
    assert (a.degree(), (a - a).degree()) == (2, -1)
    assert a.coefficients() == [-1 / (2 * z), 0, z]
    assert a.integers() == ([[-1], [], [0, 0, 2]], [0, 2])
    assert a(z**3) == Fraction(11, 2) * z**2


@pytest.mark.parametrize(
    "n", [2**63 - 1, 2**63, -(2**63), -(2**63) - 1, 2**128, -(7**30000)], ids=range(6)
)
def test_integers_of_any_size_cross(n):
    assert (n * D).integers() == ([[], [n]], [1])


def test_large_integers_keep_their_value():
    assert R(-(7**30000)) == R("-7^30000")


def test_ways_to_write_a_matrix():
    a = Matrix("[[D, 1/2], [z, 0]]")
    assert Matrix([[D, Fraction(1, 2)], [z, 0]]) == a
    assert Matrix([["D", "1/2"], ("z", 0)]) == a
    assert Matrix("{{D, 1/2}, {z, 0}}".encode("utf-16")) == a
    assert Matrix([["D", "eps"], ["z", 0]], set={"eps": Fraction(1, 2)}) == a
    assert Matrix(a.tolist()) == Matrix(a) == a
    assert Matrix([D, z]) == Matrix("[[D, z]]")
    assert Matrix([["Sn", "n"]]).ring == OreRing("shift", "n")
    assert Matrix([[8]], modulus=7) == Matrix("modulus: 7\n1")
    assert Matrix("D*z", "shift") == Matrix("ring: shift\n(z + 1)*D")
    assert Matrix([[0, 1], [z, 0]], system=True) == Matrix("[[D, -1], [-z, D]]")
    assert (Matrix([]).shape, Matrix([[], []]).shape) == ((0, 0), (2, 0))


def test_files(root, tmp_path):
    a = Matrix.read(root / "examples/hypergeometric.m", system=True, set="eps=1/3")
    assert a[0] == [a.ring("D"), a.ring("-1/x")]
    (tmp_path / "a.txt").write_text("D*z")
    with pytest.raises(oreform.InputError, match=r"a\.txt:1:1(.|\n)*products="):
        Matrix.read(tmp_path / "a.txt")
    assert Matrix.read(tmp_path / "a.txt", products="commutative") == Matrix(z * D)
    with pytest.raises(FileNotFoundError):
        Matrix.read(tmp_path / "none.ore")


def test_indexing():
    a = Matrix("[[1, 2, 3], [z, D, 0]]")
    assert a[1, 1] == a[-1][-2] == D
    assert a[:, 0] == Matrix("[[1], [z]]")
    assert a[0, ::-2] == Matrix("[[3, 1]]")
    assert a[[1, 0]] == a[::-1] == Matrix(list(a)[::-1])
    assert a[:0].shape == (0, 3)
    assert a.transpose()[2] == [3, 0]
    for key in [2, (0, 3), (-3, 0), ([0, 5], 0)]:
        with pytest.raises(IndexError):
            a[key]


def test_matrix_arithmetic():
    a = Matrix([[1, D], [0, 1]])
    assert a * a == a @ a == a**2 == 2 * a - R.identity(2)
    assert a**-1 == Matrix([[1, -D], [0, 1]])
    assert (a * z - z * a)[0] == [0, 1]
    assert not a + -a


def test_an_error_has_its_position():
    with pytest.raises(ValueError, match="2:6") as caught:
        Matrix("[[D, 1],\n [z, *]]")
    assert (caught.value.line, caught.value.column, caught.value.excerpt) == (2, 6, " [z, *]]")


@pytest.mark.parametrize(
    ("error", "action"),
    [
        (oreform.RingError, lambda: D + OreRing("shift").gens()[1]),
        (oreform.RingError, lambda: Matrix([D, OreRing("shift")(1)])),
        (oreform.RingError, lambda: Matrix("ring: shift\nD", R)),
        (oreform.RingError, lambda: Matrix([[D]], "shift")),
        (oreform.RingError, lambda: Matrix(Matrix(D), modulus=7)),
        (oreform.ShapeError, lambda: Matrix([D, z]) * Matrix([D, z])),
        (oreform.ShapeError, lambda: Matrix([[D, z], [1]])),
        (oreform.ShapeError, lambda: Matrix([["[1, 2]", "z"]], R)),
        (oreform.InputError, lambda: D / z),
        (oreform.InputError, lambda: 1 / D),
        (oreform.InputError, lambda: OreRing(modulus=15)),
        (oreform.InputError, lambda: Matrix("eps*z", set={"eps": 0.1})),
        (oreform.InputError, lambda: Matrix([[D]], system=True)),
        (oreform.InputError, lambda: Matrix("\ud800")),
        (oreform.InputError, lambda: Matrix(D).export("pdf")),
        (oreform.InputError, lambda: Matrix(D).hermite(algorithm="quick")),
        (oreform.InputError, lambda: Matrix(D).hermite(threads=-1)),
        (oreform.LimitError, lambda: D ** (10**30)),
        (oreform.LimitError, lambda: R.identity(10**6)),
        (oreform.LimitError, lambda: Matrix("((z+1)^99999)^99999")),
        (oreform.LimitError, lambda: Matrix("(" * 100000)),
        (ZeroDivisionError, lambda: z / 0),
        (TypeError, lambda: 0.5 * D),
        (TypeError, lambda: D + Matrix(D)),
        (TypeError, lambda: Matrix([[None]])),
        (TypeError, lambda: Matrix("D", sistem=True)),
        (TypeError, lambda: Matrix("D").hermite(transfrom=True)),
    ],
)
def test_refusals(error, action):
    with pytest.raises(error):
        action()
