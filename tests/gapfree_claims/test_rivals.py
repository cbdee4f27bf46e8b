import numpy as np
import pytest

from gapfree import oja
from gapfree.simulation import sample_covariance
from gapfree_claims.s1_introduction._rivals import minibatch_private_oja, noisy_power_method
from gapfree_claims.s1_introduction._tuning import power_rounds, private_steps

SPECTRUM = np.array([3.0, 2.0, 0.5])


def test_the_minibatch_method_is_oja_on_fresh_batches_with_fresh_noise():
    steps, rng = [0.5, 0.3, 0.2], np.random.default_rng(0)
    w = rng.standard_normal(3)
    for step in steps:
        w = w / np.linalg.norm(w)
        update = sample_covariance(SPECTRUM, 7, rng) + 0.4 * np.outer(rng.standard_normal(3), w)
        w = oja([update], [step], rng=0, start=w)
    assert minibatch_private_oja(SPECTRUM, 7, steps, 0.4, np.random.default_rng(0)) == pytest.approx(w)


def test_the_power_method_without_noise_applies_a_power_of_the_mean():
    (w,) = noisy_power_method(SPECTRUM, np.ones((1, 3)), 4, np.zeros_like)
    assert w == pytest.approx(SPECTRUM**4 / np.linalg.norm(SPECTRUM**4))


@pytest.mark.parametrize("gamma", [0.3, 0.03])
def test_no_rival_is_held_back_by_the_range_of_rounds_on_offer(gamma):
    for rounds in (len(private_steps(24, gamma, 0.02, noise_growth=2)), power_rounds(6, gamma, 0.02)):
        assert 2.4 < gamma * rounds < 26
