"""The proof of Lemma 7: three events from Lemma 6, the second moment of (B − C)G, and Markov's inequality."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import sympy

from claimkit import Case, Context, Control, Evidence, at_most, equal, statistical
from claimkit.statistical import exceeds
from claimkit.symbolic import identity, implies, inequality
from gapfree import laws
from gapfree.laws import FiniteLaw
from gapfree_claims._support.products import every_path, written_out_product
from gapfree_claims.s5_high_probability._instances import tied_law
from gapfree_claims.s5_high_probability.lemma_07 import claim
from gapfree_claims.s5_high_probability.lemma_07._paths import (
    ALLOWED,
    COLUMNS,
    Paths,
    finite_instances,
    population_product,
)


def energy_of(matrix: Any) -> Any:
    """The squared Frobenius norm."""
    return sympy.Trace(matrix * matrix.T)


@claim.check(
    "norms-as-traces",
    Evidence.SYMBOLIC,
    Control("transposed-gram", r"Applies Lemma 6 to $MM^\top$.", transposed=True),
    role="step",
    covers=["good-events", "trace-of-h", "sketched-moment"],
)
def norms_as_traces(context: Context, transposed: bool = False) -> Iterator[Case]:
    r"""For $M = C$, $PC$ and $B - C$ of any size, $H = M^\top M$ has $\mathrm{Tr}(G^\top HG) = \|MG\|_F^2$ and
    $\mathrm{Tr}(H) = \|M\|_F^2$."""
    d, columns = sympy.symbols("d R", positive=True, integer=True)
    product, mean, low = (sympy.MatrixSymbol(name, d, d) for name in "BCP")
    start = sympy.MatrixSymbol("G", d, columns)
    for root in (mean, low * mean, product - mean):
        gram = root * root.T if transposed else root.T * root
        yield identity(sympy.Trace(start.T * gram * start), energy_of(root * start))
        yield identity(sympy.Trace(gram), energy_of(root))


@claim.check(
    "good-events",
    Evidence.STATISTICAL,
    Control("tighter-events", "Has 1.05 for the factor 2.", factor=1.05),
    role="step",
    tests=["good-events"],
)
def good_events(context: Context, factor: float = 2) -> Iterator[Case]:
    r"""The proof's three events together: $G$ keeps at least half of $R\|C\|_F^2$, and at most doubles
    $R\|PC\|_F^2$ and $R\,\mathrm{Tr}(H)$, where $H = \mathbb{E}[(B - C)^\top (B - C)]$."""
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
        failures = exceeds(1 / factor, whole) | exceeds(low, factor) | exceeds(deviating, factor)
        yield statistical.at_most(statistical.rate(failures, context.level(len(kinds))), ALLOWED, noise=noise)


@claim.check(
    "low-share",
    Evidence.SYMBOLIC,
    Control("smaller-factor", "Has $3.9d$ for $4d$.", factor=sympy.Rational(39, 10)),
    role="step",
    covers=["population-sketch"],
)
def low_share(context: Context, factor: Any = 4) -> Iterator[Case]:
    r"""The first two events and $\|PC\|_F^2/\|C\|_F^2 \le b$ give $\|PCG\|_F^2/\|CG\|_F^2 \le 4b$."""
    columns, bound, whole = sympy.symbols("R b C2", positive=True)
    low, sketch, low_sketch = sympy.symbols("PC2 CG2 PCG2", nonnegative=True)
    given = [sketch >= columns * whole / 2, low_sketch <= 2 * columns * low, low <= bound * whole]
    yield inequality(low_sketch / sketch, factor * bound, given=given)


@claim.check(
    "trace-of-h",
    Evidence.SYMBOLIC,
    Control("no-factor", "Has $q$ for $2q$.", multiple=1),
    role="step",
    covers=["trace-of-h"],
)
def trace_of_h(context: Context, multiple: int = 2) -> Iterator[Case]:
    r"""$(e^q - 1)\|C\|_F^2 \le 2q\|C\|_F^2$ for $q \le 1/128$."""
    q, whole = sympy.symbols("q C2", positive=True)
    yield inequality((sympy.exp(q) - 1) * whole, multiple * q * whole, given=[128 * q <= 1])


@claim.check(
    "sketched-moment",
    Evidence.SYMBOLIC,
    Control("smaller-factor", "Has $7.9q$ for $8q$.", factor=sympy.Rational(79, 10)),
    role="step",
    covers=["sketched-moment"],
)
def sketched_moment(context: Context, factor: Any = 8) -> Iterator[Case]:
    r"""The first and third events and $\mathrm{Tr}(H) \le 2q\|C\|_F^2$ give
    $\mathrm{Tr}(G^\top HG) \le 8q\|CG\|_F^2$."""
    columns, q, whole, sketch, trace, moment = sympy.symbols("R q C2 CG2 TrH TrGHG", nonnegative=True)
    given = [moment <= 2 * columns * trace, trace <= 2 * q * whole, sketch >= columns * whole / 2]
    yield inequality(moment, factor * q * sketch, given=given)


@claim.check(
    "second-moment",
    Evidence.EXACT,
    Control("transposed-moment", r"Takes $H = \mathbb{E}[(B - C)(B - C)^\top]$.", transposed=True),
    Control("smaller-multiple", r"Has $0.9q$ for $2q$.", multiple=0.9),
    role="step",
    tests=["trace-of-h", "sketched-moment"],
)
def second_moment(context: Context, transposed: bool = False, multiple: float = 2) -> Iterator[Case]:
    r"""$\mathbb{E}\|(B - C)G\|_F^2 = \mathrm{Tr}(G^\top H G)$ and $\mathrm{Tr}(H) \le 2q\|C\|_F^2$ at 50 digits, by
    a sum over all sequences of atoms. The trace also agrees with the recurrence for $\mathbb{E}[BB^\top]$."""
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
    "markov",
    Evidence.SYMBOLIC,
    Control("lower-level", r"Has $3.9\sqrt{2q}$.", factor=sympy.Rational(39, 10)),
    Control("larger-q", r"Allows $q \le 1/127$.", divisor=127),
    role="step",
    covers=["markov"],
)
def markov(context: Context, factor: Any = 4, divisor: int = 128) -> Iterator[Case]:
    r"""A squared ratio with a mean of at most $8q$ passes $(4\sqrt{2q})^2$ with a chance of at most $1/4$, and
    $4\sqrt{2q} \le 1/2$."""
    q, mean = sympy.Symbol("q", positive=True), sympy.Symbol("mean", nonnegative=True)
    level = factor * sympy.sqrt(2 * q)
    yield inequality(mean / level**2, sympy.Rational(1, 4), given=[mean <= 8 * q])
    yield inequality(level, sympy.S.Half, given=[divisor * q <= 1])


@claim.check(
    "deviation-given-g",
    Evidence.EXACT,
    Control("lower-level", r"Has the level $1.8\sqrt{q}$.", level=1.8),
    role="step",
    tests=["markov"],
)
def deviation_given_g(context: Context, level: float = 32**0.5) -> Iterator[Case]:
    r"""For drawn $G$ that meet the first and third events, the chance that $\|(B - C)G\|_F/\|CG\|_F$ passes
    $4\sqrt{2q}$, summed over all sequences of atoms, is at most $1/4$."""
    for name, paths in finite_instances(context.rng).items():
        (products, chances), mean = paths.outcomes(), population_product(paths.law, paths.steps)
        trace = chances @ np.square(products - mean).sum(axis=(1, 2))
        for start in context.rng.standard_normal((5, paths.law.dimension, COLUMNS)):
            centre = np.square(mean @ start).sum()
            deviations = np.square((products - mean) @ start).sum(axis=(1, 2))
            if centre >= COLUMNS * np.square(mean).sum() / 2 and chances @ deviations <= 2 * COLUMNS * trace:
                yield at_most(chances @ exceeds(deviations, level**2 * paths.q * centre), 1 / 4, law=name)


@claim.check(
    "constants",
    Evidence.SYMBOLIC,
    Control("larger-q", r"Allows $q \le 1/127$.", largest_q=sympy.Rational(1, 127)),
    Control("higher-confidence", "Asks for 4/5 in place of 3/4.", miss=sympy.Rational(1, 5)),
    role="step",
    tests=["population-sketch", "trace-of-h", "sketched-moment", "markov", "near-the-centre"],
)
def constants(
    context: Context, largest_q: Any = sympy.S.One / 128, miss: Any = sympy.S.One / 4
) -> Iterator[Case]:
    r"""From the three events to the lemma's constants: the factor 4 of the first part; $e^q - 1 \le 2q$, through
    $q \le \log(1 + 2q)$; the relative second moment $8q$; Markov's $4\sqrt{2q} \le 1/2$; and its double."""
    columns, energy, low_energy = sympy.symbols("R energy low_energy", positive=True)
    spare = sympy.Symbol("s", nonnegative=True)
    q = largest_q / (1 + spare)
    least_sketch = columns * energy / 2
    yield identity(2 * columns * low_energy / least_sketch, 4 * low_energy / energy)
    x = sympy.Symbol("x", nonnegative=True)
    yield inequality(x / (1 + x), sympy.log(1 + x), along=x)
    yield inequality(q, (x / (1 + x)).subs(x, 2 * q))
    relative_moment = 2 * columns * (2 * q * energy) / least_sketch
    yield identity(relative_moment, 8 * q)
    squared_deviation = relative_moment / miss
    yield inequality(squared_deviation, sympy.Rational(1, 2) ** 2)
    yield identity(2 * sympy.sqrt(squared_deviation), 8 * sympy.sqrt(2 * q))


@claim.check(
    "normalised-distance",
    Evidence.SYMBOLIC,
    Control("smaller-radius", r"Has $7.9\sqrt{2q}$.", factor=sympy.Rational(79, 10)),
    role="step",
    covers=["near-the-centre"],
)
def normalised_distance(context: Context, factor: Any = 8) -> Iterator[Case]:
    r"""On Markov's event $\|BG\|_F > 0$, and twice the relative deviation is at most $8\sqrt{2q}$."""
    q, centre = sympy.symbols("q CG", positive=True)
    sketch, deviation = sympy.symbols("BG deviation", nonnegative=True)
    given = [128 * q <= 1, deviation <= 4 * sympy.sqrt(2 * q) * centre]
    yield implies([*given, centre <= sketch + deviation], sketch > 0)
    yield inequality(2 * deviation / centre, factor * sympy.sqrt(2 * q), given=given)
