"""The proof of Lemma 8: most runs are near the centre, so the chosen sketch is, and its top vector is a cPCA."""

from collections.abc import Iterator
from typing import Any

import sympy
from sympy import Rational

from claimkit import Case, Context, Control, Evidence
from claimkit.symbolic import identity, implies, inequality
from gapfree_claims.s5_high_probability.lemma_06 import LEMMA_6
from gapfree_claims.s5_high_probability.lemma_07 import LEMMA_7
from gapfree_claims.s5_high_probability.lemma_08 import LEMMA_8, claim
from gapfree_claims.s5_high_probability.text_algorithm_2 import ALGORITHM_2

QUORUM = Rational(1, ALGORITHM_2.quorum_divisor)


@claim.check(
    "lemma-7-applies",
    Evidence.SYMBOLIC,
    Control("more-variance", r"Allows $q \le \tau^2/127$.", divisor=127),
    role="step",
    covers=["lemma-7-applies"],
)
def lemma_7_applies(context: Context, divisor: int = LEMMA_8.variance_divisor) -> Iterator[Case]:
    r"""The hypotheses give $q \le <<lemma-7.q_limit>>$, and put the radius
    $<<lemma-7.radius_factor>>\sqrt{<<lemma-7.trace_factor>>q}$ of Lemma 7 at or below $\tau$."""
    runs, radius, q = sympy.symbols("R tau q", positive=True)
    given = [runs >= 1, radius < 1 / (LEMMA_8.radius_divisor * sympy.sqrt(runs)), q <= radius**2 / divisor]
    yield inequality(q, LEMMA_7.q_limit, given=given)
    yield inequality(LEMMA_7.radius_factor * sympy.sqrt(LEMMA_7.trace_factor * q), radius, given=given)


@claim.check(
    "most-runs-are-near",
    Evidence.SYMBOLIC,
    Control("fifty-seven", "Has 57 for <<tail_divisor>>.", denominator=57),
    role="step",
    covers=["most-runs-are-near"],
)
def most_runs_are_near(context: Context, denominator: int = LEMMA_8.tail_divisor) -> Iterator[Case]:
    r"""A run that is far with chance $p \le 1 - <<lemma-7.success>>$ has $\mathbb{E}(3/2)^{\mathrm{far}} \le 9/8$, and
    $(9/8)^R/(3/2)^{(1 - <<good_share>>)R} \le e^{-R/<<tail_divisor>>}$ for every $R$."""
    runs, chance = sympy.Symbol("R", positive=True), sympy.Symbol("p", nonnegative=True)
    base, most = Rational(3, 2), Rational(9, 8)
    yield inequality(1 - chance + chance * base, most, given=[chance <= 1 - LEMMA_7.success])
    yield inequality(
        runs * sympy.log(most) - runs * (1 - LEMMA_8.good_share) * sympy.log(base), -runs / denominator
    )


@claim.check(
    "chosen-is-close",
    Evidence.SYMBOLIC,
    Control("smaller-cluster", "Takes a third of the runs for a cluster.", cluster=Rational(1, 3)),
    Control("smaller-distance", r"Has $2.9\tau$ for $<<chosen_radii>>\tau$.", radii=Rational(29, 10)),
    role="step",
    covers=["chosen-is-close"],
)
def chosen_is_close(
    context: Context, cluster: Any = QUORUM, radii: Any = LEMMA_8.chosen_radii
) -> Iterator[Case]:
    r"""For every $R$, sets of $(<<good_share>>)R$ and $R/<<text-algorithm-2.quorum_divisor>>$ runs share a member, and
    through it the distance is at most $<<chosen_radii>>\tau$."""
    runs = sympy.Symbol("R", positive=True)
    both, only_good, only_near = sympy.symbols("both only_good only_neighbour", nonnegative=True)
    sizes = [both + only_good >= LEMMA_8.good_share * runs, both + only_near >= cluster * runs]
    yield implies([*sizes, both + only_good + only_near <= runs], both > 0)
    radius, to_member, to_centre, distance = sympy.symbols(
        "tau to_member to_centre distance", nonnegative=True
    )
    given = [
        to_member <= ALGORITHM_2.neighbour_radii * radius,
        to_centre <= radius,
        distance <= to_member + to_centre,
    ]
    yield inequality(distance, radii * radius, given=given)


@claim.check(
    "failure-probability",
    Evidence.SYMBOLIC,
    Control("smaller-factor", "Has 3.9 for <<failure_factor>>.", factor=Rational(39, 10)),
    role="step",
    covers=["failure-probability"],
)
def failure_probability(context: Context, factor: Any = LEMMA_8.failure_factor) -> Iterator[Case]:
    r"""$<<lemma-7.failure_factor>>e^{-R/<<lemma-6.tail_divisor>>} + e^{-R/<<tail_divisor>>} \le
    <<failure_factor>>e^{-R/<<tail_divisor>>}$ for every $R > 0$."""
    runs = sympy.Symbol("R", positive=True)
    bad_start = LEMMA_7.failure_factor * sympy.exp(-runs / LEMMA_6.tail_divisor)
    too_few = sympy.exp(-runs / LEMMA_8.tail_divisor)
    yield inequality(bad_start + too_few, factor * too_few)


