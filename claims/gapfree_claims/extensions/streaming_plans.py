"""Extension: each plan of Sections 2 to 6 is the least that its proof's conditions allow."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np
from mpmath import e, exp, log, mpf, sqrt

from claimkit import Case, Claim, Context, Control, Evidence, equal
from gapfree import theory
from gapfree.typing import Array
from gapfree_claims.extensions._least import ONE_OFF, Setting, agrees, least, numbers, over, settings, shifted

claim = Claim(
    id="extension-streaming-plans",
    name="Plans for Sections 2 to 6",
    title="The streaming plans ask for just what their proofs need",
    statement=r"""
        Each sample size, step size and parameter that `gapfree.theory` gives for Sections 2 to 6 meets the
        conditions that its proof states, and no smaller one does, up to a relative $10^{-12}$.
    """,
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

SHAPES: dict[str, Any] = {"dimension": (1, 70), "top_eigenvalue": (None, 0.3)}
CPCA: dict[str, Any] = {"gamma": (0.9, 0.013), "max_error": (0.07,), "failure_probability": (0.3, 0.002)}


@claim.check("proposition-1", Evidence.EXACT, *ONE_OFF, tightness=False)
def proposition_1(context: Context, shift: int = 0) -> Iterator[Case]:
    r"""Matrix Bernstein at the deviation $\lambda_1\gamma\sqrt\Delta/4$ fails with probability at most $\zeta$."""

    def load(at: Setting, n: int) -> Any:
        d, top, gamma, error, zeta, variance, bound = numbers(at, *SHAPES, *CPCA, "variance", "noise_bound")
        deviation = top * gamma * sqrt(error) / 4
        return 2 * d * exp(-n * deviation**2 / 2 / (variance + bound * deviation / 3)) / zeta

    for at in settings(**SHAPES, **CPCA, variance=(0.7,), noise_bound=(1.9, 400)):
        yield from least(shifted(theory.proposition_1(**at), shift), partial(load, at), "n", at)


@claim.check("theorem-1", Evidence.EXACT, *ONE_OFF, tightness=False)
def theorem_1(context: Context, shift: int = 0) -> Iterator[Case]:
    r"""$L$ brings the start's share of the error to $\Delta/2$. $\beta$ is the least with $\beta \ge 8L/\gamma$
    and the proof's bound on $q_n$, and $n \ge 4\beta$."""
    for at in settings(**SHAPES, **CPCA, variance=(0, 2.3)):
        plan = theory.theorem_1(**at)
        d, top, gamma, error, zeta, variance = numbers(at, *SHAPES, *CPCA, "variance")
        scale, beta = mpf(plan.step_sizes.scale), mpf(plan.step_sizes.offset)
        yield agrees(360 / zeta**3 * 2 * d * exp(-gamma * top * scale), error / 2, "L", at)
        most_noise = error / 2 * zeta**3 / (32 * 360 * log(2 / zeta))
        yield agrees(max(8 * top * scale / beta, variance * scale**2 / beta / most_noise), 1, "β", at)
        yield from least(shifted(plan.samples, shift), partial(over, 4 * beta), "n", at)


@claim.check("lower-bounds", Evidence.EXACT, *ONE_OFF, tightness=False)
def lower_bounds(context: Context, shift: int = 0) -> Iterator[Case]:
    r"""Theorem 2 gives the first $n$ at which Pinsker's inequality, with the proof's bound on the divergence, lets
    the two laws be 1/3 apart: in both cases, and where they meet. Corollary 2 is that at $(8\alpha, 1/8)$."""

    def load(at: Setting, n: int) -> Any:
        variance, gamma, error, top = numbers(at, "variance", "gamma", "max_error", "top_eigenvalue")
        divergence = (
            (18 if variance <= (1 - 2 * gamma) * top**2 else 72) * (gamma * top) ** 2 * error / variance
        )
        return 1 / (3 * sqrt(n * divergence / 2))

    for top in ({}, {"top_eigenvalue": 3}):
        for share in (0.1, 1, 1.001, 50):
            model: Setting = {"variance": share * 7 / 8 * top.get("top_eigenvalue", 1) ** 2, **top}
            at = model | {"gamma": 1 / 16, "max_error": 1.3e-5}
            yield from least(shifted(theory.theorem_2(**at), shift), partial(load, at), "Theorem 2", at)
            at = model | {"gamma": 8e-4, "max_error": 1 / 8}
            yield from least(theory.corollary_2(alpha=1e-4, **model), partial(load, at), "Corollary 2", at)


