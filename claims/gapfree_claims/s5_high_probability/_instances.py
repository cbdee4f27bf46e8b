"""Laws for Section 5, all with a tied top eigenvalue, and Algorithm 2's errors on them."""

from collections.abc import Callable

import numpy as np

import gapfree
from gapfree import laws
from gapfree.laws import FiniteLaw, Law
from gapfree.typing import Array

DIMENSION = 4
TOP_EIGENVALUES = {"Gaussian": 3.0, "heavy-tailed": 0.25, "one-sided": 0.5, "rare spike": 2.0}


def tied_law(noise: str, relative_variance: float, gamma: float) -> Law:
    """Two eigenvalues λ₁, two just below (1 − γ)λ₁, and noise of the named kind with V/λ₁² as given."""
    top = TOP_EIGENVALUES[noise]
    mean = np.diag(laws.tied_spectrum(DIMENSION, ties=2, gap=1.01 * gamma, top_eigenvalue=top))
    variance = relative_variance * top**2
    if noise == "rare spike":
        return spiked_law(mean, np.sqrt(variance / 0.01), 0.01)
    if noise == "one-sided":
        return laws.one_sided_noise(mean, variance, transposed=True)
    return {"Gaussian": laws.GaussianNoise, "heavy-tailed": laws.HeavyTailedNoise}[noise](mean, variance)


def spiked_law(mean: Array, size: float, chance: float) -> FiniteLaw:
    """With probability `chance` the update is off by ±size·e_d e₁ᵀ, which leaks the top direction to the last."""
    spike = np.zeros_like(mean)
    spike[-1, 0] = size
    return FiniteLaw([mean + spike, mean - spike, mean], [chance / 2, chance / 2, 1 - chance])


def cpca_errors(output: Callable[[], Array], law: Law, gamma: float, trials: int) -> Array:
    return np.array([gapfree.cpca_error(output(), law.mean, gamma) for _ in range(trials)])
