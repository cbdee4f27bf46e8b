"""Corollary 1's proof on real laws and on the library's plan, to test its reductions."""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import product
from typing import Any

import mpmath
import numpy as np

import gapfree
from claimkit import Case, Context, Control, Evidence, at_most, equal, holds
from gapfree import laws, theory
from gapfree.typing import Array
from gapfree_claims._support.instances import finite_laws
from gapfree_claims._support.plans import meets
from gapfree_claims._support.products import every_path
from gapfree_claims.s6_energy.corollary_01 import COROLLARY_1, claim
from gapfree_claims.s6_energy.corollary_01._procedure import PROOF_CONSTANT, boosted_rate, winners
from gapfree_claims.s6_energy.theorem_04 import THEOREM_4


@claim.check(
    "form-variance",
    Evidence.EXACT,
    Control("less", "Has $0.99V$.", share=0.99),
    role="step",
    tests=["form-variance"],
)
def form_variance(context: Context, share: float = 1) -> Iterator[Case]:
    r"""$w^\top Aw$ has variance at most $V$ for a unit $w$: on finite laws, along each axis and at random.
    Noise that is a multiple of $I$ attains it."""
    scalar_noise = laws.signed_noise(np.diag([2, 1]), [3 * np.eye(2)])
    for name, law in {"noise ±3·I": scalar_noise, **finite_laws(context.rng)}.items():
        precise = law.precise()
        for w in [*np.eye(law.dimension), *context.rng.standard_normal((5, law.dimension))]:
            forms = (precise.atoms - precise.mean) @ w @ w / mpmath.fdot(w, w)
            yield at_most(precise.probabilities @ forms**2, share * precise.variance, law=name, w=w)


@claim.check(
    "batch-error",
    Evidence.EXACT,
    Control("finer", r"Asks for $0.24\alpha\lambda_1$.", accuracy=0.24),
    role="step",
    tests=["one-batch"],
    tightness=False,
)
def batch_error(context: Context, accuracy: float = 1 / COROLLARY_1.accuracy_divisor) -> Iterator[Case]:
    r"""The chance that the mean of $b = 64V/(\alpha\lambda_1)^2$ forms is off by more than
    $\alpha\lambda_1/<<accuracy_divisor>>$, summed over every batch. The noise is a rare jump that just suffices, which
    at $b = 1$ nearly attains $1/4$."""
    mean, w, alpha = np.diag([2.0, 1.0]), np.array([0.6, 0.8]), 0.2
    scale = alpha * mean.max()
    for size in (1, 2, 5):
        variance, jump = size * scale**2 / 64, 1.001 * size * accuracy * scale
        chance, noise = variance / jump**2, jump * np.eye(2)
        law = laws.FiniteLaw(
            np.array([mean, mean + noise, mean - noise]), np.array([1 - chance, chance / 2, chance / 2])
        )
        batches, chances = every_path(law, size)
        errors = (np.mean(batches, axis=0) - mean) @ w @ w
        yield at_most(chances @ (abs(errors) > accuracy * scale), 1 / 4, b=size)


@claim.check(
    "selection",
    Evidence.EXACT,
    Control("mean", "Has the mean for the median.", centre=np.mean),
    role="step",
    tests=["selection"],
)
def selection(context: Context, centre: Callable[..., Array] = np.median) -> Iterator[Case]:
    """`gapfree.select_by_holdout` picks what the proof's rule, written out, picks: on heavy-tailed nonsymmetric
    updates, and on candidates of different lengths."""
    law = laws.HeavyTailedNoise(np.diag([2, 1.9, 1]), 20)
    for trial in range(context.pick(quick=60, full=600)):
        candidates, updates = context.rng.standard_normal((4, 3)), law.sample(15, context.rng)
        (best,) = winners(candidates[None], updates.reshape(1, 5, 3, 3, 3).mean(axis=2), centre)
        yield equal(
            gapfree.select_by_holdout(candidates, updates, batches=5, batch_size=3), best, trial=trial
        )


@claim.check(
    "proof-constants",
    Evidence.EXACT,
    Control("one-run-fewer", "Has one run fewer.", fewer=1),
    Control("smaller-batches", "Has batches 1% smaller.", size=Fraction(99, 100)),
    role="step",
    tests=["one-batch", "some-run", "medians", "sample-count"],
    tightness=False,
)
def proof_constants(context: Context, fewer: int = 0, size: Any = 1) -> Iterator[Case]:
    r"""For `theory.corollary_1`: each run is Theorem 4's at $\alpha/<<run_error_divisor>>$, and all miss with
    probability at most $\zeta/<<failure_divisor>>$. By Chebyshev a batch is off by
    $\alpha\lambda_1/<<accuracy_divisor>>$ with probability at most $1/4$; by the exact binomial tail some median is off
    with probability at most $\zeta/<<failure_divisor>>$. The holdout is smaller than the runs, there are at most
    $\log_2(1/\zeta)$ runs, and the total is within the constant of the table."""
    for zeta, alpha, top, variance in product((0.24, 0.124, 0.01, 1e-9), (0.2, 0.01), (0.25, 3), (1e-9, 5)):
        setting: dict[str, Any] = {"dimension": 3, "variance": variance, "top_eigenvalue": top}
        plan = theory.corollary_1(alpha=alpha, failure_probability=zeta, **setting)
        runs, batches, half = plan.runs - fewer, plan.batches, Fraction(zeta) / COROLLARY_1.failure_divisor
        instance = {"zeta": zeta, "alpha": alpha, **setting}
        yield holds(
            plan.run == theory.theorem_4(alpha=alpha / COROLLARY_1.run_error_divisor, **setting),
            "each run aims at α/2",
            **instance,
        )
        yield at_most((1 - THEOREM_4.success) ** runs, half, part="all runs miss", **instance)
        accuracy = Fraction(alpha) * Fraction(top) / COROLLARY_1.accuracy_divisor
        off = Fraction(variance) / (size * plan.batch_size * accuracy**2)
        yield meets(off, Fraction(1, 4), part="one batch", **instance)
        tail = sum(math.comb(batches, j) * 3 ** (batches - j) for j in range(-(-batches // 2), batches + 1))
        yield at_most(runs * Fraction(tail, 4**batches), half, part="some median", **instance)
        holdout = plan.samples - plan.runs * plan.run.samples
        yield equal(holdout, batches * plan.batch_size, part="total", **instance)
        yield at_most(holdout, plan.runs * plan.run.samples, part="holdout", **instance)
        yield at_most(plan.runs, math.log2(1 / zeta), part="runs", **instance)
        rate = boosted_rate(zeta=zeta, alpha=alpha, variance=variance, d=3, top=top)
        yield at_most(plan.samples / rate, PROOF_CONSTANT, part="constant", **instance)
