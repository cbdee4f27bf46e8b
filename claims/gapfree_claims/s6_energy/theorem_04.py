"""Theorem 4: Oja's algorithm returns an α-ePCA after about V/α² updates."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

import mpmath
import numpy as np
import sympy
from flint import arb

from claimkit import Case, Claim, Context, Control, Evidence, Finding, at_most, equal, scaling
from claimkit.certified import certify
from claimkit.symbolic import identity, inequality
from gapfree import theory
from gapfree.theory import LEMMA_9_CONSTANT, NOISE_BUDGET
from gapfree_claims.s6_energy._complexity import (
    ENERGY,
    OTHER_NOISE,
    RATE_FACTOR,
    THEOREM_4_CONSTANT,
    energy_rate,
)

claim = Claim(
    id="theorem-4",
    label="thm:gapfree_epca",
    title="Energy PCA by Oja's algorithm",
    statement=r"""
        Under Model 1 with $\alpha < 1/4$, a large enough multiple of
        $$\frac{V\log^2(d/\alpha)}{\lambda_1^2\alpha^2} + \frac{\log(d/\alpha)}\alpha$$
        updates suffices for Algorithm 1, with $\eta_t = a/(\lambda_1(n/4 + t))$ and a suitable $a$, to return an
        $\alpha$-ePCA with probability at least $3/4$.
    """,
    depends_on=["lemma-10"],
    blind_spots=r"""
        The proof's own $n$ is above $10^8$ and is not run. The runs have two distinct eigenvalues, and the
        exponents are measured under Gaussian noise only. A fitted exponent cannot resolve logarithms.
    """,
)


@claim.check(
    "proof-constants",
    Evidence.EXACT,
    Control("fewer-samples", "Has 1% fewer updates.", samples=0.99),
    Control("smaller-rate", "Has half the library's $a$.", shrink=0.5),
)
def proof_constants(context: Context, samples: float = 1, shrink: float = 1) -> Iterator[Case]:
    r"""`theory.theorem_4` meets the hypotheses of Lemma 10, with $\sum\eta_t^2$ from the trigamma function, and
    each of that lemma's terms, with the traced constants $1.25C_9$ and $20C_9$, is at most $\alpha/2$. One of the
    three conditions on $n$ is met with equality, so no constant is larger than the proof needs. That $n$ is
    within the constant of `uniform-constant`."""
    constants = []
    for d, relative, alpha, top in product((2, 10**6), (0, 1e-9, 1, 1e4), (0.24, 0.01, 1e-60), (0.25, 3)):
        variance = relative * top**2
        plan = theory.theorem_4(dimension=d, variance=variance, alpha=alpha, top_eigenvalue=top)
        n, scale = mpmath.mpf(plan.samples) * samples, mpmath.mpf(plan.step_sizes.scale) * shrink
        rate = scale * top
        instance: dict[str, Any] = {"d": d, "V": variance, "alpha": alpha, "top": top}
        squares = scale**2 * (mpmath.psi(1, n / 4 + 1) - mpmath.psi(1, 5 * n / 4 + 1))
        loads = {
            "step size": 4 * rate / n,
            "noise budget": 4 * variance * scale**2 / n / NOISE_BUDGET,
            "second term": 20 * LEMMA_9_CONSTANT * relative * rate * (1 + mpmath.log(rate)) / n / (alpha / 2),
        }
        first = 1.25 * LEMMA_9_CONSTANT * (1 + mpmath.log(d)) / rate / (alpha / 2)
        exact = variance * squares / NOISE_BUDGET
        for part, load in {**loads, "first term": first, "exact noise": exact}.items():
            yield at_most(float(load), 1, part=part, **instance)
        yield at_most(1 - 1e-7, float(min(first, max(loads.values()))), part="no slack", **instance)
        yield equal(plan.step_sizes.offset, plan.samples / 4, part="offset", **instance)
        constants.append(plan.samples / energy_rate(alpha=alpha, variance=variance, d=d, top=top))
        yield at_most(constants[-1], THEOREM_4_CONSTANT, part="uniform constant", **instance)
    context.note(
        f"On this grid the proof's n is {min(constants):.3g} to {max(constants):.3g} times the rate."
    )


@claim.check(
    "uniform-constant",
    Evidence.CERTIFIED,
    Control("smaller", "Has a constant 2% smaller.", share=0.98),
    role="step",
)
def uniform_constant(context: Context, share: float = 1) -> Iterator[Case]:
    r"""For all inputs, the library's $n$ is at most $4K^2/c$ times the rate, where $a = K\log(ed)/\alpha$; the
    noise budget alone approaches this as $d$ grows. With $L = \log(d/\alpha) \ge 1$ and $\alpha < 1/4$:
    $\log(ed) \le L - 0.38$ and $\log(ea) \le 17 + L$. So the condition from Lemma 10's second term is at most
    $16K^2 \cdot 12$ times the rate's first term, and $4a + 1$ is at most $4K + 1$ times its second."""
    excess, log_d = sympy.symbols("excess log_d", nonnegative=True)
    factor, allowed = arb(RATE_FACTOR), arb(share * THEOREM_4_CONSTANT)
    yield certify(lambda: (1 + arb(38) / 100, arb(4).log()))
    yield certify(lambda: (1 + factor.log(), 17))
    yield inequality(sympy.log(1 + log_d), log_d, along=log_d)
    size = 1 + excess
    yield inequality((size - sympy.Rational(38, 100)) * (17 + size), 12 * size**2)
    yield certify(lambda: (40 * arb(LEMMA_9_CONSTANT) * factor * 12, allowed))
    yield certify(lambda: (4 * factor + 1, allowed))


