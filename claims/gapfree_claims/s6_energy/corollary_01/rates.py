"""Corollary 1's rate, measured on the whole procedure with half of the updates held out."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np

from claimkit import Case, Context, Control, Evidence
from gapfree import laws, theory
from gapfree.simulation import gaussian_trials
from gapfree.typing import Array
from gapfree_claims._support.complexity import Effort, Power, Sampled
from gapfree_claims.s6_energy._rate import practical_steps
from gapfree_claims.s6_energy.corollary_01 import COROLLARY_1, claim
from gapfree_claims.s6_energy.corollary_01._procedure import PROOF_CONSTANT, boosted_rate, winners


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
    steps = practical_steps(half // plan.runs, alpha / COROLLARY_1.run_error_divisor, d, top)
    groups = gaussian_trials(spectrum, variance, steps, trials * plan.runs, rng).reshape(trials, plan.runs, d)
    # Under Gaussian noise a batch's mean is one draw.
    holdout = laws.GaussianNoise(np.diag(spectrum), variance / (half // batches)).sample(
        trials * batches, rng
    )
    return gap_over_alpha * np.sum(
        winners(groups, holdout.reshape(trials, batches, d, d))[:, 1:] ** 2, axis=1
    )


def boosted(zeta: float) -> Sampled:
    return Sampled(boosted_errors, boosted_rate, success=1 - zeta, guess=0.5)


@claim.check(
    "exponents",
    Evidence.SCALING,
    Control("cube", r"Claims $\alpha^{-3}$.", in_alpha=-3),
    Control("square-root", r"Claims $\sqrt V$.", in_variance=0.5),
    only="full",
)
def exponents(context: Context, in_alpha: float = -2, in_variance: float = 1) -> Iterator[Case]:
    r"""The least $n$ of the whole procedure at $\zeta = 0.2$, holdout included, grows as $\alpha^{-2}$ within 0.5
    and as $V$ within 0.25."""
    yield from boosted(0.2).exponents(
        context,
        Effort(repeats=(4, 4), trials=(300, 300)),
        {"alpha": 0.2, "variance": 10, "zeta": 0.2},
        Power("alpha", in_alpha, over=(0.2, 0.2, 0.08, 0.03, 0.03), within=0.5),
        Power("variance", in_variance, over=(15, 15, 100, 700, 700), within=0.25),
    )


@claim.check(
    "practical-constant",
    Evidence.STATISTICAL,
    Control("tenth", "Has a tenth of it.", share=1 / 10),
    tightness=False,
)
def practical_constant(context: Context, share: float = 1) -> Iterator[Case]:
    r"""The whole procedure, with half of the updates held out. The constant is fitted for 98% success with the
    runs and batches of $\zeta = 0.2$. It gives $1 - \zeta$ on another grid, with other gaps, dimensions and
    $\lambda_1$, and in the full profile smaller $\zeta$. The proof's constant in the table holds for all inputs."""
    gaps: list[float] = context.pick(quick=[2], full=[1.5, 2, 4])
    fitting = [
        {"alpha": 0.2, "variance": variance, "zeta": 0.2, "gap_over_alpha": gap}
        for variance, gap in product((0, 1), gaps)
    ]
    constant = boosted(0.2).fitted_constant(
        context, fitting, context.pick(quick=400, full=1500), success=0.98
    )
    testing: list[dict[str, Any]] = [
        {"alpha": 0.15, "variance": 0, "d": 3, "top": 3, "gap_over_alpha": 2.5},
        {"alpha": 0.1, "variance": 0.02, "d": 6, "top": 0.25, "gap_over_alpha": 1.5},
    ]
    zetas = context.pick(quick=[0.2], full=[0.2, 0.05, 0.02])
    for zeta in zetas:
        settings = [{**setting, "zeta": zeta} for setting in testing]
        yield from boosted(zeta).suffices(
            context, share * constant, settings, round(120 / zeta), methods=len(zetas)
        )
    context.constant(r"$\log(1/\zeta)$ times the rate of Theorem 4", proof=PROOF_CONSTANT, practice=constant)
