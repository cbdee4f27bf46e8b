"""Algorithms 2 and 3, and the aggregation that they share."""

from itertools import repeat

import numpy as np
import pytest

import gapfree
from gapfree.algorithms.aggregation import aggregate

ROWS = np.array([[2.0, 0, 0], [0, 1, 0], [0, 0, 0.5], [0, 0, 0]])
MOMENT = ROWS.T @ ROWS / len(ROWS)
PRIVATE = {"runs": 2, "norm_clip": 10, "projection_clip": 10, "radius": 0.1, "noise_scale": 0, "rng": 0}


def boosted(steps, runs, start=None):
    return gapfree.boosted_sketch_oja(
        repeat(MOMENT, runs * len(steps)), steps, runs=runs, radius=0.1, rng=0, start=start
    )


def private(steps, runs, start=None):
    return gapfree.private_sketch_oja(ROWS, steps, **{**PRIVATE, "runs": runs}, start=start)


@pytest.mark.parametrize("algorithm", [boosted, private])
@pytest.mark.parametrize(
    ("steps", "runs", "start"),
    [
        ([5.0] * 2000, 1, None),
        ([1.0] * 200, 5, None),
        ([1.0] * 200, 2, np.ones((3, 2))),
        ([1e300] * 50, 2, None),
    ],
    ids=["steps sum to 1e4", "more runs than dimensions", "rank-deficient sketch", "huge steps"],
)
def test_hard_settings_find_the_top_direction(algorithm, steps, runs, start):
    result = algorithm(steps, runs, start)
    assert gapfree.sign_distance(result.vector, [1, 0, 0]) < 1e-12
    assert (result.clustered, result.neighbours, result.rounds) == (True, runs, len(steps))


def test_without_noise_or_clipping_the_two_agree():
    assert gapfree.sign_distance(boosted([0.5, 0.2], 2).vector, private([0.5, 0.2], 2).vector) < 1e-12


def planar(*angles):
    return [np.array([[np.cos(angle)], [np.sin(angle)]]) for angle in angles]


def test_the_majority_outvotes_run_one():
    result = aggregate(planar(1.5, 0.1, 0.15), 0.03, rounds=1)
    assert (result.clustered, result.neighbours) == (True, 2)
    assert gapfree.sign_distance(result.vector, planar(0.1)[0].ravel()) < 1e-12


def test_scattered_runs_fall_back_to_run_one():
    result = aggregate(planar(1.5, 0.1, 0.15), 0.02, rounds=1)
    assert (result.clustered, result.neighbours) == (False, 1)
    assert gapfree.sign_distance(result.vector, planar(1.5)[0].ravel()) < 1e-12


def test_a_zero_sketch_gives_a_unit_vector():
    result = gapfree.boosted_sketch_oja([-np.eye(2)] * 4, [1, 1], runs=2, radius=0.1, rng=0)
    assert np.linalg.norm(result.vector) == pytest.approx(1)


def test_leftover_updates_are_reported_and_change_nothing():
    updates = np.random.default_rng(0).standard_normal((8, 2, 2))
    whole, cut = (gapfree.boosted_sketch_oja(updates[:n], [1, 1], runs=3, radius=0.1, rng=0) for n in (8, 6))
    assert (whole.rounds, whole.unused, cut.unused) == (2, 2, 0)
    np.testing.assert_array_equal(whole.vector, cut.vector)


def test_fewer_updates_than_runs_warns():
    with pytest.warns(RuntimeWarning, match="do not fill one round"):
        result = gapfree.boosted_sketch_oja([np.eye(2)], [1], runs=3, radius=0.1, rng=0)
    assert (result.rounds, result.unused) == (0, 1)


def test_a_huge_row_is_clipped_like_a_large_one():
    huge, large = (
        gapfree.private_sketch_oja([[size, size], [1, 0]], [1] * 3, **PRIVATE) for size in (1e308, 1e3)
    )
    np.testing.assert_allclose(huge.vector, large.vector)


def test_a_step_function_takes_rounds():
    by_function = gapfree.private_sketch_oja(ROWS, lambda t: 1 / t, rounds=2, **PRIVATE)
    np.testing.assert_array_equal(by_function.vector, private([1, 0.5], 2).vector)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"X": [[1, np.nan]]}, r"X holds NaN at index \[0, 1\]"),
        ({"X": np.empty((0, 2))}, "X is empty"),
        ({"X": [1, 2]}, "2-dimensional"),
        ({"X": [["a"]]}, "real numbers"),
        ({"step_sizes": []}, "step_sizes is empty"),
        ({"step_sizes": lambda t: 1}, "rounds=T"),
        ({"runs": 0}, "runs must be at least 1"),
        ({"runs": 2.0}, "runs must be an integer"),
        ({"radius": 0}, "radius"),
        ({"norm_clip": -1}, "norm_clip"),
        ({"projection_clip": np.inf}, "projection_clip"),
        ({"noise_scale": np.nan}, "noise_scale"),
    ],
)
def test_errors_name_the_cause(change, message):
    with pytest.raises((ValueError, TypeError), match=message):
        gapfree.private_sketch_oja(**{"X": ROWS, "step_sizes": [1], **PRIVATE, **change})