@claim.check("theorem-3", Evidence.EXACT, *ONE_OFF, tightness=False)
def theorem_3(context: Context, shift: int = 0) -> Iterator[Case]:
    r"""Lemma 8's failure probability, error and three hypotheses, each with nothing to spare, and $4\beta$ rounds
    for each run."""

    def failure(zeta: Any, runs: int) -> Any:
        return 4 * exp(-mpf(runs) / 72) / zeta

    for at in settings(**SHAPES, **CPCA, variance=(0, 2.3)):
        plan = theory.theorem_3(**at)
        d, top, gamma, error, zeta, variance = numbers(at, *SHAPES, *CPCA, "variance")
        scale, beta, radius = map(mpf, (plan.step_sizes.scale, plan.step_sizes.offset, plan.radius))
        yield from least(plan.runs, partial(failure, zeta), "R", at)
        yield agrees(16 * plan.runs * radius**2, error, "τ", at)
        yield agrees(4 * d * exp(-gamma * top * scale), radius**2, "L", at)
        yield agrees(max(top * scale / beta, variance * scale**2 / beta / (radius**2 / 128)), 1, "β", at)
        rounds, left_over = divmod(shifted(plan.samples, shift), plan.runs)
        yield equal(left_over, 0, what="whole rounds", **at)
        yield from least(rounds, partial(over, 4 * beta), "T", at)


@claim.check("theorem-4", Evidence.EXACT, *ONE_OFF, tightness=False)
def theorem_4(context: Context, shift: int = 0) -> Iterator[Case]:
    r"""With $\lambda_1\sum\eta_t \ge 4a/5$, Lemma 9's first term is $\alpha/2$. Then $n$ meets Lemma 10's two
    hypotheses, and brings its second term to $\alpha/2$."""
    for at in settings(**SHAPES, alpha=(0.2, 0.003), variance=(0, 2.3)):
        plan = theory.theorem_4(**at)
        d, top, alpha, variance = numbers(at, *SHAPES, "alpha", "variance")
        a, relative = plan.step_sizes.scale * top, variance / top**2
        yield agrees(theory.LEMMA_9_CONSTANT * log(e * d) / (4 * a / 5), alpha / 2, "a", at)
        yield agrees(plan.step_sizes.offset, mpf(plan.samples) / 4, "offset", at)
        second_term = theory.LEMMA_10_CONSTANT * relative * a * log(e * a)
        needed = max(4 * a, 4 * relative * a**2 / theory.NOISE_BUDGET, second_term / (alpha / 2))
        yield from least(shifted(plan.samples, shift), partial(over, needed), "n", at)


@claim.check("corollary-1", Evidence.EXACT, *ONE_OFF, tightness=False)
def corollary_1(context: Context, shift: int = 0) -> Iterator[Case]:
    r"""All runs of Theorem 4 at $\alpha/2$ fail with probability at most $\zeta/2$. By Chebyshev a batch is off by
    $\alpha\lambda_1/4$ at most one time in four, and by Hoeffding some median is off with probability at most
    $\zeta/2$."""

    def all_fail(zeta: Any, runs: int) -> Any:
        return mpf(4) ** -runs / (zeta / 2)

    def a_median_fails(zeta: Any, runs: int, batches: int) -> Any:
        return runs * exp(-2 * batches * (mpf(1) / 2 - mpf(1) / 4) ** 2) / (zeta / 2)

    for run in settings(**SHAPES, variance=(0, 2.3)):
        for zeta in (0.2, 0.1, 0.03, 1e-9):
            at = run | {"alpha": 0.07, "failure_probability": zeta}
            plan, (top, variance) = theory.corollary_1(**at), numbers(at, "top_eigenvalue", "variance")
            yield from least(plan.runs, partial(all_fail, zeta), "runs", at)
            yield from least(plan.batches, partial(a_median_fails, zeta, plan.runs), "batches", at)
            chebyshev = partial(over, 4 * variance / (0.07 * top / 4) ** 2)
            yield from least(shifted(plan.batch_size, shift), chebyshev, "batch size", at)
            halved = theory.theorem_4(alpha=0.035, **run)
            yield agrees(plan.run.step_sizes(1), halved.step_sizes(1), "a run's steps", at)
            yield equal(plan.samples, plan.runs * halved.samples + plan.batches * plan.batch_size, **at)


@claim.check("schedule", Evidence.EXACT, Control("from-zero", "Counts the steps from 0.", start=0))
def schedule(context: Context, start: int = 1) -> Iterator[Case]:
    r"""Lemma 10's steps are $a/(\lambda_1(n/4 + t))$ from $t = 1$, one by one and as an array."""
    for top, steps in ((1, theory.lemma_10_steps(5, 22)), (3, theory.lemma_10_steps(5, 22, 3))):
        expected: Array = np.array([float(5 / (top * (Fraction(22, 4) + start + t))) for t in range(22)])
        yield equal([steps(t) for t in range(1, 23)], expected, top=top)
        yield equal(steps.first(22), expected, top=top)
