"""Private PCA on Gaussian rows at sample sizes that only a draw of Σ̂ can reach.

These runs are unclipped, which Lemma 13 justifies. Each spectrum has a tied top, λ₁ = 3, and all its other
eigenvalues where an error costs most.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np

import gapfree
from claimkit import Case, Context
from gapfree import theory
from gapfree.simulation import (
    analyze_gauss_on_moment,
    covariance_query,
    sample_covariance,
    sketch_oja_on_query,
)
from gapfree.theory import PrivatePlan, calibrated_plan
from gapfree.typing import Array
from gapfree_claims._support.complexity import Complexity, Setting

TOP, DELTA, ZETA = 3.0, 1e-6, 0.3
NU = math.sqrt(TOP)
BAND = 0.25  # half the way to the nearest rival exponent; logarithms add up to about 0.1 on these grids
FIT_MARGIN = 1.5
_MOST_FITS = 3  # in one check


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


def cpca_errors(
    rng: np.random.Generator, n: int, trials: int, *, d: float, gamma: float, max_error: float, epsilon: float
) -> Array:
    """Theorem 5's schedule, with one run and a sixteenth of its L."""
    log_factor = math.log(256 * d / max_error) / 16
    steps = theory.HarmonicSteps(8 * log_factor / (gamma * TOP), 10 * log_factor / gamma)
    plan = calibrated_plan(
        n, int(d), steps, math.ceil(40 * log_factor / gamma), 1, 1, ZETA, NU, epsilon, DELTA
    )
    values = spectrum(d, 1.001 * gamma)
    vectors = outputs(rng, values, plan, trials)
    return np.array([gapfree.cpca_error(*folded(w, values), gamma) for w in vectors]) / max_error


def epca_errors(
    rng: np.random.Generator, n: int, trials: int, *, d: float, alpha: float, epsilon: float, noise: float = 1
) -> Array:
    """Theorem 6's schedule, with C₃ = 1/4 and C₄ = 4."""
    rate = math.log(d / alpha) / alpha / 4
    rounds = math.ceil(4 * rate)
    steps, values = theory.HarmonicSteps(rate / TOP, rounds / 4), spectrum(d, 4 * alpha)
    plan = calibrated_plan(n, int(d), steps, rounds, 1, 1, 1 / 12, NU, epsilon, DELTA)
    return (
        np.array([gapfree.epca_error(*folded(w, values)) for w in outputs(rng, values, plan, trials, noise)])
        / alpha
    )


def analyze_gauss_errors(
    rng: np.random.Generator, n: int, trials: int, *, d: float, gamma: float, max_error: float, epsilon: float
) -> Array:
    norm_clip, _ = theory.clip_thresholds(
        samples=n, dimension=int(d), runs=1, rounds=1, failure_probability=ZETA, nu=NU
    )
    sigma = theory.analyze_gauss_noise_scale(samples=n, norm_clip=norm_clip, epsilon=epsilon, delta=DELTA)
    values = spectrum(d, 1.001 * gamma)
    vectors = [
        analyze_gauss_on_moment(sample_covariance(values, n, rng), noise_scale=sigma, rng=rng)
        for _ in range(trials)
    ]
    return np.array([gapfree.cpca_error(*folded(w, values), gamma) for w in vectors]) / max_error


def fixed_point(rate_at: Callable[[float], float]) -> float:
    """Both theorems have n inside their logarithms."""
    n = 1e3
    for _ in range(20):
        n = rate_at(n)
    return n


def cpca_rate(*, d: float, gamma: float, max_error: float, epsilon: float) -> float:
    """Theorem 5's bound for Gaussian rows, with constant 1."""
    confidence = math.log(1 / ZETA)
    private = (
        d * confidence * math.log(2 * d * confidence / max_error) / (epsilon * gamma * math.sqrt(max_error))
    )
    return fixed_point(
        lambda n: (
            (d + confidence) / (gamma**2 * max_error)
            + private * math.log(n / ZETA) * math.sqrt(math.log(n / (DELTA * ZETA)))
        )
    )


def epca_rate(*, d: float, alpha: float, epsilon: float, noise: float = 1) -> float:
    """Theorem 6's bound for Gaussian rows, with constant 1."""
    return fixed_point(
        lambda n: (
            d / alpha**2
            + d
            * math.log(n * d / alpha) ** 2
            * math.sqrt(math.log(n * d / (alpha * DELTA)))
            / (epsilon * alpha)
        )
    )


def analyze_gauss_rate(*, d: float, gamma: float, max_error: float, epsilon: float) -> float:
    return float(d**1.5 / (epsilon * gamma * math.sqrt(max_error)))


CPCA = Complexity(cpca_errors, cpca_rate, success=1 - ZETA)
EPCA = Complexity(epca_errors, epca_rate, success=2 / 3, guess=0.3)
ANALYZE_GAUSS = Complexity(analyze_gauss_errors, analyze_gauss_rate, success=1 - ZETA, guess=25)


def exponents(
    context: Context,
    complexity: Complexity,
    base: Setting,
    grids: Mapping[str, tuple[str, Sequence[float]]],
    claimed: Mapping[str, float],
) -> Iterator[Case]:
    """The exponent of each parameter in `claimed`. `grids` gives its symbol and values.

    Errors concentrate in high dimension, so many points of few trials each give the narrowest interval.
    """
    for parameter, power in claimed.items():
        symbol, values = grids[parameter]
        yield complexity.exponent(
            context,
            base,
            parameter,
            list(values) * context.pick(quick=7, full=8),
            claimed=power,
            band=BAND,
            level=context.level(_MOST_FITS),
            trials=context.pick(quick=1, full=5),
            symbol=symbol,
        )
