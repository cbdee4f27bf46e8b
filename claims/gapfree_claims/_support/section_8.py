"""The problem and the printed settings of Section 8."""

import math
from dataclasses import dataclass
from itertools import product

import mpmath
import numpy as np

from gapfree import theory
from gapfree.typing import Array

MAX_ERROR = 0.1  # Δ
GAMMAS = (0.05, 0.25)
SAMPLE_SIZES = tuple(millions * 10**6 for millions in (10, 20, 30, 50, 100))
EPSILON, DELTA = 1.0, 1e-6
FAILURE_PROBABILITY = 0.1  # ζ, in the clips
PRIVATE_STEPS = theory.HarmonicSteps(32, 100)
PRINTED = ("private_oja", "analyze_gauss")
GRID = tuple(product((0.5, 1, 2, 4, 8, 16, 32), (0, 1, 3, 10, 30, 100)))  # (c, β) in η_t = c/(β + t)


def draw_spectrum(d: int, rng: np.random.Generator) -> Array:
    """1, 0.99, 0.98 and then d − 3 uniform draws from (0, 0.95), largest first."""
    return np.concatenate([[1, 0.99, 0.98], np.sort(rng.uniform(0, 0.95, d - 3))[::-1]])


def eigenbasis_error(w: Array, spectrum: Array, gamma: float) -> float:
    """`gapfree.cpca_error(w, np.diag(spectrum), gamma)`, without its O(d³) eigendecomposition."""
    mass = np.square(w, dtype=float)
    return float(mass[spectrum < (1 - gamma) * spectrum.max()].sum() / mass.sum())


def least_delta(mu: float) -> mpmath.mpf:
    """The least δ of a μ-Gaussian-DP mechanism at `EPSILON`, computed apart from the library's accountant."""
    half, shift = mpmath.mpf(mu) / 2, EPSILON / mpmath.mpf(mu)
    return mpmath.ncdf(half - shift) - mpmath.exp(EPSILON) * mpmath.ncdf(-half - shift)


@dataclass(frozen=True)
class PrivateSettings:
    """The inputs of Algorithm 3, and Analyze Gauss's σ as `baseline_noise_scale`."""

    runs: int
    rounds: int
    radius: float
    norm_clip: float
    projection_clip: float
    noise_scale: float
    baseline_noise_scale: float
    schedule: theory.HarmonicSteps = PRIVATE_STEPS

    @property
    def steps(self) -> list[float]:
        return self.schedule.first(self.rounds).tolist()


def printed_settings(d: int, n: int, *, runs: int = 3, rounds: int = 500) -> PrivateSettings:
    """Section 8.2's choices. With another R or T, its formulas keep the privacy budget."""
    norm_clip, projection_clip = theory.clip_thresholds(
        samples=n, dimension=d, runs=runs, rounds=rounds, failure_probability=FAILURE_PROBABILITY
    )
    return PrivateSettings(
        runs=runs,
        rounds=rounds,
        radius=math.sqrt(MAX_ERROR / runs) / 8,
        norm_clip=norm_clip,
        projection_clip=projection_clip,
        noise_scale=theory.lemma_11_noise_scale(
            samples=n,
            runs=runs,
            rounds=rounds,
            norm_clip=norm_clip,
            projection_clip=projection_clip,
            epsilon=EPSILON,
            delta=DELTA,
        ),
        baseline_noise_scale=theory.analyze_gauss_noise_scale(
            samples=n, norm_clip=norm_clip, epsilon=EPSILON, delta=DELTA
        ),
    )
