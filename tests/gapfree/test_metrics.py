import numpy as np
import pytest

from gapfree import cpca_error, epca_error, laws, sign_distance

COVARIANCE = np.diag([4.0, 3.0, 1.0])


def test_values_worked_by_hand():
    w = [1, 2, 2]
    assert cpca_error(w, COVARIANCE, 0.2) == pytest.approx(8 / 9)
    assert cpca_error(w, COVARIANCE, 0.5) == pytest.approx(4 / 9)
    assert epca_error(w, COVARIANCE) == pytest.approx(1 - 20 / 36)
    assert sign_distance([1, 0], [-1, -1]) == pytest.approx(2 * np.sin(np.pi / 8))


def test_tiny_errors_keep_their_digits():
    w = [1, 0, 1e-20]
    assert cpca_error(w, COVARIANCE, 0.5) == pytest.approx(1e-40, rel=1e-12, abs=0)
    assert epca_error(w, COVARIANCE) == pytest.approx(0.75e-40, rel=1e-12, abs=0)
    assert sign_distance(w, [-1, 0, 0]) == pytest.approx(1e-20, rel=1e-12, abs=0)


def test_an_eigenvalue_on_the_threshold_is_not_below_it():
    for seed in range(30):
        assert cpca_error([1, 1], laws.random_covariance([4, 3], seed), 0.25) == 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: cpca_error([1, 0, 0], COVARIANCE, 1), r"gamma must lie in \(0, 1\)"),
        (lambda: cpca_error([1, 0], COVARIANCE, 0.1), "w has 2 entries"),
        (lambda: cpca_error([0, 0, 0], COVARIANCE, 0.1), "zero vector"),
        (lambda: cpca_error([1, 0], [[1, 1], [0, 1]], 0.1), "symmetric"),
        (lambda: epca_error([1, 0], np.diag([1, -1])), "positive semidefinite"),
        (lambda: epca_error([1, 0], np.zeros((2, 2))), "covariance is zero"),
        (lambda: epca_error([1, np.nan], np.eye(2)), "NaN"),
        (lambda: sign_distance([1, 0], [1]), "u has 2 entries"),
    ],
)
def test_errors_name_the_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()
