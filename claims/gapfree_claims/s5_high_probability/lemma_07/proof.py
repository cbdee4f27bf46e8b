"""The proof of Lemma 7: three events from Lemma 6, the second moment of (B − C)G, and Markov's inequality."""

from collections.abc import Iterator
from typing import Any

import sympy

from claimkit import Case, Context, Control, Evidence
from claimkit.symbolic import identity, implies, inequality
from gapfree_claims.s3_oja import lemma_04
from gapfree_claims.s5_high_probability.lemma_06 import LEMMA_6
from gapfree_claims.s5_high_probability.lemma_07 import LEMMA_7, claim

DISTANCE_FACTOR = lemma_04.claim.constants.distance_factor


def energy_of(matrix: Any) -> Any:
    """The squared Frobenius norm."""
    return sympy.Trace(matrix * matrix.T)


@claim.check(
    "norms-as-traces",
    Evidence.SYMBOLIC,
    Control("transposed-gram", r"Applies Lemma 6 to $MM^\top$.", transposed=True),
    role="step",
    covers=["gram-matrices", "trace-of-h", "sketched-moment"],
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
    "low-share",
    Evidence.SYMBOLIC,
    Control("smaller-factor", "Has $3.9d$ for $<<bias_factor>>d$.", factor=sympy.Rational(39, 10)),
    role="step",
    covers=["population-sketch"],
)
def low_share(context: Context, factor: Any = LEMMA_7.bias_factor) -> Iterator[Case]:
    r"""The first two events and $\|PC\|_F^2/\|C\|_F^2 \le b$ give $\|PCG\|_F^2/\|CG\|_F^2 \le <<bias_factor>>b$."""
    columns, bound, whole = sympy.symbols("R b C2", positive=True)
    low, sketch, low_sketch = sympy.symbols("PC2 CG2 PCG2", nonnegative=True)
    given = [
        sketch >= columns * whole / LEMMA_6.lower_divisor,
        low_sketch <= LEMMA_6.upper_factor * columns * low,
        low <= bound * whole,
    ]
    yield inequality(low_sketch / sketch, factor * bound, given=given)


@claim.check(
    "trace-of-h",
    Evidence.SYMBOLIC,
    Control("no-factor", "Has $q$ for $<<trace_factor>>q$.", multiple=1),
    role="step",
    covers=["trace-of-h"],
)
def trace_of_h(context: Context, multiple: int = LEMMA_7.trace_factor) -> Iterator[Case]:
    r"""$(e^q - 1)\|C\|_F^2 \le <<trace_factor>>q\|C\|_F^2$ for $q \le <<q_limit>>$."""
    q, whole = sympy.symbols("q C2", positive=True)
    yield inequality((sympy.exp(q) - 1) * whole, multiple * q * whole, given=[q <= LEMMA_7.q_limit])


@claim.check(
    "sketched-moment",
    Evidence.SYMBOLIC,
    Control("smaller-factor", "Has $7.9q$ for $<<moment_factor>>q$.", factor=sympy.Rational(79, 10)),
    role="step",
    covers=["sketched-moment"],
)
def sketched_moment(context: Context, factor: Any = LEMMA_7.moment_factor) -> Iterator[Case]:
    r"""The first and third events and $\mathrm{Tr}(H) \le <<trace_factor>>q\|C\|_F^2$ give
    $\mathrm{Tr}(G^\top HG) \le <<moment_factor>>q\|CG\|_F^2$."""
    columns, q, whole, sketch, trace, moment = sympy.symbols("R q C2 CG2 TrH TrGHG", nonnegative=True)
    given = [
        moment <= LEMMA_6.upper_factor * columns * trace,
        trace <= LEMMA_7.trace_factor * q * whole,
        sketch >= columns * whole / LEMMA_6.lower_divisor,
    ]
    yield inequality(moment, factor * q * sketch, given=given)


