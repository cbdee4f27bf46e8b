"""Theorem 1's proof: the hypotheses of Lemma 4, the two sums, the last display, and the library's plan."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import product
from typing import Any

import mpmath
import sympy

from claimkit import Case, Context, Control, Evidence, at_most, equal
from claimkit.certified import certify
from claimkit.symbolic import identity, inequality
from gapfree import theory
from gapfree_claims._support.plans import meets, step_sums
from gapfree_claims.s3_oja.theorem_01 import claim
from gapfree_claims.s3_oja.theorem_01._setting import log_factor


@claim.check(
    "hypotheses",
    Evidence.SYMBOLIC,
    Control("smaller-offset", r"Has $\beta \ge 0.9L/\gamma$.", offset=sympy.Rational(9, 10)),
    Control("smaller-constant", "Has $C = 37000$.", constant=37000),
    role="step",
)
def hypotheses(context: Context, offset: Any = 8, constant: int = 37600) -> Iterator[Case]:
    r"""For all parameters: $\beta \ge 8L/\gamma$ gives $\eta_1 \le 1/\lambda_1$; the paper's $\beta$, which has
    $\log(1/\zeta)$, meets the budget for $q_n$ at $C = 37600$; and that budget is at most $\zeta/4$."""
    logarithm, gamma, odds = sympy.symbols("L gamma odds", positive=True)
    excess = sympy.Symbol("excess", nonnegative=True)
    yield inequality(logarithm / (gamma * (offset * logarithm / gamma + 1)), 1)
    divisor, log_inverse = 2 * 32 * 360, sympy.log(3) + excess
    yield inequality(divisor * (sympy.log(2) + log_inverse), constant * log_inverse, along=excess)
    max_error, zeta = odds / (1 + odds), 1 / (3 + excess)
    yield inequality(max_error * zeta**3 / (divisor * (1 + logarithm)), zeta / 4)  # log(2/ζ) exceeds 1


@claim.check(
    "integrals",
    Evidence.SYMBOLIC,
    Control("shorter-run", r"Has $n \ge 1.7\beta$.", multiple=sympy.Rational(17, 10)),
    role="step",
)
def integrals(context: Context, multiple: Any = 4) -> Iterator[Case]:
    r"""Both integral comparisons term by term, and $(\beta + n + 1)/(\beta + 1) \ge e$ for $n \ge 4\beta \ge 32$."""
    x, excess = sympy.symbols("x excess", positive=True)
    yield inequality(1 / (x + 1) ** 2, 1 / x - 1 / (x + 1))
    yield inequality(sympy.log(1 + x), x, along=x)
    beta = 8 + excess
    yield inequality(sympy.E * (beta + 1), beta + multiple * beta + 1, along=excess)


@claim.check(
    "closing-constants",
    Evidence.CERTIFIED,
    Control("smaller-logarithm", "Has 720 for 1440 in $L$.", inside=720),
    Control("smaller-slope", r"Has $e^q - 1 \le 1.05q$.", percent=105),
    role="step",
)
def closing_constants(context: Context, inside: int = 1440, percent: int = 200) -> Iterator[Case]:
    r"""$\log(2/\zeta) \le 1/\zeta$; $e^q \le 2$ for $q \le 1/12$, whence $e^q - 1 \le qe^q \le 2q$; and with these
    each of the last display's two terms is $\Delta/2$."""
    d, max_error, zeta, logarithm, x = sympy.symbols("d Delta zeta ell x", positive=True)
    yield inequality(2 * (1 + x), sympy.E * sympy.exp(x), along=x)  # 1/ζ = 1 + x
    yield certify(lambda q: (100 * q.exp(), percent), q=(0, Fraction(1, 12)))
    lemma_2 = 90 * logarithm / (zeta / 2) ** 2
    yield identity(
        lemma_2.subs(logarithm, 1 / zeta) * 2 * d * max_error * zeta**3 / (inside * d), max_error / 2
    )
    budget = max_error / 2 * zeta**3 / (32 * 360 * logarithm)
    yield identity(lemma_2 * 8 * 2 * budget / (zeta / 2), max_error / 2)


@claim.check(
    "plan",
    Evidence.EXACT,
    Control(
        "smaller-beta", r"Shrinks $\beta$ by a fifth, which overspends the noise budget.", offset_share=0.8
    ),
    Control("shorter-run", r"Stops at $n = 1.7\beta$.", length_share=0.425),
    role="step",
)
def plan_meets_the_proof(
    context: Context, offset_share: float = 1, length_share: float = 1
) -> Iterator[Case]:
    r"""The proof's displays on the output of `theory.theorem_1`, with sums in closed form: $\eta_1 \le 1/\lambda_1$,
    the budget for $q_n$, $\gamma\lambda_1\sum\eta_s \ge L$, and Lemmas 2 and 4 combined give at most $\Delta$.
    The plan must also be no larger than the proof asks."""
    for d, variance, top, gamma, max_error, zeta in product(
        (2, 10**6), (1e-14, 50), (0.25, 3), (0.01, 0.9), (1e-3, 0.9), (0.01, 0.33)
    ):
        at: dict[str, Any] = {
            "dimension": d,
            "variance": variance,
            "top_eigenvalue": top,
            "gamma": gamma,
            "max_error": max_error,
        }
        plan = theory.theorem_1(**at, failure_probability=zeta)
        scale, beta = plan.step_sizes.scale, plan.step_sizes.offset
        steps = replace(plan.step_sizes, offset=offset_share * beta)
        total, squares = step_sums(steps, length_share * plan.samples)
        decay, q, logarithm = total * gamma * top, squares * variance, log_factor(d, max_error, zeta)
        budget = max_error * mpmath.mpf(zeta) ** 3 / (2 * 32 * 360 * mpmath.log(2 / zeta))
        yield meets(top * mpmath.mpf(steps(1)), 1, step="first step", **at)
        yield meets(q, min(budget, mpmath.mpf(zeta) / 4), step="noise", **at)
        yield meets(mpmath.mpf(logarithm), decay, step="decay", **at)
        lemma_4 = 2 * d * mpmath.exp(-decay) + 16 * mpmath.expm1(q) / zeta
        lemma_2 = 360 * mpmath.log(2 / zeta) / zeta**2
        yield meets(lemma_2 * lemma_4, mpmath.mpf(max_error), step="conclusion", **at)
        yield equal(max(8 * top * scale, variance * scale**2 / float(budget)), beta, step="β", **at)
        yield equal(gamma * top * scale, logarithm, step="L", **at)
        yield at_most(abs(plan.samples - 4 * beta), 1.0, step="n", **at)
