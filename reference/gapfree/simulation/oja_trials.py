"""Many independent runs of Algorithm 1 on a known law."""

import numpy as np

from gapfree.laws import FiniteLaw
from gapfree.typing import Array


def gaussian_trials(
    spectrum: Array, variance: float, steps: Array, trials: int, rng: np.random.Generator
) -> Array:
    """The outputs, shape (trials, d), on `GaussianNoise(diag(spectrum), variance)`.

    For a unit w, Gw is a standard normal vector, so a step takes d draws instead of d².
    """
    from gapfree.simulation.kernels import gaussian_steps

    spectrum = np.asarray(spectrum, dtype=float)
    iterates = rng.standard_normal((len(spectrum), trials))
    gaussian_steps(iterates, spectrum, np.sqrt(variance / len(spectrum)), np.asarray(steps, dtype=float), rng)
    return iterates.T


def finite_trials(law: FiniteLaw, steps: Array, trials: int, rng: np.random.Generator) -> Array:
    """The outputs, shape (trials, d), on a finite law."""
    from gapfree.simulation.kernels import finite_steps

    iterates = rng.standard_normal((law.dimension, trials))
    cumulative = np.cumsum(law.probabilities.astype(float))[:-1]
    atoms = np.ascontiguousarray(law.atoms, dtype=float)
    finite_steps(iterates, atoms, cumulative, np.asarray(steps, dtype=float), rng)
    return iterates.T
