"""Lemma 8 where one run would break it.

Within the hypotheses one run misses the error bound with a probability of order 1/R, which passes the lemma's only
beyond R = 1000. Such failures are too rare to sample, so the check conditions on their cause.
"""

import math
from collections.abc import Iterator

import numpy as np

from claimkit import Case, Context, Control, Evidence, statistical
from gapfree import cpca_error, laws
from gapfree.simulation import aggregate, run_products, starting_point
from gapfree.typing import Array
from gapfree_claims._support.heavy_tail import GAMMA, MAX_ERROR, MAX_SLOPE, MEAN, SPIKE, TOP
from gapfree_claims.s5_high_probability.lemma_07 import LEMMA_7
from gapfree_claims.s5_high_probability.lemma_08 import LEMMA_8, claim

RUNS = 1560
RADIUS = math.sqrt(MAX_ERROR / (LEMMA_8.error_factor * RUNS))
STEPS = np.full(math.ceil(math.log(LEMMA_7.bias_factor * 2 / RADIUS**2) / GAMMA), 1 / TOP)
VARIANCE = RADIUS**2 / (LEMMA_8.variance_divisor * (STEPS**2).sum())
SIZE = 1.1 * MAX_SLOPE * 2 * TOP  # the last step divides a spike by 2λ₁
CHANCE = VARIANCE / SIZE**2
LAW = laws.FiniteLaw([MEAN, MEAN + SIZE * SPIKE, MEAN - SIZE * SPIKE], [1 - CHANCE, CHANCE / 2, CHANCE / 2])


def error_given_a_spike(rng: np.random.Generator, spiked_run: int, boosted: bool) -> float:
    """One trial in which the last update of `spiked_run` is a spike, and all else is drawn from the law."""
    last: Array = LAW.sample(RUNS, rng)
    last[spiked_run] = LAW.atoms[rng.integers(1, 3)]
    products = (np.eye(2) + STEPS[-1] * last) @ run_products(LAW, STEPS[:-1], RUNS, rng)
    # As in `sketch_trial`, G's triangular factor gives the same distances and left singular vectors.
    sketches = products @ np.transpose(np.linalg.qr(starting_point(None, (2, RUNS), rng).T, mode="r"))
    result = aggregate(list(sketches if boosted else sketches[:1]), RADIUS, rounds=len(STEPS))
    return cpca_error(result.vector, MEAN, GAMMA)


@claim.check(
    "given-a-spike",
    Evidence.STATISTICAL,
    Control("one-run", "Keeps run 1, which fails about twice too often.", boosted=False),
    tightness=False,
)
def given_a_spike(context: Context, boosted: bool = True) -> Iterator[Case]:
    r"""The lemma at $R = 1560$, with every hypothesis at its limit, under rare spikes $\pm se_2e_1^\top$ that just
    spoil a run. If a run's last update is a spike with probability $p$, the lemma allows failure given that event
    with probability $<<failure_factor>>e^{-R/<<tail_divisor>>}/p$, which is about a half. Tested for run 1, and in the
    full profile run $R$."""
    spiked_runs = context.pick(quick=[0], full=[0, RUNS - 1])
    level, allowed = (
        context.level(len(spiked_runs)),
        LEMMA_8.failure_factor * math.exp(-RUNS / LEMMA_8.tail_divisor) / CHANCE,
    )
    # Enough to decide either way, for a method that never fails and for one that always does.
    trials = max(statistical.trials_needed(rate, allowed, level) for rate in (0, 1))
    for run in spiked_runs:
        errors = [error_given_a_spike(context.rng, run, boosted) for _ in range(trials)]
        failures = statistical.rate(statistical.exceeds(errors, MAX_ERROR), level)
        yield statistical.at_most(failures, allowed, spiked_run=run + 1, p=CHANCE, R=RUNS, T=len(STEPS))
