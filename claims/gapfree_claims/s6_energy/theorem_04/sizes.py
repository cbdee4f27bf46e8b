"""Theorem 4's n beside the lower bound, the measured n and our guarantee."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from claimkit import Case, Context, Evidence
from gapfree import theory
from gapfree.typing import Array
from gapfree_claims._support.complexity import Sampled
from gapfree_claims._support.sizes import TOO_FEW, TOP, VARIANCE, ZETA, Bounds, in_order, mass_off_the_top
from gapfree_claims.s6_energy._rate import practical_steps
from gapfree_claims.s6_energy.corollary_02 import COROLLARY_2
from gapfree_claims.s6_energy.corollary_02._laws import GAP_OVER_ALPHA, MAX_ERROR
from gapfree_claims.s6_energy.theorem_04 import claim


def errors(rng: np.random.Generator, n: int, trials: int, alpha: float) -> Array:
    """The energy error over α, on Corollary 2's law."""
    steps, gamma = practical_steps(n, alpha, 2, TOP), COROLLARY_2.gamma_multiple * alpha
    return GAP_OVER_ALPHA * mass_off_the_top(rng, steps, trials, gamma, MAX_ERROR)


def bounds(alpha: float) -> Bounds:
    goal: dict[str, Any] = {"variance": VARIANCE, "alpha": alpha, "top_eigenvalue": TOP}
    ours = theory.energy_guarantee(dimension=2, failure_probability=ZETA, **goal)
    return Bounds(theory.corollary_2(**goal), ours.samples, theory.theorem_4(dimension=2, **goal).samples)


@claim.check("sizes", Evidence.STATISTICAL, TOO_FEW, role="aside", tightness=False)
def sizes(context: Context, multiple: float = 3) -> Iterator[Case]:
    r"""Corollary 2's lower bound, the measured least $n$, our guarantee and the proof's $n$ stand in that order. The
    measurement is on Corollary 2's law, with Theorem 4's steps at $a = \min\{\log(ed)/\alpha, n/4\}$; a harder law may
    need more. On fresh trials the lower bound is too few, and three times the measured $n$ is enough."""
    measured = Sampled(errors, lambda alpha: 1 / alpha**2, success=1 - ZETA, guess=0.5)
    # For a larger α the failure rate stays near 1/4 over a tenfold range of n, so no least n can be measured.
    alphas = context.pick(quick=(0.014, 0.01, 0.007), full=(0.014, 0.007, 0.0035, 0.00175))
    yield from in_order(context, measured, bounds, alphas, parameter="alpha", symbol="α", multiple=multiple)
