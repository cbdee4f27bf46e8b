"""The problem and the printed settings of Section 8."""

import math
from dataclasses import dataclass
from itertools import product

import mpmath
import numpy as np

from claimkit import Constants
from gapfree import theory
from gapfree.typing import Array

# The claims about the figures declare these and quote them. They stand here as the trials come before those claims.
FIGURE_1_SETUP = Constants(
    dimension=50, gamma="0.05", max_error="0.1", trials=100, step_scale=16, step_offset=30
)
FIGURE_2_SETUP = Constants(
    dimension=5000,
    small_gamma="1/20",
    large_gamma="1/4",
    trials=20,
    epsilon=1,
    delta_exponent=6,
    runs=3,
    rounds=500,
    step_scale=32,
    step_offset=100,
    radius_divisor=8,
    zeta="0.1",
)
REVERSAL_SETUP = Constants(dimension=3000)

FIGURE_2_DIMENSION, REVERSAL_DIMENSION = FIGURE_2_SETUP.dimension, REVERSAL_SETUP.dimension
MAX_ERROR = float(FIGURE_1_SETUP.max_error)  # Δ, in both figures
GAMMAS = SMALL_GAMMA, LARGE_GAMMA = float(FIGURE_2_SETUP.small_gamma), float(FIGURE_2_SETUP.large_gamma)
SAMPLE_SIZES = tuple(millions * 10**6 for millions in (10, 20, 30, 50, 100))
EPSILON, DELTA = float(FIGURE_2_SETUP.epsilon), 1 / 10**FIGURE_2_SETUP.delta_exponent
FAILURE_PROBABILITY = float(FIGURE_2_SETUP.zeta)  # ζ, in the clips
PRIVATE_STEPS = theory.HarmonicSteps(FIGURE_2_SETUP.step_scale, FIGURE_2_SETUP.step_offset)
PRINTED = ("private_oja", "analyze_gauss")
SCALES, OFFSETS = (0.5, 1, 2, 4, 8, 16, 32), (0, 1, 3, 10, 30, 100)
GRID = tuple(product(SCALES, OFFSETS))  # (c, β) in η_t = c/(β + t)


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


def printed_settings(
    d: int, n: int, *, runs: int = FIGURE_2_SETUP.runs, rounds: int = FIGURE_2_SETUP.rounds
) -> PrivateSettings:
    """Section 8.2's choices. With another R or T, its formulas keep the privacy budget."""
    norm_clip, projection_clip = theory.clip_thresholds(
        samples=n, dimension=d, runs=runs, rounds=rounds, failure_probability=FAILURE_PROBABILITY
    )
    return PrivateSettings(
        runs=runs,
        rounds=rounds,
        radius=math.sqrt(MAX_ERROR / runs) / FIGURE_2_SETUP.radius_divisor,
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
