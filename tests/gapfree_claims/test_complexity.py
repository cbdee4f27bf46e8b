import numpy as np
import pytest

from claimkit import Context, Verdict
from gapfree_claims._support.complexity import Effort, Exact, Power, Sampled, least_samples, rarely_fails

EFFORT = Effort(repeats=(12, 12), trials=(40, 40))


def context(seed=0, profile="quick"):
    return Context("test", seed=seed, profile=profile)


def rate(gamma):
    return 100 / gamma**2


def errors(rng, n, trials, gamma):
    return rate(gamma) / n * rng.chisquare(1, trials)


def in_gamma(claimed, within=0.25):
    return Power("gamma", claimed, over=(0.5, 0.05, 0.005), within=within)


METHOD = Sampled(errors, rate, success=0.75)


@pytest.mark.parametrize("guess", [3, 700, 50_000])
def test_the_least_n_does_not_depend_on_the_guess(guess):
    assert least_samples(lambda n, trials: np.full(trials, (777 / n) ** 2), 5, 0.75, guess) == pytest.approx(
        777
    )


@pytest.mark.parametrize(("error", "message"), [(2.0, "does not cross"), (np.nan, "NaN")])
def test_a_hopeless_search_is_an_error(error, message):
    with pytest.raises(ArithmeticError, match=message):
        least_samples(lambda n, trials: np.full(trials, error), 5, 0.75, 10)


@pytest.mark.parametrize("profile", ["quick", "full"])
@pytest.mark.parametrize(("claimed", "verdict"), [(-2, Verdict.SUPPORTED), (-1.5, Verdict.REFUTED)])
def test_a_fit_tells_the_true_exponent_from_its_neighbour(claimed, verdict, profile):
    run = context(profile=profile)
    (case,) = METHOD.exponents(run, EFFORT, {}, in_gamma(claimed))
    assert case.verdict is verdict
    assert case.level == run.level()


@pytest.mark.parametrize("seed", range(5))
def test_no_look_decides_an_exponent_on_the_edge_of_its_band(seed):
    (case,) = METHOD.exponents(context(seed), EFFORT, {}, in_gamma(-1.75))
    assert case.verdict is Verdict.INCONCLUSIVE
    assert "39 points" in case.method


def test_a_later_look_measures_afresh():
    run, settings = context(), [{"gamma": 0.5}]
    assert METHOD.least(run, settings, 40) == METHOD.least(run, settings, 40)
    assert METHOD.least(run, settings, 40) != METHOD.least(run, settings, 40, after=1)


def test_the_fitted_constant_is_the_quantile_that_was_asked_for():
    constant = METHOD.fitted_constant(context(), [{"gamma": 0.5}], 20_000, success=0.9)
    assert constant == pytest.approx(2.706, rel=0.05)
    for share, verdict in ((1, Verdict.SUPPORTED), (1 / 4, Verdict.REFUTED)):
        (case,) = METHOD.suffices(context(), share * constant, [{"gamma": 0.1}], 2000)
        assert case.verdict is verdict


@pytest.mark.parametrize(("claimed", "verdict"), [(-2, Verdict.SUPPORTED), (-1.94, Verdict.REFUTED)])
def test_an_exact_exponent_has_one_case_for_each_slope(claimed, verdict):
    cases = Exact(rate, rate).exponents(context(), {}, in_gamma(claimed, within=0.05))
    assert [case.verdict for case in cases] == [verdict] * 2


def test_a_broken_trial_is_no_success():
    with pytest.raises(ArithmeticError, match="NaN"):
        rarely_fails(lambda trials: np.resize([0, np.nan], trials), 0.3, 1e-6, 100)
    assert rarely_fails(lambda trials: np.full(trials, np.inf), 0.3, 1e-6, 100).verdict is Verdict.REFUTED