@claim.check(
    "markov",
    Evidence.SYMBOLIC,
    Control("lower-level", r"Has $3.9\sqrt{<<trace_factor>>q}$.", factor=sympy.Rational(39, 10)),
    Control("larger-q", r"Allows $q \le 1/127$.", largest_q=sympy.Rational(1, 127)),
    role="step",
    covers=["markov"],
)
def markov(
    context: Context, factor: Any = LEMMA_7.markov_factor, largest_q: Any = LEMMA_7.q_limit
) -> Iterator[Case]:
    r"""A squared ratio with a mean of at most $<<moment_factor>>q$ passes
    $(<<markov_factor>>\sqrt{<<trace_factor>>q})^2$ with a chance of at most $1 - <<success>>$, and
    $<<markov_factor>>\sqrt{<<trace_factor>>q} \le <<deviation_limit>>$."""
    q, mean = sympy.Symbol("q", positive=True), sympy.Symbol("mean", nonnegative=True)
    level = factor * sympy.sqrt(LEMMA_7.trace_factor * q)
    yield inequality(mean / level**2, 1 - LEMMA_7.success, given=[mean <= LEMMA_7.moment_factor * q])
    yield inequality(level, LEMMA_7.deviation_limit, given=[q <= largest_q])


@claim.check(
    "constants",
    Evidence.SYMBOLIC,
    Control("larger-q", r"Allows $q \le 1/127$.", largest_q=sympy.Rational(1, 127)),
    Control("higher-confidence", "Asks for 4/5 in place of <<success>>.", miss=sympy.Rational(1, 5)),
    role="step",
    tests=["population-sketch", "trace-of-h", "sketched-moment", "markov", "near-the-centre"],
)
def constants(
    context: Context, largest_q: Any = LEMMA_7.q_limit, miss: Any = 1 - LEMMA_7.success
) -> Iterator[Case]:
    r"""From the three events to the lemma's constants: the factor <<bias_factor>> of the first part;
    $e^q - 1 \le <<trace_factor>>q$, through $q \le \log(1 + <<trace_factor>>q)$; the relative second moment
    $<<moment_factor>>q$; Markov's $<<markov_factor>>\sqrt{<<trace_factor>>q} \le <<deviation_limit>>$; and its
    double."""
    columns, energy, low_energy = sympy.symbols("R energy low_energy", positive=True)
    spare = sympy.Symbol("s", nonnegative=True)
    q = largest_q / (1 + spare)
    least_sketch = columns * energy / LEMMA_6.lower_divisor
    yield identity(
        LEMMA_6.upper_factor * columns * low_energy / least_sketch, LEMMA_7.bias_factor * low_energy / energy
    )
    x = sympy.Symbol("x", nonnegative=True)
    yield inequality(x / (1 + x), sympy.log(1 + x), along=x)
    yield inequality(q, (x / (1 + x)).subs(x, LEMMA_7.trace_factor * q))
    relative_moment = LEMMA_6.upper_factor * columns * (LEMMA_7.trace_factor * q * energy) / least_sketch
    yield identity(relative_moment, LEMMA_7.moment_factor * q)
    squared_deviation = relative_moment / miss
    yield inequality(squared_deviation, LEMMA_7.deviation_limit**2)
    yield identity(
        DISTANCE_FACTOR * sympy.sqrt(squared_deviation),
        LEMMA_7.radius_factor * sympy.sqrt(LEMMA_7.trace_factor * q),
    )


@claim.check(
    "normalised-distance",
    Evidence.SYMBOLIC,
    Control("smaller-radius", r"Has $7.9\sqrt{<<trace_factor>>q}$.", factor=sympy.Rational(79, 10)),
    role="step",
    covers=["near-the-centre"],
)
def normalised_distance(context: Context, factor: Any = LEMMA_7.radius_factor) -> Iterator[Case]:
    r"""On Markov's event $\|BG\|_F > 0$, and twice the relative deviation is at most
    $<<radius_factor>>\sqrt{<<trace_factor>>q}$."""
    q, centre = sympy.symbols("q CG", positive=True)
    sketch, deviation = sympy.symbols("BG deviation", nonnegative=True)
    given = [
        q <= LEMMA_7.q_limit,
        deviation <= LEMMA_7.markov_factor * sympy.sqrt(LEMMA_7.trace_factor * q) * centre,
    ]
    yield implies([*given, centre <= sketch + deviation], sketch > 0)
    yield inequality(
        DISTANCE_FACTOR * deviation / centre, factor * sympy.sqrt(LEMMA_7.trace_factor * q), given=given
    )
