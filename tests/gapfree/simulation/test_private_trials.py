import numpy as np
import pytest
from scipy.stats import ks_2samp

import gapfree
from gapfree.simulation import private_trial

X = np.random.default_rng(0).standard_normal((6, 3)) @ np.array([[1, 0.5, 0], [0, 1, 0.3], [0, 0, 0.5]])
MOMENT = X.T @ X / len(X)
UNCLIPPED = {"runs": 1, "radius": 1, "norm_clip": 1e6, "projection_clip": 1e6}


def test_without_noise_it_follows_the_plain_algorithm():
    steps = [2, 0.1, 0.5]
    plain = gapfree.private_sketch_oja(X, steps, noise_scale=0, rng=1, **UNCLIPPED).vector
    assert gapfree.sign_distance(private_trial(MOMENT, steps, 0, np.random.default_rng(1)), plain) < 1e-12


@pytest.mark.parametrize("rounds", [3, 31], ids=["short", "in the eigenbasis"])
def test_has_the_law_of_the_plain_algorithm(rounds):
    rng, steps = np.random.default_rng(0), 8 / (4 + np.arange(rounds))
    top = np.linalg.eigh(MOMENT)[1][:, -1]
    plain = [
        gapfree.private_sketch_oja(X, steps, noise_scale=0.3, rng=rng, **UNCLIPPED).vector for _ in range(300)
    ]

    def agreement(noise_scale, direction):
        fast = [private_trial(MOMENT, steps, noise_scale, rng) for _ in range(1500)]
        return ks_2samp(np.abs(np.dot(plain, direction)), np.abs(np.dot(fast, direction))).pvalue

    assert min(agreement(0.3, top), agreement(0.3, [0, 0, 1])) > 1e-3
    assert agreement(0.45, top) < 1e-3


@pytest.mark.parametrize(
    ("moment", "steps", "noise_scale", "name"),
    [(X, [1], 1, "second_moment"), (MOMENT, [], 1, "steps"), (MOMENT, [1], -1, "noise_scale")],
)
def test_names_a_bad_argument(moment, steps, noise_scale, name):
    with pytest.raises(ValueError, match=name):
        private_trial(moment, steps, noise_scale, np.random.default_rng(0))
