"""Lemma 10's bound, on runs."""

import math
from collections.abc import Iterator

import numpy as np

from claimkit import Case, Context, Control, Evidence, statistical
from gapfree.theory import LEMMA_10_CONSTANT, lemma_10_steps
from gapfree_claims._support.energy import largest_variance, profile_errors
from gapfree_claims.s6_energy.lemma_10 import LEMMA_10, claim


@claim.check(
    "schedule-error",
    Evidence.STATISTICAL,
    Control("fifth", "Has $C = 1/5$.", constant=0.2),
    Control("no-logarithm", r"Drops $\log(ed)$.", d_power=0),
    tests=["closing"],
    tightness=False,
)
def schedule_error(context: Context, constant: float = 1, d_power: int = 1) -> Iterator[Case]:
    r"""The bound with $C = 1$, at $\lambda_1 = 1/2$, $n = <<length_multiple>>a$ and $V\sum\eta^2 = c$. At $d = 100$ the
    gaps start at the worst one for the noiseless run; `gapfree.oja` runs on tied, heavy-tailed and one-sided laws."""
    long, short = (lemma_10_steps(n / LEMMA_10.length_multiple, n, 0.5).first(n) for n in (200, 32))
    runs = context.once(profile_errors, 0.5, long, short, [0.049, 0.12], context.pick(quick=900, full=9000))
    needed = []
    for instance, d, steps, errors in runs:
        n, rate = len(steps), len(steps) / LEMMA_10.length_multiple
        noise = largest_variance(steps) / 0.5**2 * rate * (1 + math.log(rate)) / n
        bound = (1 + d_power * math.log(d)) / rate + noise
        needed.append(np.quantile(errors, float(LEMMA_10.success)) / bound)
        failures = statistical.rate(statistical.exceeds(errors, constant * bound), context.level(len(runs)))
        yield statistical.at_most(
            failures, float(1 - LEMMA_10.success), d=d, bound=constant * bound, **instance
        )
    context.note(
        f"These runs need C = {max(needed):.2f}; our tracing of the proof gives {LEMMA_10_CONSTANT:.3g}."
    )
