import numpy as np
import pytest

import gapfree
from gapfree_claims._support.instances import tightest
from gapfree_claims._support.products import library_product, library_runs, written_out_product

STEPS = [0.3, 2.0, 0.1]


@pytest.mark.parametrize("stack", [(), (5,)])
def test_the_library_gives_each_product_with_its_length(stack):
    rng = np.random.default_rng(0)
    updates, starts = rng.standard_normal((3, *stack, 4, 4)), rng.standard_normal((*stack, 4, 2))
    expected = written_out_product(updates, STEPS) @ starts
    np.testing.assert_allclose(library_product(updates, STEPS, starts), expected, rtol=1e-10)


def test_runs_made_together_equal_runs_made_apart():
    updates = np.random.default_rng(0).standard_normal((3, 5, 4, 4))
    rng = np.random.default_rng(1)
    apart = [gapfree.oja(updates[:, run], STEPS, rng=rng) for run in range(5)]
    np.testing.assert_allclose(library_runs(updates, STEPS, np.random.default_rng(1)), apart, rtol=1e-10)


def test_tightest_prefers_a_violation_and_keeps_nan():
    assert tightest(np.array([0, 1e-20, 9]), np.array([0, 0, 10])) == (1e-20, 0)
    assert np.isnan(tightest(np.array([2, np.nan]), np.array([1, 1]))[0])
