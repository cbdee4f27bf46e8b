"""Statements under hypotheses, and identities in matrices of any size."""

import pytest
import sympy
from sympy import Abs, And, Eq, Max, Ne, Or, Piecewise, Rational, Trace, ceiling, exp, floor, log, sqrt

from claimkit.symbolic import identity, implies, inequality

x, y, eta = sympy.symbols("x y eta", positive=True)
a, b, c = sympy.symbols("a b c", real=True)
n, k = sympy.symbols("n k", integer=True, positive=True)
A, B, C = (sympy.MatrixSymbol(name, n, n) for name in "ABC")
U = sympy.MatrixSymbol("U", n, k)
ONE = sympy.Identity(n)
P, Q = sympy.symbols("P Q", commutative=False)
THIRD = Rational(1, 3)


@pytest.mark.parametrize(
    ("left", "right", "false_right", "given"),
    [
        (a**2, a, a - a**3 / 100, [a >= 0, a <= 1]),
        (sqrt(a * b), (a + b) / 2, (a + b) / 2 - a / 10**20, [a >= 0, b >= 0]),
        (1 / (1 - a), 1 + 2 * a, 1 + a, [a >= 0, 2 * a <= 1]),
        (Abs(a + b), 2 * Max(Abs(a), Abs(b)), Max(Abs(a), Abs(b)), []),
        (ceiling(x), 2 * x, 3 * x / 2, [x >= 1]),
        (floor(n / 2), n - 1, n - 2, []),
        (a + b, sqrt(2), Rational(14142, 10000), [Eq(a**2 + b**2, 1)]),
        (a, 2, 1, [Eq(a**5, a + 1)]),
        (Piecewise((1 / a, a > 1), (a, True)), 1, Rational(99, 100), []),
        (log(2 / x), 2 * log(1 / x), 3 * log(1 / x) / 2, [x < THIRD]),
        (exp(a) - 1, 2 * a, a, [a >= 0, 12 * a <= 1]),
        (
            ((1 + eta * a) / (1 + eta * b)) ** 2,
            exp(-eta * (b - a)),
            exp(-2 * eta * (b - a)),
            [a >= 0, a <= b, eta * b <= 1],
        ),
        (x * log((1 + x) / (1 - x)), 2 * x**2 / (1 - x**2), 2 * x**2, [x < 1]),
        ((1 - x) ** n, exp(-n * x), exp(-2 * n * x), [x < 1]),
        (exp(-a), x, x / 2, [a >= log(1 / x)]),
        (7, a, a - 1, [a > 0, log(a) >= 2]),
    ],
)
def test_an_inequality_is_proved_and_its_false_variant_refuted(left, right, false_right, given):
    assert inequality(left, right, given=given).verdict == "supported"
    case = inequality(left, false_right, given=given)
    assert case.verdict == "refuted"
    assert case.sides[0] > case.sides[1]


@pytest.mark.parametrize(
    ("given", "conclusion", "verdict"),
    [
        ([a > 1], a**2 > a, "supported"),
        ([a >= 1], a**2 > a, "refuted"),
        ([Eq(a * b, 0)], Or(Eq(a, 0), Eq(b, 0)), "supported"),
        ([Eq(a * b, 0)], And(Eq(a, 0), Eq(b, 0)), "refuted"),
        (n > k, n >= k + 1, "supported"),
        ([], Ne(a**2, 2), "refuted"),
        ([a > 1, a < 1], a > 5, "vacuous"),
        ([sympy.Lt(x, 0, evaluate=False)], a > 5, "vacuous"),
        ([n > 1, n < 2], a > 5, "vacuous"),
        ([exp(a) < a], a > 5, "vacuous"),
        ([1 / a > 1], a < 1, "inconclusive"),
        ([Ne(a, 0), 1 / a > 1], a < 1, "supported"),
        ([a >= 0], a + 1 / a > 1, "inconclusive"),
        # False everywhere, which z3 cannot see; so no point bears the hypothesis out.
        ([sympy.erf(a) > 2], a**2 + 1 > a, "inconclusive"),
    ],
)
def test_implications(given, conclusion, verdict):
    assert implies(given, conclusion).verdict == verdict


