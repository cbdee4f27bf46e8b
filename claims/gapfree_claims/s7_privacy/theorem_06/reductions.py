"""The lines of Theorem 6's proof on real matrices, and on the library's plan."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from typing import Any

import mpmath
import numpy as np

from claimkit import Case, Context, Control, Evidence, at_most, below, equal
from gapfree import theory
from gapfree.theory import LEMMA_9_CONSTANT, NOISE_BUDGET
from gapfree_claims._support.plans import meets, step_sums
from gapfree_claims.s6_energy.lemma_10 import LEMMA_10
from gapfree_claims.s7_privacy._covariance import covariance_event
from gapfree_claims.s7_privacy._events import any_of_three
from gapfree_claims.s7_privacy._plan_sizes import (
    calibrated_as_printed,
    printed_variance,
    short_beside_its_rows,
)
from gapfree_claims.s7_privacy._utility import DELTA
from gapfree_claims.s7_privacy.theorem_06 import THEOREM_6, claim

ZETA = float(THEOREM_6.zeta)


@claim.check(
    "least-noise",
    Evidence.EXACT,
    Control("twice-the-noise", r"Takes twice that $\sigma$, which is private too.", noise=2),
    role="step",
    tests="variance",
    tightness=False,
    replaces=["any-allowed-noise", "any-allowed-noise-simulated"],
)
def least_noise(context: Context, noise: int = 1) -> Iterator[Case]:
    r"""The proof's bound on $V\sum\eta_t^2$, on the library's plan. Like the proof, it takes the least $\sigma$ that
    Lemma 11 allows."""
    plan = theory.theorem_6(dimension=10, alpha=0.1, epsilon=1, delta=DELTA)
    n, rounds, a = plan.samples, plan.rounds, mpmath.mpf(plan.step_sizes.scale)
    _, squares = step_sums(plan.step_sizes, rounds)
    log_term = mpmath.log(THEOREM_6.delta_divisor * n * rounds)
    bound = THEOREM_6.variance_factor * 10 * plan.norm_clip * plan.projection_clip * a**2 * log_term / n**2
    yield at_most(10 * (noise * plan.noise_scale) ** 2 * squares, bound, noise=noise)


@claim.check(
    "transfer-on-matrices",
    Evidence.EXACT,
    Control("looser-covariance", r"Allows $\|\hat\Sigma - \Sigma\| \le \alpha\lambda_1/3$.", divisor=3),
    role="step",
    tests="transfer",
)
def transfer_on_matrices(context: Context, divisor: int = THEOREM_6.covariance_divisor) -> Iterator[Case]:
    r"""$\hat\Sigma$ lowers the top eigenvalue and raises the other by all that the event allows, and $w$ loses the
    whole $\alpha/<<error_divisor>>$ of its energy."""
    for alpha, gap in product((0.001, 0.24), (1.2, 4)):
        covariance = np.diag([1, 1 - gap * alpha])
        top, second = np.diag(covariance) + np.array([-1, 1]) * alpha / divisor
        astray = alpha / THEOREM_6.error_divisor * top / (top - second)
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
    its range, Lemma 10's hypotheses and an error of $\alpha/<<error_divisor>>$ by Lemma 9's own sums. Lemma 10's bound
    has 20 times Lemma 9's constant and can exceed $\alpha/<<error_divisor>>$ at this plan, so `error-on-a-grid` tests
    that line of the proof."""
    # The covariance event decides n only at a tiny α. At 1e-9 both terms of its tail bound still show in floats.
    alphas = (0.249, 0.01, 1e-9, 1e-18)
    for d, alpha, (epsilon, delta), (top, nu) in product(
        (1, 2, 1000), alphas, ((1, 0.1), (0.01, 1e-90)), ((1, 1), (9, 5))
    ):
        setting: dict[str, Any] = {"alpha": alpha, "epsilon": epsilon, "delta": delta, "nu": nu}
        plan = theory.theorem_6(dimension=d, top_eigenvalue=top, **setting)
        setting.update(d=d)
        n, rounds, steps = math.ceil(share * plan.samples), plan.rounds, plan.step_sizes
        rows, off = math.ceil(covariance_share * n), alpha / THEOREM_6.covariance_divisor
        yield from covariance_event(
            rows, d, off, mpmath.mpf(nu**2) / top, mpmath.mpmathify(THEOREM_6.covariance_failure), **setting
        )
        variance = printed_variance(plan, n, ZETA, epsilon, delta)
        allowed = mpmath.mpf(alpha) / THEOREM_6.error_divisor
        (total, squares), last = step_sums(steps, rounds), mpmath.mpf(steps(rounds))
        yield meets(d * variance * squares, mpmath.mpf(NOISE_BUDGET), what="variance", **setting)
        for seen in (top * (1 - off), top * (1 + off)):
            rate = mpmath.mpf(steps.scale) * seen
            yield meets(
                LEMMA_10.length_multiple * rate, mpmath.mpf(rounds_share) * rounds, what="T ≥ 4a′", **setting
            )
            bias = LEMMA_9_CONSTANT * (1 + mpmath.log(d)) / (seen * total)
            # The last k steps sum to at least k·η_T, and Σ η²_{T−k}/k ≤ η_T²(5 + log 5T) by partial fractions.
            damped = last**2 + last * (5 + mpmath.log(5 * rounds)) / seen
            noise = LEMMA_9_CONSTANT * d * variance * damped
            yield meets(bias + noise, allowed, what="error", **setting)
            yield meets(noise, allowed / 2, what="noise term", **setting)
        yield from calibrated_as_printed(plan, n, ZETA, **setting)
        yield equal(LEMMA_10.offset_divisor * steps.offset, float(rounds), what="schedule", **setting)
        yield equal(plan.runs, 1, what="runs", **setting)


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


@claim.check(
    "error-on-a-grid",
    Evidence.EXACT,
    Control("two-for-five", "Takes $C_3 = 2C_0$.", multiple=2),
    role="step",
    tests="error",
    tightness=False,
)
def error_on_a_grid(context: Context, multiple: int = 5) -> Iterator[Case]:
    r"""Lemma 10's bound at the reduction's $C_3$ and the largest $V$ that its $c$ allows, with $\hat\lambda_1$ at both
    ends of its range. In units of $\lambda_1$."""
    for d, alpha, c_0, side in product(
        (1, 10**9), (0.999 * THEOREM_6.alpha_limit, 1e-6), (0.2, 100), (-1, 1)
    ):
        a = max(1, multiple * c_0) * math.log(d / alpha) / alpha
        seen = 1 + side * alpha / THEOREM_6.covariance_divisor
        rate, variance_per_round = a * seen, 1 / (4 * c_0) / (LEMMA_10.offset_divisor * a**2)
        terms = math.log(math.e * d) / rate + variance_per_round * rate * math.log(math.e * rate) / seen**2
        yield at_most(c_0 * terms, alpha / THEOREM_6.error_divisor, d=d, alpha=alpha, C_0=c_0, top=seen)


@claim.check(
    "three-events",
    Evidence.EXACT,
    Control("more-success", "Claims a success probability of 0.72.", success=Fraction(72, 100)),
    role="step",
    tests="failure",
    tightness=False,
)
def three_events(context: Context, success: Fraction = THEOREM_6.success) -> Iterator[Case]:
    """On a finite space of data sets and noise, the three events fail as often as they may: apart, and at random."""
    chances = THEOREM_6.covariance_failure, THEOREM_6.coupling_failure, THEOREM_6.oja_failure
    for placed, chance in any_of_three(context.rng, *chances).items():
        yield below(chance, 1 - success, failures=placed)
