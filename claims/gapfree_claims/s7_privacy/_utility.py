"""Private PCA at sample sizes that only a draw of Σ̂ can reach.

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

Run = Callable[[Array, Array, float, np.random.Generator], Array]

TOP, DELTA, ZETA = 3.0, 1e-6, 0.3
NU = math.sqrt(TOP)
BAND = 0.25  # half the way to the nearest rival exponent; logarithms add up to about 0.1 on these grids
FIT_MARGIN = 1.5
SPREADS = (2, 30, 1000)  # values of ν²/λ₁
# Errors concentrate in high dimension, so many points of few trials each give the narrowest interval.
EFFORT = Effort(repeats=(7, 8), trials=(1, 5))


def spectrum(d: float, gap: float) -> Array:
    return TOP * np.array([1, 1, *[1 - gap] * (int(d) - 2)])


def folded(vector: Array, values: Array) -> tuple[Array, Array]:
    """A vector and a covariance in the plane with the same errors, which spares an eigendecomposition in d."""
    return np.array([np.linalg.norm(vector[:2]), np.linalg.norm(vector[2:])]), np.diag(values[[0, -1]])


def second_moment(rng: np.random.Generator, values: Array, n: int, spread: float) -> Array:
    """Σ̂ of n rows, each √spread times a Gaussian row with probability 1/spread, and otherwise zero.

    Their covariance is diag(values), and their least ν² is spread·λ₁. At 1 they are Gaussian.
    """
    nonzero = n if spread == 1 else int(rng.binomial(n, 1 / spread))
    if not nonzero:
        return np.zeros((len(values), len(values)))
    return sample_covariance(values * (spread * nonzero / n), nonzero, rng)


def plain_run(moment: Array, steps: Array, noise_scale: float, rng: np.random.Generator) -> Array:
    """Algorithm 3's own loop, for which `private_trial` is a shortcut."""
    query = covariance_query(moment)
    return sketch_oja_on_query(
        query, len(moment), steps.tolist(), runs=1, radius=1, noise_scale=noise_scale, rng=rng
    ).vector


def outputs(
    rng: np.random.Generator, values: Array, plan: PrivatePlan, trials: int, spread: float, run: Run
) -> list[Array]:
    """One run of the library's Algorithm 3 on a fresh Σ̂ in each trial."""
    steps = plan.step_sizes.first(plan.rounds)
    return [
        run(second_moment(rng, values, plan.samples, spread), steps, plan.noise_scale, rng)
        for _ in range(trials)
    ]


def fixed_point(rate_at: Callable[[float], float]) -> float:
    """Both theorems have n inside their logarithms."""
    n = 1e3
    for _ in range(20):
        n = rate_at(n)
    return n
