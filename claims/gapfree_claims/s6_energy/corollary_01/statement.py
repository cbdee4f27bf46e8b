"""Corollary 1's whole procedure, and its selection under a spike that swings the mean."""

import math
from collections.abc import Iterator
from itertools import product

import mpmath
import numpy as np

import gapfree
from claimkit import Case, Context, Control, Evidence, at_most, statistical
from gapfree import laws, theory
from gapfree.simulation import gaussian_trials
from gapfree.theory import lemma_10_steps
from gapfree.typing import Array
from gapfree_claims._support.complexity import rarely_fails
from gapfree_claims.s6_energy.corollary_01 import COROLLARY_1, claim

ALPHA, TOP, VARIANCE, RUN_LENGTH = 0.1, 3, 1.8, 400
SPECTRUM = TOP * np.array([1, 1 - 2 * ALPHA])


def run_outputs(rng: np.random.Generator, runs: int) -> Array:
    """Runs so short that nearly a quarter of them miss α/2."""
    return gaussian_trials(
        SPECTRUM, VARIANCE, lemma_10_steps(5, RUN_LENGTH, TOP).first(RUN_LENGTH), runs, rng
    )


def energy_lost(outputs: Array) -> Array:
    return 1 - outputs**2 @ SPECTRUM / TOP


@claim.check(
    "boosted-runs",
    Evidence.STATISTICAL,
    Control("one-run", "Keeps the first run.", select=False),
    tightness=False,
)
def boosted_runs(context: Context, select: bool = True) -> Iterator[Case]:
    r"""The whole procedure at $\zeta = 0.04$, $\alpha = 0.1$ and $\lambda_1 = 3$, with the runs and batches of
    `theory.corollary_1` and the selection of `gapfree.select_by_holdout`. Each run is only just as good as Theorem 4
    promises. A batch's mean is drawn at once, as under Gaussian noise it is Gaussian."""
    zeta, trials = 0.04, context.pick(quick=1200, full=12_000)
    plan = theory.corollary_1(
        dimension=2, variance=VARIANCE, alpha=ALPHA, failure_probability=zeta, top_eigenvalue=TOP
    )
    batch_means = laws.GaussianNoise(np.diag(SPECTRUM), VARIANCE / plan.batch_size)

    def chosen(candidates: Array) -> Array:
        holdout = batch_means.sample(plan.batches, context.rng)
        return gapfree.select_by_holdout(candidates, holdout, batches=plan.batches, batch_size=1)

    def errors(count: int) -> Array:
        groups = run_outputs(context.rng, count * plan.runs).reshape(count, plan.runs, 2)
        return energy_lost(np.array([chosen(group) for group in groups]) if select else groups[:, 0]) / ALPHA

    yield rarely_fails(errors, zeta, context.level(), trials, runs=plan.runs, batches=plan.batches)
    misses = statistical.exceeds(
        energy_lost(run_outputs(context.rng, trials)), ALPHA / COROLLARY_1.run_error_divisor
    )
    context.note(f"One run misses α/2 with frequency {misses.mean():.3f}.")


@claim.check(
    "rare-spike",
    Evidence.EXACT,
    Control("mean", "Takes one mean of all updates.", pooled=True),
    tightness=False,
)
def rare_spike(context: Context, pooled: bool = False) -> Iterator[Case]:
    r"""The selection between $e_1$ and a direction that just misses $\alpha$ fails with probability at most
    $\zeta/<<failure_divisor>> = 5\cdot10^{-7}$, under rare spikes $\pm s\,\mathrm{diag}(1, -1)$ large enough to swing
    the overall mean. The library is run on every count of up to two spikes of each sign; all the rest counts as
    failure."""
    alpha, zeta = 1 / 8, 1e-6
    variance = alpha**2 / 64
    plan = theory.corollary_1(dimension=2, variance=variance, alpha=alpha, failure_probability=zeta)
    n, mean = plan.batches * plan.batch_size, np.diag([1, 1 - 1.01 * alpha])
    size = 0.51 * alpha * n
    chance, spike, success = mpmath.mpf(variance) / size**2, size * np.diag([1, -1]), 0
    for up, down in product(range(3), repeat=2):
        updates = [mean + spike] * up + [mean - spike] * down + [mean] * (n - up - down)
        batches = 1 if pooled else plan.batches
        if gapfree.select_by_holdout(np.eye(2)[::-1], updates, batches=batches, batch_size=n // batches)[0]:
            ways = math.comb(n, up) * math.comb(n - up, down)
            success += ways * (chance / 2) ** (up + down) * (1 - chance) ** (n - up - down)
    yield at_most(1 - success, mpmath.mpf(zeta) / COROLLARY_1.failure_divisor, updates=n, spike=size)
