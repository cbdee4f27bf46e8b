"""The kernels against the plain transcription, on the very same random numbers."""

import numpy as np
import pytest

import gapfree
from gapfree import laws
from gapfree.simulation import finite_trials, gaussian_trials

STEPS = 1 / np.arange(1, 31)
TRIALS = 12

pytestmark = pytest.mark.usefixtures("any_block_size")


def test_gaussian_trials(numpy_twin):
    spectrum, variance = np.array([2, 1.5, 0.1]), 5
    outputs = gaussian_trials(spectrum, variance, STEPS, TRIALS, np.random.default_rng(0))
    starts, *noises = numpy_twin(np.random.default_rng(0)).standard_normal((len(STEPS) + 1, 3, TRIALS))
    for trial, output in enumerate(outputs):
        w = starts[:, trial] / np.linalg.norm(starts[:, trial])
        for step, noise in zip(STEPS, noises, strict=True):
            # A Gaussian matrix acts on a unit w as this rank-one matrix does.
            update = np.diag(spectrum) + np.sqrt(variance / 3) * np.outer(noise[:, trial], w)
            w = gapfree.oja([update], [step], rng=0, start=w)
        np.testing.assert_allclose(output, w)


SHEAR = np.array([[0, 2], [0.5, 1]])
FINITE_LAWS = {
    "uneven": laws.FiniteLaw([np.eye(2) + 3 * SHEAR, np.eye(2) - SHEAR, np.eye(2)], [0.2, 0.6, 0.2]),
    "sparse": laws.one_sided_noise(np.diag([1, 0.5, 0, 0.2]), 0.3),
    "precise": laws.one_sided_noise(np.eye(3), 0.3, transposed=True).precise(),
    "zero": laws.FiniteLaw(np.zeros((1, 2, 2))),
}


@pytest.mark.parametrize("law", FINITE_LAWS.values(), ids=FINITE_LAWS)
def test_finite_trials(law):
    outputs = finite_trials(law, STEPS, TRIALS, np.random.default_rng(0))
    rng = np.random.default_rng(0)
    starts = rng.standard_normal((law.dimension, TRIALS))
    updates = law.sample(len(STEPS) * TRIALS, rng)
    for trial, output in enumerate(outputs):
        np.testing.assert_allclose(
            output, gapfree.oja(updates[trial::TRIALS], STEPS, rng=0, start=starts[:, trial])
        )
