"""The kernels against the plain transcription, on the very same random numbers."""

import numpy as np

import gapfree
from gapfree import laws
from gapfree.simulation.oja_trials import finite_trials, gaussian_trials

STEPS = 1 / np.arange(1, 31)
TRIALS = 4


def test_gaussian_trials():
    spectrum, variance = np.array([2, 1.5, 0.1]), 5
    outputs = gaussian_trials(spectrum, variance, STEPS, TRIALS, np.random.default_rng(0))
    starts, *noises = np.random.default_rng(0).standard_normal((len(STEPS) + 1, 3, TRIALS))
    for trial, output in enumerate(outputs):
        w = starts[:, trial] / np.linalg.norm(starts[:, trial])
        for step, noise in zip(STEPS, noises, strict=True):
            # A Gaussian matrix acts on a unit w as this rank-one matrix does.
            update = np.diag(spectrum) + np.sqrt(variance / 3) * np.outer(noise[:, trial], w)
            w = gapfree.oja([update], [step], rng=0, start=w)
        np.testing.assert_allclose(output, w)


def test_finite_trials():
    shear = np.array([[0, 2], [0.5, 1]])
    law = laws.FiniteLaw([np.eye(2) + 3 * shear, np.eye(2) - shear, np.eye(2)], [0.2, 0.6, 0.2])
    outputs = finite_trials(law, STEPS, TRIALS, np.random.default_rng(0))
    rng = np.random.default_rng(0)
    starts = rng.standard_normal((2, TRIALS))
    updates = law.sample(len(STEPS) * TRIALS, rng)
    for trial, output in enumerate(outputs):
        np.testing.assert_allclose(
            output, gapfree.oja(updates[trial::TRIALS], STEPS, rng=0, start=starts[:, trial])
        )
