"""Confidence intervals and fitted exponents."""

import numpy as np
import pytest
from scipy import stats
from statsmodels.stats.proportion import proportion_confint

from claimkit import scaling, statistical


@pytest.mark.parametrize(
    "make",
    [
        lambda: statistical.mean([1, np.nan], 0.01),
        lambda: statistical.mean(np.ma.masked_greater([1.0, 2, 9], 5), 0.01),
        lambda: statistical.rate([0.2, 0.9], 0.01),
        lambda: statistical.rate(np.ma.masked_invalid([1, np.nan]) > 2, 0.01),
        lambda: statistical.at_most(statistical.mean([1, 2], 0.01), np.nan),
        lambda: statistical.exceeds([0.1, np.nan], 1),
        lambda: statistical.exceeds([0.1, 0.2], np.nan),
        lambda: statistical.exceeds([0.1, np.inf], np.inf),
        lambda: statistical.sequential_rate(lambda k: [False], 0.01, bound=0.5, trials=100),
    ],
)
def test_what_could_pass_by_accident_raises(make):
    with pytest.raises((ArithmeticError, TypeError, ValueError)):
        make()


def test_an_infinite_value_says_how_a_trial_counts():
    assert statistical.exceeds([0.5, 1, 2, np.inf, -np.inf], 1).tolist() == [False, False, True, True, False]


def test_a_bound_that_says_nothing_is_vacuous():
    mean, rate = statistical.mean([1, 2], 0.01), statistical.rate([True, False], 0.01)
    cases = [
        statistical.at_most(mean, np.inf),
        statistical.at_least(mean, -np.inf),
        statistical.within(mean, -np.inf, np.inf),
        statistical.within(rate, 0, 1),
    ]
    assert {case.verdict for case in cases} == {"vacuous"}


def test_rounding_in_a_mean_refutes_nothing():
    assert statistical.at_most(statistical.mean([0.1 + 0.2] * 4, 0.01), 0.3).verdict == "inconclusive"


def sequential(rng, chance, trials, level):
    estimate = statistical.sequential_rate(lambda k: rng.random(k) < chance, level, bound=0.25, trials=trials)
    return statistical.at_most(estimate, 0.25)


def test_a_sequential_rate_stops_early_on_a_clear_case(context):
    for chance, verdict in [(0, "supported"), (1, "refuted")]:
        case = sequential(context.rng, chance, 3200, 5e-6)
        assert (case.verdict, case.level) == (verdict, 5e-6) and " 100 trials" in case.method


def test_a_sequential_rate_keeps_its_level(context):
    verdicts = [sequential(context.rng, 0.25, 640, 0.1).verdict for _ in range(1000)]
    assert 20 < len(verdicts) - verdicts.count("inconclusive") <= 100


@pytest.mark.parametrize(("chance", "trials"), [(0.1, 300), (0.2, 2500), (0.4, 300)])
def test_a_sequential_rate_loses_no_power(chance, trials):
    """Even at its last look alone, up to the sawtooth of whole counts."""

    def power(size, level):
        low, high = proportion_confint(np.arange(size + 1), size, level, method="beta")
        return stats.binom.pmf(np.flatnonzero((high < 0.25) | (low > 0.25)), size, chance).sum()

    sizes = range(trials, trials + 12)
    assert sum(power(int(np.ceil(1.02 * n)), 4.5e-6) - power(n, 5e-6) for n in sizes) > 0


def test_an_exponent_has_the_interval_of_least_squares(context):
    x, y = np.array([1, 2, 4, 8, 8]), np.array([1, 3, 20, 50, 70])
    fit = stats.linregress(np.log(x), np.log(y))
    half = stats.t.ppf(0.995, 3) * fit.stderr
    case = scaling.exponent(context, x, y, claimed=2, band=1, level=0.01, x_label="x", y_label="y")
    assert case.left == f"{fit.slope:.4g} [{fit.slope - half:.4g}, {fit.slope + half:.4g}]"


@pytest.mark.parametrize("hits", [0, 7, 50])
def test_a_rate_has_the_exact_interval(hits):
    estimate = statistical.rate(np.arange(50) < hits, 1e-5)
    assert (estimate.low, estimate.high) == pytest.approx(proportion_confint(hits, 50, 1e-5, method="beta"))


def test_a_mean_has_the_student_interval():
    estimate = statistical.mean([1, 2, 4, 8], 0.01)
    assert (estimate.low, estimate.high) == pytest.approx(
        stats.ttest_1samp([1, 2, 4, 8], 0).confidence_interval(0.99)
    )


