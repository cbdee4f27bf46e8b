"""Comparisons without sampling error, on statements whose truth is known."""

from fractions import Fraction

import flint
import mpmath
import numpy as np
import pytest
from mpmath import mpf

from claimkit import at_most, below, equal, holds

pytestmark = pytest.mark.usefixtures("context")


@pytest.mark.parametrize(
    ("make", "verdict"),
    [
        (lambda: at_most(0.1 + 0.2, 0.3), "supported"),
        (lambda: at_most(1 + 1e-8, 1.0), "refuted"),
        (lambda: at_most(1e-300, 0.0), "refuted"),
        (lambda: at_most(0.5, 1.0, trivial_at=1), "vacuous"),
        (lambda: at_most(1 + Fraction(1, 10**99), np.int64(1)), "refuted"),
        (lambda: at_most(10**400 + 1, 10**400), "refuted"),
        (lambda: at_most(10**400, 1.0), "refuted"),
        (lambda: at_most(1 + mpf(10) ** -45, 1), "refuted"),
        (lambda: at_most(mpmath.sqrt(2) ** 2, 2), "supported"),
        (lambda: at_most(2.0, 1.0, precise=lambda: (Fraction(1), 1)), "supported"),
        (lambda: below(1, 1), "refuted"),
        (lambda: below(0.3, 0.1 + 0.2), "refuted"),
        (lambda: below(1, 2), "supported"),
        (lambda: below(1.0, 1.0 + 1e-20, precise=lambda: (1, 1 + Fraction(1, 10**20))), "supported"),
        (lambda: equal([0.1 + 0.2, 1e-20], [0.3, 0]), "supported"),
        (lambda: equal([1, 2], [1, 3]), "refuted"),
        (lambda: equal(np.uint8([1]), np.uint8([2])), "refuted"),
        (lambda: equal(np.float16([6e4]), np.float16([-6e4])), "refuted"),
        (lambda: holds(np.False_, "a fact"), "refuted"),
    ],
)
def test_verdicts(make, verdict):
    assert make().verdict == verdict


@pytest.mark.parametrize("number", [float, np.float32, mpf])
def test_no_infinity_widens_a_tolerance(number):
    five, infinite = number(5), number("inf")
    for compare in (at_most, below):
        assert compare(five, -infinite).verdict == compare(infinite, five).verdict == "refuted"
        assert compare(-infinite, five).verdict == "supported"
        assert compare(five, infinite).verdict == compare(infinite, infinite).verdict == "vacuous"
        assert compare(-infinite, -infinite).verdict != "supported"
    assert equal([five, infinite], [five, five]).verdict == equal(five, -infinite).verdict == "refuted"


def test_an_overflow_is_settled_by_the_precise_route():
    assert at_most(np.inf, np.inf, precise=lambda: (mpmath.exp(900), mpmath.exp(800))).verdict == "refuted"
    assert at_most(np.inf, 1e300, precise=lambda: (mpmath.exp(600), 10**300)).verdict == "supported"


@pytest.mark.parametrize("digits", [1, 5, 15, 16, 30, 64, 200])
def test_no_working_precision_widens_a_tolerance(digits):
    barely = 1 + mpf(10) ** -40
    with mpmath.workdps(digits):
        assert at_most(mpf(2), 1).verdict == equal(mpf(2), 1).verdict == below(mpf(2), 1).verdict == "refuted"
        assert at_most(mpf(1), 2).verdict == below(mpf(1), 2).verdict == "supported"
        for case in (at_most(barely, 1), equal(barely, 1), at_most(mpf(1), 1 - Fraction(1, 10**40))):
            assert case.verdict == ("inconclusive" if digits < 40 else "refuted")
        assert at_most(mpf("1.001"), 1).verdict != "supported"
        assert at_most(mpmath.sqrt(2) ** 2, 2).verdict != "refuted" or digits == 1


@pytest.mark.parametrize(
    "make",
    [
        lambda: at_most(np.nan, 1),
        lambda: at_most(0, mpmath.nan),
        lambda: at_most(np.nan, np.inf),
        lambda: below(np.nan, 1),
        lambda: at_most(mpmath.sqrt(-1), 1.0),
        lambda: at_most(flint.arb(0, 10), 1),
        lambda: equal([1, np.nan], [1, np.nan]),
        lambda: equal(np.inf, np.inf),
        lambda: equal(np.ma.masked_invalid([1, np.nan]), [1, 2]),
        lambda: equal([], []),
        lambda: equal([1, 1], 1),
        lambda: holds([], "a list is no condition"),
    ],
)
def test_what_could_pass_by_accident_raises(make):
    with pytest.raises((ArithmeticError, TypeError, ValueError)):
        make()
