"""The offline baseline, Analyze Gauss and the holdout selection."""

import numpy as np
import pytest
from scipy import sparse

import gapfree


def test_offline_symmetrises_and_takes_the_algebraically_largest():
    updates = iter([np.array([[-9.0, 2], [0, -9]]), sparse.csr_array(-np.eye(2))])
    assert gapfree.sign_distance(gapfree.offline_pca(updates), [1, 1]) < 1e-12


def test_analyze_gauss_clips_squared_norms():
    rows = [[100, 0], [0, 1.5], [0, 1.5]]  # the second axis holds 4.5 in all
    for clip, axis in [(4.4, [0, 1]), (4.6, [1, 0])]:
        assert (
            gapfree.sign_distance(gapfree.analyze_gauss(rows, norm_clip=clip, noise_scale=0, rng=0), axis)
            == 0
        )


def test_analyze_gauss_in_many_dimensions_matches_the_dense_solver():
    rows = np.random.default_rng(0).standard_normal((20, 520))
    result = gapfree.analyze_gauss(rows, norm_clip=1e4, noise_scale=0, rng=0)
    assert gapfree.sign_distance(result, np.linalg.svd(rows, full_matrices=False)[2][0]) < 1e-8


def test_holdout_ignores_one_wild_batch():
    updates = [np.diag([1.0, 0.5])] * 5 + [np.diag([0, 1e6])]
    chosen = gapfree.select_by_holdout([[0, 7], [2, 0]], updates, batches=3, batch_size=2)
    np.testing.assert_array_equal(chosen, [1, 0])


@pytest.mark.parametrize(
    ("candidates", "message"),
    [
        ([[1, 0]], "ended after 3, but 2 batches of 2 need 4"),
        ([[1, 0], [0, 0]], "row 1"),
        ([[1, 0, 0]], "2×2"),
    ],
)
def test_holdout_errors_name_the_cause(candidates, message):
    with pytest.raises(ValueError, match=message):
        gapfree.select_by_holdout(candidates, [np.eye(2)] * 3, batches=2, batch_size=2)
