"""The kernel against the plain transcription, on the very same random numbers."""

import numpy as np
import pytest

import gapfree
from gapfree import laws
from gapfree.simulation import sketch_trials

TIED = np.diag([2, 2, 0.5])


@pytest.mark.parametrize("law", [laws.GaussianNoise(TIED, 0.1), laws.one_sided_noise(TIED, 0.1)])
@pytest.mark.parametrize("radius", [0.01, 0.1, 1])
@pytest.mark.parametrize("steps", [1 / np.arange(1, 31), np.full(400, 5.0)], ids=["short", "overflowing"])
def test_a_trial_is_algorithm_2(law, radius, steps, monkeypatch):
    monkeypatch.setattr(sketch_trials, "_ENTRIES_PER_DRAW", 350)
    fast = sketch_trials.sketch_trial(law, steps, 5, radius, np.random.default_rng(0))
    rng = np.random.default_rng(0)
    start = rng.standard_normal((3, 5))
    plain = gapfree.boosted_sketch_oja(
        law.sample(5 * len(steps), rng), steps, runs=5, radius=radius, rng=0, start=start
    )
    assert gapfree.sign_distance(fast.vector, plain.vector) < 1e-9
    assert (fast.clustered, fast.neighbours, fast.rounds) == (plain.clustered, plain.neighbours, plain.rounds)


def test_an_annihilated_product_stays_zero():
    law = laws.FiniteLaw([-np.eye(2), 3 * np.eye(2)])
    assert not sketch_trials.run_products(law, np.ones(60), 3, np.random.default_rng(0)).any()
