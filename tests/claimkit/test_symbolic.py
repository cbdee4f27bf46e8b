"""`identity` and `inequality` on statements whose truth is known."""

import mpmath
import pytest
import sympy
from sympy import Abs, I, Matrix, Max, Piecewise, Rational, Sum, cos, exp, floor, log, oo, pi, sin, sqrt, tan

from claimkit.symbolic import identity, implies, inequality

X, Y = sympy.symbols("x y", positive=True)
R, T = sympy.symbols("r t", real=True)
S, U = sympy.symbols("s u", nonnegative=True)
N, K = sympy.symbols("n k", positive=True, integer=True)
COUNT = sympy.Symbol("m", nonnegative=True, integer=True)
EVEN = sympy.Symbol("even", even=True, positive=True)
PRIME = sympy.Symbol("p", prime=True)
RATIO = sympy.Symbol("q", rational=True, positive=True)
IMAGINARY = sympy.Symbol("w", imaginary=True)
Z = sympy.Symbol("z")
A, B = sympy.symbols("A B", commutative=False)
P, Q = sympy.MatrixSymbol("P", 2, 2), sympy.MatrixSymbol("Q", 2, 2)
F = sympy.Function("f")
HIDDEN_ZERO = sin(1) ** 2 + cos(1) ** 2 - 1


def assert_verdict(case, verdict):
    assert case.verdict == verdict
    assert bool(case.reason) == (verdict == "inconclusive")
    if verdict == "refuted":
        assert case.sides[0] > case.sides[1] if case.relation == "≤" else case.sides[0] != case.sides[1]


@pytest.mark.parametrize(
    ("left", "right", "verdict"),
    [
        ((X + Y) ** 2, X**2 + 2 * X * Y + Y**2, "supported"),
        (sin(X) ** 2 + cos(X) ** 2, 1, "supported"),
        (sqrt(R**2), R, "refuted"),
        (Matrix([X, Y]), Matrix([X, X]), "refuted"),
        (X + Rational(1, 10**60), X, "refuted"),
        # Poles.
        ((X**2 - 1) / (X + 1), X - 1, "supported"),
        ((R**3 - 1) / (R**2 + R + 1), R - 1, "supported"),
        ((X**2 - 1) / (X - 1), X + 1, "inconclusive"),
        (sympy.Mul(R, 1 / R, evaluate=False), 1, "inconclusive"),
        (1 / R, 1 / R, "inconclusive"),
        (tan(R) * cos(R), sin(R), "inconclusive"),
        (log(2 * S), log(2) + log(S), "inconclusive"),
        (X / HIDDEN_ZERO, 1, "inconclusive"),
        (S**U * S, S ** (U + 1), "inconclusive"),
        (S**COUNT * S, S ** (COUNT + 1), "supported"),
        # Complex values.
        (exp(I * R), cos(R) + I * sin(R), "supported"),
        ((Z + 1) ** 2, Z**2 + 2 * Z + 1, "supported"),
        (sympy.conjugate(Z), Z, "inconclusive"),
        (sympy.conjugate(IMAGINARY), IMAGINARY, "refuted"),
        (sqrt(R * T), sqrt(R) * sqrt(T), "refuted"),
        # Jumps, at which rounding could fake a witness.
        (floor(49 * X / (7 * X + 7 * X**2) * (1 + X)), 7, "supported"),
        (Piecewise((1, 49 * X**2 >= 1), (0, True)), Piecewise((1, 7 * X >= 1), (0, True)), "supported"),
        (Piecewise((1, 7 * X > 1), (0, True)), Piecewise((1, 7 * X >= 1), (0, True)), "refuted"),
        (Piecewise((X, X > 1)), Piecewise((X, X > 1)), "inconclusive"),
        (sin(pi * X), 0, "refuted"),
        (sin(pi * N), 0, "supported"),
        (Sum(K, (K, 1, N)), N * (N + 1) / 2, "supported"),
        (Sum(1 / K**2, (K, 1, oo)), pi**2 / 6, "supported"),
        (Sum(1 / K**2, (K, 1, oo)), 2, "refuted"),
        (sympy.besselj(0, X), 1, "refuted"),
        (sympy.gamma(X + 1), X * sympy.gamma(X), "supported"),
        (oo, oo, "inconclusive"),
        (oo, X, "refuted"),
        ((F(X) + 1) ** 2, F(X) ** 2 + 2 * F(X) + 1, "supported"),
        (F(X), F(Y), "inconclusive"),
        ((A + B) ** 2, A**2 + A * B + B * A + B**2, "supported"),
        ((A + B) ** 2, A**2 + 2 * A * B + B**2, "refuted"),
        ((P * Q).T, Q.T * P.T, "supported"),
        (P * Q, Q * P, "refuted"),
    ],
)
def test_identities(left, right, verdict):
    assert_verdict(identity(left, right), verdict)


