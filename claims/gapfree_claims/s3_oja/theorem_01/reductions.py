"""The lines of Theorem 1's proof, tried on numbers and on the library's plan."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import Any

import mpmath

from claimkit import Case, Context, Control, Evidence, at_most, equal
from gapfree import theory
from gapfree_claims._support.plans import meets, step_sums
from gapfree_claims.s3_oja.lemma_04 import LEMMA_4
from gapfree_claims.s3_oja.theorem_01 import THEOREM_1, claim
from gapfree_claims.s3_oja.theorem_01._setting import TOP, log_factor


@claim.check(
    "stated-size",
    Evidence.EXACT,
    Control("smaller-constant", "Has $360C$ in the theorem.", constant=360),
    role="step",
    tests="enough-samples",
    tightness=False,
)
def stated_size(context: Context, constant: Any = THEOREM_1.sample_factor) -> Iterator[Case]:
    r"""At the corners of the range, the theorem's $n$ is at least $<<length_factor>>\beta$; and the $\beta$ of
    `theory.theorem_1` is at most the proof's."""
    for d, variance, gamma, max_error, zeta in product(
        (1, 10**6), (1e-14, 50), (0.01, 0.9), (1e-3, 0.999), (0.01, 0.999 * THEOREM_1.zeta_limit)
    ):
        at: dict[str, Any] = {"dimension": d, "variance": variance, "gamma": gamma, "max_error": max_error}
        logarithm, shorter = mpmath.mpf(log_factor(d, max_error, zeta)), mpmath.log(d / (max_error * zeta))
        noise = variance * mpmath.log(1 / zeta) / ((TOP * gamma) ** 2 * max_error * zeta**3)
        beta = max(
            THEOREM_1.offset_factor * logarithm / gamma, THEOREM_1.offset_constant * noise * logarithm**2
        )
        n = constant * THEOREM_1.offset_constant * (noise * shorter**2 + shorter / gamma)
        yield at_most(THEOREM_1.length_factor * beta, n, zeta=zeta, **at)
        plan = theory.theorem_1(**at, failure_probability=zeta, top_eigenvalue=TOP)
        yield meets(mpmath.mpf(plan.step_sizes.offset), beta, zeta=zeta, **at)


@claim.check(
    "plan",
    Evidence.EXACT,
    Control(
        "smaller-beta", r"Shrinks $\beta$ by a fifth, which overspends the noise budget.", offset_share=0.8
    ),
    Control("shorter-run", r"Stops at $n = 1.7\beta$.", length_share=0.425),
    role="step",
    tests=["short-steps", "sum-of-squares", "noise-budget", "decay", "conclusion"],
    tightness=False,
)
def plan_meets_the_proof(
    context: Context, offset_share: float = 1, length_share: float = 1
) -> Iterator[Case]:
    r"""The proof's displays on the output of `theory.theorem_1`, with sums in closed form: the first step,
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
        tail = THEOREM_1.ratio_factor * mpmath.log(THEOREM_1.failure_parts / zeta)
        budget = max_error * mpmath.mpf(zeta) ** 3 / (THEOREM_1.error_parts * THEOREM_1.budget_divisor * tail)
        yield meets(top * mpmath.mpf(steps(1)), LEMMA_4.step_limit, step="first step", **at)
        yield meets(q, min(budget, mpmath.mpf(zeta) / THEOREM_1.zeta_divisor), step="noise", **at)
        yield meets(mpmath.mpf(logarithm), decay, step="decay", **at)
        lemma_4 = (
            LEMMA_4.bias_factor * d * mpmath.exp(-decay) + THEOREM_1.noise_factor * mpmath.expm1(q) / zeta
        )
        lemma_2 = tail / zeta**2
        yield meets(lemma_2 * lemma_4, mpmath.mpf(max_error), step="conclusion", **at)
        yield equal(
            max(THEOREM_1.offset_factor * top * scale, variance * scale**2 / float(budget)),
            beta,
            step="β",
            **at,
        )
        yield equal(gamma * top * scale, logarithm, step="L", **at)
        yield at_most(abs(plan.samples - THEOREM_1.length_factor * beta), 1.0, step="n", **at)
