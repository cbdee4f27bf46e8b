"""The Bartlett draw and the query on it."""

import numpy as np
import pytest

from gapfree.algorithms.clipping import clipped_query
from gapfree.simulation import covariance_query, sample_covariance


@pytest.mark.parametrize("n", [2, 5, 10**15])
def test_entries_have_the_wishart_mean_and_variance(n):
    rng, spectrum = np.random.default_rng(0), np.array([2.0, 1.0, 0.25])
    draws = np.array([sample_covariance(spectrum, n, rng) for _ in range(4000)])
    scores = (draws - np.diag(spectrum)) / np.sqrt(np.outer(spectrum, spectrum) * (1 + np.eye(3)) / n)
    np.testing.assert_allclose(scores.mean(axis=0), 0, atol=0.08)
    np.testing.assert_allclose(scores.var(axis=0), 1, atol=0.2)


def test_fewer_rows_than_dimensions_give_that_rank():
    assert np.linalg.matrix_rank(sample_covariance(np.ones(7), 3, np.random.default_rng(0))) == 3


def test_both_precisions_give_one_symmetric_draw():
    single, double = (
        sample_covariance(np.linspace(1, 0, 300), 1000, np.random.default_rng(0), dtype)
        for dtype in (np.float32, np.float64)
    )
    assert single.dtype == np.float32
    np.testing.assert_array_equal(single, single.T)
    np.testing.assert_allclose(single, double, atol=1e-6)


def test_a_negative_eigenvalue_is_refused():
    with pytest.raises(ValueError, match="spectrum must be nonnegative, but holds -1"):
        sample_covariance([1, -1], 5, np.random.default_rng(0))


@pytest.mark.parametrize("widths", [[2], [3, 1, 2]])
def test_the_query_is_the_row_query_when_nothing_is_clipped(widths):
    rng = np.random.default_rng(0)
    rows, bases = rng.standard_normal((30, 4)), [rng.standard_normal((4, width)) for width in widths]
    for answer, basis in zip(covariance_query(rows.T @ rows / 30)(bases), bases, strict=True):
        np.testing.assert_allclose(answer, clipped_query(rows, basis, 1e9))
