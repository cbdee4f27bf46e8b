"""Lemma 9's bound, on runs."""

from collections.abc import Iterator

import numpy as np

from claimkit import Case, Context, Control, Evidence, statistical
from gapfree import laws
from gapfree.simulation import finite_trials
from gapfree.theory import LEMMA_9_CONSTANT
from gapfree.typing import Array
from gapfree_claims._support.energy import largest_variance, profile_errors, profile_terms
from gapfree_claims._support.instances import unit_matrix
from gapfree_claims.s6_energy.lemma_09 import LEMMA_9, claim


@claim.check(
    "integrated-error",
    Evidence.STATISTICAL,
    Control("half", "Has $C = 1/2$.", constant=0.5),
    Control("no-logarithm", r"Drops $\log(ed)$.", d_power=0),
    tests=["integrated-bound"],
    tightness=False,
)
def integrated_error(context: Context, constant: float = 1, d_power: int = 1) -> Iterator[Case]:
    r"""The bound with $C = 1$, at $\lambda_1 = 2$, $\eta = 1/\lambda_1$ and $V\sum\eta^2 = c$. At $d = 100$ the gaps
    start at the worst one for the noiseless run; `gapfree.oja` runs on tied, heavy-tailed and one-sided laws."""
    trials = context.pick(quick=900, full=9000)
    runs = context.once(profile_errors, 2, np.full(200, 0.5), np.full(20, 0.5), [0.027, 0.04], trials)
    needed = []
    for instance, d, steps, errors in runs:
        bound = sum(profile_terms(d**d_power, largest_variance(steps), 2, steps))
        needed.append(np.quantile(errors, float(LEMMA_9.success)) / bound)
        failures = statistical.rate(statistical.exceeds(errors, constant * bound), context.level(len(runs)))
        yield statistical.at_most(
            failures, float(1 - LEMMA_9.success), d=d, bound=constant * bound, **instance
        )
    context.note(
        f"These runs need C = {max(needed):.2f}; our tracing of the proof gives {LEMMA_9_CONSTANT:.3g}."
    )


@claim.check(
    "noise-term",
    Evidence.STATISTICAL,
    Control("no-noise-term", "Drops the second term.", noise=0),
    only="full",
    tightness=False,
)
def noise_term(context: Context, noise: float = 1) -> Iterator[Case]:
    r"""The bound with $C = 1$ where its second term dominates, which takes a long run of small steps and then
    one of size $1/\lambda_1$, with noise $\pm\sqrt V e_2e_1^\top$."""
    steps = np.append(np.full(1_000_000, 0.001), 1)
    bias, added = profile_terms(2, largest_variance(steps), 1, steps)
    errors = context.once(leaked_errors, len(steps) - 1)
    failures = statistical.rate(statistical.exceeds(errors, bias + noise * added), context.level())
    yield statistical.at_most(failures, float(1 - LEMMA_9.success), first=bias, second=added)


def leaked_errors(rng: np.random.Generator, small_steps: int) -> Array:
    steps = np.append(np.full(small_steps, 0.001), 1)
    law = laws.signed_noise(unit_matrix(2, 1, 1), [np.sqrt(largest_variance(steps)) * unit_matrix(2, 2, 1)])
    return finite_trials(law, steps, 100, rng)[:, 1] ** 2
