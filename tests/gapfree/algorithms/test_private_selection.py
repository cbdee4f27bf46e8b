import warnings

import numpy as np
import pytest

import gapfree
from gapfree.simulation import selection_log_probabilities

VALID = {"candidates": [[0, 2], [-3, 0]], "X": [[1, 0]] * 100, "projection_clip": 1, "epsilon": 1}


@pytest.mark.parametrize("epsilon", [1, 1e308])
def test_returns_a_clear_winner_as_a_unit_vector(epsilon):
    assert gapfree.select_privately(**VALID | {"epsilon": epsilon}, rng=0).tolist() == [-1, 0]


@pytest.mark.parametrize("clip", [1e-300, 1, 1e300])
def test_no_row_moves_the_law_beyond_epsilon_or_causes_a_warning(clip):
    rng = np.random.default_rng(0)
    entries = [0, 1e-320, 1e-150, -1, 1e150, 1.7e308, -1.7e308, np.nan, np.inf]
    candidates, others = rng.standard_normal((5, 3)), np.sqrt(clip) * rng.standard_normal((20, 3))
    with warnings.catch_warnings(action="error"), np.errstate(all="raise"):
        logs = [
            selection_log_probabilities(candidates, [row, *others], projection_clip=clip, epsilon=0.7)
            for row in rng.choice(entries, (300, 3))
        ]
    np.testing.assert_allclose(np.exp(logs).sum(axis=1), 1)
    assert 0.1 < np.ptp(logs, axis=0).max() <= 0.7


def test_leaves_the_rows_as_they_were():
    X = np.asfortranarray([[np.nan, 1], [2, 3]])
    gapfree.select_privately(**VALID | {"X": X}, rng=0)
    np.testing.assert_array_equal(X, [[np.nan, 1], [2, 3]])


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"candidates": [[1, 0], [0, 0]]}, "zero vector in row 1"),
        ({"X": [[1, 2, 3]]}, "rows of 2 entries"),
        ({"X": np.zeros((0, 2))}, "one or more rows"),
        ({"X": [["a", "b"]]}, "real numbers"),
        ({"epsilon": np.nan}, "epsilon must"),
        ({"projection_clip": 0}, "projection_clip must"),
    ],
)
def test_names_a_bad_argument(change, words):
    with pytest.raises((TypeError, ValueError), match=words):
        gapfree.select_privately(**VALID | change, rng=0)