@pytest.mark.parametrize(
    ("left", "right", "along", "verdict"),
    [
        (2 * X * Y, X**2 + Y**2, None, "supported"),
        (Rational(201, 100) * X * Y, X**2 + Y**2, None, "refuted"),
        (log(1 + X), X, X, "supported"),
        (log(1 + X), X, None, "supported"),
        # Undefined at zero, where the proof starts from a limit.
        (0, X * log(1 + X) - X * log(X) + X / (1 + X), X, "supported"),
        (exp(-1 / X), exp(-1 / X) + log(1 + exp(-1 / X)), X, "supported"),
        (Y * log(1 + exp(-1 / X)), Y * exp(-1 / X), X, "supported"),
        # Rises from zero on both sides of a pole, and is negative just past it.
        (0, X + X / (31 - X), X, "refuted"),
        (0, exp(X) - 1 + X / (31 - X), X, "inconclusive"),
        # Starts at zero for every y but one, at which it is false.
        (0, X - exp(-((Y - 31) ** 2) * 10**9 * (X + 1 / X)), X, "refuted"),
        # Integers.
        (2 * N, N**2 + 2 * (Y - 3) ** 2, N, "refuted"),
        (2 * N, N**2 + log(1 + (Y - 31) ** 2) * 10**6, N, "refuted"),
        (4 * EVEN, EVEN**2 + log(1 + (Y - 31) ** 2) * 10**6, EVEN, "refuted"),
        (log(1 + N), N, N, "supported"),
        (log(1 + RATIO), RATIO, RATIO, "supported"),
        (N, N**2, None, "supported"),
        (X, X**2, None, "refuted"),
        (2, PRIME, None, "supported"),
        (PRIME, 2, None, "refuted"),
        (1, (N - 31) ** 2, None, "refuted"),
        (Rational(1, 4), (N - Rational(63, 2)) ** 2, None, "supported"),
        # Poles.
        (0, 1 / (X + 1) ** 2, None, "supported"),
        (0, 1 / (R**2 - R + 1) ** 2, None, "supported"),
        (0, 1 / (X - 1) ** 2, None, "inconclusive"),
        (1 / S, 1 / S + 1, None, "inconclusive"),
        (0, tan(R) ** 2, None, "inconclusive"),
        (log(S), log(S) + 1, None, "inconclusive"),
        (1 / HIDDEN_ZERO**2, 0, None, "inconclusive"),
        (X * HIDDEN_ZERO, 0, None, "supported"),
        # Sides that are not real.
        (I, I + 1, None, "inconclusive"),
        (I + 1, I, None, "inconclusive"),
        (Z, Z + 1, None, "inconclusive"),
        (0, Z**2, None, "inconclusive"),
        (0, Abs(Z), None, "supported"),
        (sqrt(R), sqrt(R) + 1, None, "inconclusive"),
        (log(-X), log(-X) + X, X, "inconclusive"),
        (0, sqrt(R**2 + R + 1), None, "supported"),
        (A, A + 1, None, "inconclusive"),
        (F(X), F(X) + 1, None, "inconclusive"),
        (0, sympy.Function("g", real=True)(X) ** 2, None, "supported"),
        (X, oo, None, "inconclusive"),
        (oo, X, None, "refuted"),
        (0, Piecewise((X, X > 1), (2, True)), None, "supported"),
        (0, Piecewise((X, X > 1)), None, "inconclusive"),
        (0, Max(R, 0) + floor(X), None, "supported"),
        (X, floor(X), X, "refuted"),
    ],
)
def test_inequalities(left, right, along, verdict):
    assert_verdict(inequality(left, right, along=along), verdict)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: identity(X, 1.0 * X), "holds a float"),
        (lambda: identity(X / 0, 1), "NaN"),
        (lambda: inequality(log(0), 1), "NaN"),
        (lambda: identity(Matrix([X, Y]), Matrix([[X, Y]])), "shapes"),
        (lambda: identity(Matrix([0]), 0), "shapes"),
        (lambda: identity(Matrix([]), Matrix([])), "shapes"),
        (lambda: inequality(Matrix([X]), Matrix([X])), "compare entries"),
        (lambda: identity(X > 1, True), "a side must be"),
        (lambda: inequality(0, R, along=R), "along must be"),
        (lambda: identity(X, sympy.Symbol("x", real=True)), "both named x"),
        (lambda: inequality(log(1 + X), X, along=sympy.Symbol("x", nonnegative=True)), "both named x"),
    ],
)
def test_bad_input_is_named(make, message):
    with pytest.raises((ArithmeticError, TypeError, ValueError), match=message):
        make()


