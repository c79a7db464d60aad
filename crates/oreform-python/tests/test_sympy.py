"""SymPy, which also checks the answers: known solutions must satisfy the new equations."""

import subprocess
import sys

import pytest
import sympy as sp

import oreform
from oreform import Matrix, OreRing

x, n, D, eps = sp.symbols("x n D eps")
f, g, u = sp.symbols("f g u", cls=sp.Function)


def holds(equations, solutions):
    return all(sp.simplify((e.lhs - e.rhs).subs(solutions).doit()) == 0 for e in equations)


def test_neither_sympy_nor_sage_is_imported_unasked():
    script = "import oreform, sys; oreform.Matrix([['D', 1]]).hermite(); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "oreform" in modules
    assert not {"sympy", "sage"} & {*modules}


def test_coefficients_stand_on_the_left():
    m = sp.Matrix([[(D + x) * (D - x), D / x], [sp.Rational(1, 3), eps / (x + 1) + x / 2]])
    a = Matrix(m, set={eps: sp.Rational(2, 5)})
    assert a == Matrix("[[D^2 - x^2, (1/x)*D], [1/3, 2/(5*x + 5) + x/2]]")
    assert sp.simplify(a.to_sympy() - m.subs(eps, sp.Rational(2, 5))) == sp.zeros(2)
    assert Matrix(sp.Matrix([[1 / x]]), system=True) == Matrix("D - 1/x")
    assert a[1, 0] * sp.Integer(3) == sp.Integer(3) * a[1, 0] == 1


def test_round_trips(ring, dense):
    h = dense(2, 1, 1, ring).hermite()
    assert Matrix(h.to_sympy(), ring) == h
    assert Matrix(h[:0].to_sympy(), ring).shape == (0, 2)


def test_integers_beyond_pythons_limit_on_digits():
    a = Matrix("7^30000*D")[0, 0]
    assert a.to_sympy().coeff(D) == 7**30000
    assert a.ring(a.to_sympy()) == a


@pytest.mark.parametrize("kind", ["differential", "euler", "shift", "q-derivative 3"])
def test_both_actions_agree(kind):
    ring = OreRing(kind, "x")
    a, function = ring("x*D^2 - D + 1/x"), 1 / (x**2 + 1)
    assert ring(a(function)) == a(ring(function))


@pytest.mark.parametrize(
    "value",
    [sp.sin(x), sp.sqrt(2), sp.I * x, x + 0.5, x * eps, 1 / D, sp.Symbol("x", commutative=False)],
)
def test_what_is_no_operator(value):
    with pytest.raises(oreform.InputError):
        OreRing(variable="x")(value)


def test_a_differential_system():
    system = [sp.Eq(f(x), g(x).diff(x)), sp.Eq(f(x).diff(x), x * g(x))]
    airy = sp.Eq(g(x).diff(x, 2) - x * g(x), 0)
    assert oreform.uncouple(system, [f(x), g(x)]) == [system[0], airy]
    (alone,) = oreform.uncouple(system, [f(x), g(x)], unknown=f(x))
    assert holds([alone], {f(x): sp.airyaiprime(x)})
    assert oreform.uncouple(system[:1], [f(x), g(x)], unknown=f(x)) == []


def test_any_right_hand_side():
    t = sp.Symbol("t", positive=True)
    solutions = {f(t): sp.exp(t), g(t): sp.sin(t)}
    left = [sp.Derivative(t * f(t), t) + eps * g(t), g(t).diff(t) - f(t) / t]
    system = [sp.Eq(side, side.subs(solutions).doit()) for side in left]
    uncoupled = oreform.uncouple(system, [f(t), g(t)], set={eps: "1/3"})
    assert len(uncoupled) == 2
    assert not uncoupled[1].has(f)
    assert holds(uncoupled, solutions)
    assert not holds(uncoupled, {**solutions, g(t): sp.cos(t)})


def test_compatibility_conditions():
    def uncouple(first, second):
        return oreform.uncouple([f(x) - first, f(x).diff(x) - second], [f(x)])

    solution, condition = uncouple(u(x), g(x))
    assert solution == sp.Eq(f(x), u(x))
    assert condition == sp.Eq(u(x).diff(x) - g(x), 0)
    assert uncouple(sp.sin(x), sp.cos(x)) == [sp.Eq(f(x), sp.sin(x))]
    with pytest.raises(oreform.NoSolutionError):
        uncouple(sp.sin(x), x)


def test_recurrences_may_look_back():
    solutions = {f: sp.Lambda(n, sp.factorial(n)), g: sp.Lambda(n, 2**n)}
    system = [f(n) - n * f(n - 1) + g(n - 1) - 2 ** (n - 1), g(n + 1) - 2 * g(n)]
    uncoupled = oreform.uncouple(system, [g(n), f(n)])
    assert not uncoupled[1].has(g)
    assert holds(uncoupled, solutions)


def test_q_recurrences():
    system = [f(2 * x) - 4 * g(x), g(x) - 4 * f(x / 2)]
    (alone,) = oreform.uncouple(system, [f(x), g(x)], unknown=f(x), ring="q-shift 2")
    assert alone == sp.Eq(f(4 * x) - 16 * f(x), 0)


@pytest.mark.parametrize(
    "equation",
    [
        f(x) ** 2,
        f(x) * f(x).diff(x),
        sp.sin(x) * f(x),
        eps * f(x),
        f(0) + f(x),
        f(x + 1).diff(x),
        f(x + sp.S.Half),
    ],
)
def test_what_is_no_linear_system(equation):
    with pytest.raises(oreform.InputError):
        oreform.uncouple([equation], [f(x)])


def test_a_matrix_as_equations():
    z, y1, y2 = sp.Symbol("z"), sp.Function("y1"), sp.Function("y2")
    system = Matrix("[[1, -D], [0, D]]").uncouple(rhs=["z", "1"])
    assert system.to_sympy() == [sp.Eq(y1(z), z + 1), sp.Eq(y2(z).diff(z), 1)]