@claim.check(
    "proof-steps",
    Evidence.SYMBOLIC,
    Control("three", "Has 3 for 4.", factor=3),
    role="step",
    finding=Finding(
        "observation",
        "Theorem 4's proof uses a constant that it does not introduce",
        r"""Its last display divides by $C$. That has to be the constant hidden in the theorem's $\Omega$, not the
        $C$ of Lemma 10, which the proof has just applied. Read so, the argument holds. Its $\log(ea) = O(L)$
        hides a factor $\log C_1$, which is harmless because $C$ is chosen after $C_1$.""",
    ),
)
def proof_steps(context: Context, factor: int = 4) -> Iterator[Case]:
    r"""$\sum_t(n/4 + t)^{-2}$ is at most its integral, which is at most $4/n$. With $L = \log(d/\alpha) \ge 1$ and
    $a = C_1L/\alpha$: $\log(ea) \le (2 + \log C_1)L$. With $n = CVL^2/(\lambda_1\alpha)^2$, the two terms are
    $\alpha/C_1$ and $C_1\alpha/C$."""
    t, n, alpha, first, second, variance = sympy.symbols("t n alpha C_1 C V", positive=True)
    excess, log_first, s = sympy.symbols("excess log_C_1 s", nonnegative=True)
    yield inequality(sympy.integrate((n / 4 + t) ** -2, (t, 0, n)), factor / n)
    size = 1 + excess
    yield inequality(1 + sympy.log(size), size, along=excess)
    yield inequality(log_first + size + size / (1 + s), (2 + log_first) * size)
    rate, samples = first * size / alpha, second * variance * size**2 / alpha**2
    yield identity(size / rate + variance * rate * size / samples, alpha / first + first * alpha / second)


@claim.check("alpha-exponent", Evidence.SCALING, Control("linear", r"Claims $V/\alpha$.", claimed=-1))
def alpha_exponent(context: Context, claimed: float = -2) -> Iterator[Case]:
    r"""Where noise dominates, the least $n$ grows as $\alpha^{-2}$, within 0.5, which parts it from both
    neighbouring integers. The gap is $4\alpha$ and $a = \log(ed)/\alpha$."""
    values = [0.2, 0.2, 0.07, 0.025, 0.025] * context.pick(quick=4, full=20)
    yield fit(context, {"variance": 10}, "alpha", values, claimed, "α")


@claim.check("variance-exponent", Evidence.SCALING, Control("square-root", r"Claims $\sqrt V$.", claimed=0.5))
def variance_exponent(context: Context, claimed: float = 1) -> Iterator[Case]:
    r"""The least $n$ is linear in $V$, within 0.25, at $\lambda_1 = 2$."""
    values = [60, 60, 500, 4000, 4000] * context.pick(quick=4, full=20)
    yield fit(context, {"alpha": 0.2, "top": 2}, "variance", values, claimed, "V", band=0.25)


@claim.check(
    "noiseless-exponent", Evidence.SCALING, Control("quadratic", r"Claims $\alpha^{-2}$.", claimed=-2)
)
def noiseless_exponent(context: Context, claimed: float = -1) -> Iterator[Case]:
    r"""Without noise the second term is left: the least $n$ grows as $1/\alpha$, within 0.25."""
    values = [0.02, 0.004, 0.0008] * context.pick(quick=6, full=30)
    yield fit(context, {"variance": 0}, "alpha", values, claimed, "α", band=0.25)


def fit(
    context: Context,
    base: Any,
    parameter: str,
    values: Sequence[float],
    claimed: float,
    symbol: str,
    band: float = 0.5,
) -> Case:
    return ENERGY.exponent(
        context,
        base,
        parameter,
        values,
        claimed=claimed,
        band=band,
        level=context.level(),
        trials=300,
        symbol=symbol,
    )


@claim.check(
    "dimension-exponent", Evidence.SCALING, Control("square-root", r"Claims $\sqrt d$.", claimed=0.5)
)
def dimension_exponent(context: Context, claimed: float = 0) -> Iterator[Case]:
    r"""Once the $\log(ed)$ in $a$ is divided out, the least $n$ does not grow with $d$: its exponent is within
    0.25 of zero."""
    dimensions = np.array([4, 16, 64] * context.pick(quick=6, full=30))
    settings = [{"alpha": 0.2, "variance": 10, "d": int(d)} for d in dimensions]
    yield scaling.exponent(
        context,
        dimensions,
        ENERGY.least(context, settings, 120) / (1 + np.log(dimensions)),
        claimed=claimed,
        band=0.25,
        level=context.level(),
        x_label="d",
        y_label="the least n over log(ed)",
    )


@claim.check(
    "practical-constant", Evidence.STATISTICAL, Control("eighth", "Has an eighth of it.", share=1 / 8)
)
def practical_constant(context: Context, share: float = 1) -> Iterator[Case]:
    r"""The constant is fitted for 95% success on one grid, with Gaussian noise and with none. It gives the
    theorem's 75% on another, with other gaps, dimensions and $\lambda_1$. The proof's constant in the table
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


@claim.check("other-laws", Evidence.STATISTICAL, Control("eighth", "Has an eighth of it.", share=1 / 8))
def other_laws(context: Context, share: float = 1) -> Iterator[Case]:
    r"""Where noise dominates, a far smaller constant suffices. It is fitted for 95% success under Gaussian noise,
    and gives the theorem's 75% under nonsymmetric noise in both directions, rare spikes, and heavy tails through
    `gapfree.oja`, at $\lambda_1 = 2$, the finite laws also with a tie at the top."""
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
