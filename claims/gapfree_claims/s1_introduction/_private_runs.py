"""Algorithm 3 and its two rivals on Gaussian rows, each with its own best steps, where privacy sets the error."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from gapfree import cpca_error, theory
from gapfree.simulation import covariance_query, sample_covariance, sketch_oja_on_query
from gapfree.typing import Array
from gapfree_claims._support.complexity import Sampled
from gapfree_claims.s1_introduction._rivals import minibatch_private_oja
from gapfree_claims.s1_introduction._tuning import private_steps
from gapfree_claims.s7_privacy._utility import DELTA, NU, TOP, ZETA, folded, spectrum
from gapfree_claims.s7_privacy.lemma_11 import LEMMA_11

EPSILON, MAX_ERROR = 0.1, 0.02


def clips(n: int, d: int, rounds: int) -> tuple[float, float]:
    return theory.clip_thresholds(
        samples=n, dimension=d, runs=1, rounds=rounds, failure_probability=ZETA, nu=NU
    )


def noise_scale(rows: int, passes: int, norm_clip: float, projection_clip: float) -> float:
    """Lemma 11's σ for a query on `rows` rows, each of which is asked about `passes` times."""
    return theory.lemma_11_noise_scale(
        samples=rows,
        runs=1,
        rounds=passes,
        norm_clip=norm_clip,
        projection_clip=projection_clip,
        epsilon=EPSILON,
        delta=DELTA,
    )


def full_batch_errors(
    rng: np.random.Generator, n: int, trials: int, *, d: int, gamma: float, second_clip: bool = True
) -> Array:
    """Without the second clip a row moves the query by R₁/n, which is Lemma 11's sensitivity at a smaller R₂."""
    steps = (private_steps(d, gamma, MAX_ERROR, noise_growth=1) / TOP).tolist()
    norm_clip, projection_clip = clips(n, d, len(steps))
    if not second_clip:
        projection_clip = norm_clip / LEMMA_11.sensitivity_factor**2
    sigma = noise_scale(n, len(steps), norm_clip, projection_clip)

    def run(values: Array) -> Array:
        query = covariance_query(sample_covariance(values, n, rng))
        return sketch_oja_on_query(query, d, steps, runs=1, radius=1, noise_scale=sigma, rng=rng).vector

    return _errors(run, trials, d, gamma)


def one_clip_errors(rng: np.random.Generator, n: int, trials: int, *, d: int, gamma: float) -> Array:
    return full_batch_errors(rng, n, trials, d=d, gamma=gamma, second_clip=False)


def minibatch_errors(rng: np.random.Generator, n: int, trials: int, *, d: int, gamma: float) -> Array:
    """A row is in one batch only, so it is charged for one query."""
    steps = private_steps(d, gamma, MAX_ERROR, noise_growth=2) / TOP
    batch = n // len(steps)
    sigma = noise_scale(batch, 1, *clips(n, d, 1))
    return _errors(lambda values: minibatch_private_oja(values, batch, steps, sigma, rng), trials, d, gamma)


def _errors(run: Callable[[Array], Array], trials: int, d: int, gamma: float) -> Array:
    values = spectrum(d, 1.001 * gamma)
    return np.array([cpca_error(*folded(run(values), values), gamma) for _ in range(trials)]) / MAX_ERROR


def _rate(*, d: int, gamma: float) -> float:
    return d / (EPSILON * gamma * math.sqrt(MAX_ERROR))


ALGORITHM_3 = Sampled(full_batch_errors, _rate, success=1 - ZETA, guess=600, label="Algorithm 3")
MINIBATCHES = replace(
    ALGORITHM_3,
    errors=minibatch_errors,
    rate=lambda d, gamma: _rate(d=d, gamma=gamma) / math.sqrt(gamma),
    guess=1500,
    label="minibatches",
)
ONE_CLIP = replace(
    ALGORITHM_3,
    errors=one_clip_errors,
    rate=lambda d, gamma: _rate(d=d, gamma=gamma) * math.sqrt(d),
    guess=30,
    label="the first clip alone",
)
