"""Section 6's remark that the direct routes to an ePCA cost α⁻³."""

from collections.abc import Iterator

import numpy as np
import sympy

from claimkit import Case, Claim, Constants, Context, Control, Evidence, scaling
from claimkit.symbolic import identity, inequality
from gapfree import theory
from gapfree.theory import lemma_10_steps
from gapfree.typing import Array
from gapfree_claims._support.complexity import Effort, Power, Sampled
from gapfree_claims._support.energy import two_level_errors

claim = Claim(
    id="text-naive-epca-bound",
    name="Section 6, the naive bound",
    title="The direct routes to an ePCA cost one more power of α",
    statement=r"""
        Theorem 1 at $\gamma = \Delta = \alpha/<<alpha_divisor>>$ gives an $\alpha$-ePCA from about
        $V/(\lambda_1^2\alpha^3)$ updates. Integrating the bound of Lemmas 2 and 4 over all thresholds gives
        $O(\log(ed)/(\lambda_1\sum\eta_t) + V\sum\eta_t^2)$, which is no better.
    """,
    constants=Constants(alpha_divisor=2),
    equations=["eq:naive_integral"],
    depends_on=["lemma-2", "lemma-4", "theorem-1", "text-cpca-epca-conversions"],
    blind_spots="The runs have Gaussian noise in two dimensions.",
)

VARIANCE = 1.0


@claim.check("bounds", Evidence.SYMBOLIC, Control("square", r"Claims $\alpha^{-2}$.", power=2))
def bounds(context: Context, power: int = 3) -> Iterator[Case]:
    r"""With $\eta_t = L/(n+t)$ and sums replaced by integrals, making both terms equal to $\alpha$ takes
    $n = V\log^2(ed)/(2\log^2(2)\lambda_1^2\alpha^3)$. The first term is Lemma 9's first elementary integral. For the
    other route, $\gamma + \Delta \le \alpha$."""
    t, n, scale, alpha, top, variance, log_ed = sympy.symbols("t n L alpha lambda_1 V log_ed", positive=True)
    yield inequality(2 * alpha / claim.constants.alpha_divisor, alpha)
    step = scale / (n * (1 + t))
    total, squares = scale * sympy.log(2), scale**2 / (2 * n)
    yield identity(n * sympy.Integral(step, (t, 0, 1)), total)
    yield identity(n * sympy.Integral(step**2, (t, 0, 1)), squares)
    (needed,) = sympy.solve(log_ed / (top * total) - alpha, scale)
    (samples,) = sympy.solve(variance * squares.subs(scale, needed) - alpha, n)
    yield identity(samples, variance * log_ed**2 / (2 * sympy.log(2) ** 2 * top**2 * alpha**power))


@claim.check("theorem-1-route", Evidence.SCALING, Control("square", r"Claims $\alpha^{-2}$.", claimed=-2))
def theorem_1_route(context: Context, claimed: float = -3) -> Iterator[Case]:
    r"""The $n$ of `theory.theorem_1` at $\gamma = \Delta = \alpha/<<alpha_divisor>>$ grows as $\alpha^{-3}$; the band
    of 0.25 leaves room for its squared logarithm."""
    alphas = np.logspace(-1, -6, 12)
    samples = [
        float(
            theory.theorem_1(
                dimension=2,
                variance=1,
                gamma=alpha / claim.constants.alpha_divisor,
                max_error=alpha / claim.constants.alpha_divisor,
                failure_probability=1 / 4,
            ).samples
        )
        for alpha in alphas
    ]
    yield scaling.exponent(
        context,
        alphas,
        samples,
        claimed=claimed,
        band=0.25,
        level=context.level(),
        x_label="α",
        y_label="Theorem 1's n",
    )


def energy_lost(rng: np.random.Generator, n: int, trials: int, alpha: float, gap: float) -> Array:
    """Both routes run this one schedule, each on a gap at which it is hard."""
    return two_level_errors(rng, 2, gap, VARIANCE, 1, lemma_10_steps(4 / alpha, n).first(n), trials)


def cpca_errors(rng: np.random.Generator, n: int, trials: int, alpha: float) -> Array:
    gap = 0.6 * alpha
    return energy_lost(rng, n, trials, alpha, gap) / gap / (alpha / claim.constants.alpha_divisor)


def epca_errors(rng: np.random.Generator, n: int, trials: int, alpha: float) -> Array:
    return energy_lost(rng, n, trials, alpha, 4 * alpha) / alpha


CPCA = Sampled(
    cpca_errors, lambda alpha: VARIANCE / alpha**3, success=3 / 4, guess=3, label="the least n for a cPCA"
)
EPCA = Sampled(epca_errors, lambda alpha: VARIANCE / alpha**2, success=3 / 4, label="the least n for an ePCA")


@claim.check(
    "measured",
    Evidence.SCALING,
    Control("cpca-square", r"Claims $\alpha^{-2}$ for the cPCA.", cpca=-2),
    Control("epca-cube", r"Claims $\alpha^{-3}$ for the ePCA.", epca=-3),
)
def measured(context: Context, cpca: float = -3, epca: float = -2) -> Iterator[Case]:
    r"""The least $n$ for 75% success with $a = 4/\alpha$: for an
    $(\alpha/<<alpha_divisor>>, \alpha/<<alpha_divisor>>)$-cPCA at a gap of $0.6\alpha$, and for an $\alpha$-ePCA at a
    gap of $4\alpha$. Each exponent is within 0.5 of its integer."""
    effort = Effort(repeats=(16, 16), trials=(75, 600))
    for route, in_alpha in (
        (CPCA, Power("alpha", cpca, over=(0.4, 0.4, 0.18, 0.08, 0.08), within=0.5)),
        (EPCA, Power("alpha", epca, over=(0.1, 0.1, 0.04, 0.016, 0.016), within=0.5)),
    ):
        yield from route.exponents(context, effort, {}, in_alpha, methods=2)
