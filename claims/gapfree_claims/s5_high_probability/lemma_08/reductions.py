"""The lines of Lemma 8's proof, tried on binomial laws and on the library's aggregation."""

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import mpmath
import numpy as np
from flint import arb, fmpz

import gapfree
from claimkit import Case, Context, Control, Evidence, at_most
from claimkit.certified import certify
from claimkit.search import maximise
from gapfree.simulation import aggregate, to_mpmath
from gapfree.typing import Array
from gapfree_claims._support.exact import ball
from gapfree_claims.s5_high_probability._instances import TOP_EIGENVALUES
from gapfree_claims.s5_high_probability.lemma_07 import LEMMA_7
from gapfree_claims.s5_high_probability.lemma_08 import LEMMA_8, claim
from gapfree_claims.s5_high_probability.lemma_08._boundary import (
    GAMMA,
    MAX_ERROR,
    RADIUS,
    ROUNDS,
    RUNS,
    on_the_boundary,
)


@claim.check(
    "binomial-tail",
    Evidence.EXACT,
    Control("thirty-six", "Has $e^{-R/36}$.", denominator=36),
    Control("fifty-two", "Has $e^{-R/52}$.", denominator=52),
    role="step",
    tests=["most-runs-are-near"],
)
def binomial_tail(context: Context, denominator: int = LEMMA_8.tail_divisor) -> Iterator[Case]:
    """Of $R$ runs, each good with probability <<lemma-7.success>>, fewer than $(<<good_share>>)R$ are good with
    probability at most $e^{-R/<<tail_divisor>>}$."""
    near, outcomes = LEMMA_7.success.as_integer_ratio()
    for runs in sorted({*range(1, context.pick(quick=60, full=400)), 150, 200, 250, 500, 2000}):
        too_few = range(math.ceil(LEMMA_8.good_share * runs))
        ways = sum(int(fmpz.bin_uiui(runs, k)) * near**k * (outcomes - near) ** (runs - k) for k in too_few)
        yield at_most(mpmath.mpf(ways) / outcomes**runs, mpmath.exp(-mpmath.mpf(runs) / denominator), R=runs)


@claim.check(
    "chernoff-exponent",
    Evidence.CERTIFIED,
    Control("fifty-seven", "Has 57 for <<tail_divisor>>.", denominator=57),
    role="step",
    tests=["most-runs-are-near"],
)
def chernoff_exponent(context: Context, denominator: int = LEMMA_8.tail_divisor) -> Iterator[Case]:
    r"""The same for every $R$: Chernoff's exponent $\mathrm{KL}(<<good_share>> \,\|\, p)$ is at least
    1/<<tail_divisor>> for $p \ge <<lemma-7.success>>$. A larger $p$ than those certified only makes good runs more
    likely."""

    def claimed_and_divergence(p: arb) -> tuple[arb, arb]:
        share = ball(LEMMA_8.good_share)
        return arb(1) / denominator, share * (share / p).log() + (1 - share) * ((1 - share) / (1 - p)).log()

    yield certify(claimed_and_divergence, p=(LEMMA_7.success, Fraction(99, 100)))


@claim.check(
    "runs-cluster",
    Evidence.EXACT,
    Control("smaller-radius", "Runs with a hundredth of the radius.", shrink=0.01),
    role="step",
    tests=["good-runs-qualify", "error-bound"],
    tightness=False,
)
def runs_cluster(context: Context, shrink: float = 1) -> Iterator[Case]:
    r"""On one stream for each law, `gapfree.boosted_sketch_oja` itself picks a run with at least $(<<good_share>>)R$
    neighbours and meets the error bound. Runs that did not share $G$ would still meet the bound, but would not
    cluster."""
    for noise in TOP_EIGENVALUES:
        law, steps = on_the_boundary(noise)
        result = gapfree.boosted_sketch_oja(
            law.stream(RUNS * ROUNDS, context.rng), steps, runs=RUNS, radius=shrink * RADIUS, rng=context.rng
        )
        yield at_most(LEMMA_8.good_share * RUNS, result.neighbours, noise=noise)
        error = gapfree.cpca_error(result.vector, law.mean, GAMMA)
        yield at_most(error, MAX_ERROR, noise=noise)