@claim.check(
    "top-singular-value",
    Evidence.SYMBOLIC,
    Control("smaller-factor", "Has $0.99R$ for $R$.", share=Rational(99, 100)),
    role="step",
    covers=["singular-vector"],
)
def top_singular_value(context: Context, share: Any = 1) -> Iterator[Case]:
    r"""By induction $k$ squared singular values sum to at most $k\sigma_1^2$. In any size,
    $ZZ^\top = \sigma_1^2ww^\top + MM^\top$ gives $\|PZ\|_F^2 = \sigma_1^2\|Pw\|^2 + \|PM\|_F^2$, and with
    $1 \le R\sigma_1^2$ this is at least $\|Pw\|^2/R$."""
    count, total, entry, top, mass, rest = sympy.symbols("k sum next top Pw2 PM2", nonnegative=True)
    yield inequality(total + entry, (count + 1) * top, given=[total <= count * top, entry <= top])
    d, runs = sympy.symbols("d R", positive=True, integer=True)
    low, vector, others = (sympy.MatrixSymbol(name, d, k) for name, k in (("P", d), ("w", 1), ("M", runs)))
    yield identity(
        sympy.Trace(low * (top * vector * vector.T + others * others.T) * low.T),
        top * sympy.Trace((low * vector).T * low * vector) + sympy.Trace((low * others).T * low * others),
    )
    yield inequality(mass, share * runs * (top * mass + rest), given=[runs * top >= 1])


@claim.check(
    "error-bound",
    Evidence.SYMBOLIC,
    Control("smaller-error", r"Has $15.9R\tau^2$.", factor=Rational(159, 10)),
    role="step",
    covers=["error-bound"],
)
def error_bound(context: Context, factor: Any = LEMMA_8.error_factor) -> Iterator[Case]:
    r"""$R\|P\hat Z\|_F^2 \le <<error_factor>>R\tau^2$, which is below 1 as the definition of a cPCA asks."""
    runs, radius = sympy.symbols("R tau", positive=True)
    norm, mass = sympy.symbols("PZ Pw2", nonnegative=True)
    earlier = [mass <= runs * norm**2, norm <= LEMMA_8.low_mass_radii * radius]
    yield inequality(runs * norm**2, factor * runs * radius**2, given=earlier)
    yield inequality(mass, factor * runs * radius**2, given=earlier)
    yield implies([radius < 1 / (LEMMA_8.radius_divisor * sympy.sqrt(runs))], factor * runs * radius**2 < 1)


@claim.check(
    "constants",
    Evidence.SYMBOLIC,
    Control("more-variance", r"Allows $q \le \tau^2/127$.", divisor=127),
    Control("smaller-cluster", "Takes a third of the runs for a cluster.", cluster=sympy.Rational(1, 3)),
    role="step",
    tests=["lemma-7-applies", "chosen-is-close", "failure-probability", "error-bound"],
)
def constants(
    context: Context, divisor: int = LEMMA_8.variance_divisor, cluster: Any = QUORUM
) -> Iterator[Case]:
    r"""Lemma 7 applies and its radius is at most $\tau$; Hoeffding's exponent is $R/<<tail_divisor>>$; a cluster and
    the good runs have a member in common; the failure probabilities add up; and the distances give
    $<<error_factor>>R\tau^2 < 1$."""
    runs, spare = 1 + sympy.Symbol("r", nonnegative=True), sympy.Symbol("s", nonnegative=True)
    radius = 1 / (LEMMA_8.radius_divisor * sympy.sqrt(runs) * (1 + spare))
    q, good = radius**2 / divisor, Rational(LEMMA_8.good_share)
    yield inequality(q, LEMMA_7.q_limit)
    yield inequality((LEMMA_7.radius_factor * sympy.sqrt(LEMMA_7.trace_factor * q)) ** 2, radius**2)
    yield identity(2 * runs * (LEMMA_7.success - good) ** 2, runs / LEMMA_8.tail_divisor)
    yield inequality(1, sympy.ceiling(good + cluster - 1))  # the shares sum to more than 1
    # With y = exp(−R/common), which lies in (0, 1), both terms are powers of y.
    y, common = 1 / (1 + spare), sympy.lcm(LEMMA_6.tail_divisor, LEMMA_8.tail_divisor)
    bad_start, too_few = (y ** (common / lemma.tail_divisor) for lemma in (LEMMA_6, LEMMA_8))
    yield inequality(LEMMA_7.failure_factor * bad_start + too_few, LEMMA_8.failure_factor * too_few)
    low_mass = radius + (ALGORITHM_2.neighbour_radii * radius + radius)
    yield identity(runs * low_mass**2, LEMMA_8.error_factor * runs * radius**2)
    yield inequality(runs * low_mass**2, 1)
