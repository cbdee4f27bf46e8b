"""Theorem 1's dependence on ζ, on the law of `_support.heavy_tail`."""

import math
from collections.abc import Iterator

import numpy as np

from claimkit import Case, Context, Control, Evidence, Finding, statistical
from gapfree import oja, theory
from gapfree.typing import Array
from gapfree_claims._support import heavy_tail
from gapfree_claims._support.complexity import Exact, Power
from gapfree_claims._support.heavy_tail import GAMMA, LAW, MAX_ERROR, TOP
from gapfree_claims.s3_oja.theorem_01 import claim
from gapfree_claims.s3_oja.theorem_01._setting import log_factor, stated_steps


def steps_at(n: int, zeta: float) -> Array:
    return stated_steps(log_factor(2, MAX_ERROR, zeta), GAMMA, n, TOP).first(n)


def least_over_logarithm(zeta: float) -> float:
    """The least n, over L."""
    logarithm = log_factor(2, MAX_ERROR, zeta)
    least = heavy_tail.least_for_one_run(
        lambda n: heavy_tail.one_run_failure(steps_at(n, zeta)), zeta, 10 * logarithm / math.sqrt(zeta)
    )
    return least / logarithm


def oja_errors(rng: np.random.Generator, steps: Array, trials: int) -> Array:
    outputs = [oja(LAW.stream(len(steps), rng), steps, rng=rng) for _ in range(trials)]
    return heavy_tail.relative_errors(np.array(outputs))


def product_errors(rng: np.random.Generator, steps: Array, trials: int) -> Array:
    return heavy_tail.relative_errors(heavy_tail.plain_runs(rng, steps, trials))


@claim.check(
    "exponent-in-zeta",
    Evidence.EXACT,
    Control("cube-root", r"Claims $\zeta^{-1/3}$, which is off by about twice the band.", power=-1 / 3),
    role="aside",
    finding=Finding(
        "observation",
        "One run pays a power of 1/ζ, but on our law a far smaller one than the theorem's",
        r"""
        Under rare spikes with a Student tail of 3 degrees of freedom, the theorem's steps need an $n$ of order
        $L/\sqrt\zeta$. So some power of $1/\zeta$ is the algorithm's own, and not the proof's. The theorem's
        $\zeta^{-3}$ is an upper bound over all laws, which this one is far from attaining.
        """,
    ),
    only="full",
    tightness=False,
)
def exponent_in_zeta(context: Context, power: float = -0.5) -> Iterator[Case]:
    r"""On $A = \mathrm{diag}(2, 1/2) + Xe_2e_1^\top$, where $X$ is 0 or, once in 100 updates, Student's $t_3$ scaled
    to $V = \lambda_1^2$, the least $n/L$ with the theorem's steps and $\beta = n/<<length_factor>>$ grows as $\zeta$
    to the power -0.5 ± 0.08. The chance of failure is exact, and `failure-formula` holds it to the library's runs."""
    exact = Exact(least_over_logarithm, lambda zeta: zeta**-0.5)
    yield from exact.exponents(context, {}, Power("zeta", power, over=(1e-2, 1e-3, 1e-4, 1e-5), within=0.08))


@claim.check(
    "failure-formula",
    Evidence.STATISTICAL,
    Control("doubled", "Doubles the formula, which misses the band by a factor of about 1.5.", factor=2),
    role="aside",
    tightness=False,
)
def failure_formula(context: Context, factor: float = 1) -> Iterator[Case]:
    r"""On that law, the library's runs fail as often as the inverted characteristic function says, within a quarter.
    The quick profile multiplies out short runs; the full one adds `gapfree.oja` itself, the theorem's steps, and
    steps that average the spikes."""
    short = [("constant", product_errors, heavy_tail.SHORT_RUN)]
    others = [
        ("constant, by gapfree.oja", oja_errors, heavy_tail.SHORT_RUN),
        ("the theorem's", product_errors, steps_at(600, 0.1)),
        ("1/t", product_errors, theory.HarmonicSteps(1, 0).first(300)),
    ]
    schedules = context.pick(quick=short, full=short + others)
    level = context.level(len(schedules))
    for name, errors, steps in schedules:
        exact = heavy_tail.one_run_failure(steps)
        trials = statistical.trials_needed(exact, 1.25 * exact, level)
        failures = statistical.rate(statistical.exceeds(context.once(errors, steps, trials), 1), level)
        claimed = factor * exact
        yield statistical.within(failures, 0.75 * claimed, 1.25 * claimed, steps=name, n=len(steps))
