"""Each kind of evidence on statements whose truth is known."""

from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from flint import arb
from hypothesis import strategies as st
from scipy import stats
from statsmodels.stats.proportion import proportion_confint

from claimkit import Context, at_most, below, equal, holds, scaling, statistical, vacuous
from claimkit.certified import certify
from claimkit.search import explore, maximise
from claimkit.symbolic import identity, inequality

X, Y = sympy.symbols("x y", positive=True)
REAL = sympy.Symbol("r", real=True)


@pytest.fixture
def context():
    with mpmath.workdps(65):
        yield Context("toy/check", seed=0, profile="quick")


@pytest.mark.parametrize(
    ("make", "verdict"),
    [
        (lambda: at_most(0.1 + 0.2, 0.3), "supported"),
        (lambda: at_most(1 + 1e-8, 1.0), "refuted"),
        (lambda: at_most(1e-300, 0.0), "refuted"),
        (lambda: at_most(np.inf, 1.0), "refuted"),
        (lambda: at_most(1.0, np.inf), "vacuous"),
        (lambda: at_most(0.5, 1.0, trivial_at=1), "vacuous"),
        (lambda: at_most(1 + Fraction(1, 10**99), np.int64(1)), "refuted"),
        (lambda: at_most(1 + mpmath.mpf(10) ** -45, 1), "refuted"),
        (lambda: at_most(mpmath.sqrt(2) ** 2, 2), "supported"),
        (lambda: at_most(2.0, 1.0, precise=lambda: (Fraction(1), 1)), "supported"),
        (lambda: below(1, 1), "refuted"),
        (lambda: below(0.3, 0.1 + 0.2), "refuted"),
        (lambda: below(1, 2), "supported"),
        (lambda: equal([0.1 + 0.2, 1e-20], [0.3, 0]), "supported"),
        (lambda: equal([1, 2], [1, 3]), "refuted"),
        (lambda: equal([1.0, np.inf], [1.0, 2.0]), "refuted"),
        (lambda: holds(np.False_, "a fact"), "refuted"),
        (lambda: identity((X + Y) ** 2, X**2 + 2 * X * Y + Y**2), "supported"),
        (lambda: identity(sympy.sin(X) ** 2 + sympy.cos(X) ** 2, 1), "supported"),
        (lambda: identity(sympy.sqrt(REAL**2), REAL), "refuted"),
        (lambda: identity(sympy.Matrix([X, Y]), sympy.Matrix([X, X])), "refuted"),
        (lambda: inequality(2 * X * Y, X**2 + Y**2), "supported"),
        (lambda: inequality(sympy.Rational(201, 100) * X * Y, X**2 + Y**2), "refuted"),
        (lambda: inequality(sympy.log(1 + X), X, along=X), "supported"),
        (lambda: inequality(sympy.log(1 + X), X), "inconclusive"),
        # Rises from zero on both sides of a pole, and is negative just past it.
        (lambda: inequality(0, X + X / (31 - X), along=X), "inconclusive"),
        (lambda: certify(lambda x: (x * (1 - x), arb("0.2501")), x=(0, 1)), "supported"),
        (lambda: certify(lambda x: (x * (1 - x), arb("0.24999")), x=(0, Fraction(7, 9))), "refuted"),
        (lambda: certify(lambda x, y: ((x * y).sin(), 1 + x), x=(0.1, 2), y=(0, 3)), "supported"),
        (lambda: certify(lambda: (arb(2).sqrt() ** 2, 2)), "inconclusive"),
    ],
)
def test_verdicts(context, make, verdict):
    assert make().verdict == verdict


@pytest.mark.parametrize(
    "make",
    [
        lambda: at_most(np.nan, 1),
        lambda: at_most(0, mpmath.nan),
        lambda: equal([1, np.nan], [1, np.nan]),
        lambda: equal([], []),
        lambda: equal([1, 1], 1),
        lambda: holds([], "a list is no condition"),
        lambda: identity(X, 1.0 * X),
        lambda: certify(lambda x: (float(x), 2), x=(0, 1)),
        lambda: statistical.mean([1, np.nan], 0.01),
        lambda: statistical.rate([0.2, 0.9], 0.01),
        lambda: statistical.at_most(statistical.mean([1, 2], 0.01), np.nan),
    ],
)
def test_what_could_pass_by_accident_raises(make):
    with pytest.raises((ArithmeticError, TypeError, ValueError)):
        make()


@pytest.mark.parametrize(
    "search",
    [
        lambda context, judge: explore(context, st.floats(0, 1), judge, examples=300),
        lambda context, judge: maximise(context, [(0, 1)], lambda point: judge(point[0]), evaluations=400),
    ],
)
def test_a_search_climbs_to_the_tight_point(context, search):
    true = search(context, lambda x: at_most(x * (1 - x), 0.25))
    assert (true.verdict, true.evidence) == ("supported", "search")
    assert true.ratio > 0.99 and true.count > 100
    assert search(context, lambda x: at_most(x * (1 - x), 0.25 / 1.01)).verdict == "refuted"
    assert search(context, lambda x: vacuous("never applies")).verdict == "vacuous"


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
