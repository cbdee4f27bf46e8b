"""The kernel against the plain transcription, on the very same random numbers."""

import numpy as np
import pytest

import gapfree
from gapfree import laws
from gapfree.simulation import sketch_trials

TIED = np.diag([2, 2, 0.5])


LAWS = {
    "gaussian": laws.GaussianNoise(TIED, 0.1),
    "rank one": laws.RankOne(TIED),
    "finite": laws.one_sided_noise(TIED, 0.1),
    "annihilating": laws.FiniteLaw([-np.eye(3), TIED], [0.25, 0.75]),
}


@pytest.mark.usefixtures("any_block_size")
@pytest.mark.parametrize("law", LAWS.values(), ids=LAWS)
@pytest.mark.parametrize(("runs", "radius"), [(2, 0.1), (9, 0.01), (9, 0.1), (9, 0.65), (9, 1)])
@pytest.mark.parametrize("steps", [1 / np.arange(1, 31), np.full(400, 5.0)], ids=["short", "overflowing"])
def test_a_trial_is_algorithm_2(law, runs, radius, steps, numpy_twin):
    fast = sketch_trials.sketch_trial(law, steps, runs, radius, np.random.default_rng(0))
    rng = np.random.default_rng(0)
    start = rng.standard_normal((3, runs))
    updates = law.sample(runs * len(steps), rng if isinstance(law, laws.FiniteLaw) else numpy_twin(rng))
    plain = gapfree.boosted_sketch_oja(updates, steps, runs=runs, radius=radius, rng=0, start=start)
    assert gapfree.sign_distance(fast.vector, plain.vector) < 1e-9
    assert (fast.clustered, fast.neighbours, fast.rounds) == (plain.clustered, plain.neighbours, plain.rounds)


def test_an_annihilated_product_stays_zero():
    law = laws.FiniteLaw([-np.eye(2), 3 * np.eye(2)])
    assert not sketch_trials.run_products(law, np.ones(60), 3, np.random.default_rng(0)).any()
