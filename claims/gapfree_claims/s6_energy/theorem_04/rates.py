"""Theorem 4's rate, measured: its exponents, and the constant that suffices under several kinds of noise."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import Any

from claimkit import Case, Context, Control, Evidence
from gapfree_claims._support.complexity import Effort, Power, Sampled
from gapfree_claims.s6_energy._rate import THEOREM_4_CONSTANT, energy_rate
from gapfree_claims.s6_energy.theorem_04 import THEOREM_4, claim
from gapfree_claims.s6_energy.theorem_04._runs import OTHER_NOISE, energy_errors

ENERGY = Sampled(energy_errors, energy_rate, success=float(THEOREM_4.success), guess=0.06)
EFFORT = Effort(repeats=(16, 20), trials=(75, 300))


@claim.check("alpha-exponent", Evidence.SCALING, Control("linear", r"Claims $V/\alpha$.", power=-1))
def alpha_exponent(context: Context, power: float = -2) -> Iterator[Case]:
    r"""Where noise dominates, the least $n$ grows as $\alpha^{-2}$, within 0.5, which parts it from both
    neighbouring integers. The gap is $4\alpha$ and $a = \log(ed)/\alpha$."""
    in_alpha = Power("alpha", power, over=(0.2, 0.2, 0.07, 0.025, 0.025), within=0.5)
    yield from ENERGY.exponents(context, EFFORT, {"variance": 10}, in_alpha)


@claim.check("variance-exponent", Evidence.SCALING, Control("square-root", r"Claims $\sqrt V$.", power=0.5))
def variance_exponent(context: Context, power: float = 1) -> Iterator[Case]:
    r"""The least $n$ is linear in $V$, within 0.25, at $\lambda_1 = 2$."""
    in_variance = Power("variance", power, over=(60, 60, 500, 4000, 4000), within=0.25)
    yield from ENERGY.exponents(context, EFFORT, {"alpha": 0.2, "top": 2}, in_variance)


@claim.check("noiseless-exponent", Evidence.SCALING, Control("quadratic", r"Claims $\alpha^{-2}$.", power=-2))
def noiseless_exponent(context: Context, power: float = -1) -> Iterator[Case]:
    r"""Without noise the second term is left: the least $n$ grows as $1/\alpha$, within 0.25."""
    in_alpha = Power("alpha", power, over=(0.02, 0.004, 0.0008), within=0.25)
    yield from ENERGY.exponents(
        context, Effort(repeats=(6, 30), trials=(300, 300)), {"variance": 0}, in_alpha
    )


@claim.check("dimension-exponent", Evidence.SCALING, Control("square-root", r"Claims $\sqrt d$.", power=0.5))
def dimension_exponent(context: Context, power: float = 0) -> Iterator[Case]:
    r"""Once the $\log(ed)$ in $a$ is divided out, the least $n$ does not grow with $d$: its exponent is within
    0.25 of zero."""
    per_logarithm = replace(ENERGY, unit=lambda d, **_: 1 + math.log(d), label="the least n over log(ed)")
    yield from per_logarithm.exponents(
        context,
        Effort(repeats=(18, 30), trials=(40, 120)),
        {"alpha": 0.2, "variance": 10},
        Power("d", power, over=(4, 16, 64), within=0.25),
    )


@claim.check(
    "practical-constant",
    Evidence.STATISTICAL,
    Control("eighth", "Has an eighth of it.", share=1 / 8),
    tightness=False,
)
def practical_constant(context: Context, share: float = 1) -> Iterator[Case]:
    r"""The constant is fitted for 95% success on one grid, with Gaussian noise and with none. It gives the
    theorem's $<<success>>$ on another, with other gaps, dimensions and $\lambda_1$. The proof's constant in the table
    holds for all inputs."""
    fitting = [
        {"alpha": alpha, "variance": variance, "d": d, "gap_over_alpha": gap}
        for alpha, variance, d, gap in product((0.2, 0.1), (0, 4), (2, 8), (1.5, 4))
    ]
    testing = [
        {"alpha": alpha, "variance": relative * top**2, "d": d, "top": top, "gap_over_alpha": 2}
        for (alpha, d, top), relative in product(((0.15, 3, 3), (0.08, 12, 0.25)), (0, 0.1))
    ] + [{"alpha": 0.15, "variance": 9, "d": 3, "top": 3, "gap_over_alpha": 3}]
    trials = context.pick(quick=600, full=4000)
    constant = ENERGY.fitted_constant(context, fitting, trials, success=0.95)
    yield from ENERGY.suffices(context, share * constant, testing, trials)
    context.constant(
        r"$V\log^2(d/\alpha)/(\lambda_1\alpha)^2 + \log(d/\alpha)/\alpha$",
        proof=THEOREM_4_CONSTANT,
        practice=constant,
    )


@claim.check(
    "other-laws",
    Evidence.STATISTICAL,
    Control("eighth", "Has an eighth of it.", share=1 / 8),
    tightness=False,
)
def other_laws(context: Context, share: float = 1) -> Iterator[Case]:
    r"""Where noise dominates, a far smaller constant suffices. It is fitted for 95% success under Gaussian noise,
    and gives the theorem's $<<success>>$ under nonsymmetric noise in both directions, rare spikes, and heavy tails
    through `gapfree.oja`, at $\lambda_1 = 2$, the finite laws also with a tie at the top."""
    fitting = [{"alpha": 0.2, "variance": 4, "d": 4, "gap_over_alpha": gap} for gap in (1.5, 2.5)]
    trials = context.pick(quick=400, full=2000)
    constant = ENERGY.fitted_constant(context, fitting, trials, success=0.95)
    base = {"alpha": 0.22, "variance": 12, "d": 4, "top": 2, "gap_over_alpha": 2}
    testing: list[dict[str, Any]] = [
        {**base, "noise": noise, "ties": ties}
        for noise, ties in product(OTHER_NOISE, (1, 2))
        if (noise, ties) != ("heavy tails", 2)
    ]
    yield from ENERGY.suffices(context, share * constant, testing, trials)
    context.note(f"Where noise dominates, the fitted constant is {constant:.2g}.")
