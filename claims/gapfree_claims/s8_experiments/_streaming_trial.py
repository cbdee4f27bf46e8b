"""The trials of Section 8.1: Oja's algorithm and the offline baseline on one stream, and the grid search."""

from collections.abc import Sequence
from itertools import repeat

import numpy as np

import gapfree
from gapfree.simulation import gaussian_trials
from gapfree.theory import HarmonicSteps
from gapfree.typing import Array
from gapfree_claims._support.section_8 import FIGURE_1_SETUP, GRID, draw_spectrum, eigenbasis_error

DIMENSION, GAMMA = FIGURE_1_SETUP.dimension, float(FIGURE_1_SETUP.gamma)
STREAM_LENGTHS = (100, 300, 1000, 3000, 10000)
TUNED = (FIGURE_1_SETUP.step_scale, FIGURE_1_SETUP.step_offset)


class LazyUpdates:
    """Stands for n updates Σ + G_t/√d, of which Oja's algorithm reveals only G_t·w_t: d draws, not d²."""

    def __init__(self, covariance: Array, n: int, rng: np.random.Generator) -> None:
        self.shape = covariance.shape
        self._covariance, self._rng = covariance, rng
        self._revealed = rng.standard_normal((n, len(covariance))) / np.sqrt(len(covariance))
        self._iterates: list[Array] = []

    def __matmul__(self, unit: Array) -> Array:
        self._iterates.append(unit)
        return self._covariance @ unit + self._revealed[len(self._iterates) - 1]

    def mean(self) -> Array:
        """Their mean, given what was revealed: the rest of G_t is Gaussian with row covariance I − w_t·w_tᵀ."""
        iterates = np.array(self._iterates)
        n, d = iterates.shape
        variances, axes = np.linalg.eigh(n * np.eye(d) - iterates.T @ iterates)
        hidden = self._rng.standard_normal((d, d)) @ (axes * np.sqrt(variances.clip(min=0) / d)).T
        return self._covariance + (self._revealed.T @ iterates + hidden) / n


def streaming_trials(rng: np.random.Generator, n: int, trials: int) -> dict[str, list[float]]:
    """Each method's cPCA errors, paired by trial. `unsymmetrised` is the baseline on the plain mean."""
    errors: dict[str, list[float]] = {"oja": [], "offline": [], "unsymmetrised": []}
    for _ in range(trials):
        covariance = gapfree.laws.random_covariance(draw_spectrum(DIMENSION, rng), rng)
        updates = LazyUpdates(covariance, n, rng)
        streamed = gapfree.oja(repeat(updates, n), HarmonicSteps(*TUNED), rng=rng)
        mean = updates.mean()
        values, vectors = np.linalg.eig(mean)
        outputs = streamed, gapfree.offline_pca([mean]), vectors[:, values.real.argmax()].real
        for of_method, w in zip(errors.values(), outputs, strict=True):
            of_method.append(gapfree.cpca_error(w, covariance, GAMMA))
    return errors


def grid_trials(
    rng: np.random.Generator, n: int, trials: int, pairs: Sequence[Sequence[float]] = GRID
) -> Array:
    """Errors, shape (trials, pairs). Within a trial all pairs (c, β) get the same spectrum, start and noise."""
    schedules = [HarmonicSteps(*pair).first(n) for pair in pairs]
    errors = np.empty((trials, len(pairs)))
    for trial in range(trials):
        spectrum, seed = draw_spectrum(DIMENSION, rng), rng.integers(2**63)
        for column, steps in enumerate(schedules):
            w = gaussian_trials(spectrum, 1.0, steps, 1, np.random.default_rng(seed))[0]
            errors[trial, column] = eigenbasis_error(w, spectrum, GAMMA)
    return errors
