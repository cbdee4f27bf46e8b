"""Each proof's case says what its prover received."""

from fractions import Fraction

import sympy
from flint import arb

from claimkit.certified import certify
from claimkit.symbolic import identity, implies, inequality

x = sympy.Symbol("x", positive=True)
r = sympy.Symbol("r", real=True)
n = sympy.Symbol("n", integer=True, positive=True)


def received(case):
    return case.given, case.conclusion, case.trivial


def test_ranges_come_before_hypotheses():
    case = inequality(r * x, n * x, given=[r <= 1])
    assert received(case) == (("n > 0 is an integer", "r is real", "x > 0", "r ≤ 1"), "r*x ≤ n*x", False)
    case = implies([sympy.Eq(r**2, 1)], (r > 0) | (r < 0))
    assert received(case) == (("r is real", "r**2 = 1"), "r > 0 or r < 0", False)


def test_a_matrix_is_given_with_its_size():
    a = sympy.MatrixSymbol("A", n, 2)
    assert identity(2 * a, a).given == ("A is a matrix of size n × 2", "n > 0 is an integer")
    assert identity(sympy.Matrix([x, 1]), sympy.Matrix([1, x])).conclusion == "[[x], [1]] = [[1], [x]]"


def test_a_long_conclusion_is_whole():
    long = sympy.expand((1 + x) ** 40)
    assert identity(long, (1 + x) ** 40).conclusion == f"{long} = (x + 1)**40"


def test_identical_sides_are_trivial():
    assert identity(x + x, 2 * x).trivial
    assert inequality(x, x).trivial
    assert implies([x < 1], x > 0).trivial
    assert not identity((x + 1) ** 2, x**2 + 2 * x + 1).trivial


def test_a_dummy_is_shown_without_its_serial_number():
    assert identity(sympy.Dummy(), 1).conclusion == identity(sympy.Dummy(), 1).conclusion


def test_certify_gives_its_box_and_its_formula_or_source():
    case = certify(lambda t: (t * (-t).exp(), Fraction(1, 2)), t=(Fraction(1, 3), 10))
    assert received(case) == (("1/3 ≤ t ≤ 10",), "t*exp(-t) ≤ 1/2", False)
    assert "(max(t, 1), arb.pi())" in certify(lambda t: (max(t, 1), arb.pi()), t=(0, 2)).conclusion
