"""The cost of confidence on the law of `_support.heavy_tail`: a logarithm of 1/ζ, where one run pays a power."""

import math
from collections.abc import Iterator

import numpy as np
from scipy import special

from claimkit import Case, Context, Control, Evidence, at_most, below, statistical
from gapfree import boosted_sketch_oja, cpca_error
from gapfree.simulation import sketch_trial
from gapfree.typing import Array
from gapfree_claims._support import heavy_tail
from gapfree_claims._support.complexity import Exact, Power, rarely_fails
from gapfree_claims._support.heavy_tail import GAMMA, LAW, MAX_ERROR, MEAN, SHORT_RUN, SPIKE, TOP
from gapfree_claims.s5_high_probability.theorem_03 import claim

RADIUS, ROUNDS = 0.05, len(SHORT_RUN)
ZETAS = (1e-2, 1e-4, 1e-8, 1e-12)


def runs_for(zeta: float) -> int:
    return 2 * math.ceil(math.log(1 / zeta)) - 1


def failure_bound(runs: int) -> float:
    """Half of the runs meet a spike, or G gives the spike-free sketch a second row longer than √Δ − 2τ.

    Otherwise the chosen sketch is within 2τ of the spike-free one, so its second row has a norm of at most √Δ, and
    in two dimensions its top singular vector has no larger a second entry.
    """
    low = math.sqrt(MAX_ERROR) - 2 * RADIUS
    ratio_of_rows = low / heavy_tail.contractions(SHORT_RUN).prod()
    return heavy_tail.majority_spiked(runs, ROUNDS) + float(special.fdtrc(runs, runs, ratio_of_rows**2))


def least_with_best_steps(zeta: float) -> float:
    return heavy_tail.least_for_one_run(heavy_tail.best_failure, zeta, 20 / math.sqrt(zeta))


@claim.check(
    "logarithmic-cost",
    Evidence.STATISTICAL,
    Control("one-run", "Keeps one plain run, which fails about 7 times too often.", boosted=False),
    tightness=False,
)
def logarithmic_cost(context: Context, boosted: bool = True) -> Iterator[Case]:
    r"""On $A = \mathrm{diag}(2, 1/2) + Xe_2e_1^\top$, where $X$ is 0 or, once in 100 updates, Student's $t_3$ scaled
    to $V = \lambda_1^2$, Algorithm 2 with $R = 2\lceil\log(1/\zeta)\rceil - 1$ runs of nine updates fails with
    probability at most $\zeta$: at $10^{-2}$, and in the full profile $10^{-3}$."""
    zetas = context.pick(quick=[1e-2], full=[1e-2, 1e-3])
    level = context.level(len(zetas))
    for zeta in zetas:
        runs = runs_for(zeta)

        def errors(count: int, used: int = runs if boosted else 1) -> Array:
            results = (sketch_trial(LAW, SHORT_RUN, used, RADIUS, context.rng) for _ in range(count))
            return heavy_tail.relative_errors(np.array([result.vector for result in results]))

        trials = statistical.trials_needed(failure_bound(runs), zeta, level)
        yield rarely_fails(errors, zeta, level, trials, zeta=zeta, R=runs, n=runs * ROUNDS)


@claim.check(
    "spiked-minority",
    Evidence.EXACT,
    Control("one-run", "Keeps run 1, whose error is about 1.5 times too large.", boosted=False),
    tightness=False,
)
def spiked_minority(context: Context, boosted: bool = True) -> Iterator[Case]:
    r"""The same plan down to $\zeta = 10^{-12}$, where failures cannot be sampled. The exact chance that half of the
    runs meet a spike, or that $G$ is bad, is at most $\zeta$. And `boosted_sketch_oja` succeeds when the largest
    minority, placed first or last, agrees on a direction that just misses $\Delta$."""
    spiked = MEAN + 1.2 * heavy_tail.MAX_SLOPE * 2 * TOP * SPIKE  # the last step divides a spike by 2λ₁
    for zeta in ZETAS:
        runs = runs_for(zeta)
        yield at_most(failure_bound(runs), zeta, R=runs, n=runs * ROUNDS)
        last_round = [spiked] * (runs // 2) + [MEAN] * (runs - runs // 2)
        for place, order in (("first", 1), ("last", -1)):
            updates, used = [MEAN] * (runs * (ROUNDS - 1)) + last_round[::order], runs if boosted else 1
            start = np.ones((2, used))  # a typical G: its rows are equally long
            result = boosted_sketch_oja(
                updates[:: runs // used], SHORT_RUN, runs=used, radius=RADIUS, rng=context.rng, start=start
            )
            yield at_most(cpca_error(result.vector, MEAN, GAMMA), MAX_ERROR, R=runs, minority=place)


@claim.check(
    "one-run-falls-short",
    Evidence.EXACT,
    Control(
        "four-times",
        "Gives the single run four times the updates; it then fails about ζ/2 of the time.",
        more=4,
    ),
    tightness=False,
)
def one_run_falls_short(context: Context, more: int = 1) -> Iterator[Case]:
    r"""Given all the updates of that plan, and the best steps $a/(\beta + t)$ for them, one run fails with
    probability above $\zeta$. That probability is exact; Theorem 1's `failure-formula` holds it to the library."""
    rows = []
    for zeta in context.pick(quick=ZETAS[:1], full=ZETAS):
        runs = runs_for(zeta)
        single = heavy_tail.best_failure(more * runs * ROUNDS)
        rows.append(
            {"ζ": zeta, "n": runs * ROUNDS, "boosted, at most": failure_bound(runs), "one run": single}
        )
        yield below(zeta, single, n=more * runs * ROUNDS)
    context.table("The chance of failure on the same number of updates", rows)


@claim.check(
    "one-run-pays-a-power",
    Evidence.EXACT,
    Control("cube-root", r"Claims $\zeta^{-1/3}$, which is off by about twice the band.", power=-1 / 3),
    only="full",
    tightness=False,
)
def one_run_pays_a_power(context: Context, power: float = -0.5) -> Iterator[Case]:
    r"""On that law the least $n$ of one run, with the best steps $a/(\beta + t)$ for each $n$, grows as $\zeta$ to
    the power -0.5 ± 0.08."""
    exact = Exact(least_with_best_steps, lambda zeta: zeta**-0.5)
    yield from exact.exponents(context, {}, Power("zeta", power, over=(1e-2, 1e-3, 1e-4, 1e-5), within=0.08))
