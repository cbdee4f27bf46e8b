"""The lines of Lemma 7's proof on finite laws and drawn sketches, as tests of their reductions."""

import math
from collections.abc import Iterator

import numpy as np

from claimkit import Case, Context, Control, Evidence, at_most, equal, statistical
from claimkit.statistical import exceeds
from gapfree import laws
from gapfree.laws import FiniteLaw
from gapfree_claims._support.products import every_path, written_out_product
from gapfree_claims.s5_high_probability._instances import tied_law
from gapfree_claims.s5_high_probability.lemma_06 import LEMMA_6
from gapfree_claims.s5_high_probability.lemma_07 import LEMMA_7, claim
from gapfree_claims.s5_high_probability.lemma_07._paths import (
    ALLOWED,
    COLUMNS,
    MISS,
    Paths,
    finite_instances,
    population_product,
)


@claim.check(
    "good-events",
    Evidence.STATISTICAL,
    Control("tighter-events", "Has 1.05 for both of Lemma 6's factors.", below=1.05, above=1.05),
    role="step",
    tests=["gram-matrices", "good-events"],
)
def good_events(
    context: Context, below: float = LEMMA_6.lower_divisor, above: float = LEMMA_6.upper_factor
) -> Iterator[Case]:
    r"""The proof's three events together: $G$ keeps at least $R\|C\|_F^2/<<lemma-6.lower_divisor>>$, and multiplies by
    at most $<<lemma-6.upper_factor>>$ both $R\|PC\|_F^2$ and $R\,\mathrm{Tr}(H)$, where
    $H = \mathbb{E}[(B - C)^\top (B - C)]$."""
    kinds, trials = ("one-sided", "rare spike"), context.pick(quick=300, full=3000)
    for noise in kinds:
        law = tied_law(noise, 1e-3, 0.5)
        assert isinstance(law, FiniteLaw)
        paths = Paths(law, (1, 0.6))
        (products, chances), mean = paths.outcomes(), population_product(law, paths.steps)
        deviations = np.sqrt(chances)[:, None, None] * (products - mean)
        starts = context.rng.standard_normal((trials, law.dimension, COLUMNS))
        whole, low, deviating = (
            np.square(root @ starts).sum(axis=(1, 2)) / (COLUMNS * np.square(root).sum())
            for root in (mean, mean[2:], np.concatenate(deviations))
        )
        failures = exceeds(1 / below, whole) | exceeds(low, above) | exceeds(deviating, above)
        yield statistical.at_most(statistical.rate(failures, context.level(len(kinds))), ALLOWED, noise=noise)


@claim.check(
    "second-moment",
    Evidence.EXACT,
    Control("transposed-moment", r"Takes $H = \mathbb{E}[(B - C)(B - C)^\top]$.", transposed=True),
    Control("smaller-multiple", r"Has $0.9q$ for $<<trace_factor>>q$.", multiple=0.9),
    role="step",
    tests=["trace-of-h", "sketched-moment"],
)
def second_moment(
    context: Context, transposed: bool = False, multiple: float = LEMMA_7.trace_factor
) -> Iterator[Case]:
    r"""$\mathbb{E}\|(B - C)G\|_F^2 = \mathrm{Tr}(G^\top H G)$ and $\mathrm{Tr}(H) \le <<trace_factor>>q\|C\|_F^2$ at 50
    digits, by a sum over all sequences of atoms. The trace also agrees with the recurrence for
    $\mathbb{E}[BB^\top]$."""
    for name, paths in finite_instances(context.rng).items():
        law, steps = paths.law.precise(), paths.steps
        (updates, chances), mean = every_path(law, len(steps)), population_product(law, steps)
        deviations = written_out_product(updates, steps) - mean
        oriented = deviations.transpose(0, 2, 1) if transposed else deviations
        moment = np.tensordot(chances, oriented.transpose(0, 2, 1) @ oriented, axes=1)
        start = context.rng.standard_normal((law.dimension, 2))
        energy = chances @ ((deviations @ start) ** 2).sum(axis=(1, 2))
        yield equal(energy, np.trace(start.T @ moment @ start), law=name)
        *_, recurrence = laws.second_moments(law, steps)
        yield equal(np.trace(moment) + (mean**2).sum(), np.trace(recurrence), law=name)
        yield at_most(np.trace(moment), (mean**2).sum() * multiple * paths.q, law=name)


@claim.check(
    "deviation-given-g",
    Evidence.EXACT,
    Control("lower-level", r"Has the level $1.8\sqrt{q}$.", level=1.8),
    role="step",
    tests=["markov"],
)
def deviation_given_g(
    context: Context, level: float = math.sqrt(LEMMA_7.markov_factor**2 * LEMMA_7.trace_factor)
) -> Iterator[Case]:
    r"""For drawn $G$ that meet the first and third events, the chance that $\|(B - C)G\|_F/\|CG\|_F$ passes
    $<<markov_factor>>\sqrt{<<trace_factor>>q}$, summed over all sequences of atoms, is at most $1 - <<success>>$."""
    for name, paths in finite_instances(context.rng).items():
        (products, chances), mean = paths.outcomes(), population_product(paths.law, paths.steps)
        trace = chances @ np.square(products - mean).sum(axis=(1, 2))
        for start in context.rng.standard_normal((5, paths.law.dimension, COLUMNS)):
            centre = np.square(mean @ start).sum()
            deviations = np.square((products - mean) @ start).sum(axis=(1, 2))
            kept = centre >= COLUMNS * np.square(mean).sum() / LEMMA_6.lower_divisor
            if kept and chances @ deviations <= LEMMA_6.upper_factor * COLUMNS * trace:
                yield at_most(chances @ exceeds(deviations, level**2 * paths.q * centre), MISS, law=name)
