"""The exact chances of failure behind the cost of confidence."""

import math
from itertools import product

import numpy as np
import pytest
from scipy import integrate, stats

from gapfree import cpca_error, epca_error, theory
from gapfree_claims._support import heavy_tail
from gapfree_claims._support.heavy_tail import LAW, LOW, MAX_SLOPE, MEAN, SPIKE_CHANCE, TOP, VARIANCE


def test_the_law_has_the_stated_variance():
    assert LAW.variances == pytest.approx((TOP**2, TOP**2))


def test_both_errors_have_one_threshold():
    w = np.array([0.8, -0.6])
    relative = heavy_tail.relative_errors(3 * w)
    assert cpca_error(w, MEAN, heavy_tail.GAMMA) / heavy_tail.MAX_ERROR == pytest.approx(relative)
    assert epca_error(w, MEAN) / heavy_tail.ALPHA == pytest.approx(relative)


def test_one_step_fails_as_direct_integration_says():
    start = stats.cauchy(scale=(1 + LOW) / (1 + TOP))
    spike = stats.t(3, scale=math.sqrt(VARIANCE / SPIKE_CHANCE / stats.t(3).var()) / (1 + TOP))
    spiked, _ = integrate.quad(lambda x: 2 * spike.pdf(x) * start.sf(MAX_SLOPE - x), -np.inf, np.inf)
    expected = (1 - SPIKE_CHANCE) * 2 * start.sf(MAX_SLOPE) + SPIKE_CHANCE * spiked
    assert heavy_tail.one_run_failure(np.ones(1)) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("n", [50, 81, 171, 300])
def test_no_steps_on_a_grid_beat_the_search(n):
    for scale, offset in product(np.geomspace(0.3, 1e4, 16), (0, 3, 30, 1e4)):
        steps = theory.HarmonicSteps(scale * (1 + offset / n), offset).first(n)
        assert heavy_tail.best_failure(n) <= 1.01 * heavy_tail.one_run_failure(steps)


@pytest.mark.parametrize(("count", "expected"), [(2, 1 - 0.99**2), (3, 3 * 0.01**2 * 0.99 + 0.01**3)])
def test_half_of_the_groups_count_as_a_majority(count, expected):
    assert heavy_tail.majority_spiked(count, 1) == pytest.approx(expected)
