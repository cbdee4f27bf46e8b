"""The lines of Theorem 5's proof on real laws and matrices, and on the library's plan."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from typing import Any

import mpmath
import numpy as np

from claimkit import Case, Context, Control, Evidence, at_most, below, equal, statistical
from gapfree import cpca_error, theory
from gapfree_claims._support.plans import meets, step_sums
from gapfree_claims.s2_preliminaries import proposition_01
from gapfree_claims.s5_high_probability.lemma_07 import LEMMA_7
from gapfree_claims.s5_high_probability.lemma_08 import LEMMA_8
from gapfree_claims.s7_privacy._covariance import covariance_event
from gapfree_claims.s7_privacy._events import any_of_three, coupled_noise
from gapfree_claims.s7_privacy._gaussian import fresh_scale
from gapfree_claims.s7_privacy._plan_sizes import (
    calibrated_as_printed,
    printed_variance,
    short_beside_its_rows,
)
from gapfree_claims.s7_privacy.lemma_13 import LEMMA_13
from gapfree_claims.s7_privacy.theorem_05 import THEOREM_5, claim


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
def cited_transfer(context: Context, reach: float = 1 / THEOREM_5.covariance_divisor) -> Iterator[Case]:
    r"""In the plane, with $\lambda_2$ just below the gap: $\hat\Sigma$ is off by all that the event allows, in
    several directions, and the vector is turned from its top eigenvector by the whole $\Delta/<<error_divisor>>$."""
    for gamma, max_error, angle in product((0.01, 0.7), (1e-4, 0.9), np.linspace(0, math.pi, 9)):
        covariance, cos, sin = np.diag([1, 1 - 1.001 * gamma]), math.cos(angle), math.sin(angle)
        seen = covariance + reach * gamma * math.sqrt(max_error) * np.array([[cos, sin], [sin, -cos]])
        frame, lean = np.linalg.eigh(seen)[1], math.sqrt(max_error / THEOREM_5.error_divisor)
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
    $\delta_*$; and every hypothesis and conclusion of Lemma 8 for a $\hat\Sigma$ with norm within
    $\lambda_1/<<covariance_divisor>>$ of $\lambda_1$, with exact sums of the steps. Its parameters are the printed
    ones."""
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
        n, runs = math.ceil(share * plan.samples), plan.runs
        rows, allowed = (
            math.ceil(covariance_share * n),
            gamma * math.sqrt(max_error) / THEOREM_5.covariance_divisor,
        )
        yield from covariance_event(
            rows, d, allowed, mpmath.mpf(nu**2) / top, zeta / THEOREM_5.covariance_failure_divisor, **setting
        )
        variance = printed_variance(plan, n, zeta, epsilon, delta)
        (total, squares), squared_radius = (
            step_sums(plan.step_sizes, plan.rounds),
            mpmath.mpf(plan.radius) ** 2,
        )
        yield meets(
            d * variance * squares, squared_radius / LEMMA_8.variance_divisor, what="variance", **setting
        )
        yield meets(mpmath.mpf(plan.step_sizes(1)) * THEOREM_5.most_top * top, 1, what="step size", **setting)
        gap = gamma / THEOREM_5.gamma_divisor * THEOREM_5.least_top * top
        yield meets(
            LEMMA_7.bias_factor * d * mpmath.exp(-total * gap), squared_radius, what="bias", **setting
        )
        yield below(LEMMA_8.radius_divisor**2 * runs * squared_radius, 1, what="radius", **setting)
        failure = LEMMA_8.failure_factor * mpmath.exp(-mpmath.mpf(runs) / LEMMA_8.tail_divisor)
        yield meets(failure, mpmath.mpf(zeta) / THEOREM_5.oja_failure_divisor, what="failure", **setting)
        yield equal(
            LEMMA_8.error_factor * runs * plan.radius**2,
            max_error / THEOREM_5.error_divisor,
            what="error",
            **setting,
        )
        yield from calibrated_as_printed(plan, n, zeta, **setting)
        size = math.log(THEOREM_5.length_log_factor * d * runs / max_error)
        for what, (planned, printed) in {
            "R": (runs, math.ceil(THEOREM_5.runs_factor * math.log(THEOREM_5.runs_log_factor / zeta))),
            "T": (plan.rounds, math.ceil(THEOREM_5.rounds_factor * size / gamma)),
            "the steps' scale": (plan.step_sizes.scale, THEOREM_5.step_numerator * size / (gamma * top)),
            "the steps' offset": (plan.step_sizes.offset, THEOREM_5.step_offset * size / gamma),
            "τ": (plan.radius, math.sqrt(max_error / runs) / THEOREM_5.radius_divisor),
        }.items():
            yield equal(planned, printed, what=what, **setting)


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
    $T \le 656\log(<<rate_log_factor>>d\log(1/\zeta)/\Delta)/\gamma$. Neither exceeds $n$, and
    $\log(1/\delta_*) \le 6\log(n/(\delta\zeta))$."""
    for d, gamma, max_error, zeta, (epsilon, delta), nu in product(
        (1, 30, 10**9), (0.999, 1e-9), (0.999, 1e-12), (0.333, 1e-30), ((1, 0.333), (1e-6, 1e-90)), (3, 300)
    ):
        setting: dict[str, Any] = {"dimension": d, "gamma": gamma, "max_error": max_error, "nu": nu}
        setting.update(failure_probability=zeta, epsilon=epsilon, delta=delta)
        plan, confidence = theory.theorem_5(top_eigenvalue=9, **setting), -math.log(zeta)
        yield at_most(plan.runs, per_confidence * confidence, what="R", **setting)
        yield at_most(
            plan.rounds,
            per_gap * math.log(THEOREM_5.rate_log_factor * d * confidence / max_error) / gamma,
            what="T",
            **setting,
        )
        yield from short_beside_its_rows(plan, logs * math.log(plan.samples / (delta * zeta)), **setting)


@claim.check(
    "transfer-as-in-proposition-1",
    Evidence.EXACT,
    Control("coarser", "Halves each divisor.", share=Fraction(1, 2)),
    role="step",
    tests="transfer",
    tightness=False,
)
def transfer_as_in_proposition_1(context: Context, share: Fraction = Fraction(1)) -> Iterator[Case]:
    """The step asks no less of the vector and of the covariance than Proposition 1 does."""
    offline = proposition_01.claim.constants
    yield at_most(offline.gamma_divisor, share * THEOREM_5.gamma_divisor, part="γ")
    yield at_most(offline.error_divisor, share * THEOREM_5.error_divisor, part="Δ")
    yield at_most(offline.deviation_divisor, share * THEOREM_5.covariance_divisor, part="the covariance")


@claim.check(
    "updates-on-the-event",
    Evidence.STATISTICAL,
    Control(
        "event-of-the-noise", "Conditions on an event of the noise, as the coupling's is.", of_data=False
    ),
    role="step",
    tests="coupled-updates",
    tightness=False,
)
def updates_on_the_event(context: Context, of_data: bool = True) -> Iterator[Case]:
    r"""Keep the half of the trials whose $\hat\Sigma$ is nearest to $\Sigma$. The part of each update less $\hat\Sigma$
    that the earlier ones do not explain still has standard deviation $\sigma$, within 5%."""
    sampling_errors, noise = context.once(coupled_noise)
    sizes = np.linalg.norm(sampling_errors if of_data else noise.reshape(len(noise), -1), axis=1)
    kept = noise[sizes <= np.median(sizes)]
    yield statistical.within(fresh_scale(np.hstack(list(kept)), context.level()), 0.95, 1.05)


@claim.check(
    "three-events",
    Evidence.EXACT,
    Control("smaller-bound", r"Has $0.95\zeta$.", share=Fraction(95, 100)),
    role="step",
    tests="failure",
    tightness=False,
)
def three_events(context: Context, share: Fraction = Fraction(1)) -> Iterator[Case]:
    """On a finite space of data sets and noise, the three events fail as often as they may: apart, and at random."""
    zeta = Fraction(1, 5)
    divisors = THEOREM_5.covariance_failure_divisor, LEMMA_13.failure_divisor, THEOREM_5.oja_failure_divisor
    for placed, chance in any_of_three(context.rng, *(zeta / divisor for divisor in divisors)).items():
        yield at_most(chance, share * zeta, failures=placed)
