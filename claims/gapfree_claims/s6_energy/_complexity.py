"""Algorithm 1 under Lemma 10's schedule, on instances whose gap shrinks with α."""

import math

import numpy as np

from gapfree._types import Array
from gapfree.theory.epca import lemma_10_steps
from gapfree_claims._support.complexity import Complexity
from gapfree_claims._support.energy import two_level_errors


def energy_errors(
    rng: np.random.Generator,
    n: int,
    trials: int,
    *,
    alpha: float,
    variance: float,
    d: int = 2,
    top: float = 1,
    gap_over_alpha: float = 4,
) -> Array:
    """ePCA errors over α, with a = log(ed)/α or the n/4 that Lemma 10 allows."""
    steps = lemma_10_steps(min((1 + math.log(d)) / alpha, n / 4), n, top).first(n)
    return two_level_errors(rng, d, gap_over_alpha * alpha, variance, top, steps, trials) / alpha


def energy_rate(*, alpha: float, variance: float, d: float = 2, top: float = 1, **_: float) -> float:
    """Theorem 4's n, without its constant."""
    log_factor = math.log(d / alpha)
    return variance * (log_factor / (top * alpha)) ** 2 + log_factor / alpha


ENERGY = Complexity(energy_errors, energy_rate, success=3 / 4, guess=0.06)
