"""Extension: each plan of Sections 2 to 6 is the least that its proof's conditions allow."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np
from mpmath import e, exp, log, mpf, mpmathify, sqrt

from claimkit import Case, Claim, Constants, Context, Control, Evidence, equal
from gapfree import theory
from gapfree.typing import Array
from gapfree_claims.extensions._least import ONE_OFF, Setting, Tolerance, numbers, over, settings, shifted
from gapfree_claims.s2_preliminaries.proposition_01 import PROPOSITION_1
from gapfree_claims.s3_oja.lemma_04 import LEMMA_4
from gapfree_claims.s3_oja.theorem_01 import THEOREM_1
from gapfree_claims.s4_lower_bound.theorem_02 import THEOREM_2
from gapfree_claims.s5_high_probability.lemma_07 import LEMMA_7
from gapfree_claims.s5_high_probability.lemma_08 import LEMMA_8
from gapfree_claims.s5_high_probability.theorem_03 import THEOREM_3
from gapfree_claims.s6_energy.corollary_01 import COROLLARY_1
from gapfree_claims.s6_energy.corollary_02 import COROLLARY_2
from gapfree_claims.s6_energy.lemma_10 import LEMMA_10
from gapfree_claims.s6_energy.theorem_04 import THEOREM_4

claim = Claim(
    id="extension-streaming-plans",
    name="Plans for Sections 2 to 6",
    title="The streaming plans ask for just what their proofs need",
    statement=r"""
        Each sample size, step size and parameter that `gapfree.theory` gives for Sections 2 to 6 meets the
        conditions that its proof states, and no smaller one does, up to a relative $10^{-<<digits>>}$.
    """,
    constants=Constants(digits=12),
    depends_on=[
        "proposition-1",
        "theorem-1",
        "theorem-2",
        "theorem-3",
        "theorem-4",
        "corollary-1",
        "corollary-2",
    ],
    blind_spots="""
        Least for these conditions is far from least for the algorithm. That the conditions imply a theorem is
        that theorem's own claim. Only a grid is checked; it reaches each term of each maximum.
    """,
)

ROUNDING = Tolerance(claim.constants.digits)
agrees, least = ROUNDING.agrees, ROUNDING.least

SHAPES: dict[str, Any] = {"dimension": (1, 70), "top_eigenvalue": (None, 0.3)}
CPCA: dict[str, Any] = {"gamma": (0.9, 0.013), "max_error": (0.07,), "failure_probability": (0.3, 0.002)}


@claim.check("proposition-1", Evidence.EXACT, *ONE_OFF, tightness=False)
def proposition_1(context: Context, shift: int = 0) -> Iterator[Case]:
    r"""Matrix Bernstein at the proof's deviation fails with probability at most $\zeta$."""

    def load(at: Setting, n: int) -> Any:
        d, top, gamma, error, zeta, variance, bound = numbers(at, *SHAPES, *CPCA, "variance", "noise_bound")
        deviation = top * gamma * sqrt(error) / PROPOSITION_1.deviation_divisor
        return 2 * d * exp(-n * deviation**2 / 2 / (variance + bound * deviation / 3)) / zeta

    for at in settings(**SHAPES, **CPCA, variance=(0.7,), noise_bound=(1.9, 400)):
        yield from least(shifted(theory.proposition_1(**at), shift), partial(load, at), "n", at)


@claim.check("theorem-1", Evidence.EXACT, *ONE_OFF, tightness=False)
def theorem_1(context: Context, shift: int = 0) -> Iterator[Case]:
    r"""$L$ brings the start's share of the error to $\Delta/<<theorem-1.error_parts>>$. $\beta$ is the least with
    $\beta \ge <<theorem-1.offset_factor>>L/\gamma$ and the proof's bound on $q_n$, and
    $n \ge <<theorem-1.length_factor>>\beta$."""
    for at in settings(**SHAPES, **CPCA, variance=(0, 2.3)):
        plan = theory.theorem_1(**at)
        d, top, gamma, error, zeta, variance = numbers(at, *SHAPES, *CPCA, "variance")
        scale, beta = mpf(plan.step_sizes.scale), mpf(plan.step_sizes.offset)
        share = error / THEOREM_1.error_parts * zeta**3 / THEOREM_1.ratio_factor
        yield agrees(LEMMA_4.bias_factor * d * exp(-gamma * top * scale), share, "L", at)
        most_noise = share / (THEOREM_1.budget_divisor * log(THEOREM_1.failure_parts / zeta))
        yield agrees(
            max(THEOREM_1.offset_factor * top * scale / beta, variance * scale**2 / beta / most_noise),
            1,
            "β",
            at,
        )
        yield from least(shifted(plan.samples, shift), partial(over, THEOREM_1.length_factor * beta), "n", at)


