"""Lemma 6: a Gaussian sketch keeps a trace within a factor of two."""

import math
from collections.abc import Iterator
from itertools import product

import mpmath
import numpy as np
import sympy

from claimkit import Case, Claim, Context, Control, Evidence, Series, at_most, statistical
from claimkit.search import maximise
from claimkit.symbolic import inequality
from gapfree import laws
from gapfree.simulation import starting_point
from gapfree.typing import Array
from gapfree_claims.s5_high_probability._gaussian_trace import FACTORS, Levels

claim = Claim(
    id="lemma-6",
    label="lem:gaussian_trace_sketch",
    title="A Gaussian sketch of a trace",
    statement=r"""
        Fix $H \succeq 0$, and let $G$ be a $d \times s$ matrix of independent standard normal entries. Each of
        $$\frac{s}{2}\,\mathrm{Tr}(H) \le \mathrm{Tr}(G^\top H G) \quad\text{and}\quad
        \mathrm{Tr}(G^\top H G) \le 2s\,\mathrm{Tr}(H)$$
        fails with probability at most $e^{-s/16}$.
    """,
    blind_spots="""
        Exact tails cover spectra with at most two nonzero levels; others are sampled. The sharper version among
        the extensions is derived for every spectrum, and implies this one.
    """,
)


@claim.check(
    "exact-tails",
    Evidence.EXACT,
    Control("eight-for-sixteen", "Has $e^{-s/8}$.", denominator=8),
    Control("ten-for-sixteen", "Has $e^{-s/10}$, which fails only for wide sketches.", denominator=10),
)
def exact_tails(context: Context, denominator: int = 16) -> Iterator[Case]:
    r"""Both tails at 50 digits when $H$ projects on 1, 2 or 10 dimensions, so that the trace is $\chi^2$."""
    widths = [*range(1, context.pick(quick=20, full=200)), 200, 400, 2000]
    for rank, s, side in product((1, 2, 10), widths, FACTORS):
        if rank * s <= 2000:
            tail = Levels(rank).precise_tail(s, side, FACTORS[side] * s * rank)
            yield at_most(tail, mpmath.exp(-mpmath.mpf(s) / denominator), rank=rank, s=s, side=side)
    shown = range(1, 101, 3)
    context.plot(
        "Failure probability for a rank-one H",
        Series("bound", shown, np.exp(-np.array(shown) / 16), style="line"),
        *(
            Series(f"{side} tail", shown, [Levels(1).precise_tail(s, side, factor * s) for s in shown])
            for side, factor in FACTORS.items()
        ),
        x_label="columns s",
        y_label="probability",
        log="y",
    )


@claim.check("tails-searched", Evidence.SEARCH, Control("two-for-sixteen", "Has $e^{-s/2}$.", denominator=2))
def tails_searched(context: Context, denominator: int = 16) -> Iterator[Case]:
    """A search over $s$ and over spectra with two levels of any multiplicity up to 4, with exact tails."""

    def judge(point: Array) -> Case:
        s, levels = int(2 ** point[0]), Levels(int(point[1]), int(point[2]), float(point[3]))
        side = max(FACTORS, key=lambda side: levels.tail(s, side, FACTORS[side] * s * levels.trace))
        threshold = FACTORS[side] * s * levels.trace
        return at_most(
            levels.tail(s, side, threshold),
            math.exp(-s / denominator),
            precise=lambda: (
                levels.precise_tail(s, side, threshold),
                mpmath.exp(-mpmath.mpf(s) / denominator),
            ),
            s=s,
            side=side,
            **vars(levels),
        )

    region = [(0, 5), (1, 5), (1, 5), (0.05, 0.99)]
    yield maximise(context, region, judge, evaluations=context.pick(quick=100, full=1500))


