"""The lines of Theorem 6's proof on real matrices, and on the library's plan."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Any

import mpmath
import numpy as np

from claimkit import Case, Context, Control, Evidence, Repair, Verdict, at_most, equal
from gapfree import theory
from gapfree.theory import LEMMA_9_CONSTANT, NOISE_BUDGET
from gapfree_claims._support.findings import LEAST_NOISE
from gapfree_claims._support.plans import meets, step_sums
from gapfree_claims.s7_privacy._covariance import covariance_event
from gapfree_claims.s7_privacy._plan_sizes import short_beside_its_rows
from gapfree_claims.s7_privacy._utility import DELTA
from gapfree_claims.s7_privacy.theorem_06 import claim


@claim.check(
    "any-allowed-noise",
    Evidence.EXACT,
    Repair("at-equality", r"Takes the least $\sigma$ that Lemma 11 allows.", noise=1),
    role="aside",
    expect=Verdict.REFUTED,
    finding=LEAST_NOISE,
    tightness=False,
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
    "transfer-on-matrices",
    Evidence.EXACT,
    Control("looser-covariance", r"Allows $\|\hat\Sigma - \Sigma\| \le \alpha\lambda_1/3$.", divisor=3),
    role="step",
    tests="transfer",
)
def transfer_on_matrices(context: Context, divisor: int = 8) -> Iterator[Case]:
    r"""$\hat\Sigma$ lowers the top eigenvalue and raises the other by all that the event allows, and $w$ loses the
    whole $\alpha/2$ of its energy."""
    for alpha, gap in product((0.001, 0.24), (1.2, 4)):
        covariance = np.diag([1, 1 - gap * alpha])
        top, second = np.diag(covariance) + np.array([-1, 1]) * alpha / divisor
        astray = alpha / 2 * top / (top - second)
        vector = np.sqrt([1 - astray, astray])
        yield at_most(1 - vector @ covariance @ vector, alpha, alpha=alpha, gap=gap)


@claim.check(
    "hypotheses-at-the-plan",
    Evidence.EXACT,
    Control("one-percent-fewer", "Has 99% of the rows.", share=0.99),
    Control("coarser-covariance", r"Estimates $\hat\Sigma$ from 99.9% of the rows.", covariance_share=0.999),
    Control("fewer-rounds", "Has 99% of the rounds.", rounds_share=0.99),
    role="step",
    tests=[
        "privacy-and-coupling",
        "covariance-bound",
        "covariance-event",
        "rescaled-schedule",
        "variance",
    ],
    tightness=False,
)
def hypotheses_at_the_plan(
    context: Context, share: float = 1, covariance_share: float = 1, rounds_share: float = 1
) -> Iterator[Case]:
    r"""On the library's plan: the covariance event; $\sigma$ at $\delta_*$; and, for $\hat\lambda_1$ at both ends of
    its range, Lemma 10's hypotheses and an error of $\alpha/2$ by Lemma 9's own sums. Lemma 10's bound has 20 times
    Lemma 9's constant and can exceed $\alpha/2$ at this plan, so that line of the proof is not tested here."""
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
        yield from covariance_event(
            rows, d, alpha / 8, mpmath.mpf(nu**2) / top, mpmath.mpf(1) / 48, **setting
        )
        variance = 12 * rounds * mpmath.mpf(plan.norm_clip) * plan.projection_clip / (n * epsilon) ** 2
        variance *= mpmath.log(max(1 / delta, 192 * n * rounds))
        (total, squares), last = step_sums(steps, rounds), mpmath.mpf(steps(rounds))
        yield meets(d * variance * squares, mpmath.mpf(NOISE_BUDGET), what="variance", **setting)
        for seen in (top * (1 - alpha / 8), top * (1 + alpha / 8)):
            rate = mpmath.mpf(steps.scale) * seen
            yield meets(4 * rate, mpmath.mpf(rounds_share) * rounds, what="T ≥ 4a′", **setting)
            bias = LEMMA_9_CONSTANT * (1 + mpmath.log(d)) / (seen * total)
            # The last k steps sum to at least k·η_T, and Σ η²_{T−k}/k ≤ η_T²(5 + log 5T) by partial fractions.
            damped = last**2 + last * (5 + mpmath.log(5 * rounds)) / seen
            noise = LEMMA_9_CONSTANT * d * variance * damped
            yield meets(bias + noise, mpmath.mpf(alpha) / 2, what="error", **setting)
            yield meets(noise, mpmath.mpf(alpha) / 4, what="noise term", **setting)
        yield equal(plan.noise_scale**2, variance, what="σ²", **setting)
        yield equal(4 * steps.offset, float(rounds), what="schedule", **setting)
        yield equal(plan.runs, 1, what="runs", **setting)
        yield equal(plan.norm_clip, 3 * nu**2 * (d + math.log(96 * n)), what="R₁", **setting)
        yield equal(
            plan.projection_clip, 3 * nu**2 * (1 + 2 * math.log(192 * n * rounds)), what="R₂", **setting
        )


@claim.check(
    "rounds-of-the-plan",
    Evidence.EXACT,
    Control("fewer-rounds", "Allows 99% of the rounds.", share=0.99),
    Control("one-logarithm", "Uses 1 for 6.", logs=1),
    role="step",
    tests="logarithms",
    tightness=False,
)
def rounds_of_the_plan(context: Context, share: float = 1, logs: int = 6) -> Iterator[Case]:
    r"""From the edges of every range to far inside, the library's plan has $T \le (C_3C_4 + 1)\log(d/\alpha)/\alpha$
    and $R, T \le n$, and $\log(1/\delta_*) \le 6\log(nd/(\alpha\delta))$."""
    constant = share * (128 / 31 * LEMMA_9_CONSTANT * 33 / 8 + 1)
    for d, alpha, epsilon, delta, nu in product(
        (1, 30, 10**9), (0.249, 1e-3, 1e-18), (1, 1e-6), (0.333, 1e-90), (3, 300)
    ):
        setting: dict[str, Any] = {
            "dimension": d,
            "alpha": alpha,
            "epsilon": epsilon,
            "delta": delta,
            "nu": nu,
        }
        plan = theory.theorem_6(top_eigenvalue=9, **setting)
        yield at_most(plan.rounds, constant * math.log(d / alpha) / alpha, what="T", **setting)
        yield from short_beside_its_rows(plan, logs * math.log(plan.samples * d / (alpha * delta)), **setting)