@claim.check("lower-bounds", Evidence.EXACT, *ONE_OFF, tightness=False)
def lower_bounds(context: Context, shift: int = 0) -> Iterator[Case]:
    r"""Theorem 2 gives the first $n$ at which Pinsker's inequality, with the proof's bound on the divergence, lets
    the two laws be <<theorem-2.distance_limit>> apart: in both cases, and where they meet. Corollary 2 is that at
    $(<<corollary-2.gamma_multiple>>\alpha, <<corollary-2.max_error>>)$."""

    def load(at: Setting, n: int) -> Any:
        variance, gamma, error, top = numbers(at, "variance", "gamma", "max_error", "top_eigenvalue")
        first_case = variance <= (1 - THEOREM_2.gap_factor * gamma) * top**2
        factor = THEOREM_2.case_1_factor if first_case else THEOREM_2.case_2_factor
        divergence = factor * (gamma * top) ** 2 * error / variance
        return mpmathify(THEOREM_2.distance_limit) / sqrt(n * divergence / 2)

    for top in ({}, {"top_eigenvalue": 3}):
        for share in (0.1, 1, 1.001, 50):
            model: Setting = {"variance": share * 7 / 8 * top.get("top_eigenvalue", 1) ** 2, **top}
            at = model | {"gamma": 1 / 16, "max_error": 1.3e-5}
            yield from least(shifted(theory.theorem_2(**at), shift), partial(load, at), "Theorem 2", at)
            at = model | {
                "gamma": COROLLARY_2.gamma_multiple * 1e-4,
                "max_error": float(COROLLARY_2.max_error),
            }
            yield from least(theory.corollary_2(alpha=1e-4, **model), partial(load, at), "Corollary 2", at)


@claim.check("theorem-3", Evidence.EXACT, *ONE_OFF, tightness=False)
def theorem_3(context: Context, shift: int = 0) -> Iterator[Case]:
    r"""Lemma 8's failure probability, error and three hypotheses, each with nothing to spare, and
    $<<theorem-3.rounds_multiple>>\beta$ rounds for each run."""

    def failure(zeta: Any, runs: int) -> Any:
        return LEMMA_8.failure_factor * exp(-mpf(runs) / LEMMA_8.tail_divisor) / zeta

    for at in settings(**SHAPES, **CPCA, variance=(0, 2.3)):
        plan = theory.theorem_3(**at)
        d, top, gamma, error, zeta, variance = numbers(at, *SHAPES, *CPCA, "variance")
        scale, beta, radius = map(mpf, (plan.step_sizes.scale, plan.step_sizes.offset, plan.radius))
        yield from least(plan.runs, partial(failure, zeta), "R", at)
        yield agrees(LEMMA_8.error_factor * plan.runs * radius**2, error, "τ", at)
        yield agrees(LEMMA_7.bias_factor * d * exp(-gamma * top * scale), radius**2, "L", at)
        yield agrees(
            max(top * scale / beta, variance * scale**2 / beta / (radius**2 / LEMMA_8.variance_divisor)),
            1,
            "β",
            at,
        )
        rounds, left_over = divmod(shifted(plan.samples, shift), plan.runs)
        yield equal(left_over, 0, what="whole rounds", **at)
        yield from least(rounds, partial(over, THEOREM_3.rounds_multiple * beta), "T", at)


