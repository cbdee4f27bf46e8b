"""Textbook inequalities as they are written, and a false variant of each."""

import pytest
from sympy import Rational

from claimkit.symbolic import inequality
from tests.claimkit.textbook import FIRST, FRESH

STATEMENTS = FIRST | FRESH
MISSED = {"Lazarevic"}  # it is true, and the lowest declared versions do prove it


@pytest.mark.parametrize("name", STATEMENTS)
def test_it_is_proved_or_says_where_it_stuck(name):
    left, right, given = STATEMENTS[name]
    case = inequality(left, right, given=given)
    stuck = case.verdict == "inconclusive" and "is not settled for 0 < x < " in case.reason
    assert case.verdict == "supported" or (name in MISSED and stuck)


@pytest.mark.parametrize("name", STATEMENTS)
def test_it_is_not_proved_with_a_little_added(name):
    """The sides of each meet, or come arbitrarily close, except that the parabola clears by 3/4."""
    left, right, given = STATEMENTS[name]
    slip = Rational(1, 10**9) + (Rational(3, 4) if name == "below a parabola" else 0)
    assert inequality(left + slip, right, given=given).verdict in ("refuted", "inconclusive")
