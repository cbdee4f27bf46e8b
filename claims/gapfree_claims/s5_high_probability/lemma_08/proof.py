"""The proof of Lemma 8: most runs are near the centre, so the chosen sketch is, and its top vector is a cPCA."""

from collections.abc import Iterator
from typing import Any

import sympy
from sympy import Rational

from claimkit import Case, Context, Control, Evidence
from claimkit.symbolic import identity, implies, inequality
from gapfree_claims.s5_high_probability.lemma_08 import claim


@claim.check(
    "lemma-7-applies",
    Evidence.SYMBOLIC,
    Control("more-variance", r"Allows $q \le \tau^2/127$.", divisor=127),
    role="step",
    covers=["lemma-7-applies"],
)
def lemma_7_applies(context: Context, divisor: int = 128) -> Iterator[Case]:
    r"""The hypotheses give $q \le 1/128$, and put the radius $8\sqrt{2q}$ of Lemma 7 at or below $\tau$."""
    runs, radius, q = sympy.symbols("R tau q", positive=True)
    given = [runs >= 1, radius < 1 / (4 * sympy.sqrt(runs)), q <= radius**2 / divisor]
    yield inequality(q, Rational(1, 128), given=given)
    yield inequality(8 * sympy.sqrt(2 * q), radius, given=given)


@claim.check(
    "most-runs-are-near",
    Evidence.SYMBOLIC,
    Control("fifty-seven", "Has 57 for 72.", denominator=57),
    role="step",
    covers=["most-runs-are-near"],
)
def most_runs_are_near(context: Context, denominator: int = 72) -> Iterator[Case]:
    r"""A run that is far with chance $p \le 1/4$ has $\mathbb{E}(3/2)^{\mathrm{far}} \le 9/8$, and
    $(9/8)^R/(3/2)^{R/3} \le e^{-R/72}$ for every $R$."""
    runs, chance = sympy.Symbol("R", positive=True), sympy.Symbol("p", nonnegative=True)
    base, most = Rational(3, 2), Rational(9, 8)
    yield inequality(1 - chance + chance * base, most, given=[chance <= Rational(1, 4)])
    yield inequality(runs * sympy.log(most) - runs / 3 * sympy.log(base), -runs / denominator)


@claim.check(
    "good-runs-qualify",
    Evidence.SYMBOLIC,
    Control("closer-neighbours", r"Has neighbours within $1.9\tau$.", radii=Rational(19, 10)),
    role="step",
    covers=["good-runs-qualify"],
)
def good_runs_qualify(context: Context, radii: Any = 2) -> Iterator[Case]:
    r"""Two sketches within $\tau$ of the centre are neighbours, in any metric."""
    radius, first, second, between = sympy.symbols("tau first second between", nonnegative=True)
    yield inequality(
        between, radii * radius, given=[first <= radius, second <= radius, between <= first + second]
    )


@claim.check(
    "chosen-is-close",
    Evidence.SYMBOLIC,
    Control("smaller-cluster", "Takes a third of the runs for a cluster.", cluster=Rational(1, 3)),
    Control("smaller-distance", r"Has $2.9\tau$ for $3\tau$.", radii=Rational(29, 10)),
    role="step",
    covers=["chosen-is-close"],
)
def chosen_is_close(context: Context, cluster: Any = sympy.S.Half, radii: Any = 3) -> Iterator[Case]:
    r"""For every $R$, sets of $2R/3$ and $R/2$ runs share a member, and through it the distance is at most $3\tau$."""
    runs = sympy.Symbol("R", positive=True)
    both, only_good, only_near = sympy.symbols("both only_good only_neighbour", nonnegative=True)
    sizes = [both + only_good >= 2 * runs / 3, both + only_near >= cluster * runs]
    yield implies([*sizes, both + only_good + only_near <= runs], both > 0)
    radius, to_member, to_centre, distance = sympy.symbols(
        "tau to_member to_centre distance", nonnegative=True
    )
    given = [to_member <= 2 * radius, to_centre <= radius, distance <= to_member + to_centre]
    yield inequality(distance, radii * radius, given=given)


@claim.check(
    "failure-probability",
    Evidence.SYMBOLIC,
    Control("smaller-factor", "Has 3.9 for 4.", factor=Rational(39, 10)),
    role="step",
    covers=["failure-probability"],
)
def failure_probability(context: Context, factor: Any = 4) -> Iterator[Case]:
    r"""$3e^{-R/16} + e^{-R/72} \le 4e^{-R/72}$ for every $R > 0$."""
    runs = sympy.Symbol("R", positive=True)
    yield inequality(3 * sympy.exp(-runs / 16) + sympy.exp(-runs / 72), factor * sympy.exp(-runs / 72))


@claim.check(
    "low-mass",
    Evidence.SYMBOLIC,
    Control("smaller-mass", r"Has $3.9\tau$ for $4\tau$.", radii=Rational(39, 10)),
    role="step",
    covers=["low-mass"],
)
def low_mass(context: Context, radii: Any = 4) -> Iterator[Case]:
    r"""$P\hat Z = PZ_\star + P(\hat Z - Z_\star)$ in any size. With $\|PZ_\star\|_F^2 \le \tau^2$ and
    $\|\hat Z - Z_\star\|_F \le 3\tau$, its norm is at most $4\tau$."""
    d, runs = sympy.symbols("d R", positive=True, integer=True)
    low, chosen, star = (sympy.MatrixSymbol(name, d, k) for name, k in (("P", d), ("Z", runs), ("S", runs)))
    yield identity(low * chosen, low * star + low * (chosen - star))
    radius, mass, centre, projected, distance = sympy.symbols(
        "tau PZ centre projected distance", nonnegative=True
    )
    norms = [mass <= centre + projected, projected <= distance]
    yield inequality(mass, radii * radius, given=[*norms, centre**2 <= radius**2, distance <= 3 * radius])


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
def error_bound(context: Context, factor: Any = 16) -> Iterator[Case]:
    r"""$R\|P\hat Z\|_F^2 \le 16R\tau^2$, which is below 1 as the definition of a cPCA asks."""
    runs, radius = sympy.symbols("R tau", positive=True)
    norm = sympy.Symbol("PZ", nonnegative=True)
    yield inequality(runs * norm**2, factor * runs * radius**2, given=[norm <= 4 * radius])
    yield implies([radius < 1 / (4 * sympy.sqrt(runs))], factor * runs * radius**2 < 1)


@claim.check(
    "constants",
    Evidence.SYMBOLIC,
    Control("more-variance", r"Allows $q \le \tau^2/127$.", divisor=127),
    Control("smaller-cluster", "Takes a third of the runs for a cluster.", cluster=sympy.Rational(1, 3)),
    role="step",
    tests=["lemma-7-applies", "chosen-is-close", "failure-probability", "error-bound"],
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
