"""A closed form of a sum or an integral counts only once it is verified."""

import pytest
import sympy
from sympy import (
    Abs,
    Integral,
    Ne,
    Product,
    Rational,
    Sum,
    binomial,
    cos,
    exp,
    factorial,
    floor,
    log,
    oo,
    pi,
    sqrt,
)

from claimkit._provers import closed_forms
from claimkit.symbolic import identity, inequality

k, n = sympy.symbols("k n", integer=True, positive=True)
j = sympy.Symbol("j", integer=True)
t, r = sympy.symbols("t r", real=True)
a = sympy.Symbol("a", positive=True)
f = sympy.Function("f", real=True)


@pytest.mark.parametrize(
    ("left", "right", "given"),
    [
        (Integral(Abs(cos(t)), (t, -pi, pi)), 4, []),
        (Integral(t**2, (t, r, a)), (a**3 - r**3) / 3, []),
        (Integral(1 / (t - 3), (t, 0, 1)), log(Rational(2, 3)), []),
        (Integral(1 / t, (t, 1, a)), log(a), []),
        (Integral(log(t), (t, 0, 1)), -1, []),
        (Integral(t * exp(-a * t), (t, 0, oo)), 1 / a**2, []),
        (Integral(exp(-(t**2)), (t, -oo, oo)), sqrt(pi), []),
        (Integral(1 / (1 + t**2), (t, 0, oo)), pi / 2, []),
        (Integral(t * r, (t, 0, r), (r, 0, 1)), Rational(1, 8), []),
        (Sum(k * binomial(n, k), (k, 0, n)), n * 2 ** (n - 1), []),
        (Sum(k**3, (k, 1, n)), (n * (n + 1) / 2) ** 2, []),
        (Sum(k, (k, 1, j)), j * (j + 1) / 2, []),
        (Sum(1 / (k * (k + 1)), (k, 1, oo)), 1, []),
        (Sum(r**k, (k, 0, n)), (r ** (n + 1) - 1) / (r - 1), [Ne(r, 1)]),
        (Sum(a**k, (k, 0, oo)), 1 / (1 - a), [a < 1]),
        (Sum(r**k / factorial(k), (k, 0, oo)), exp(r), []),
        (Sum(1, (j, 1, k), (k, 1, n)), n * (n + 1) / 2, []),
        (Product(2 * k, (k, 1, n)), 2**n * factorial(n), []),
    ],
    ids=str,
)
def test_a_closed_form_is_proved_and_a_wrong_one_refuted(left, right, given):
    assert identity(left, right, given=given).verdict == "supported"
    assert identity(left, right - 2, given=given).verdict == "refuted"


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (Integral(1 / t**2, (t, -1, 1)), -2),
        (Integral(1 / t, (t, -1, 2)), log(2)),
        (Integral(cos(t), (t, 0, oo)), 0),
        (Integral(1 / (2 + cos(t)), (t, 0, 2 * pi)), 0),
        (Integral(exp(-r * t), (t, 0, oo)), 1 / r),
        (Sum(a**k, (k, 0, oo)), 1 / (1 - a)),
        (Sum((-1) ** k, (k, 0, oo)), Rational(1, 2)),
        (Sum(1 / (k * (k + 1)), (k, -3, n)), -Rational(1, 3) - 1 / (n + 1)),
        (Sum(k, (k, 1, a)), a * (a + 1) / 2),
        (Sum(binomial(j, k), (k, 0, j)), 2**j),
    ],
    ids=str,
)
def test_a_formula_outside_its_conditions_is_not_proved(left, right):
    assert identity(left, right).verdict != "supported"


def test_a_wrong_guess_of_sympys_decides_nothing(monkeypatch):
    monkeypatch.setattr(sympy, "integrate", lambda term, x: x)
    monkeypatch.setattr(sympy, "summation", lambda term, limits: limits[2])
    closed_forms._closed.cache_clear()
    assert identity(Integral(t**5, (t, 0, a)), a).verdict == "refuted"
    assert identity(Integral(t**5, (t, 0, a)), a**6 / 6).verdict == "inconclusive"
    assert identity(Sum(k**5, (k, 1, n)), n).verdict == "refuted"
    closed_forms._closed.cache_clear()


def test_a_witness_against_a_closed_form_is_computed_from_the_sum(monkeypatch):
    monkeypatch.setitem(closed_forms._CLOSERS, Sum, lambda *_: sympy.S.Zero)
    assert identity(Sum(2 * k - 1, (k, 1, n)), n**2).verdict == "inconclusive"
    closed_forms._closed.cache_clear()


def test_an_integral_with_no_closed_form_is_enclosed():
    steps = Integral(floor(t), (t, 0, 3))
    assert identity(steps, 2).verdict == "refuted"
    assert identity(steps, 3).verdict == "inconclusive"
    assert inequality(steps, Rational(31, 10)).verdict == "supported"
    assert inequality(Integral(exp(cos(t)), (t, 0, 1)), Rational(2341, 1000)).verdict == "refuted"
    assert inequality(Integral(exp(cos(t)), (t, 0, 1)), Rational(2342, 1000)).verdict == "supported"


def test_a_sum_of_unknown_terms_is_linear_and_grows_by_its_last_term():
    assert identity(Sum(f(k), (k, 1, n + 1)), Sum(f(j), (j, 1, n)) + f(n + 1)).verdict == "supported"
    assert identity(Sum(a * f(k) + 1, (k, 1, n)), a * Sum(f(k), (k, 1, n)) + n).verdict == "supported"
    assert identity(Sum(f(k), (k, 1, n + 1)), Sum(f(k), (k, 1, n)) + f(n)).verdict == "inconclusive"