def rate_verdict(hits, trials, bound, side=statistical.at_most):
    return side(statistical.rate(np.arange(trials) < hits, 1e-4), bound)


def test_failing_to_reject_is_not_support():
    verdicts = [rate_verdict(hits, 200, 0.25).verdict for hits in (10, 45, 55, 100)]
    assert verdicts == ["supported", "inconclusive", "inconclusive", "refuted"]
    assert rate_verdict(190, 200, 0.75, statistical.at_least).verdict == "supported"
    assert rate_verdict(0, 200, 1).verdict == "vacuous"


def test_the_stated_detectable_rate_is_refuted_nine_times_in_ten():
    detectable = float(rate_verdict(0, 200, 0.25).detectable.split()[-1])
    refuting = [hits for hits in range(201) if rate_verdict(hits, 200, 0.25).verdict == "refuted"]
    assert stats.binom.pmf(refuting, 200, detectable).sum() == pytest.approx(0.9, abs=0.01)


def test_the_trials_needed_are_enough():
    trials = statistical.trials_needed(0.1, 0.25, 1e-4, miss=1e-3)
    supporting = [hits for hits in range(trials) if rate_verdict(hits, trials, 0.25).verdict == "supported"]
    assert 1 - 1e-3 <= stats.binom.pmf(supporting, trials, 0.1).sum() < 1 - 1e-5


@pytest.mark.parametrize(
    ("claimed", "noise", "verdict"),
    [(-2, 0.05, "supported"), (-1.5, 0.05, "refuted"), (-2, 3, "inconclusive")],
)
def test_an_exponent_needs_its_whole_interval_in_the_band(context, claimed, noise, verdict):
    x = np.geomspace(1, 100, 20)
    y = x**-2 * np.exp(noise * context.rng.standard_normal(20))
    case = scaling.exponent(context, x, y, claimed=claimed, band=0.2, level=1e-5, x_label="x", y_label="y")
    assert case.verdict == verdict


def test_a_fitted_power_needs_no_context():
    slope = scaling.fitted_power([1, 2, 4, 8], [3.1, 12, 47, 195], 0.01)
    assert 1.8 < slope.low < 2 < slope.high < 2.2


def test_a_bounded_mean_covers_skewed_samples_where_student_does_not():
    rng, level, truth = np.random.default_rng(0), 0.05, 0.02 + 0.98 * 0.01
    misses = {statistical.bounded_mean: 0, statistical.mean: 0}
    for _ in range(400):
        samples = np.where(rng.random(60) < 0.02, 1, rng.uniform(0, 0.02, 60))
        for interval in misses:
            estimate = interval(samples, level)
            misses[interval] += not estimate.low <= truth <= estimate.high
    assert misses[statistical.bounded_mean] <= 400 * level < misses[statistical.mean] / 3


@pytest.mark.parametrize("chance", [0.003, 0.05, 0.5, 0.98])
def test_a_bounded_mean_keeps_its_level_on_each_side_of_a_two_point_law(chance):
    hits = np.arange(41)
    estimates = [
        statistical.bounded_mean(np.where(np.arange(40) < k, 3, -1), 0.1, low=-1, high=3) for k in hits
    ]
    weights, truth = stats.binom.pmf(hits, 40, chance), 4 * chance - 1
    assert weights @ [estimate.low > truth for estimate in estimates] <= 0.05
    assert weights @ [estimate.high < truth for estimate in estimates] <= 0.05


def test_a_bounded_mean_narrows_with_the_variance():
    constant = statistical.bounded_mean(np.zeros(1000), 1e-5)
    assert constant.low == 0
    assert np.log(2e5) / 1010 < constant.high < np.log(4e5) / 1000  # the first is the least that is valid
    samples = np.random.default_rng(0).beta(2, 10, 5000)
    valid, student = statistical.bounded_mean(samples, 1e-5), statistical.mean(samples, 1e-5)
    assert valid.high - valid.low < 1.4 * (student.high - student.low)


@pytest.mark.parametrize(
    ("samples", "options", "cause"),
    [
        ([0.5, 1.01], {}, "must lie in"),
        ([0.5, np.nan], {}, "NaN"),
        ([0.5], {}, "two or more"),
        ([0.5, 0.6], {"high": np.inf}, "finite"),
        ([0.5, 0.6], {"level": 0}, "level"),
    ],
)
def test_a_bounded_mean_names_bad_input(samples, options, cause):
    with pytest.raises((ValueError, ArithmeticError), match=cause):
        statistical.bounded_mean(samples, **{"level": 0.01, **options})
