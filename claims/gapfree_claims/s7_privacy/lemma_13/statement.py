"""Lemma 13 on coupled runs of the library's Algorithms 2 and 3."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from typing import Any

import numpy as np

import gapfree
from claimkit import Case, Context, Control, Evidence, below, statistical
from gapfree import sign_distance, theory
from gapfree.theory import calibrated_plan
from gapfree.typing import Array
from gapfree_claims.s7_privacy._transcript import coupled_run
from gapfree_claims.s7_privacy.lemma_13 import LEMMA_13, claim

ROUNDS = 3
ROUNDING = 1e-9  # outputs nearer than this are one direction


def coupled_distance(X: Array, rng: np.random.Generator, runs: int, step: float, **inputs: Any) -> float:
    """Between the outputs of the library's Algorithms 3 and 2 under the coupling; inf if only one found a cluster."""
    d = X.shape[1]
    noise, start = rng.standard_normal((runs * ROUNDS, d, d)), rng.standard_normal((d, runs))
    steps = [step / t for t in range(1, ROUNDS + 1)]
    result = coupled_run(X, steps, noise, runs=runs, radius=0.2, start=start, **inputs)
    updates = X.T @ X / len(X) + inputs["noise_scale"] * noise
    twin = gapfree.boosted_sketch_oja(updates, steps, runs=runs, radius=0.2, rng=0, start=start)
    return sign_distance(result.vector, twin.vector) if result.clustered == twin.clustered else math.inf


@claim.check(
    "coupling-probability",
    Evidence.STATISTICAL,
    Control("norm-clip-without-three", "Leaves the <<norm_clip_factor>> out of $R_1$.", norm_share=1 / 3),
    tests="union-bound",
)
def coupling_probability(context: Context, norm_share: float = 1) -> Iterator[Case]:
    r"""Both algorithms run with the lemma's parameters and $H = GU$, on fresh Gaussian rows or random signs with
    $\nu = 2$. They may disagree in a share $\zeta/<<failure_divisor>>$ of the trials."""
    n, d, runs, nu, zeta = 100, 30, 2, 2, 0.8
    plan = calibrated_plan(n, d, theory.HarmonicSteps(1, 0), ROUNDS, runs, 0.2, zeta, nu, 1, 0.1)
    inputs = {name: getattr(plan, name) for name in ("norm_clip", "projection_clip", "noise_scale")}
    inputs["norm_clip"] *= norm_share

    def apart(shaped: Callable[[Array], Array], trials: int) -> Array:
        samples = nu * shaped(context.rng.standard_normal((trials, n, d)))
        distances = [coupled_distance(X, context.rng, runs, 0.01, **inputs) for X in samples]
        return statistical.exceeds(distances, ROUNDING)

    trials = context.pick(quick=100, full=1000)
    for law, shaped in (("Gaussian", np.asarray), ("signs", np.sign)):
        rate = statistical.sequential_rate(
            partial(apart, shaped), context.level(2), bound=zeta / LEMMA_13.failure_divisor, trials=trials
        )
        yield statistical.at_most(rate, zeta / LEMMA_13.failure_divisor, rows=law)


def without_singular_values(sketch: Array, direction: Array) -> Array:
    """Turns (Q + H)·DVᵀ into (Q + H)·Vᵀ."""
    _, singular, right = np.linalg.svd(sketch, full_matrices=False)
    return direction @ (right.T / singular) @ right


@claim.check(
    "unclipped-steps-agree",
    Evidence.EXACT,
    Control("no-singular-values", "Leaves $D$ out of the update.", with_d=False),
    Control("one-row-clipped", "Puts $R_1$ 1% below the largest squared norm.", headroom=0.99),
    tests="same-update",
    tightness=False,
)
def unclipped_steps_agree(context: Context, with_d: bool = True, headroom: float = 1.01) -> Iterator[Case]:
    """While no row is clipped the two algorithms agree to rounding, with fewer rows or more runs than dimensions
    too."""
    bug = {} if with_d else {"steer": without_singular_values}
    for (n, d, runs), sigma in product(((9, 4, 1), (9, 4, 3), (9, 2, 5), (2, 6, 4)), (0.01, 3)):
        X = 2 * context.rng.standard_normal((n, d))
        clip = headroom * (X**2).sum(axis=1).max()
        distance = coupled_distance(
            X, context.rng, runs, 0.2, norm_clip=clip, projection_clip=clip, noise_scale=sigma, **bug
        )
        yield below(distance, ROUNDING, n=n, d=d, R=runs, sigma=sigma)
