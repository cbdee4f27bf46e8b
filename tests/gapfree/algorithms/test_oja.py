import weakref

import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import aslinearoperator

import gapfree

SHEAR = np.array([[0.0, 1.0], [0.0, 0.0]])


def test_two_steps_worked_by_hand():
    # (0, 1) → (1, 1) → (1, 1 + 2·1)
    result = gapfree.oja([SHEAR, SHEAR.T], [1, 2], rng=0, start=[0, 1])
    np.testing.assert_allclose(result, np.array([1, 3]) / np.sqrt(10))


@pytest.mark.parametrize("wrap", [sparse.csr_array, sparse.coo_matrix, aslinearoperator, np.ndarray.tolist])
def test_every_form_of_update_gives_one_answer(wrap):
    updates = np.random.default_rng(0).standard_normal((5, 3, 3))
    expected = gapfree.oja(updates, [1 / t for t in range(1, 6)], rng=1)
    np.testing.assert_allclose(gapfree.oja(map(wrap, updates), lambda t: 1 / t, rng=1), expected)


def test_integer_updates_read_like_floats():
    np.testing.assert_array_equal(
        gapfree.oja([SHEAR.astype(bool)], [1], rng=0), gapfree.oja([SHEAR], [1.0], rng=0)
    )


@pytest.mark.parametrize("scale", [1e-200, 1e200])
def test_scale_changes_nothing(scale):
    updates = np.random.default_rng(0).standard_normal((5, 3, 3))
    scaled = gapfree.oja(updates * scale, [1 / scale] * 5, rng=0, start=[scale] * 3)
    np.testing.assert_allclose(scaled, gapfree.oja(updates, [1] * 5, rng=0, start=[1] * 3))


@pytest.mark.parametrize(
    "algorithm",
    [gapfree.oja, lambda *given, rng: gapfree.boosted_sketch_oja(*given, runs=5, radius=0.1, rng=rng)],
)
def test_updates_are_let_go(algorithm):
    seen = []

    def stream():
        for _ in range(20):
            assert sum(reference() is not None for reference in seen) <= 2
            update = np.eye(2)
            seen.append(weakref.ref(update))
            yield update

    algorithm(stream(), lambda t: 1, rng=0)
    assert len(seen) == 20


@pytest.mark.parametrize(
    ("updates", "steps", "start", "message"),
    [
        ([], [1], None, "updates is empty"),
        (np.eye(2), [1, 1], None, r"update 1 has shape \(2,\)"),
        ([np.ones((2, 3))], [1], None, "d×d"),
        ([np.eye(2), np.eye(3)], [1, 1], None, "update 2 has shape"),
        ([np.eye(2), np.diag([1, np.nan])], [1, 1], [1, 0], "update 2 holds NaN"),
        ([sparse.csr_array(np.diag([np.inf, 1]))], [1], None, "update 1 holds NaN or infinite"),
        ([1j * np.eye(2)], [1], None, "real numbers"),
        ([np.eye(2)] * 2, [1], None, "only 1 entries"),
        ([np.eye(2)], [0], None, "step size 1 must lie in"),
        ([np.eye(2)], lambda t: np.nan, None, "step size 1 must lie in"),
        ([np.eye(2)], 0.1, None, "sequence or a function"),
        ([np.eye(2)], [1], [0, 0], "start is zero"),
        ([np.eye(2)], [1], [1, 0, 0], r"start must have shape \(2,\)"),
        ([-np.eye(2)], [1], None, "iterate is zero after update 1"),
    ],
)
def test_errors_name_the_cause(updates, steps, start, message):
    with pytest.raises((ValueError, TypeError), match=message):
        gapfree.oja(updates, steps, rng=0, start=start)
