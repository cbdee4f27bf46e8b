"""Lemma 3's bound: exactly, under a search, and on the library's own runs."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

import mpmath
import numpy as np

from claimkit import Case, Context, Control, Evidence, Series, at_most, statistical, vacuous
from claimkit.search import explore
from gapfree import laws
from gapfree.laws import Law
from gapfree.simulation import eigenvalues
from gapfree_claims._support.instances import (
    SignedRun,
    continuous_laws,
    finite_laws,
    signed_runs,
    unit_matrix,
)
from gapfree_claims._support.products import library_product, population_spectrum
from gapfree_claims.s3_oja.lemma_03 import claim
from gapfree_claims.s3_oja.lemma_03._shared import ONE_VARIANCE, SCHEDULES, VarianceRule


def trace_and_bound(
    law: Law, steps: Sequence[float], exponent: float = 1, choose_variance: VarianceRule = max
) -> tuple[Any, Any]:
    """E Tr(BBᵀ) and e^q·Tr(CCᵀ)."""
    *_, moment = laws.second_moments(law, steps)
    q = choose_variance(law.variances) * mpmath.fsum(steps, squared=True)
    noiseless = population_spectrum(eigenvalues(law.mean), steps).sum()
    return np.trace(moment), mpmath.exp(exponent * q) * noiseless


@claim.check(
    "trace-bound",
    Evidence.EXACT,
    Control("smaller-exponent", "Shrinks the exponent by a tenth of a percent.", exponent=0.999),
    *ONE_VARIANCE,
)
def trace_bound(context: Context, exponent: float = 1, choose_variance: VarianceRule = max) -> Iterator[Case]:
    r"""The bound, with $\mathbb{E}[BB^\top]$ from its exact recurrence: at 50 digits on finite laws, and in
    floats on Gaussian, heavy-tailed and rank-one ones. Noise that is a multiple of $I$ nearly attains it."""
    scalar_noise = "Σ = I, noise ±100·I", laws.signed_noise(np.eye(2), [100 * np.eye(2)]).precise()
    named = {name: law.precise() for name, law in finite_laws(context.rng).items()}
    lengths = (10, 100, context.pick(quick=300, full=1000))
    runs = [
        (scalar_noise, ("1 of 0.0001", [1e-4])),
        *product({**named, **continuous_laws(context.rng)}.items(), SCHEDULES.items()),
        *((scalar_noise, (f"{t} of 0.0001", [1e-4] * t)) for t in lengths),
    ]
    for (name, law), (schedule, steps) in runs:
        yield at_most(*trace_and_bound(law, steps, exponent, choose_variance), law=name, steps=schedule)

    law, times = laws.one_sided_noise(unit_matrix(3, 1, 1), 20), range(1, 21)
    measured, bound = zip(*(trace_and_bound(law, [0.1] * t) for t in times), strict=True)
    context.plot(
        "One-sided noise with V = 20 and η = 0.1",
        Series("bound", times, bound, style="line"),
        Series("exact expected trace", times, measured, style="points"),
        x_label="step t",
        y_label="trace",
        log="y",
    )


@claim.check(
    "trace-bound-searched",
    Evidence.SEARCH,
    Control("half-exponent", r"Has $e^{q/2}$ for $e^q$, where $q = V \sum \eta_s^2$.", exponent=0.5),
    tightness=False,
)
def trace_bound_searched(context: Context, exponent: float = 1) -> Iterator[Case]:
    r"""A search over spectra, nonsymmetric noise and step sizes. $\mathrm{Tr}(CC^\top)$ is taken off both sides,
    or every law with little noise would look tight and draw the search away."""

    def excesses(law: Law, steps: Sequence[float]) -> tuple[Any, Any]:
        noiseless = population_spectrum(eigenvalues(law.mean), steps).sum()
        left, right = trace_and_bound(law, steps, exponent)
        return left - noiseless, right - noiseless

    def bound_on(run: SignedRun) -> Case:
        if not run.directions.any():
            return vacuous("Model 1 needs V > 0")
        return at_most(
            *excesses(run.law, run.steps),
            precise=lambda: excesses(run.law.precise(), run.steps),
            **run.instance,
        )

    yield explore(context, signed_runs(), bound_on, examples=context.pick(quick=150, full=1500))


def light_tailed_laws() -> dict[str, Law]:
    return {
        "Gaussian noise": laws.GaussianNoise(np.diag([2, 2, 1.5]), 5),
        "nonsymmetric finite noise": laws.signed_noise(
            np.diag([0.5, 0.4]), np.array([[[0, 2], [-1, 1]], [[1.5, 0], [1, -1]]])
        ),
        "Gaussian rank-one": laws.RankOne(np.diag([0.5, 0.4, 0.3])),
    }


@claim.check(
    "monte-carlo",
    Evidence.STATISTICAL,
    Control("one-sample-reused", "Feeds the same draw to every step, against independence.", reuse=True),
)
def monte_carlo(context: Context, reuse: bool = False) -> Iterator[Case]:
    """The mean energy of the products that `gapfree.oja` itself computes lies within 20% (quick) or 6% (full) of
    the recurrence that the other checks rely on."""
    trials, margin = context.pick(quick=(2000, 0.2), full=(20_000, 0.06))
    named, steps = light_tailed_laws(), [0.25, 0.2, 0.15, 0.1]
    for name, law in named.items():
        draws = [law.sample(trials, context.rng) for _ in steps]
        signs = context.rng.choice([-1, 1], (trials, law.dimension, 1))  # so that E‖Bg‖² = E Tr(BBᵀ)
        images = library_product(draws[:1] * len(steps) if reuse else draws, steps, signs)
        expected, _ = trace_and_bound(law, steps)
        estimate = statistical.mean((images**2).sum(axis=(1, 2)) / expected, context.level(len(named)))
        yield statistical.within(estimate, 1 - margin, 1 + margin, law=name, trials=trials)
