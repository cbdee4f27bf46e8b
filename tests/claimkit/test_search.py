"""Searches steer on any form of comparison, and account for their budget."""

import sys
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from hypothesis import strategies as st
from hypothesis.internal.conjecture import providers

from claimkit import at_most, below, equal, holds, vacuous
from claimkit.search import explore, maximise

SEARCHES = [
    lambda context, judge: explore(context, st.floats(0, 1), judge, examples=300),
    lambda context, judge: maximise(context, [(0, 1)], lambda point: judge(point[0]), evaluations=400),
]
# Each says that `gap` is not negative.
FORMS = {
    "a bound of 0": lambda gap: at_most(-gap, 0),
    "a left side of 0": lambda gap: at_most(0, gap),
    "a ratio": lambda gap: at_most(1, 1 + gap),
    "negative sides": lambda gap: at_most(-1 - gap, -1),
    "opposite signs": lambda gap: at_most(-gap, gap),
    "strict": lambda gap: below(0, gap),
    "tiny": lambda gap: at_most(0, 1e-200 * gap),
    "huge": lambda gap: at_most(0, mpmath.mpf(10) ** 400 * gap),
    "behind an offset": lambda gap: at_most(10**30, 10**30 + Fraction(gap)),
}


@pytest.mark.parametrize("search", SEARCHES)
def test_a_search_climbs_to_the_tight_point(context, search):
    true = search(context, lambda x: at_most(x * (1 - x), 0.25))
    assert (true.verdict, true.evidence) == ("supported", "search")
    assert true.ratio > 0.99 and true.count > 100
    false = search(context, lambda x: at_most(x * (1 - x), 0.25 / 1.01))
    assert false.verdict == "refuted" and "stopped at this violation" in false.method
    assert search(context, lambda x: vacuous("never applies")).verdict == "vacuous"


@pytest.mark.parametrize("form", FORMS)
def test_a_narrow_dip_is_found_in_any_form(context, form):
    def judge(point):
        return FORMS[form](float(np.sum((point - [0.3, 0.6, 0.8]) ** 2)) - 1e-6)

    assert maximise(context, [(0, 1)] * 3, judge, evaluations=5000).verdict == "refuted"


def test_hypothesis_is_steered_by_a_bound_of_zero(context):
    case = explore(context, st.integers(0, 10**4), lambda n: at_most(0, abs(n - 6173) - 3), examples=600)
    assert case.verdict == "refuted"


def test_an_equality_is_steered_toward_its_largest_difference(context):
    def judge(point):
        return equal(1.0, 1 + 1.001e-9 / (1 + np.sum((point - 0.3) ** 2)))

    assert maximise(context, [(0, 1)] * 4, judge, evaluations=3000).verdict != "supported"


@pytest.mark.parametrize("judge", [lambda _: at_most(0, 1), lambda _: holds(True, "flat")])
def test_a_flat_landscape_gets_the_whole_budget(context, judge):
    case = maximise(context, [(0, 1)], judge, evaluations=1000)
    assert case.count == 1000 and ("unsteered" in case.method) == (case.sides is None)


def test_a_search_says_why_it_stopped_early(context):
    case = explore(context, st.integers(1, 3), lambda n: at_most(n, 3), examples=100)
    assert case.count == 3 and "of 100 and stopped, as it could draw no new one" in case.method
    assert (
        explore(context, st.nothing().map(int) | st.just(1).filter(np.isnan), at_most, examples=5).verdict
        == "vacuous"
    )


def test_rounding_does_not_end_a_search(context):
    def judge(point, factor):
        x = 10 ** point[0]
        return at_most(np.log(1 + x), x * (factor if x > 0.05 else 1), x=x)

    true = maximise(context, [(-17, -1)], lambda point: judge(point, 1), evaluations=400)
    assert (true.verdict, true.count) == ("inconclusive", 400) and "rounding can explain" in true.reason
    false = maximise(context, [(-17, 3)], lambda point: judge(point, 1e-3), evaluations=400)
    assert false.verdict == "refuted" and false.instance["x"] > 0.05


@pytest.mark.parametrize("missing", ["_get_local_constants", "Constants", "CONSTANTS_CACHE", None])
def test_a_search_runs_without_the_private_hook(context, monkeypatch, missing):
    # Hypothesis itself keeps its own module; only the harness sees the version that lacks the name.
    other = type(sys)("providers")
    vars(other).update({name: value for name, value in vars(providers).items() if name != missing})
    monkeypatch.setattr(
        "claimkit.search.import_module", lambda name: other if missing else __import__("gone")
    )
    assert explore(context, st.integers(0, 9), lambda n: at_most(n, 8), examples=50).verdict == "refuted"
