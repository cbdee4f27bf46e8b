"""Theorem 5 at the constants that its proof gives."""

import math
from collections.abc import Iterator

import numpy as np

import gapfree
from claimkit import Case, Context, Control, Evidence
from gapfree import laws, theory
from gapfree.simulation import sample_covariance, sketch_trial
from gapfree.typing import Array
from gapfree_claims._support.complexity import rarely_fails
from gapfree_claims.s7_privacy._utility import DELTA, TOP, ZETA
from gapfree_claims.s7_privacy.theorem_05 import claim


@claim.check(
    "at-its-own-constants",
    Evidence.STATISTICAL,
    Control("too-few-rows", r"Has $10^{-7}$ of the rows, and so $10^7$ times the noise.", share=1e-7),
)
def at_its_own_constants(context: Context, share: float = 1) -> Iterator[Case]:
    r"""With everything as `gapfree.theory.theorem_5` gives it, the failure rate is at most $\zeta$. The runs are
    Lemma 13's coupled ones. There is so much slack that this alone shows little."""
    gamma, max_error, covariance = 0.9, 0.01, TOP * np.diag([1, 0.09])
    plan = theory.theorem_5(
        dimension=2,
        gamma=gamma,
        max_error=max_error,
        failure_probability=ZETA,
        epsilon=1,
        delta=DELTA,
        top_eigenvalue=TOP,
    )
    steps, n = plan.step_sizes.first(plan.rounds), math.ceil(share * plan.samples)
    found: list[float] = []

    def errors(trials: int) -> Array:
        for _ in range(trials):
            moment = sample_covariance(np.diag(covariance), n, context.rng)
            law = laws.GaussianNoise(moment, 2 * (plan.noise_scale / share) ** 2)
            vector = sketch_trial(law, steps, plan.runs, plan.radius, context.rng).vector
            found.append(gapfree.cpca_error(vector, covariance, gamma) / max_error)
        return np.array(found[-trials:])

    yield rarely_fails(errors, ZETA, context.level(), context.pick(quick=50, full=200), n=plan.samples)
    context.note(f"At n = {plan.samples:.3g} the largest error is {max(found):.2g} of Δ.")