@claim.check(
    "within-three-radii",
    Evidence.SEARCH,
    Control("smaller-distance", r"Has $2.9\tau$ for $<<chosen_radii>>\tau$.", radii=2.9),
    Control("good-minority", "Has only a third of the runs near the centre.", good=2),
    role="step",
    tests=["chosen-is-close"],
)
def within_three_radii(
    context: Context, radii: float = LEMMA_8.chosen_radii, good: int = 4
) -> Iterator[Case]:
    r"""When four of six sketches lie within $\tau$ of a centre, the library picks one within $<<chosen_radii>>\tau$ of
    it, wherever the others are. The sketches are unit vectors of a plane, so the output shows which was picked."""
    radius = 0.02

    def distance_of_the_pick(offsets: Array) -> Case:
        angles = radius * offsets
        vectors = np.column_stack([np.cos(angles), np.sin(angles)])
        output = aggregate(list(vectors[:, :, None]), radius, rounds=1).vector
        angle = mpmath.atan(mpmath.mpf(output[1]) / output[0])
        return at_most(2 * abs(mpmath.sin(angle / 2)), mpmath.mpf(radii) * radius, angles_over_radius=offsets)

    for outlier in (2.999, 3.1, 10):
        yield distance_of_the_pick(np.array([outlier] * (6 - good) + [1] * good))
    region = [(-6, 6)] * (6 - good) + [(-1, 1)] * good
    yield maximise(context, region, distance_of_the_pick, evaluations=context.pick(quick=300, full=3000))


@claim.check(
    "low-mass-of-the-pick",
    Evidence.EXACT,
    Control("smaller-mass", r"Has $3.9\tau$ for $<<low_mass_radii>>\tau$.", radii=3.9),
    role="step",
    tests=["low-mass"],
)
def low_mass_of_the_pick(context: Context, radii: float = LEMMA_8.low_mass_radii) -> Iterator[Case]:
    r"""In a plane whose second axis is low, the centre has a low mass just under $\tau$, and the good runs lie
    $\tau$ further out. Wherever the others are, the library's pick has a low mass of at most
    $<<low_mass_radii>>\tau$."""
    radius = 0.02
    for outlier in (-4, 0.001, 3, 3.999, 4.1, 10):
        angles = radius * np.array([outlier] * 2 + [2] * 4)
        vectors = np.column_stack([np.cos(angles), np.sin(angles)])
        output = aggregate(list(vectors[:, :, None]), radius, rounds=1).vector
        yield at_most(abs(output[1]), radii * radius, outlier=outlier)


@claim.check(
    "singular-vector",
    Evidence.SEARCH,
    Control("smaller-factor", "Has $0.99R$ for $R$.", share=0.99),
    role="step",
    tests=["singular-vector"],
)
def singular_vector(context: Context, share: float = 1) -> Iterator[Case]:
    r"""The library's output $w$ for a sketch $Z$ of unit norm has $\|Pw\|^2 \le R\|PZ\|_F^2$. Nearly equal singular
    values attain this."""
    columns = 3

    def low_mass_and_bound(output: Array, sketch: Array) -> tuple[Any, Any]:
        return output[-1] ** 2, (sketch[-1] ** 2).sum() / (sketch**2).sum() * columns * share

    def bound_at(entries: Array) -> Case:
        sketch = entries.reshape(-1, columns)
        output = aggregate([sketch], 1, rounds=1).vector
        return at_most(
            *low_mass_and_bound(output, sketch),
            precise=lambda: low_mass_and_bound(to_mpmath(output), to_mpmath(sketch)),
            sketch=sketch,
        )

    yield bound_at(np.diag([1, 1, 1.001]))
    yield maximise(context, [(-1, 1)] * 4 * columns, bound_at, evaluations=context.pick(quick=300, full=3000))
