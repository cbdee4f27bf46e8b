"""Theorem 2's rate: the exponents of the exact least n, and what Oja's algorithm needs on the same laws."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from claimkit import Case, Context, Control, Evidence
from gapfree import theory
from gapfree.typing import Array
from gapfree_claims._support.complexity import Exact, Power, Sampled, rarely_fails
from gapfree_claims._support.two_point import least_to_tell_apart, oja_low_masses
from gapfree_claims.s4_lower_bound.theorem_02 import THEOREM_2, claim
from gapfree_claims.s4_lower_bound.theorem_02._instances import INSTANCES


def rate(variance: float, gamma: float, max_error: float, top_eigenvalue: float = 1) -> float:
    return variance / (top_eigenvalue**2 * gamma**2 * max_error)


def oja_errors(rng: np.random.Generator, n: int, trials: int, **setting: float) -> Array:
    return oja_low_masses(rng, n, trials, setting) / setting["max_error"]


BEST_TEST = Exact(least_to_tell_apart, rate)
OJA = Sampled(oja_errors, rate, success=float(THEOREM_2.success), guess=0.35)


@claim.check(
    "exponents",
    Evidence.EXACT,
    Control("cubed-gamma", r"Has $1/\gamma^3$.", in_gamma=-3),
    Control("squared-delta", r"Has $1/\Delta^2$.", in_delta=-2),
    tightness=False,
)
def exponents(context: Context, in_gamma: float = -2, in_delta: float = -1) -> Iterator[Case]:
    """The exact least $n$ has slopes within 0.05 of the claimed ones, over two decades of each parameter in the
    proof's first case, and of $V$ in its second."""
    yield from BEST_TEST.exponents(
        context,
        {"variance": 0.5, "gamma": 0.01, "max_error": 1e-3},
        Power("variance", 1, over=(0.5, 0.05, 0.005), within=0.05),
        Power("gamma", in_gamma, over=(0.01, 1e-3, 1e-4), within=0.05),
        Power("max_error", in_delta, over=(1e-3, 1e-4, 1e-5), within=0.05),
    )
    second_case = {"gamma": 0.1, "max_error": 0.01, "top_eigenvalue": 3}
    yield from BEST_TEST.exponents(
        context, second_case, Power("variance", 1, over=(1e6, 1e5, 1e4), within=0.05)
    )


@claim.check(
    "oja-beside-the-bound",
    Evidence.STATISTICAL,
    Control("at-the-bound", "Runs at the bound itself.", multiple=1),
    role="aside",
    tightness=False,
)
def oja_beside_the_bound(context: Context, multiple: int = 50) -> Iterator[Case]:
    r"""On the proof's own laws Oja's algorithm, with $L = 1.5$, succeeds at 50 times the exact lower bound."""
    trials, rows = context.pick(quick=400, full=4000), []
    for at, needed in zip(INSTANCES, OJA.least(context, INSTANCES, trials), strict=True):
        exact = least_to_tell_apart(**at)
        errors = partial(oja_errors, context.rng, multiple * exact, **at)
        yield rarely_fails(
            errors,
            float(1 - THEOREM_2.success),
            context.level(len(INSTANCES)),
            trials,
            n=multiple * exact,
            **at,
        )
        sizes = {"proof": theory.theorem_2(**at), "exact": exact, "Oja": round(needed)}
        rows.append({**at, **sizes, "Oja / exact": needed / exact})
    context.table("The lower bound, and the n that Oja's algorithm needs", rows)
    practice = OJA.fitted_constant(context, INSTANCES, trials, success=OJA.success)
    context.constant(
        r"$V/(\lambda_1^2\gamma^2\Delta)$", practice=practice, lower_bound=1 / THEOREM_2.sample_divisor
    )
