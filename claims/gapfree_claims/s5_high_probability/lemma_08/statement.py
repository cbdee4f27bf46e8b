"""Lemma 8's failure rate, on runs of Algorithm 2."""

import math
from collections.abc import Iterator

import numpy as np

from claimkit import Case, Context, Control, Evidence, statistical
from gapfree.simulation import sketch_trial
from gapfree.typing import Array
from gapfree_claims.s5_high_probability._instances import TOP_EIGENVALUES, cpca_errors
from gapfree_claims.s5_high_probability.lemma_08 import LEMMA_8, claim
from gapfree_claims.s5_high_probability.lemma_08._boundary import (
    GAMMA,
    MAX_ERROR,
    RADIUS,
    ROUNDS,
    RUNS,
    on_the_boundary,
)


def sampled_errors(rng: np.random.Generator, noise: str, trials: int, louder: float, rounds: int) -> Array:
    law, steps = on_the_boundary(noise, louder)
    return cpca_errors(
        lambda: sketch_trial(law, steps[:rounds], RUNS, RADIUS, rng).vector, law, GAMMA, trials
    )


@claim.check(
    "failure-rate",
    Evidence.STATISTICAL,
    Control("no-bias-hypothesis", "Stops after two rounds.", rounds=2),
    Control(
        "no-variance-hypothesis", "Takes $V$ larger by $10^{11}$, which is more than the slack.", louder=1e11
    ),
)
def failure_rate(context: Context, louder: float = 1, rounds: int = ROUNDS) -> Iterator[Case]:
    r"""The lemma at $R = 150$ and $<<error_factor>>R\tau^2 = 10^{-6}$, with every hypothesis at its limit, on tied
    spectra with Gaussian, heavy-tailed, one-sided and spiky noise."""
    trials, rows = context.pick(quick=32, full=200), []
    for noise in TOP_EIGENVALUES:
        errors = context.once(sampled_errors, noise, trials, louder, rounds) / MAX_ERROR
        rows.append({"noise": noise, "largest error / bound": errors.max()})
        estimate = statistical.rate(statistical.exceeds(errors, 1), context.level(len(TOP_EIGENVALUES)))
        allowed = LEMMA_8.failure_factor * math.exp(-RUNS / LEMMA_8.tail_divisor)
        yield statistical.at_most(estimate, allowed, noise=noise, R=RUNS, T=ROUNDS)
    context.table("Slack in the error", rows)
