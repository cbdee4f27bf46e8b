"""Lemma 6's two tails: exactly, under a search, and on sampled matrices."""

import math
from collections.abc import Iterator
from itertools import product

import mpmath
import numpy as np

from claimkit import Case, Context, Control, Evidence, Series, at_most, statistical
from claimkit.search import maximise
from claimkit.statistical import exceeds
from gapfree import laws
from gapfree.simulation import starting_point
from gapfree.typing import Array
from gapfree_claims.s5_high_probability._gaussian_trace import FACTORS, Levels
from gapfree_claims.s5_high_probability.lemma_06 import LEMMA_6, claim


@claim.check(
    "exact-tails",
    Evidence.EXACT,
    Control("eight-for-sixteen", "Has $e^{-s/8}$.", denominator=8),
    Control("ten-for-sixteen", "Has $e^{-s/10}$, which fails only for wide sketches.", denominator=10),
    tests=["deviations"],
)
def exact_tails(context: Context, denominator: int = LEMMA_6.tail_divisor) -> Iterator[Case]:
    r"""Both tails at 50 digits when $H$ projects on 1, 2 or 10 dimensions, so that the trace is $\chi^2$."""
    widths = sorted(
        {*range(1, context.pick(quick=20, full=200)), 40, 60, 120, 150, 200, 400, 1200, 1400, 2000}
    )
    for rank, s, side in product((1, 2, 10), widths, FACTORS):
        if rank * s <= 2000:
            tail = Levels(rank).precise_tail(s, side, FACTORS[side] * s * rank)
            yield at_most(tail, mpmath.exp(-mpmath.mpf(s) / denominator), rank=rank, s=s, side=side)
    shown = range(1, 101, 3)
    context.plot(
        "Failure probability for a rank-one H",
        Series("bound", shown, np.exp(-np.array(shown) / LEMMA_6.tail_divisor), style="line"),
        *(
            Series(f"{side} tail", shown, [Levels(1).precise_tail(s, side, factor * s) for s in shown])
            for side, factor in FACTORS.items()
        ),
        x_label="columns s",
        y_label="probability",
        log="y",
    )


@claim.check("tails-searched", Evidence.SEARCH, Control("two-for-sixteen", "Has $e^{-s/2}$.", denominator=2))
def tails_searched(context: Context, denominator: int = LEMMA_6.tail_divisor) -> Iterator[Case]:
    """A search over $s$ and over spectra with two levels of any multiplicity up to 4, with exact tails."""

    def larger_tail_at(point: Array) -> Case:
        s, levels = int(2 ** point[0]), Levels(int(point[1]), int(point[2]), float(point[3]))
        tails = [levels.tail(s, side, factor * s * levels.trace) for side, factor in FACTORS.items()]
        side = list(FACTORS)[np.argmax(tails)]
        threshold = FACTORS[side] * s * levels.trace
        return at_most(
            np.max(tails),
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
    yield maximise(context, region, larger_tail_at, evaluations=context.pick(quick=100, full=1500))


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
        failures = exceeds(FACTORS[side], shares) if side == "lower" else exceeds(shares, FACTORS[side])
        estimate = statistical.rate(failures, context.level(len(cases)))
        yield statistical.at_most(
            estimate, math.exp(-s / LEMMA_6.tail_divisor), spectrum=name, s=s, side=side
        )
