"""The lines of Theorem 5's proof on real laws and matrices, and on the library's plan."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Any

import mpmath
import numpy as np

from claimkit import Case, Context, Control, Evidence, at_most, below, equal
from gapfree import cpca_error, theory
from gapfree_claims._support.plans import meets, step_sums
from gapfree_claims.s7_privacy._covariance import covariance_event
from gapfree_claims.s7_privacy._plan_sizes import short_beside_its_rows
from gapfree_claims.s7_privacy.theorem_05 import claim


@claim.check(
    "variance-below-nu",
    Evidence.EXACT,
    Control("smaller-bound", r"Claims $\lambda_1 \le 0.99\nu^2$.", share=0.99),
    role="step",
    tests="top-below-nu",
)
def variance_below_nu(context: Context, share: float = 1) -> Iterator[Case]:
    r"""A centred coin with bias $p$ has variance $p(1 - p)$, and its least $\nu^2$ is known in closed form:
    $(1 - 2p)/(2\log(1/p - 1))$."""
    for p in map(mpmath.mpf, ("0.001", "0.2", "0.499")):
        yield at_most(p * (1 - p), share * (1 - 2 * p) / (2 * mpmath.log(1 / p - 1)), p=p)


@claim.check(
    "cited-transfer",
    Evidence.EXACT,
    Control("larger-error", r"Allows $\|\hat\Sigma - \Sigma\| = 0.6\lambda_1\gamma\sqrt\Delta$.", reach=0.6),
    role="step",
    tests="transfer",
)
def cited_transfer(context: Context, reach: float = 0.25) -> Iterator[Case]:
    r"""In the plane, with $\lambda_2$ just below the gap: $\hat\Sigma$ is off by all that the event allows, in
    several directions, and the vector is turned from its top eigenvector by the whole $\Delta/4$."""
    for gamma, max_error, angle in product((0.01, 0.7), (1e-4, 0.9), np.linspace(0, math.pi, 9)):
        covariance, cos, sin = np.diag([1, 1 - 1.001 * gamma]), math.cos(angle), math.sin(angle)
        seen = covariance + reach * gamma * math.sqrt(max_error) * np.array([[cos, sin], [sin, -cos]])
        frame, lean = np.linalg.eigh(seen)[1], math.sqrt(max_error / 4)
        for side in (-1, 1):
            error = cpca_error(frame @ [side * lean, math.sqrt(1 - lean**2)], covariance, gamma)
            yield at_most(error, max_error, gamma=gamma, max_error=max_error, angle=angle)


@claim.check(
    "hypotheses-at-the-plan",
    Evidence.EXACT,
    Control("one-percent-fewer", "Has 99% of the rows.", share=0.99),
    Control("coarser-covariance", r"Estimates $\hat\Sigma$ from 99.9% of the rows.", covariance_share=0.999),
    role="step",
    tests=["privacy", "covariance-bound", "covariance-event", "step-size", "bias", "variance", "aggregation"],
    tightness=False,
)
def hypotheses_at_the_plan(context: Context, share: float = 1, covariance_share: float = 1) -> Iterator[Case]:
    r"""On the library's plan: the covariance event, for Gaussian and for any sub-Gaussian rows; $\sigma$ at
    $\delta_*$; and every hypothesis and conclusion of Lemma 8 for a $\hat\Sigma$ with norm within $\lambda_1/4$ of
    $\lambda_1$, with exact sums of the steps."""
    # The covariance event decides n only at a tiny Δ. At 1e-14 both terms of its tail bound still show in floats.
    max_errors = (0.9, 1e-4, 1e-14, 1e-24)
    for d, gamma, max_error, (zeta, epsilon, delta), (top, nu) in product(
        (2, 1000), (0.9, 0.02), max_errors, ((0.3, 1, 0.1), (1e-6, 0.01, 1e-60)), ((1, 1), (9, 5))
    ):
        setting: dict[str, Any] = {
            "gamma": gamma,
            "max_error": max_error,
            "epsilon": epsilon,
            "delta": delta,
            "nu": nu,
        }
        plan = theory.theorem_5(dimension=d, failure_probability=zeta, top_eigenvalue=top, **setting)
        setting.update(d=d, zeta=zeta)
        n, runs, queries = math.ceil(share * plan.samples), plan.runs, plan.runs * plan.rounds
        rows, allowed = math.ceil(covariance_share * n), gamma * math.sqrt(max_error) / 4
        yield from covariance_event(rows, d, allowed, mpmath.mpf(nu**2) / top, zeta / 4, **setting)
        variance = 12 * queries * mpmath.mpf(plan.norm_clip) * plan.projection_clip / (n * epsilon) ** 2
        variance *= mpmath.log(max(1 / delta, 16 * n * queries / zeta))
        (total, squares), squared_radius = (
            step_sums(plan.step_sizes, plan.rounds),
            mpmath.mpf(plan.radius) ** 2,
        )
        yield meets(d * variance * squares, squared_radius / 128, what="variance", **setting)
        yield meets(mpmath.mpf(plan.step_sizes(1)) * 5 / 4 * top, 1, what="step size", **setting)
        yield meets(
            4 * d * mpmath.exp(-total * gamma / 6 * 3 / 4 * top), squared_radius, what="bias", **setting
        )
        yield below(16 * runs * squared_radius, 1, what="radius", **setting)
        yield meets(4 * mpmath.exp(-mpmath.mpf(runs) / 72), mpmath.mpf(zeta) / 2, what="failure", **setting)
        yield equal(16 * runs * plan.radius**2, max_error / 4, what="error", **setting)
        yield equal(plan.noise_scale**2, variance, what="σ²", **setting)
        yield equal(plan.norm_clip, 3 * nu**2 * (d + math.log(8 * n / zeta)), what="R₁", **setting)
        projection_clip = 3 * nu**2 * (runs + 2 * math.log(16 * n * queries / zeta))
        yield equal(plan.projection_clip, projection_clip, what="R₂", **setting)


@claim.check(
    "runs-and-rounds-of-the-plan",
    Evidence.EXACT,
    Control("fewer-runs", "Uses 200 for 225.", per_confidence=200),
    Control("fewer-rounds", "Uses 500 for 656.", per_gap=500),
    Control("one-logarithm", "Uses 1 for 6.", logs=1),
    role="step",
    tests="runs-and-rounds",
    tightness=False,
)
def runs_and_rounds_of_the_plan(
    context: Context, per_confidence: int = 225, per_gap: int = 656, logs: int = 6
) -> Iterator[Case]:
    r"""From the edges of every range to far inside, the library's plan has $R \le 225\log(1/\zeta)$ and
    $T \le 656\log(2d\log(1/\zeta)/\Delta)/\gamma$. Neither exceeds $n$, and
    $\log(1/\delta_*) \le 6\log(n/(\delta\zeta))$."""
    for d, gamma, max_error, zeta, (epsilon, delta), nu in product(
        (1, 30, 10**9), (0.999, 1e-9), (0.999, 1e-12), (0.333, 1e-30), ((1, 0.333), (1e-6, 1e-90)), (3, 300)
    ):
        setting: dict[str, Any] = {"dimension": d, "gamma": gamma, "max_error": max_error, "nu": nu}
        setting.update(failure_probability=zeta, epsilon=epsilon, delta=delta)
        plan, confidence = theory.theorem_5(top_eigenvalue=9, **setting), -math.log(zeta)
        yield at_most(plan.runs, per_confidence * confidence, what="R", **setting)
        yield at_most(
            plan.rounds, per_gap * math.log(2 * d * confidence / max_error) / gamma, what="T", **setting
        )
        yield from short_beside_its_rows(plan, logs * math.log(plan.samples / (delta * zeta)), **setting)
