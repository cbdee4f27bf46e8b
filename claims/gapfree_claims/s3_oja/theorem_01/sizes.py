"""Theorem 1's n beside the lower bound, the measured n and our guarantee."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from claimkit import Case, Context, Evidence
from gapfree import theory
from gapfree.typing import Array
from gapfree_claims._support.complexity import Sampled
from gapfree_claims._support.sizes import TOO_FEW, TOP, VARIANCE, ZETA, Bounds, in_order, mass_off_the_top
from gapfree_claims.s3_oja.theorem_01 import claim
from gapfree_claims.s3_oja.theorem_01._setting import log_factor, stated_steps

MAX_ERROR = 0.05


def errors(rng: np.random.Generator, n: int, trials: int, gamma: float) -> Array:
    steps = stated_steps(log_factor(2, MAX_ERROR, ZETA), gamma, n, TOP).first(n)
    return mass_off_the_top(rng, steps, trials, gamma, MAX_ERROR) / MAX_ERROR


def bounds(gamma: float) -> Bounds:
    goal: dict[str, Any] = {
        "variance": VARIANCE,
        "gamma": gamma,
        "max_error": MAX_ERROR,
        "top_eigenvalue": TOP,
    }
    full = goal | {"dimension": 2, "failure_probability": ZETA}
    return Bounds(
        theory.theorem_2(**goal), theory.oja_guarantee(**full).samples, theory.theorem_1(**full).samples
    )


@claim.check("sizes", Evidence.STATISTICAL, TOO_FEW, role="aside", tightness=False)
def sizes(context: Context, multiple: float = 3) -> Iterator[Case]:
    r"""Theorem 2's lower bound, the measured least $n$, our guarantee and the proof's $n$ stand in that order, at
    $\Delta = 0.05$. The measurement is on Theorem 2's law, with Theorem 1's steps at
    $\beta = n/<<length_factor>>$; a harder law may need more. On fresh trials the lower bound is too few,
    and three times the measured $n$ is enough."""
    measured = Sampled(errors, lambda gamma: 1 / (gamma**2 * MAX_ERROR), success=1 - ZETA, guess=3)
    gammas = context.pick(quick=(0.2, 0.14, 0.1), full=(0.2, 0.1, 0.05, 0.025))
    yield from in_order(context, measured, bounds, gammas, parameter="gamma", symbol="γ", multiple=multiple)
