"""Lemma 14's bound, on laws that press each of its factors and under a search."""

from collections.abc import Iterator, Sequence
from typing import Any

import mpmath
import numpy as np

from claimkit import Case, Context, Control, Evidence, at_most, vacuous
from claimkit.search import explore
from gapfree.laws import Law
from gapfree.simulation import to_mpmath
from gapfree.typing import Array
from gapfree_claims._support.energy import later_sums
from gapfree_claims._support.instances import SignedRun, signed_runs, tightest
from gapfree_claims._support.products import population_spectrum
from gapfree_claims.appendix.lemma_14 import LEMMA_14, claim
from gapfree_claims.appendix.lemma_14._masses import instances, lower_mass, moment_diagonals


def masses_and_bounds(
    law: Law,
    steps: Sequence[float],
    diagonal: Array,
    thresholds: Sequence[float],
    noise: float = 1,
    d_power: int = 1,
    inflation: float = 1,
) -> tuple[Array, Array]:
    """E‖P_u B_n‖²/Z and the lemma's bound on it, for each u of `thresholds`. `diagonal` is that of E[B_n B_nᵀ]."""
    spectrum, variance = law.mean.diagonal(), law.variance
    etas, exp = np.array(steps), np.exp
    if spectrum.dtype == object:
        etas, exp = to_mpmath(etas), np.frompyfunc(mpmath.exp, 1, 1)
    top, q = spectrum[0], variance * np.sum(etas**2)
    shares = diagonal / population_spectrum(spectrum, steps).sum()
    bounds = []
    for u in thresholds:
        start = min(law.dimension**d_power * (1 + q) * exp(-top * etas.sum() * u / LEMMA_14.decay_divisor), 1)
        added = variance * np.sum(etas**2 * exp(-later_sums(etas) * u * top / LEMMA_14.decay_divisor))
        bounds.append(mpmath.exp(inflation * q) * (start + noise * added))
    return np.array([lower_mass(law, shares, u) for u in thresholds]), np.array(bounds)


def last_diagonals(rng: np.random.Generator) -> list[Array]:
    """The left side, which no control changes."""
    return [moment_diagonals(law, steps)[-1] for _, law, steps in instances()]


@claim.check(
    "threshold-bound",
    Evidence.EXACT,
    Control("half-noise", "Halves the noise term.", noise=0.5),
    Control("no-dimension", "Drops the factor $d$.", d_power=0),
    Control("no-inflation", "Drops the factor $e^q$.", inflation=0),
    tests=["uncapped", "whole-mass", "capping"],
    tightness=False,  # Its closest case meets the cap of 1, not the decaying terms.
)
def threshold_bound(
    context: Context, noise: float = 1, d_power: int = 1, inflation: float = 1
) -> Iterator[Case]:
    r"""The bound, with $\mathbb{E}[BB^\top]$ from its exact recurrence, on instances that press on each of its
    factors, and on tied, heavy-tailed and one-sided laws."""
    thresholds = (0.999, 0.5, 0.04)
    for (name, law, steps), diagonal in zip(instances(), context.once(last_diagonals), strict=True):
        masses, bounds = masses_and_bounds(law, steps, diagonal, thresholds, noise, d_power, inflation)
        for u, mass, bound in zip(thresholds, masses, bounds, strict=True):
            yield at_most(mass, bound, law=name, u=u, n=len(steps))


@claim.check(
    "threshold-bound-searched",
    Evidence.SEARCH,
    Control("deflation", "Has $e^{-q}$ for $e^q$.", inflation=-1),
    tightness=False,
)
def threshold_bound_searched(context: Context, inflation: float = 1) -> Iterator[Case]:
    """A search over spectra, nonsymmetric noise and step sizes, at three thresholds."""
    thresholds = (0.05, 0.45, 0.95)

    def bound_on(run: SignedRun) -> Case:
        if not run.directions.any():
            return vacuous("Model 1 needs V > 0")
        steps = [min(step, 1 / run.spectrum[0]) for step in run.steps]

        def at_worst(law: Law) -> tuple[Any, Any]:
            diagonal = moment_diagonals(law, steps)[-1]
            return tightest(*masses_and_bounds(law, steps, diagonal, thresholds, inflation=inflation))

        instance = {**run.instance, "steps": steps, "thresholds": thresholds}
        return at_most(*at_worst(run.law), precise=lambda: at_worst(run.law.precise()), **instance)

    yield explore(context, signed_runs(), bound_on, examples=context.pick(quick=150, full=1000))
