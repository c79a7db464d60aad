"""Display, export and pickling."""

import copy
import pickle

import pytest

import oreform
from oreform import Matrix

SMALL = Matrix("[[D^2 - z, 1/z], [0, 1]]")


def test_small_values_show_whole():
    assert Matrix(repr(SMALL)) == SMALL
    assert repr(SMALL[0, 0]) == "D^2 - z"
    assert SMALL[0, 1]._repr_latex_() == r"$\displaystyle \frac{1}{z}$"
    assert r"& \frac{1}{z} \\ 0 & 1 \end{array}" in SMALL._repr_latex_()
    assert SMALL.hermite(transform=True)._repr_latex_().count(r"\begin{array}") == 2
    assert "y_{1}''" in SMALL.uncouple()._repr_latex_()


def test_large_values_show_their_shape(dense):
    h = dense(5, 2, 2).hermite()
    assert repr(h).startswith("<5x5 matrix of degree 10 in D and 90 in z")
    assert r"0 & 0 & 0 & 0 & \langle \deg 10 \rangle" in h._repr_latex_()
    assert h.size().degree == 90
    for value in [h, h[4, 4], h.uncouple(), h.ring.identity(500)]:
        assert len(repr(value)) + len(value._repr_latex_()) < 600
    assert Matrix(str(h)) == h


@pytest.mark.parametrize("format", ["text", "json", "maple", "mathematica", "sage", "singular"])
def test_exports_read_back(format):
    assert Matrix(SMALL.export(format)) == SMALL


def test_pickles(ring, dense):
    a = dense(2, 1, 1, ring)
    values = [ring, a.hermite(), a[0, 0], a[:0], a.popov(transform=True), a.uncouple(unknown=1)]
    for value in values:
        for again in [pickle.loads(pickle.dumps(value)), copy.deepcopy(value)]:
            assert (again, repr(again), hash(again)) == (value, repr(value), hash(value))


def test_pickles_hold_integers_in_binary():
    assert len(pickle.dumps(Matrix("7^30000*D"))) < 11000


def test_an_error_survives_pickling():
    with pytest.raises(oreform.InputError) as caught:
        Matrix("D + *")
    assert pickle.loads(pickle.dumps(caught.value)).column == 5


def test_pickles_of_version_1_load(root):
    data = (root / "crates/oreform-python/tests/version-1.pickle").read_bytes()
    a = Matrix("ring: shift\nvariable: n\noperator: S\n[[S + n, 2^70/(n + 1)], [0, S]]")
    expected = [a.ring, a, a[0, 1], a.hermite(transform=True), a.uncouple(unknown=0, rhs=[1, 0])]
    assert pickle.loads(data) == expected
