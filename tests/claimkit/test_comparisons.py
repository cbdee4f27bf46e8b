"""The difference of two rates, and an exponent that is bounded on one side."""

import numpy as np
import pytest
from scipy import stats

from claimkit import scaling, statistical


def rates(trials, level):
    return [statistical.rate(np.arange(trials) < hits, level / 2) for hits in range(trials + 1)]


def chance_of(verdict, first, second, trials, level):
    """That "first is at most second" gets this verdict, summed over every pair of counts that can occur."""
    estimates = rates(trials, level)
    weights = [stats.binom.pmf(range(trials + 1), trials, chance) for chance in (first, second)]
    return sum(
        weights[0][i] * weights[1][j]
        for i in np.flatnonzero(weights[0] > 1e-6)
        for j in np.flatnonzero(weights[1] > 1e-6)
        if statistical.at_most(statistical.difference(estimates[i], estimates[j]), 0).verdict == verdict
    )


@pytest.mark.parametrize("chance", [0.05, 0.3, 0.5])
def test_a_difference_keeps_its_level_even_if_one_event_is_the_opposite_of_the_other(chance):
    estimates, truth = rates(60, 0.1), 2 * chance - 1
    differences = [statistical.difference(estimates[hits], estimates[60 - hits]) for hits in range(61)]
    missed = [not each.low <= truth <= each.high for each in differences]
    assert differences[0].level == 0.1 and 0 < stats.binom.pmf(range(61), 60, chance) @ missed <= 0.1


def test_a_comparison_of_rates_has_power_on_both_sides_and_calls_no_tie():
    assert chance_of("supported", 0.1, 0.4, 500, 5e-6) > 0.9
    assert chance_of("refuted", 0.4, 0.1, 500, 5e-6) > 0.9
    assert chance_of("inconclusive", 0.3, 0.3, 100, 0.01) > 0.99


def test_the_stated_detectable_difference_is_refuted_nine_times_in_ten():
    half = rates(200, 1e-4)[80]
    detectable = float(statistical.at_most(statistical.difference(half, half), 0).detectable.split()[-1])
    assert chance_of("refuted", 0.4 + detectable, 0.4, 200, 1e-4) >= 0.9


def test_a_bound_that_any_two_rates_meet_is_vacuous():
    gap = statistical.difference(*rates(1, 0.1))
    cases = [statistical.at_most(gap, 1), statistical.at_least(gap, -1), statistical.within(gap, -1, 1)]
    assert {case.verdict for case in cases} == {"vacuous"}


def one_sided(context, power, side, level=5e-6):
    x = np.geomspace(1, 100, 20)
    y = x**power * np.exp(0.1 * context.rng.standard_normal(20))
    labels = {"x_label": "n", "y_label": "error"}
    return scaling.exponent(context, x, y, claimed=-1, band=0.1, level=level, one_sided=side, **labels)


@pytest.mark.parametrize(
    ("power", "side", "verdict"),
    [
        (-2, "at_most", "supported"),
        (-0.7, "at_most", "refuted"),
        (0.5, "at_least", "supported"),
        (-1.3, "at_least", "refuted"),
        (-2, None, "refuted"),
    ],
)
def test_a_one_sided_exponent_has_power(context, power, side, verdict):
    assert {one_sided(context, power, side).verdict for _ in range(50)} == {verdict}


def test_a_one_sided_exponent_keeps_its_level_at_the_edge_of_the_band(context):
    verdicts = [one_sided(context, -0.9, "at_most", level=0.2).verdict for _ in range(500)]
    assert all(25 < verdicts.count(verdict) < 75 for verdict in ("supported", "refuted"))


def test_an_unknown_side_is_named(context):
    with pytest.raises(ValueError, match="got 'upper'"):
        one_sided(context, -1, "upper")
