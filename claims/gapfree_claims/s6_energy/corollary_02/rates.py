"""Corollary 2's rate: the exponents of the exact least n, and what Oja's algorithm needs on the same laws."""

from collections.abc import Iterator

import numpy as np

from claimkit import Case, Context, Control, Evidence
from gapfree.typing import Array
from gapfree_claims._support.complexity import Effort, Exact, Power, Sampled, grid
from gapfree_claims._support.two_point import oja_low_masses
from gapfree_claims.s6_energy.corollary_02 import COROLLARY_2, claim
from gapfree_claims.s6_energy.corollary_02._laws import GAP_OVER_ALPHA, SAMPLE_DIVISOR, hard_setting, least


def rate(variance: float, alpha: float, top_eigenvalue: float = 1) -> float:
    return variance / (top_eigenvalue * alpha) ** 2


def oja_errors(rng: np.random.Generator, n: int, trials: int, **setting: float) -> Array:
    """The ePCA error over α."""
    return GAP_OVER_ALPHA * oja_low_masses(rng, n, trials, hard_setting(**setting))


BEST_TEST = Exact(least, rate)
OJA = Sampled(oja_errors, rate, success=float(COROLLARY_2.success), guess=0.05)


@claim.check(
    "exponents",
    Evidence.EXACT,
    Control("one-over-alpha", r"Has $1/\alpha$.", in_alpha=-1),
    Control("cubed-alpha", r"Has $1/\alpha^3$.", in_alpha=-3),
    tightness=False,
)
def exponents(context: Context, in_alpha: float = -2) -> Iterator[Case]:
    """The exact least $n$ has slopes within 0.05 of the claimed ones, over two decades of each parameter: in
    Theorem 2's first case and, in the full profile, in its second too."""
    cases = [{"variance": 0.5, "alpha": 1e-4}, {"variance": 1e5, "alpha": 0.008, "top_eigenvalue": 3}]
    for base in context.pick(quick=cases[:1], full=cases):
        yield from BEST_TEST.exponents(
            context,
            base,
            Power("variance", 1, over=[base["variance"] / part for part in (1, 10, 100)], within=0.05),
            Power("alpha", in_alpha, over=[base["alpha"] / part for part in (1, 10, 100)], within=0.05),
        )


@claim.check(
    "oja-exponent-in-alpha",
    Evidence.SCALING,
    Control("one-over-alpha", r"Has $1/\alpha$.", claimed=-1),
    Control("cubed-alpha", r"Has $1/\alpha^3$.", claimed=-3),
    role="aside",
    only="full",
)
def oja_exponent_in_alpha(context: Context, claimed: float = -2) -> Iterator[Case]:
    r"""The bound's exponent is attained: on its own laws, the least $n$ at which Oja's algorithm with $L = 1.5$
    succeeds two times in three grows as $\alpha$ to the power −2 ± 0.4."""
    yield from OJA.exponents(
        context,
        Effort(repeats=(8, 8), trials=(1000, 1000)),
        {"variance": 2, "top_eigenvalue": 2},
        Power("alpha", claimed, over=(0.016, 0.008, 0.003, 0.002), within=0.4),
    )


@claim.check(
    "practical-constant",
    Evidence.STATISTICAL,
    Control("fiftieth", "Takes a fiftieth of the fit.", share=1 / 50),
    role="aside",
    tightness=False,
)
def practical_constant(context: Context, share: float = 1) -> Iterator[Case]:
    """The constant that Oja's algorithm needs on these laws is fitted for 90% success on one grid, and must give
    <<success>> on another. Each grid has both cases."""
    names = ("variance", "alpha", "top_eigenvalue")
    fitting = grid(names, (0.5, 0.004, 1), (20, 0.01, 2))
    testing = grid(names, (0.01, 0.002, 0.25), (90, 0.02, 3))
    trials = context.pick(quick=800, full=5000)
    constant = OJA.fitted_constant(context, fitting, trials, success=0.9)
    context.constant(r"$V/(\lambda_1^2\alpha^2)$", practice=constant, lower_bound=1 / SAMPLE_DIVISOR)
    yield from OJA.suffices(context, share * constant, testing, trials)