@claim.check("theorem-4", Evidence.EXACT, *ONE_OFF, tightness=False)
def theorem_4(context: Context, shift: int = 0) -> Iterator[Case]:
    r"""With $\lambda_1\sum\eta_t \ge (<<lemma-10.sum_floor>>)a$, Lemma 9's first term is $\alpha/2$. Then $n$ meets
    Lemma 10's two hypotheses, and brings its second term to $\alpha/2$."""
    for at in settings(**SHAPES, alpha=(0.2, 0.003), variance=(0, 2.3)):
        plan = theory.theorem_4(**at)
        d, top, alpha, variance = numbers(at, *SHAPES, "alpha", "variance")
        a, relative = plan.step_sizes.scale * top, variance / top**2
        yield agrees(theory.LEMMA_9_CONSTANT * log(e * d) / (a * LEMMA_10.sum_floor), alpha / 2, "a", at)
        yield agrees(plan.step_sizes.offset, mpf(plan.samples) / LEMMA_10.offset_divisor, "offset", at)
        second_term = theory.LEMMA_10_CONSTANT * relative * a * log(e * a)
        for_budget = LEMMA_10.offset_divisor * relative * a**2 / theory.NOISE_BUDGET
        needed = max(LEMMA_10.length_multiple * a, for_budget, second_term / (alpha / 2))
        yield from least(shifted(plan.samples, shift), partial(over, needed), "n", at)


@claim.check("corollary-1", Evidence.EXACT, *ONE_OFF, tightness=False)
def corollary_1(context: Context, shift: int = 0) -> Iterator[Case]:
    r"""All runs of Theorem 4 at $\alpha/<<corollary-1.run_error_divisor>>$ fail with probability at most
    $\zeta/<<corollary-1.failure_divisor>>$. By Chebyshev a batch is off by
    $\alpha\lambda_1/<<corollary-1.accuracy_divisor>>$ at most one time in four, and by Hoeffding some median is off
    with probability at most $\zeta/<<corollary-1.failure_divisor>>$."""

    def all_fail(zeta: Any, runs: int) -> Any:
        return mpmathify(1 - THEOREM_4.success) ** runs / (zeta / COROLLARY_1.failure_divisor)

    def a_median_fails(zeta: Any, runs: int, batches: int) -> Any:
        return (
            runs * exp(-2 * batches * (mpf(1) / 2 - mpf(1) / 4) ** 2) / (zeta / COROLLARY_1.failure_divisor)
        )

    for run in settings(**SHAPES, variance=(0, 2.3)):
        for zeta in (0.2, 0.1, 0.03, 1e-9):
            at = run | {"alpha": 0.07, "failure_probability": zeta}
            plan, (top, variance) = theory.corollary_1(**at), numbers(at, "top_eigenvalue", "variance")
            yield from least(plan.runs, partial(all_fail, zeta), "runs", at)
            yield from least(plan.batches, partial(a_median_fails, zeta, plan.runs), "batches", at)
            chebyshev = partial(over, 4 * variance / (0.07 * top / COROLLARY_1.accuracy_divisor) ** 2)
            yield from least(shifted(plan.batch_size, shift), chebyshev, "batch size", at)
            halved = theory.theorem_4(alpha=0.07 / COROLLARY_1.run_error_divisor, **run)
            yield agrees(plan.run.step_sizes(1), halved.step_sizes(1), "a run's steps", at)
            yield equal(plan.samples, plan.runs * halved.samples + plan.batches * plan.batch_size, **at)


@claim.check("schedule", Evidence.EXACT, Control("from-zero", "Counts the steps from 0.", start=0))
def schedule(context: Context, start: int = 1) -> Iterator[Case]:
    r"""Lemma 10's steps are $a/(\lambda_1(n/<<lemma-10.offset_divisor>> + t))$ from $t = 1$, singly and as an array."""
    for top, steps in ((1, theory.lemma_10_steps(5, 22)), (3, theory.lemma_10_steps(5, 22, 3))):
        expected: Array = np.array(
            [float(5 / (top * (Fraction(22, LEMMA_10.offset_divisor) + start + t))) for t in range(22)]
        )
        yield equal([steps(t) for t in range(1, 23)], expected, top=top)
        yield equal(steps.first(22), expected, top=top)
