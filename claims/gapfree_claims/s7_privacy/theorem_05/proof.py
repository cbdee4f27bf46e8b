"""Theorem 5's proof: Lemma 8's hypotheses, the rate, and the library's plan."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Any

import mpmath
import sympy

from claimkit import Case, Context, Control, Evidence, at_most, below, equal
from claimkit.symbolic import identity, inequality
from gapfree import theory
from gapfree_claims._support.plans import meets, step_sums
from gapfree_claims.s7_privacy._covariance import gaussian_deviation, net_failure
from gapfree_claims.s7_privacy.theorem_05 import claim


@claim.check(
    "schedule",
    Evidence.SYMBOLIC,
    Control("fewer-rounds", r"Takes $T = 18L/\gamma$.", length=18),
    Control("larger-steps", r"Has $9L$ in the numerator of $\eta_t$.", numerator=9),
    role="step",
)
def schedule(context: Context, length: int = 40, numerator: int = 8) -> Iterator[Case]:
    r"""For all $\gamma \le 1$ and $L \ge 1$: $\eta_1\|\hat\Sigma\| \le 1$; the integral under the steps makes
    $\frac\gamma6\|\hat\Sigma\|\sum\eta_t \ge L$; $4de^{-L} = \tau^2$; and the failure probabilities add to $\zeta$.
    In units of $\lambda_1$."""
    below_one, above_one = sympy.symbols("a b", nonnegative=True)
    t, d, runs, max_error, zeta = sympy.symbols("t d R Delta zeta", positive=True)
    gamma, log_factor = 1 / (1 + below_one), 1 + above_one
    step, rounds = numerator * log_factor / (10 * log_factor + gamma * t), length * log_factor / gamma
    yield inequality(step.subs(t, 1) * 5 / 4, 1)
    # The integral from 1 to T + 1 is (numerator·L/γ)·log(η₁/η_{T+1}).
    weight = numerator * log_factor / gamma
    yield identity(sympy.diff(-weight * sympy.log(step), t), step)
    yield inequality(sympy.Rational(11, 4), step.subs(t, 1) / step.subs(t, rounds + 1))
    yield inequality(log_factor, gamma / 6 * 3 / 4 * weight * sympy.log(sympy.Rational(11, 4)))
    yield identity(
        4 * d * sympy.exp(-sympy.log(256 * d * runs / max_error)), (sympy.sqrt(max_error / runs) / 8) ** 2
    )
    yield identity(zeta / 4 + zeta / 4 + 4 * sympy.exp(-72 * sympy.log(8 / zeta) / 72), zeta)


@claim.check(
    "variance-gives-the-rate",
    Evidence.SYMBOLIC,
    Control("smaller-constant", "Uses 5000.", constant=5000),
    role="step",
)
def variance_gives_the_rate(context: Context, constant: int = 5080) -> Iterator[Case]:
    r"""With $T \le 41L/\gamma$ and $\sum\eta_t^2$ below its integral over all $t > 0$, $q_T \le \tau^2/128$ holds
    once $n \ge 5080\,RL\sqrt{dR_1R_2\log(1/\delta_*)}/(\varepsilon\lambda_1\gamma\sqrt\Delta)$."""
    d, runs, log_factor, clips, log_term = sympy.symbols("d R L clips log_term", positive=True)
    t, epsilon, top, gamma, max_error = sympy.symbols("t epsilon lambda gamma Delta", positive=True)
    n = constant * runs * log_factor * sympy.sqrt(d * clips * log_term / max_error) / (epsilon * top * gamma)
    variance = 12 * runs * (41 * log_factor / gamma) * clips * log_term / (n * epsilon) ** 2
    squares = sympy.integrate((8 * log_factor / (top * (10 * log_factor + gamma * t))) ** 2, (t, 0, sympy.oo))
    yield inequality(d * variance * squares, max_error / (64 * runs) / 128)


@claim.check(
    "logarithms", Evidence.SYMBOLIC, Control("smaller-constant", "Uses 8000.", constant=8000), role="step"
)
def logarithms(context: Context, constant: int = 8702) -> Iterator[Case]:
    r"""For $R, T \le n$ and $\ell = \log(n/\zeta)$: $R_1R_2 \le 8702\,\nu^4d\ell^2$ and
    $\log(16nRT/\zeta) \le 6\ell$, which turn the last bound into the stated one."""
    log_n, above_one, more_dimensions = sympy.symbols("log_n a b", nonnegative=True)
    d, confidence, log_two = 1 + more_dimensions, 1 + above_one, sympy.Rational(7, 10)
    yield inequality(sympy.log(2), log_two)
    runs, union = 72 * (3 * log_two + confidence) + 1, 4 * log_two + 3 * log_n + confidence
    clips = 3 * (d + 3 * log_two + log_n + confidence) * 3 * (runs + 2 * union)
    yield inequality(clips, constant * d * (log_n + confidence) ** 2)
    yield inequality(union, 6 * (log_n + confidence))


@claim.check(
    "hypotheses-at-the-plan",
    Evidence.EXACT,
    Control("one-percent-fewer", "Has 99% of the rows.", share=0.99),
    Control("coarser-covariance", r"Estimates $\hat\Sigma$ from 99.9% of the rows.", covariance_share=0.999),
    role="step",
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
        yield at_most(gaussian_deviation(rows, d, zeta / 4), allowed, what="covariance", **setting)
        yield at_most(net_failure(rows, d, allowed * top / nu**2), zeta / 4, what="covariance", **setting)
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
