"""Theorem 3's proof in numbers: the library's plan, its sample size, and the radius that the parameters allow."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from typing import Any

import mpmath
import numpy as np
import sympy
from flint import arb

from claimkit import Case, Context, Control, Evidence, at_most, below, equal
from claimkit.certified import certify
from claimkit.symbolic import identity, inequality
from gapfree import theory
from gapfree_claims._support.exact import ball
from gapfree_claims._support.plans import step_sums
from gapfree_claims.s5_high_probability.lemma_07 import LEMMA_7
from gapfree_claims.s5_high_probability.lemma_08 import LEMMA_8
from gapfree_claims.s5_high_probability.theorem_03 import THEOREM_3, claim
from gapfree_claims.s5_high_probability.theorem_03._rate import PROOF_CONSTANT, stated_rate

LARGE = math.ceil(LEMMA_8.variance_divisor / THEOREM_3.c_limit**2)  # the least C, at the largest c
LOG_FACTOR = LEMMA_7.bias_factor * LEMMA_8.error_factor  # the library has L = log(LOG_FACTOR·dR/Δ)
GRID = {
    "dimension": (1, 1000),
    "variance": (1e-9, 50),
    "gamma": (0.999, 0.01),
    "max_error": (0.999, 1e-4),
    "failure_probability": (0.333, 1e-9),
    "top_eigenvalue": (0.2, 7),
}
SETTINGS: list[dict[str, Any]] = [dict(zip(GRID, values, strict=True)) for values in product(*GRID.values())]


@claim.check(
    "parameters",
    Evidence.SYMBOLIC,
    Control("smaller-beta", r"Has 2047 in $\beta$.", constant=2047),
    Control("fewer-rounds", r"Has $T = 3\beta$.", length=3),
    role="step",
    tests=["short-steps", "sum-of-squares", "sum-of-steps", "bias", "radius", "failure-probability"],
)
def parameters(
    context: Context, constant: int = LARGE, length: int = THEOREM_3.rounds_multiple
) -> Iterator[Case]:
    r"""For all parameters: $\eta_j \le 1/\lambda_1$; both integral comparisons, term by term;
    $q_T \le \tau^2/<<lemma-8.variance_divisor>>$; $(\beta + T + 1)/(\beta + 1) \ge e$, so the steps sum to
    $L/(\gamma\lambda_1)$ or more; $<<lemma-7.bias_factor>>de^{-L} = \tau^2$; and
    $<<lemma-8.failure_factor>>e^{-R/<<lemma-8.tail_divisor>>} \le \zeta$."""
    d, variance, gamma, max_error, zeta, top, runs, log_factor, x = sympy.symbols(
        "d V gamma Delta zeta lambda R L x", positive=True
    )
    spare = sympy.Symbol("s", nonnegative=True)
    scale, squared_radius = log_factor / (gamma * top), max_error / (LEMMA_8.error_factor * runs)
    yield inequality(scale / (log_factor / gamma + x), 1 / top)
    yield inequality(1 / (x + 1) ** 2, 1 / x - 1 / (x + 1))
    yield inequality(sympy.log(1 + x), x, along=x)  # at x = 1/(β + j), the integral of 1/y over one step
    beta = constant * variance * runs * scale**2 / max_error + spare
    yield inequality(variance * scale**2 / beta, squared_radius / LEMMA_8.variance_divisor)
    yield inequality(sympy.E, 3)
    yield inequality(3, (1 + (1 + length) * (1 + spare)) / (2 + spare))  # at β = 1 + s
    yield identity(
        LEMMA_7.bias_factor * d * sympy.exp(-sympy.log(LOG_FACTOR * d * runs / max_error)), squared_radius
    )
    least_runs = LEMMA_8.tail_divisor * sympy.log(LEMMA_8.failure_factor / zeta)
    yield identity(LEMMA_8.failure_factor * sympy.exp(-least_runs / LEMMA_8.tail_divisor), zeta)


@claim.check(
    "radius-witness",
    Evidence.EXACT,
    Control(
        "half-the-constant", "Takes $C = 1024$, which also has $q_T \\le <<lemma-7.q_limit>>$.", constant=1024
    ),
    role="step",
    tests=["sum-of-squares", "radius", "error-bound"],
    tightness=False,
)
def radius_witness(context: Context, constant: int = LARGE) -> Iterator[Case]:
    r"""The proof's parameters as printed, with one $C = <<lemma-8.variance_divisor>>/c^2$ for $R$, $L$ and $\beta$ and
    $c = <<c_limit>>$, give $q_T \le <<lemma-7.q_limit>>$ and also
    $<<lemma-7.radius_factor>>\sqrt{<<lemma-7.trace_factor>>q_T} \le \tau$. Its control has the first without the
    second. Their $\tau$ is in Lemma 8's range, and its error at most $\Delta$."""
    for setting in SETTINGS[::3]:
        d, variance, gamma, max_error, zeta, top = setting.values()
        runs, log_factor = math.ceil(constant * -math.log(zeta)), constant * math.log(d / (max_error * zeta))
        scale = log_factor / (gamma * top)
        beta = constant * (log_factor / gamma + variance * runs * scale**2 / max_error)
        q = (
            variance
            * step_sums(theory.HarmonicSteps(scale, beta), math.ceil(THEOREM_3.rounds_multiple * beta))[1]
        )
        yield at_most(q, LEMMA_7.q_limit, **setting)
        radius = mpmath.sqrt(mpmath.mpf(max_error) / runs) * THEOREM_3.c_limit
        yield at_most(LEMMA_7.radius_factor * mpmath.sqrt(LEMMA_7.trace_factor * q), radius, **setting)
        yield below(radius, 1 / (LEMMA_8.radius_divisor * mpmath.sqrt(runs)), **setting)
        yield at_most(LEMMA_8.error_factor * runs * radius**2, mpmath.mpf(max_error), **setting)


