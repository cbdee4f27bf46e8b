"""Private PCA on Gaussian rows at sample sizes that only a draw of Σ̂ can reach.

These runs are unclipped, which Lemma 13 justifies. Each spectrum has a tied top, λ₁ = 3, and all its other
eigenvalues where an error costs most.
"""

import math
from collections.abc import Callable

import numpy as np

from gapfree.simulation import covariance_query, sample_covariance, sketch_oja_on_query
from gapfree.theory import PrivatePlan
from gapfree.typing import Array
from gapfree_claims._support.complexity import Effort

TOP, DELTA, ZETA = 3.0, 1e-6, 0.3
NU = math.sqrt(TOP)
BAND = 0.25  # half the way to the nearest rival exponent; logarithms add up to about 0.1 on these grids
FIT_MARGIN = 1.5
# Errors concentrate in high dimension, so many points of few trials each give the narrowest interval.
EFFORT = Effort(repeats=(7, 8), trials=(1, 5))


def spectrum(d: float, gap: float) -> Array:
    return TOP * np.array([1, 1, *[1 - gap] * (int(d) - 2)])


def folded(vector: Array, values: Array) -> tuple[Array, Array]:
    """A vector and a covariance in the plane with the same errors, which spares an eigendecomposition in d."""
    return np.array([np.linalg.norm(vector[:2]), np.linalg.norm(vector[2:])]), np.diag(values[[0, -1]])


def outputs(
    rng: np.random.Generator, values: Array, plan: PrivatePlan, trials: int, noise: float = 1
) -> list[Array]:
    """The library's Algorithm 3 on a fresh Σ̂ in each trial."""
    steps = plan.step_sizes.first(plan.rounds).tolist()
    return [
        sketch_oja_on_query(
            covariance_query(sample_covariance(values, plan.samples, rng)),
            len(values),
            steps,
            runs=plan.runs,
            radius=plan.radius,
            noise_scale=noise * plan.noise_scale,
            rng=rng,
        ).vector
        for _ in range(trials)
    ]


def fixed_point(rate_at: Callable[[float], float]) -> float:
    """Both theorems have n inside their logarithms."""
    n = 1e3
    for _ in range(20):
        n = rate_at(n)
    return n
