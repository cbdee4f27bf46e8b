"""The cost of confidence on the law of `_support.heavy_tail`: a logarithm of 1/ζ, where one run pays a power."""

import math
from collections.abc import Iterator

import numpy as np

from claimkit import Case, Context, Control, Evidence, at_most, below, statistical
from gapfree import epca_error, select_by_holdout
from gapfree.typing import Array
from gapfree_claims._support import heavy_tail
from gapfree_claims._support.complexity import rarely_fails
from gapfree_claims._support.heavy_tail import ALPHA, LAW, MAX_SLOPE, MEAN, SHORT_RUN, SPIKE, TOP
from gapfree_claims.s6_energy.corollary_01 import claim

ZETAS = (1e-2, 1e-4, 1e-8, 1e-12)


def count_for(zeta: float) -> int:
    """The number of runs, and of holdout batches of one update each."""
    return math.ceil(math.log(1 / zeta))


def samples_for(zeta: float) -> int:
    return count_for(zeta) * (len(SHORT_RUN) + 1)


def failure_bound(count: int) -> float:
    """All runs miss α, or half of the batches meet a spike. Otherwise every median is exact."""
    return heavy_tail.one_run_failure(SHORT_RUN) ** count + heavy_tail.majority_spiked(count, 1)


def chosen(candidates: Array, holdout: Array, select: bool) -> Array:
    return select_by_holdout(
        candidates if select else candidates[:1], holdout, batches=len(holdout), batch_size=1
    )


@claim.check(
    "logarithmic-cost",
    Evidence.STATISTICAL,
    Control("one-run", "Keeps the first run, which fails about 7 times too often.", select=False),
    tightness=False,
)
def logarithmic_cost(context: Context, select: bool = True) -> Iterator[Case]:
    r"""On $A = \mathrm{diag}(2, 1/2) + Xe_2e_1^\top$, where $X$ is 0 or, once in 100 updates, Student's $t_3$ scaled
    to $V = \lambda_1^2$, take $\lceil\log(1/\zeta)\rceil$ runs of nine updates, and as many updates for
    `select_by_holdout`. That misses $\alpha = 0.075$ with probability at most $\zeta$: at $10^{-2}$, and in the full
    profile $10^{-3}$."""
    zetas = context.pick(quick=[1e-2], full=[1e-2, 1e-3])
    level = context.level(len(zetas))
    for zeta in zetas:
        count = count_for(zeta)

        def errors(trials: int, count: int = count) -> Array:
            groups = heavy_tail.plain_runs(context.rng, SHORT_RUN, trials * count).reshape(trials, count, 2)
            holdouts = LAW.sample(trials * count, context.rng).reshape(trials, count, 2, 2)
            outputs = [chosen(*trial, select) for trial in zip(groups, holdouts, strict=True)]
            return heavy_tail.relative_errors(np.array(outputs))

        trials = statistical.trials_needed(failure_bound(count), zeta, level)
        yield rarely_fails(errors, zeta, level, trials, zeta=zeta, runs=count, n=samples_for(zeta))


@claim.check(
    "spiked-minority",
    Evidence.EXACT,
    Control("one-run", "Keeps the first run, whose error is about 1.4 times too large.", select=False),
    tightness=False,
)
def spiked_minority(context: Context, select: bool = True) -> Iterator[Case]:
    r"""The same plan down to $\zeta = 10^{-12}$, where failures cannot be sampled. The exact chance that all runs miss
    $\alpha$, or that half of the holdout is spikes, is at most $\zeta$. And the selection finds the only good run,
    placed first or last, when the largest minority of the holdout favours the others."""
    for zeta in ZETAS:
        count = count_for(zeta)
        yield at_most(failure_bound(count), zeta, runs=count, n=samples_for(zeta))
        candidates = np.array([[1, 0.9 * MAX_SLOPE]] + [[1, 1.2 * MAX_SLOPE]] * (count - 1))
        spikes = (count - 1) // 2
        holdout = np.array([MEAN + 100 * TOP * SPIKE] * spikes + [MEAN] * (count - spikes))
        for place, order in (("first", 1), ("last", -1)):
            error = epca_error(chosen(candidates[::order], holdout, select), MEAN)
            yield at_most(error, ALPHA, runs=count, good_run=place)


@claim.check(
    "one-run-falls-short",
    Evidence.EXACT,
    Control(
        "six-times",
        "Gives the single run six times the updates; it then fails about 0.6ζ of the time.",
        more=6,
    ),
    tightness=False,
)
def one_run_falls_short(context: Context, more: int = 1) -> Iterator[Case]:
    r"""Given all the updates of that plan, and the best steps $a/(\beta + t)$ for them, one run misses $\alpha$ with
    probability above $\zeta$. Here an $\alpha$-ePCA is the same as the cPCA of Theorem 3's `one-run-pays-a-power`,
    which measures how its $n$ grows."""
    rows = []
    for zeta in context.pick(quick=ZETAS[:1], full=ZETAS):
        n, boosted = samples_for(zeta), failure_bound(count_for(zeta))
        single = heavy_tail.best_failure(more * n)
        rows.append({"ζ": zeta, "n": n, "boosted, at most": boosted, "one run": single})
        yield below(zeta, single, n=more * n)
    context.table("The chance of failure on the same number of updates", rows)
