"""Theorem 6's proof: its algebra, the σ that it needs, its logarithms, and the library's plan."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Any

import mpmath
import sympy

from claimkit import Case, Context, Control, Evidence, Finding, Repair, Verdict, at_most, equal
from claimkit.symbolic import identity, inequality
from gapfree import theory
from gapfree.theory import LEMMA_9_CONSTANT, NOISE_BUDGET
from gapfree_claims._support.plans import meets, step_sums
from gapfree_claims.s7_privacy._covariance import gaussian_deviation, net_failure
from gapfree_claims.s7_privacy._utility import DELTA
from gapfree_claims.s7_privacy.theorem_06 import claim


@claim.check(
    "algebra",
    Evidence.SYMBOLIC,
    Control("looser-covariance", r"Allows $\|\hat\Sigma - \Sigma\| \le \alpha\lambda_1/3$.", divisor=3),
    role="step",
)
def algebra(context: Context, divisor: int = 8) -> Iterator[Case]:
    r"""The integral over the squared steps is at most $4a^2/T$, which with $\sigma$ gives the 48; an
    $\alpha/2$-ePCA of $\hat\Sigma$ is an $\alpha$-ePCA of $\Sigma$ for all $\alpha < 1/4$; and the failure
    probabilities add to less than 1/3. In units of $\lambda_1$."""
    s, t, a, rounds, d, clips, log_term, n, epsilon = sympy.symbols(
        "s t a T d clips L n epsilon", positive=True
    )
    alpha, variance = 1 / (4 + s), d * 12 * rounds * clips * log_term / (n * epsilon) ** 2
    yield inequality(1 - alpha, (1 - alpha / 2) * (1 - alpha / divisor) - alpha / divisor)
    yield inequality(sympy.integrate((a / (rounds / 4 + t)) ** 2, (t, 0, rounds)), 4 * a**2 / rounds)
    yield identity(4 * variance * a**2 / rounds, 48 * d * clips * a**2 * log_term / (n * epsilon) ** 2)
    yield inequality(
        sympy.Rational(1, 12) / 4 + sympy.Rational(1, 48) + sympy.Rational(1, 4), sympy.Rational(1, 3)
    )


@claim.check(
    "any-allowed-noise",
    Evidence.EXACT,
    Repair("at-equality", r"Takes the least $\sigma$ that Lemma 11 allows.", noise=1),
    role="aside",
    expect=Verdict.REFUTED,
    finding=Finding(
        "erratum",
        "Theorem 6's proof needs σ at equality",
        r"""It chooses $\sigma$ by Lemma 11's condition, which is only a lower bound. Its bound on
        $V\sum\eta_t^2$, and the utility itself, need the least such $\sigma$, as Theorem 5's proof says. The
        theorem is not affected.""",
    ),
)
def any_allowed_noise(context: Context, noise: int = 2) -> Iterator[Case]:
    r"""The proof's bound on $V\sum\eta_t^2$ at twice the least $\sigma$, which Lemma 11 allows too. The check
    `any-allowed-noise-simulated` is a second route."""
    plan = theory.theorem_6(dimension=10, alpha=0.1, epsilon=1, delta=DELTA)
    n, rounds, a = plan.samples, plan.rounds, mpmath.mpf(plan.step_sizes.scale)
    _, squares = step_sums(plan.step_sizes, rounds)
    bound = 48 * 10 * plan.norm_clip * plan.projection_clip * a**2 * mpmath.log(192 * n * rounds) / n**2
    yield at_most(10 * (noise * plan.noise_scale) ** 2 * squares, bound, noise=noise)


@claim.check(
    "logarithms", Evidence.SYMBOLIC, Control("smaller-constant", "Uses 550.", constant=550), role="step"
)
def logarithms(context: Context, constant: int = 585) -> Iterator[Case]:
    r"""For $T \le n$ and $\ell = \log(nd/\alpha)$: $R_1R_2 \le 585\,\nu^4d\ell^2$ and $\log(192nT) \le 6\ell$."""
    log_n, above_one, more_dimensions = sympy.symbols("log_n a b", nonnegative=True)
    d, whole = 1 + more_dimensions, log_n + 1 + above_one
    log_96, log_192 = sympy.Rational(46, 10), sympy.Rational(53, 10)
    yield inequality(sympy.log(96), log_96)
    yield inequality(sympy.log(192), log_192)
    union = log_192 + 2 * log_n
    yield inequality(3 * (d + log_96 + log_n) * 3 * (1 + 2 * union), constant * d * whole**2)
    yield inequality(union, 6 * whole)


@claim.check(
    "hypotheses-at-the-plan",
    Evidence.EXACT,
    Control("one-percent-fewer", "Has 99% of the rows.", share=0.99),
    Control("coarser-covariance", r"Estimates $\hat\Sigma$ from 99.9% of the rows.", covariance_share=0.999),
    Control("fewer-rounds", "Has 99% of the rounds.", rounds_share=0.99),
    role="step",
)
def hypotheses_at_the_plan(
    context: Context, share: float = 1, covariance_share: float = 1, rounds_share: float = 1
) -> Iterator[Case]:
    r"""On the library's plan: the covariance event; $\sigma$ at $\delta_*$; and, for $\hat\lambda_1$ at both ends of
    its range, Lemma 10's hypotheses and its error bound of $\alpha/2$. The budget for $V\sum\eta_t^2$ is what limits
    $\sigma$: within it, the bound's noise term is far below its share of $\alpha/4$."""
    # The covariance event decides n only at a tiny α. At 1e-9 both terms of its tail bound still show in floats.
    alphas = (0.249, 0.01, 1e-9, 1e-18)
    for d, alpha, (epsilon, delta), (top, nu) in product(
        (1, 2, 1000), alphas, ((1, 0.1), (0.01, 1e-90)), ((1, 1), (9, 5))
    ):
        setting: dict[str, Any] = {"alpha": alpha, "epsilon": epsilon, "delta": delta, "nu": nu}
        plan = theory.theorem_6(dimension=d, top_eigenvalue=top, **setting)
        setting.update(d=d)
        n, rounds, steps = math.ceil(share * plan.samples), plan.rounds, plan.step_sizes
        rows = math.ceil(covariance_share * n)
        yield at_most(gaussian_deviation(rows, d, 1 / 48), alpha / 8, what="covariance", **setting)
        yield at_most(net_failure(rows, d, alpha * top / (8 * nu**2)), 1 / 48, what="covariance", **setting)
        variance = 12 * rounds * mpmath.mpf(plan.norm_clip) * plan.projection_clip / (n * epsilon) ** 2
        variance *= mpmath.log(max(1 / delta, 192 * n * rounds))
        spent = d * variance * step_sums(steps, rounds)[1]
        yield meets(spent, mpmath.mpf(NOISE_BUDGET), what="variance", **setting)
        for seen in (top * (1 - alpha / 8), top * (1 + alpha / 8)):
            rate = mpmath.mpf(steps.scale) * seen
            yield meets(4 * rate, mpmath.mpf(rounds_share) * rounds, what="T ≥ 4a′", **setting)
            bias = LEMMA_9_CONSTANT * (1 + mpmath.log(d)) / rate
            noise = LEMMA_9_CONSTANT * d * variance * rate * (1 + mpmath.log(rate)) / (seen**2 * rounds)
            yield meets(bias + noise, mpmath.mpf(alpha) / 2, what="error", **setting)
            yield meets(noise, mpmath.mpf(alpha) / 4, what="noise term", **setting)
        yield equal(plan.noise_scale**2, variance, what="σ²", **setting)
        yield equal(4 * steps.offset, float(rounds), what="schedule", **setting)
        yield equal(plan.runs, 1, what="runs", **setting)
        yield equal(plan.norm_clip, 3 * nu**2 * (d + math.log(96 * n)), what="R₁", **setting)
        yield equal(
            plan.projection_clip, 3 * nu**2 * (1 + 2 * math.log(192 * n * rounds)), what="R₂", **setting
        )
