import numpy as np
import pytest
from scipy.special import ndtr, ndtri

from gapfree_claims._support.audit import audit


@pytest.mark.parametrize("mu", [0.0, 0.5, 2.0])
def test_brackets_the_mu_of_a_gaussian_shift(mu):
    first, second = np.random.default_rng(0).standard_normal((2, 40_000))
    found = audit(first, second + mu, 1e-5).mu
    assert mu - 0.15 < found.low < mu < found.high < mu + 0.15


def test_many_useless_attacks_do_not_add_up_to_a_leak():
    first, second = np.random.default_rng(0).standard_normal((2, 200, 3000))
    assert audit(first, second, 1e-3).mu.low < 0


def test_finds_the_one_attack_that_never_errs():
    first, second = np.random.default_rng(0).standard_normal((2, 1000, 3))
    second[:, 1] += 100
    assert audit(first, second, 1e-5).mu.low > 4


@pytest.mark.parametrize("scores", [[1.0] * 9, [np.nan] * 100])
def test_refuses_unusable_scores(scores):
    with pytest.raises(ValueError, match="finite scores from ten or more"):
        audit(scores, scores, 1e-5)


def test_the_curve_of_a_gaussian_shift_is_its_trade_off():
    first, second = np.random.default_rng(0).standard_normal((2, 40_000, 2))
    positives, negatives = audit(first, second + np.array([0, 0.7]), 1e-5).curve
    assert positives[0] < 0.05 < 0.95 < positives[-1]
    assert (np.diff(positives) > 0).all()
    np.testing.assert_allclose(negatives, ndtr(-ndtri(positives) - 0.7), atol=0.02)