@claim.check(
    "sample-size",
    Evidence.CERTIFIED,
    Control("fewer-runs", r"Claims $R \le 163\ell$.", runs_factor=163),
    Control("smaller-constant", r"Has $1.6 \cdot 10^{10}$.", constant=1.6e10),
    role="step",
    tests=["enough-rounds"],
    tightness=False,
)
def sample_size(context: Context, runs_factor: int = 164, constant: float = PROOF_CONSTANT) -> Iterator[Case]:
    r"""For all parameters, the plan's $n$ is at most $1.7 \cdot 10^{10}$ times the rate. With
    $\ell = \log(1/\zeta) > -\log(<<zeta_limit>>)$ and $M = \log(d/\Delta\zeta) \ge \ell$: $R \le 164\ell$,
    $L \le 8.53M$ and $\lceil <<rounds_multiple>>\beta \rceil \le 4.2\beta$. The first two ratios fall as $\ell$ and $M$
    grow, and are certified at $-\log(<<zeta_limit>>)$."""
    least = sympy.Symbol("ell", positive=True)
    log_factor_ratio, rounding = Fraction("8.53"), Fraction("4.2")
    runs_ratio = (LEMMA_8.tail_divisor * (least + sympy.log(LEMMA_8.failure_factor)) + 1) / least
    # L = M + log(64R) − ℓ, and log ℓ ≤ ℓ − 1 removes ℓ; here `least` stands for M.
    log_ratio = (least + sympy.log(LOG_FACTOR * runs_factor) - 1) / least
    for ratio, bound in ((runs_ratio, Fraction(runs_factor)), (log_ratio, log_factor_ratio)):
        yield inequality(sympy.expand(ratio.diff(least) * least**2), 0)
        in_balls = sympy.lambdify(least, ratio, [{"log": lambda x: arb(x).log()}])

        def largest_ratio_and_bound(bound: arb, at: Any = in_balls) -> tuple[arb, arb]:
            return at(-ball(THEOREM_3.zeta_limit).log()), bound

        yield certify(largest_ratio_and_bound, bound=(bound, bound))
    beta = 5 + sympy.Symbol("s", nonnegative=True)  # β ≥ L ≥ log(64·179)
    yield inequality(THEOREM_3.rounds_multiple * beta + 1, sympy.Rational(rounding) * beta)
    total = rounding * LARGE * (runs_factor * log_factor_ratio) ** 2
    yield inequality(sympy.Rational(total), int(constant))


@claim.check(
    "plan-meets-lemma-8",
    Evidence.EXACT,
    Control("more-variance", "Applies each plan to 1.3 times its $V$.", louder=1.3),
    Control("fewer-rounds", "Stops after a third of the rounds.", rounds_share=Fraction(1, 3)),
    Control(
        "smaller-constant",
        "Takes a tenth off the constant in front of the rate.",
        constant=0.9 * PROOF_CONSTANT,
    ),
    tightness=False,
)
def plan_meets_lemma_8(
    context: Context,
    louder: float = 1,
    rounds_share: Fraction = Fraction(1),
    constant: float = PROOF_CONSTANT,
) -> Iterator[Case]:
    r"""On 64 extreme settings, the plan of `gapfree.theory.theorem_3` meets the hypotheses of Lemma 8, with exact
    sums of its step sizes, and its $n$ is at most $1.7 \cdot 10^{10}$ times the stated rate. It wastes nothing:
    $R$, $\tau$, $L$, $\beta$ and $T$ are each at the limit that the proof sets."""
    for setting in SETTINGS:
        d, variance, gamma, max_error, zeta, top = setting.values()
        plan = theory.theorem_3(**setting)
        steps, rounds, squared_radius = (
            plan.step_sizes,
            plan.samples // plan.runs,
            mpmath.mpf(plan.radius) ** 2,
        )
        total, squares = step_sums(steps, int(rounds * rounds_share))
        yield at_most(mpmath.mpf(steps(1)) * top, 1, **setting)
        yield at_most(louder * variance * squares, squared_radius / LEMMA_8.variance_divisor, **setting)
        yield at_most(LEMMA_7.bias_factor * d * mpmath.exp(-gamma * top * total), squared_radius, **setting)
        failure = LEMMA_8.failure_factor * mpmath.exp(-mpmath.mpf(plan.runs) / LEMMA_8.tail_divisor)
        yield at_most(failure, mpmath.mpf(zeta), **setting)
        yield at_most(plan.samples, mpmath.mpf(constant * stated_rate(**setting)), **setting)
        least_runs = LEMMA_8.tail_divisor * mpmath.log(LEMMA_8.failure_factor / zeta)
        yield equal(plan.runs, int(mpmath.ceil(least_runs)), **setting)
        least_offset = max(
            steps.scale * top, LEMMA_8.variance_divisor * variance * steps.scale**2 / plan.radius**2
        )
        limits = (
            LEMMA_8.error_factor * plan.runs * plan.radius**2 / max_error,
            LEMMA_7.bias_factor * d * math.exp(-gamma * top * steps.scale) / plan.radius**2,
            least_offset / steps.offset,
            math.ceil(THEOREM_3.rounds_multiple * steps.offset) / rounds,
        )
        yield equal(limits, np.ones(4), **setting)
