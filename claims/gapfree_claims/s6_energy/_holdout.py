"""Corollary 1's whole procedure on a given number of updates."""

import math

import numpy as np

import gapfree
from gapfree import laws, theory
from gapfree.simulation import gaussian_trials
from gapfree.typing import Array
from gapfree_claims._support.complexity import Complexity
from gapfree_claims.s6_energy._complexity import energy_rate, practical_steps


def selected(rng: np.random.Generator, groups: Array, batch_means: laws.Law, batches: int) -> Array:
    """The library's choice from each group of candidates. Under Gaussian noise a batch's mean is one draw."""
    return np.array(
        [
            gapfree.select_by_holdout(group, batch_means.sample(batches, rng), batches=batches, batch_size=1)
            for group in groups
        ]
    )


def boosted_errors(
    rng: np.random.Generator,
    n: int,
    trials: int,
    *,
    alpha: float,
    variance: float,
    zeta: float,
    d: int = 2,
    top: float = 1,
    gap_over_alpha: float = 4,
) -> Array:
    """ePCA errors over α. Half of the n updates go to the library's number of runs, and half to its batches."""
    plan = theory.corollary_1(
        dimension=d, variance=variance, alpha=alpha, failure_probability=zeta, top_eigenvalue=top
    )
    half = max(n // 2, plan.runs)
    batches = min(plan.batches, half)
    spectrum = laws.tied_spectrum(d, ties=1, gap=gap_over_alpha * alpha, top_eigenvalue=top)
    steps = practical_steps(half // plan.runs, alpha / 2, d, top)
    groups = gaussian_trials(spectrum, variance, steps, trials * plan.runs, rng).reshape(trials, plan.runs, d)
    batch_means = laws.GaussianNoise(np.diag(spectrum), variance / (half // batches))
    return gap_over_alpha * np.sum(selected(rng, groups, batch_means, batches)[:, 1:] ** 2, axis=1)


def boosted_rate(*, zeta: float, **setting: float) -> float:
    """Corollary 1's n, without its constant."""
    return energy_rate(**setting) * math.log(1 / zeta)


def boosted(zeta: float) -> Complexity:
    return Complexity(boosted_errors, boosted_rate, success=1 - zeta, guess=0.5)
