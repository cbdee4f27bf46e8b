"""The proof of Lemma 8: most runs are near the centre, so the chosen sketch is, and its top vector is a cPCA."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import mpmath
import numpy as np
import sympy
from flint import arb, fmpz

import gapfree
from claimkit import Case, Context, Control, Evidence, at_most
from claimkit.certified import certify
from claimkit.search import maximise
from claimkit.symbolic import identity, inequality
from gapfree.simulation import aggregate, to_mpmath
from gapfree.typing import Array
from gapfree_claims.s5_high_probability._instances import TOP_EIGENVALUES
from gapfree_claims.s5_high_probability.lemma_08 import claim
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
)
def binomial_tail(context: Context, denominator: int = 72) -> Iterator[Case]:
    """Of $R$ runs, each good with probability 3/4, fewer than $2R/3$ are good with probability at most $e^{-R/72}$."""
    for runs in sorted({*range(1, context.pick(quick=60, full=400)), 150, 200, 250, 500, 2000}):
        ways = sum(int(fmpz.bin_uiui(runs, good)) * 3**good for good in range(runs) if 3 * good < 2 * runs)
        yield at_most(mpmath.mpf(ways) / 4**runs, mpmath.exp(-mpmath.mpf(runs) / denominator), R=runs)


@claim.check(
    "chernoff-exponent",
    Evidence.CERTIFIED,
    Control("fifty-seven", "Has 57 for 72.", denominator=57),
    role="step",
)
def chernoff_exponent(context: Context, denominator: int = 72) -> Iterator[Case]:
    r"""The same for every $R$: Chernoff's exponent $\mathrm{KL}(2/3 \,\|\, p)$ is at least 1/72 for $p \ge 3/4$. A
    larger $p$ than those certified only makes good runs more likely."""

    def claimed_and_divergence(p: arb) -> tuple[arb, arb]:
        share = arb(2) / 3
        return arb(1) / denominator, share * (share / p).log() + (1 - share) * ((1 - share) / (1 - p)).log()

    yield certify(claimed_and_divergence, p=(Fraction(3, 4), Fraction(99, 100)))


@claim.check(
    "runs-cluster",
    Evidence.EXACT,
    Control("smaller-radius", "Runs with a hundredth of the radius.", shrink=0.01),
    role="step",
)
def runs_cluster(context: Context, shrink: float = 1) -> Iterator[Case]:
    r"""On one stream for each law, `gapfree.boosted_sketch_oja` itself picks a run with at least $2R/3$ neighbours
    and meets the error bound. Runs that did not share $G$ would still meet the bound, but would not cluster."""
    for noise in TOP_EIGENVALUES:
        law, steps = on_the_boundary(noise)
        result = gapfree.boosted_sketch_oja(
            law.stream(RUNS * ROUNDS, context.rng), steps, runs=RUNS, radius=shrink * RADIUS, rng=context.rng
        )
        yield at_most(Fraction(2 * RUNS, 3), result.neighbours, noise=noise)
        error = gapfree.cpca_error(result.vector, law.mean, GAMMA)
        yield at_most(error, MAX_ERROR, noise=noise)


@claim.check(
    "within-three-radii",
    Evidence.SEARCH,
    Control("smaller-distance", r"Has $2.9\tau$ for $3\tau$.", radii=2.9),
    Control("good-minority", "Has only a third of the runs near the centre.", good=2),
    role="step",
)
def within_three_radii(context: Context, radii: float = 3, good: int = 4) -> Iterator[Case]:
    r"""When four of six sketches lie within $\tau$ of a centre, the library picks one within $3\tau$ of it, wherever
    the others are. The sketches are unit vectors of a plane, so the output shows which was picked."""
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
    "singular-vector",
    Evidence.SEARCH,
    Control("smaller-factor", "Has $0.99R$ for $R$.", share=0.99),
    role="step",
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


@claim.check(
    "constants",
    Evidence.SYMBOLIC,
    Control("more-variance", r"Allows $q \le \tau^2/127$.", divisor=127),
    Control("smaller-cluster", "Takes a third of the runs for a cluster.", cluster=sympy.Rational(1, 3)),
    role="step",
)
def constants(context: Context, divisor: int = 128, cluster: Any = sympy.S.Half) -> Iterator[Case]:
    r"""Lemma 7 applies and its radius is at most $\tau$; Hoeffding's exponent is $R/72$; a cluster and the good runs
    have a member in common; the failure probabilities add up; and the distances give $16R\tau^2 < 1$."""
    runs, spare = 1 + sympy.Symbol("r", nonnegative=True), sympy.Symbol("s", nonnegative=True)
    radius = 1 / (4 * sympy.sqrt(runs) * (1 + spare))
    q, good = radius**2 / divisor, sympy.Rational(2, 3)
    yield inequality(q, sympy.Rational(1, 128))
    yield inequality((8 * sympy.sqrt(2 * q)) ** 2, radius**2)
    yield identity(2 * runs * (sympy.Rational(3, 4) - good) ** 2, runs / 72)
    yield inequality(1, sympy.ceiling(good + cluster - 1))  # the shares sum to more than 1
    # With y = exp(−R/144), which lies in (0, 1), both terms are powers of y.
    y = 1 / (1 + spare)
    yield inequality(3 * y ** (144 // 16) + y ** (144 // 72), 4 * y ** (144 // 72))
    low_mass = radius + (2 * radius + radius)
    yield identity(runs * low_mass**2, 16 * runs * radius**2)
    yield inequality(runs * low_mass**2, 1)
