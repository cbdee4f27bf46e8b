"""Theorem 4's rate and schedule, which Corollary 1 repeats."""

import math

from gapfree.theory import LEMMA_9_CONSTANT, NOISE_BUDGET, lemma_10_steps
from gapfree.typing import Array
from gapfree_claims.s6_energy.lemma_10 import LEMMA_10

# theory.theorem_4 has a = RATE_FACTOR·log(ed)/α, and its n is at most THEOREM_4_CONSTANT times `energy_rate`.
RATE_FACTOR = float(2 / LEMMA_10.sum_floor) * LEMMA_9_CONSTANT
THEOREM_4_CONSTANT = LEMMA_10.offset_divisor * RATE_FACTOR**2 / NOISE_BUDGET


def energy_rate(*, alpha: float, variance: float, d: float = 2, top: float = 1, **_: object) -> float:
    """Theorem 4's n, without its constant."""
    log_factor = math.log(d / alpha)
    return variance * (log_factor / (top * alpha)) ** 2 + log_factor / alpha


def practical_steps(n: int, alpha: float, d: int, top: float) -> Array:
    """Lemma 10's schedule, with a = log(ed)/α or the largest that the lemma allows."""
    return lemma_10_steps(min((1 + math.log(d)) / alpha, n / LEMMA_10.length_multiple), n, top).first(n)
