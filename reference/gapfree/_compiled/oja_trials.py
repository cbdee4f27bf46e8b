"""Many independent runs of Algorithm 1 on a known law."""

import numba
import numpy as np

from gapfree._types import Array
from gapfree.laws import FiniteLaw


def gaussian_trials(
    spectrum: Array, variance: float, steps: Array, trials: int, rng: np.random.Generator
) -> Array:
    """The outputs, shape (trials, d), on `GaussianNoise(diag(spectrum), variance)`.

    For a unit w, Gw is a standard normal vector, so a step takes d draws instead of d².
    """
    spectrum = np.asarray(spectrum, dtype=float)
    iterates = rng.standard_normal((len(spectrum), trials))
    _gaussian_steps(
        iterates, spectrum, np.sqrt(variance / len(spectrum)), np.asarray(steps, dtype=float), rng
    )
    return iterates.T


def finite_trials(law: FiniteLaw, steps: Array, trials: int, rng: np.random.Generator) -> Array:
    """The outputs, shape (trials, d), on a finite law."""
    iterates = rng.standard_normal((law.dimension, trials))
    cumulative = np.cumsum(law.probabilities.astype(float))[:-1]
    atoms = np.ascontiguousarray(law.atoms, dtype=float)
    _finite_steps(iterates, atoms, cumulative, np.asarray(steps, dtype=float), rng)
    return iterates.T


# Trials lie along the last axis, so that the loops over them vectorise.
@numba.njit(cache=True, error_model="numpy")
def _normalise(iterates: Array, scales: Array) -> None:
    d, trials = iterates.shape
    scales[:] = 0
    for i in range(d):
        for trial in range(trials):
            scales[trial] += iterates[i, trial] ** 2
    for trial in range(trials):
        scales[trial] = 1 / np.sqrt(scales[trial])
    for i in range(d):
        for trial in range(trials):
            iterates[i, trial] *= scales[trial]


@numba.njit(cache=True)
def _gaussian_steps(
    iterates: Array, spectrum: Array, noise_scale: float, steps: Array, rng: np.random.Generator
) -> None:
    d, trials = iterates.shape
    scales = np.empty(trials)
    _normalise(iterates, scales)
    for step in steps:
        for i in range(d):
            growth, noise = 1 + step * spectrum[i], step * noise_scale
            for trial in range(trials):
                iterates[i, trial] = growth * iterates[i, trial] + noise * rng.standard_normal()
        _normalise(iterates, scales)


@numba.njit(cache=True)
def _finite_steps(
    iterates: Array, atoms: Array, cumulative: Array, steps: Array, rng: np.random.Generator
) -> None:
    d, trials = iterates.shape
    scales, product = np.empty(trials), np.empty(d)
    for step in steps:
        for trial in range(trials):
            uniform, chosen = rng.random(), 0
            for edge in cumulative:
                chosen += uniform >= edge
            for i in range(d):
                total = 0.0
                for j in range(d):
                    total += atoms[chosen, i, j] * iterates[j, trial]
                product[i] = total
            for i in range(d):
                iterates[i, trial] += step * product[i]
        _normalise(iterates, scales)