@claim.check(
    "sampled-matrices",
    Evidence.STATISTICAL,
    Control("one-column-repeated", "Fills $G$ with copies of one Gaussian column.", repeated=True),
)
def sampled_matrices(context: Context, repeated: bool = False) -> Iterator[Case]:
    """The trace itself, on rotated singular, tied and decaying $H$, with $G$ drawn as Algorithm 2 draws it."""
    spectra: dict[str, list[float]] = {
        "rank one": [7, 0, 0],
        "tied": [0.2, 0.2, 0.01],
        "decaying": [3.0**-k for k in range(6)],
    }
    cases = list(product(spectra, (32, 4), FACTORS))
    trials = context.pick(quick=1000, full=20_000)
    for name, s, side in cases:
        matrix = laws.random_covariance(spectra[name], context.rng)
        sketches = starting_point(None, (trials, len(matrix), 1 if repeated else s), context.rng)
        shares = (sketches * (matrix @ sketches)).sum(axis=1).mean(axis=1) / np.trace(matrix)
        failures = shares < FACTORS[side] if side == "lower" else shares > FACTORS[side]
        estimate = statistical.rate(failures, context.level(len(cases)))
        yield statistical.at_most(estimate, math.exp(-s / 16), spectrum=name, s=s, side=side)


@claim.check(
    "laurent-massart",
    Evidence.EXACT,
    Control("no-operator-norm-term", r"Drops $2\|H\|x$ from the upper deviation.", linear_weight=0),
    role="step",
)
def laurent_massart(context: Context, linear_weight: int = 2) -> Iterator[Case]:
    r"""The cited inequalities: the trace exceeds its mean by $2\sqrt{s\,\mathrm{Tr}(H^2)x} + 2\|H\|x$, or falls
    short of it by $2\sqrt{s\,\mathrm{Tr}(H^2)x}$, each with probability at most $e^{-x}$."""
    spectra = (Levels(1, 1, 0.25), Levels(1, 6, 0.125), Levels(3, 2, 0.5))
    for levels, s, x, side in product(spectra, (2, 16, 64), (8, 1, 0.0625), FACTORS):
        spread = 2 * math.sqrt(s * (levels.top + levels.rest * levels.level**2) * x)
        threshold = s * levels.trace + (spread + linear_weight * x if side == "upper" else -spread)
        if threshold > 0:
            yield at_most(
                levels.tail(s, side, threshold),
                math.exp(-x),
                precise=lambda at=(levels, s, side, threshold), x=x: (  # type: ignore[misc]
                    Levels.precise_tail(*at),
                    mpmath.exp(-x),
                ),
                s=s,
                x=x,
                side=side,
                **vars(levels),
            )


@claim.check(
    "deviations",
    Evidence.SYMBOLIC,
    Control("fifteen-for-sixteen", "Takes $x = s/15$.", denominator=15),
    role="step",
)
def deviations(context: Context, denominator: int = 16) -> Iterator[Case]:
    r"""At $x = s/16$, with $\mathrm{Tr}(H)$ put in for $\sqrt{\mathrm{Tr}(H^2)}$ and $\|H\|$, the two deviations
    stay within the lemma's limits. The lower one leaves nothing to spare."""
    s, trace = sympy.symbols("s trace", positive=True)
    x = s / denominator
    spread = 2 * sympy.sqrt(s * trace**2 * x)
    yield inequality(s * trace / 2, s * trace - spread, side="lower")
    yield inequality(s * trace + spread + 2 * trace * x, 2 * s * trace, side="upper")


@claim.check(
    "norms-below-trace",
    Evidence.SYMBOLIC,
    Control("indefinite", "Lets an eigenvalue be negative.", sign=-1),
    role="step",
)
def norms_below_trace(context: Context, sign: int = 1) -> Iterator[Case]:
    r"""$\mathrm{Tr}(H^2) \le \mathrm{Tr}(H)^2$ and $\|H\| \le \mathrm{Tr}(H)$ survive the addition of one more
    eigenvalue, so by induction they hold in every dimension."""
    trace, size = sympy.symbols("trace h", nonnegative=True)
    added = sign * size
    yield inequality(trace**2 + added**2, (trace + added) ** 2)
    for largest in (trace, added):
        yield inequality(largest, trace + added)
