"""A private plan of the library against what Theorems 5 and 6 share: its clips, its σ, and R, T = O(n)."""

import math
from collections.abc import Iterator
from typing import Any

import mpmath

from claimkit import Case, at_most, equal
from gapfree.theory import PrivatePlan
from gapfree_claims.s7_privacy.lemma_11 import LEMMA_11
from gapfree_claims.s7_privacy.lemma_13 import LEMMA_13


def short_beside_its_rows(plan: PrivatePlan, most_log: float, /, **setting: Any) -> Iterator[Case]:
    """R, T ≤ n, and the log(1/δ*) that the plan's σ pays for is at most `most_log`."""
    yield at_most(max(plan.runs, plan.rounds), plan.samples, what="R, T ≤ n", **setting)
    per_log = LEMMA_11.noise_factor * plan.runs * plan.rounds * plan.norm_clip * plan.projection_clip
    paid = (plan.noise_scale * plan.samples * setting["epsilon"]) ** 2 / per_log
    yield at_most(paid, most_log, what="log(1/δ*)", **setting)


def printed_variance(plan: PrivatePlan, n: int, zeta: float, epsilon: float, delta: float) -> Any:
    """Lemma 11's least σ² for n rows, at Lemma 13's δ*."""
    queries, clips = plan.runs * plan.rounds, mpmath.mpf(plan.norm_clip) * plan.projection_clip
    log_term = mpmath.log(max(1 / delta, LEMMA_13.delta_divisor * n * queries / zeta))
    return LEMMA_11.noise_factor * queries * clips * log_term / (n * epsilon) ** 2


def calibrated_as_printed(plan: PrivatePlan, n: int, zeta: float, /, **setting: Any) -> Iterator[Case]:
    """The plan's σ and clips are Lemma 13's for n rows. `setting` holds d, nu, epsilon and delta."""
    variance = printed_variance(plan, n, zeta, setting["epsilon"], setting["delta"])
    yield equal(plan.noise_scale**2, variance, what="σ²", **setting)
    norm_clip, projection_clip = printed_clips(n, setting["d"], plan.runs, plan.rounds, zeta)
    yield equal(plan.norm_clip, setting["nu"] ** 2 * norm_clip, what="R₁", **setting)
    yield equal(plan.projection_clip, setting["nu"] ** 2 * projection_clip, what="R₂", **setting)


def printed_clips(n: int, d: int, runs: int, rounds: int, zeta: float) -> tuple[float, float]:
    """Lemma 13's R₁ and R₂ at ν = 1."""
    u = LEMMA_13.log_multiple * math.log(LEMMA_13.projection_log_factor * n * runs * rounds / zeta)
    return (
        LEMMA_13.norm_clip_factor * (d + math.log(LEMMA_13.norm_log_factor * n / zeta)),
        LEMMA_13.projection_clip_factor * (runs + u),
    )