def test_a_witness_carries_its_point_and_both_sides_at_any_working_precision():
    with mpmath.workdps(3):
        case = inequality(X + Rational(1, 10**30), X)
    assert case.instance[X] == 1
    assert float(case.sides[0] - case.sides[1]) == pytest.approx(1e-30, abs=0)


def test_an_index_takes_its_sign_from_its_range():
    weight = sympy.Function("g", positive=True)
    assert inequality(0, Sum(K**3 * weight(K), (K, -N, N))).verdict != "supported"
    assert inequality(0, sympy.Product(K, (K, -1, -1)) * weight(X)).verdict != "supported"
    assert implies([], sympy.Gt(Sum(K, (K, 0, COUNT)), 0, evaluate=False)).verdict != "supported"
    assert identity(Sum(K, (K, 0, N)), N * (N + 1) / 2).verdict == "supported"
    assert inequality(0, Sum(K * weight(K), (K, 1, N))).verdict == "supported"


@pytest.mark.parametrize(
    "side",
    [
        1 / Sum(K, (K, 0, COUNT)),
        Sum(1 / ((K - N) * (K - N + 1)), (K, N - 2, oo)),
        sympy.Integral(1 / T**2, (T, -X, oo)),
        sympy.Derivative(F(Abs(R)), R),
        sympy.Derivative(F(1 / R), R),
        sympy.KroneckerDelta(1 / R, 1),
        1 / sympy.atan(COUNT),
        sympy.beta(R, T),
        sympy.polygamma(1, R),
        sympy.LambertW(R, 1),
    ],
    ids=str,
)
def test_a_side_without_a_value_somewhere_is_not_even_equal_to_itself(side):
    assert_verdict(identity(side, side), "inconclusive")


def test_no_witness_lies_where_zero_is_raised_to_zero():
    assert_verdict(identity(S**U, Piecewise((S**U, S + U > 0), (0, True))), "inconclusive")


def test_an_improper_integral_may_have_a_pole_at_its_end():
    assert_verdict(identity(sympy.Integral(exp(-X) / sqrt(X), (X, 0, oo)), sqrt(pi)), "supported")


def test_laws_of_numbers_are_not_applied_to_matrices():
    assert_verdict(identity(sin(A + B), sin(A) * cos(B) + cos(A) * sin(B)), "inconclusive")
    assert_verdict(identity(sympy.MatPow(P**2, Rational(1, 2)), P), "inconclusive")
    assert_verdict(identity(2**A * 2**B, 2 ** (A + B)), "inconclusive")


def test_a_kink_refutes_nothing_about_a_derivative():
    assert_verdict(identity(sympy.Derivative(Abs(R), R) ** 2, 1), "inconclusive")
    assert_verdict(identity(sympy.Derivative(sin(R), R), 1), "refuted")
