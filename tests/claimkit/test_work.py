"""Each call ends within a limit on work, with a reason."""

import sys

import pytest
import sympy
from sympy import Pow, binomial, exp, factorial, sin

from claimkit._provers import decision, work
from claimkit.symbolic import identity, inequality

x, y, z = sympy.symbols("x y z", positive=True)
k, n = sympy.symbols("k n", integer=True, positive=True)


def endless():
    while True:
        all(sympy.Integer(each) for each in range(3))


@pytest.mark.parametrize("tracer", [None, lambda *_: None], ids=["alone", "under a debugger"])
def test_an_endless_computation_is_stopped_and_the_hooks_are_restored(tracer):
    before = sys.gettrace()
    sys.settrace(tracer)
    try:
        with pytest.raises(work.OutOfWork):
            work.limited(10_000, endless)
        assert (sys.gettrace(), sys.getprofile()) == (tracer, None)
    finally:
        sys.settrace(before)


def test_an_attempt_cannot_outlast_the_limit_around_it():
    with pytest.raises(work.OutOfWork):
        work.limited(10_000, work.attempt, endless)


@pytest.mark.parametrize(
    "giant", [lambda: sympy.Integer(3) ** 10**12, lambda: sympy.expand((x + y) ** 10**9)]
)
def test_one_giant_step_is_charged_before_it_is_taken(giant):
    assert work.attempt(giant) is None


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ((x + y + z) ** 10**9, (x + y + z) ** (10**9 - 1) * x + (x + y + z) ** (10**9 - 1) * (y + z)),
        (((x + y + z + 1) ** 150 + 1) ** 2, (x + y + z + 1) ** 300 + 2 * (x + y + z + 1) ** 150 + 1),
        (Pow(2, x + 10**12, evaluate=False), 2 * Pow(2, x + 10**12 - 1, evaluate=False)),
        (sympy.Sum(binomial(n, k) ** 3, (k, 0, n)), sympy.Sum(binomial(n, k) ** 3, (k, 1, n)) + 1),
        (factorial(n + 10**9), (n + 10**9) * factorial(n + 10**9 - 1)),
        (sin(10**5000 * x) ** 2, 1 - sympy.cos(10**5000 * x) ** 2),
        (exp(exp(exp(exp(x + 1)))), exp(exp(exp(sympy.E * exp(x))))),
    ],
    ids=range(7),
)
def test_a_true_statement_that_is_too_large_is_proved_or_says_why_not(left, right, monkeypatch):
    monkeypatch.setattr(work, "WHOLE_PROOF", 600_000)
    monkeypatch.setattr(work, "ONE_ATTEMPT", 100_000)
    case = identity(left, right)
    assert case.verdict == "supported" or (case.verdict == "inconclusive" and "failed" not in case.reason)


def test_the_limit_is_named(monkeypatch):
    monkeypatch.setattr(work, "WHOLE_PROOF", 100)
    assert "limit of work" in identity(sympy.Sum(k**7, (k, 1, n)), n).reason


def test_a_librarys_exception_becomes_a_reason(monkeypatch):
    monkeypatch.setattr(decision, "nonnegative", lambda value: value.no_such_attribute)
    case = inequality(x, 2 * x)
    assert case.verdict == "inconclusive" and "AttributeError" in case.reason