@pytest.mark.parametrize(
    ("left", "right", "given", "verdict"),
    [
        ((a**2 - 1) / (a - 1), a + 1, [a > 1], "supported"),
        ((a**2 - 1) / (a - 1), a + 1, [a >= 1], "inconclusive"),
        (sqrt(a**2), a, [a >= 0], "supported"),
        (log(a * b), log(a) + log(b), [a > 0, b > 0], "supported"),
        (a**2, b**2, [Eq(a + b, 1)], "refuted"),
        (a, a, [a > b, b > a], "vacuous"),
        (sympy.Matrix([a, b]), sympy.Matrix([b, a]), [Eq(a, b)], "supported"),
        (sympy.Matrix([a, b]), sympy.Matrix([b, c]), [Eq(a, b)], "refuted"),
        (
            (ONE + x * A) * B * (ONE + x * A).T,
            B + x * (A * B + B * A.T) + x**2 * A * B * A.T,
            [],
            "supported",
        ),
        ((ONE + x * A) * B * (ONE + x * A).T, B + x * (A * B + B * A) + x**2 * A * B * A.T, [], "refuted"),
        (Trace(A * B * C), Trace(C * A * B), [], "supported"),
        (Trace(A * B * C), Trace(B * A * C), [], "refuted"),
        (Trace(A * B.T), Trace(A.T * B), [], "supported"),
        (Trace(A * B.T), Trace(A * B), [], "refuted"),
        (Trace(U.T * (A + ONE) * U), Trace(A * U * U.T) + Trace(U * U.T), [], "supported"),
        (Trace((ONE + A) ** 2), n + 2 * Trace(A) + Trace(A * A), [], "supported"),
        (Trace(ONE + A), 2 + Trace(A), [], "refuted"),
        (Trace((x * ONE + A) ** 2), 2 * x**2 + 2 * x * Trace(A) + Trace(A * A), [], "refuted"),
        (A.I * (A + B), ONE + A.I * B, [], "inconclusive"),
        ((1 + x * P) * Q, Q + x * P * Q, [], "supported"),
        ((1 + x * P) * Q, Q + x * Q * P, [], "refuted"),
    ],
)
def test_identities(left, right, given, verdict):
    assert identity(left, right, given=given).verdict == verdict


def test_a_given_that_is_no_relation_is_a_label():
    for label in ("the gap", 3, x, [1, 2], True):
        case = inequality(x, 2 * x, given=label)
        assert (case.verdict, case.instance["given"]) == ("supported", label)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: inequality(a, b, given=[a < 1, a == b]), "must be a sympy relation"),
        (lambda: implies([a < 1], a), "must be a sympy relation"),
        (lambda: inequality(a, 1, given=[a < 0.5]), "holds a float"),
        (lambda: inequality(x, 1, given=[sympy.Symbol("x", real=True) < 1]), "both named x"),
        (lambda: identity(A, A.T, given=[Eq(A, A.T)]), "given is for numbers"),
    ],
)
def test_bad_input_is_named(make, message):
    with pytest.raises((TypeError, ValueError), match=message):
        make()


@pytest.mark.parametrize(
    ("left", "right", "given"),
    [
        (0, (sqrt(a) + 1) * (sqrt(a) - 1) + 1, [a < -100]),
        (1 + Abs(sqrt(a)), Abs(1 + sqrt(a)), [a < -100]),
        (1, Piecewise((1, sqrt(a) > -1), (0, True)), []),
        (1, Piecewise((1, Eq(sqrt(a), Abs(sqrt(a)))), (0, True)), [a < -100]),
        (0, sympy.Mod(sqrt(a), 2), []),
    ],
)
def test_a_complex_part_of_a_side_is_not_taken_for_a_real_number(left, right, given):
    assert inequality(left, right, given=given).verdict != "supported"
    assert inequality(left, right, given=[a >= 0]).verdict == "supported"


def test_a_limit_at_minus_infinity_keeps_the_sign_of_a_root():
    gap = sympy.atan(a / sqrt(1 + a**2)) + sympy.pi / 4  # it tends to 0
    assert inequality(Rational(1, 10**40), gap, given=[a <= -1]).verdict != "supported"
    assert inequality(0, gap, given=[a <= -1]).verdict == "supported"


@pytest.mark.parametrize("function", [sympy.arg, sympy.DiracDelta])
def test_a_function_with_no_value_at_zero_is_not_defined_on_the_reals(function):
    assert inequality(0, function(a) ** 2).verdict == "inconclusive"


def test_no_witness_lies_at_a_pole_inside_a_function():
    angle = sympy.acot(1 / a)
    assert inequality(angle + Piecewise((1, Eq(a, 0)), (0, True)), angle).verdict == "inconclusive"
