"""The methods that the introduction compares with, written out plainly. Both run on a diagonal Σ."""

from collections.abc import Callable, Iterable

import numpy as np

from gapfree.simulation import sample_covariance
from gapfree.typing import Array


def minibatch_private_oja(
    spectrum: Array, batch: int, steps: Iterable[float], noise_scale: float, rng: np.random.Generator
) -> Array:
    """One noisy step of Oja's algorithm on each of `len(steps)` fresh batches of Gaussian rows, unclipped."""
    w = rng.standard_normal(len(spectrum))
    for step in steps:
        w /= np.linalg.norm(w)
        w += step * (sample_covariance(spectrum, batch, rng) @ w + noise_scale * rng.standard_normal(len(w)))
    return w / np.linalg.norm(w)


def noisy_power_method(spectrum: Array, starts: Array, rounds: int, noise: Callable[[Array], Array]) -> Array:
    """w ← Σw + noise(w), normalised, for each row of `starts`."""
    w = starts / np.linalg.norm(starts, axis=1, keepdims=True)
    for _ in range(rounds):
        w = spectrum * w + noise(w)
        w /= np.linalg.norm(w, axis=1, keepdims=True)
    return w
