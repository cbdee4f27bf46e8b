"""`gapfree.select_privately` is ε-DP: its proof, its exact law, and its draws."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import permutations, product
from typing import Any

import mpmath
import numpy as np
import sympy

import gapfree
from claimkit import Case, Context, Control, Evidence, at_most, below, holds, statistical
from claimkit.symbolic import identity, inequality
from gapfree.simulation import selection_log_probabilities
from gapfree.typing import Array
from gapfree_claims.s7_privacy.text_private_boosting import claim

CLIP = 2.25
CANDIDATES = np.array([[2, 0, 0], [0, -0.5, 0], [1, -1, 3]])
ROWS = {
    "zero": [0, 0, 0],
    "within the clip": [0.3, -1, 0.2],
    "on the first axis": [1.5, 0, 0],
    "beyond the clip": [0, 40, 0],
    "tiny": [1e-320, 0, 0],
    "huge and orthogonal": [0, 0, 1e300],
    "largest": [1.7e308, -1.7e308, 1.7e308],
    "NaN": [math.nan, 9, 9],
    "infinite": [1, math.inf, -math.inf],
}


def with_row(name: str) -> Array:
    """The other rows favour the first candidate. The rest are then rare, which is where the bound is tight."""
    return np.array([ROWS[name], *[[3, 0.1, 0]] * 30], dtype=float)


@claim.check(
    "sensitivity-and-ratio",
    Evidence.SYMBOLIC,
    Control("smaller-sensitivity", "Claims a sensitivity of 0.99.", sensitivity=sympy.Rational(99, 100)),
    Control(
        "fixed-normaliser", "Forgets that the sum of the weights moves too, which halves the loss.", factors=1
    ),
    tightness=False,
)
def sensitivity_and_ratio(context: Context, sensitivity: Any = 1, factors: int = 2) -> Iterator[Case]:
    r"""Replacing a row moves a score by at most 1, for any projections; a row that is not finite has projection 0. So
    each weight moves by a factor of at most $K = e^{\varepsilon/2}$. By induction on the candidates so does their sum,
    and a probability by at most $K^2 = e^\varepsilon$."""
    old, new, others = sympy.symbols("old new others", nonnegative=True)
    clip, epsilon, growth = sympy.symbols("clip epsilon K", positive=True)
    before, after = (others + sympy.Min(1, square / clip) for square in (old, new))
    yield inequality(abs(after - before), sensitivity)
    yield identity(
        sympy.exp(epsilon * (others + 1) / 2), sympy.exp(epsilon / 2) * sympy.exp(epsilon * others / 2)
    )
    weight, moved, total, moved_total = sympy.symbols("w w_moved Z Z_moved", positive=True)
    sums = total <= growth * moved_total
    yield inequality(total + weight, growth * (moved_total + moved), given=[sums, weight <= growth * moved])
    yield inequality(
        moved / moved_total, growth**factors * weight / total, given=[sums, moved <= growth * weight]
    )


def exact_law(X: Array, epsilon: float, clip: float) -> list[Any]:
    """The mechanism of that proof, in numbers that cannot overflow."""
    rows = [row for row in X.tolist() if all(map(math.isfinite, row))]
    weights = []
    for w in CANDIDATES.tolist():
        score = mpmath.fsum(min(clip, mpmath.fdot(w, row) ** 2 / mpmath.fdot(w, w)) for row in rows)
        weights.append(mpmath.exp(epsilon * score / (2 * clip)))
    return [weight / mpmath.fsum(weights) for weight in weights]


@claim.check(
    "exact-law",
    Evidence.EXACT,
    Control("wider-clip", "Runs with a clip that is 1% wider.", widening=1.01),
    tightness=False,
)
def exact_law_of_library(context: Context, widening: float = 1) -> Iterator[Case]:
    """The library's probabilities are those of the proved mechanism, on ordinary, huge and broken rows."""
    for name, epsilon in product(ROWS, (0.3, 200)):
        X = with_row(name)
        logs = selection_log_probabilities(CANDIDATES, X, projection_clip=widening * CLIP, epsilon=epsilon)
        for found, exact in zip(logs, exact_law(X, epsilon, CLIP), strict=True):
            yield below(
                mpmath.exp(abs(found - mpmath.log(exact))), mpmath.mpf(1 + 1e-9), row=name, epsilon=epsilon
            )


@claim.check(
    "law-on-neighbours",
    Evidence.EXACT,
    Control("overspent", r"Runs at $1.05\varepsilon$.", spent=1.05),
    tightness=False,
)
def law_on_neighbours(context: Context, spent: float = 1) -> Iterator[Case]:
    r"""When any of those rows replaces any other, no candidate's probability grows by more than $e^\varepsilon$."""
    for epsilon in (0.5, 1):
        law = partial(selection_log_probabilities, CANDIDATES, projection_clip=CLIP, epsilon=spent * epsilon)
        logs = {name: law(with_row(name)) for name in ROWS}
        for first, second in permutations(ROWS, 2):
            yield at_most(np.max(logs[first] - logs[second]), epsilon, rows=[first, second], epsilon=epsilon)


@claim.check(
    "draws-follow-the-law",
    Evidence.STATISTICAL,
    Control("no-half", r"Weighs by $e^{\varepsilon s}$, which spends twice the budget.", spent=2),
    tightness=False,
)
def draws_follow_the_law(context: Context, spent: float = 1) -> Iterator[Case]:
    """`gapfree.select_privately` returns a candidate as a unit vector, each as often as that law says: within 0.1 in
    the quick profile, and 0.025 in the full one."""
    X, band, level = with_row("NaN"), context.pick(quick=0.1, full=0.025), context.level(len(CANDIDATES))
    select = partial(gapfree.select_privately, CANDIDATES, X, projection_clip=CLIP, epsilon=spent / 10)
    drawn = np.array(
        [select(rng=context.rng) for _ in range(statistical.trials_needed(0.5, 0.5 + band, level))]
    )
    units = CANDIDATES / np.linalg.norm(CANDIDATES, axis=1, keepdims=True)
    is_candidate = np.isclose(drawn[:, None], units).all(axis=2)
    yield holds(bool(is_candidate.any(axis=1).all()), "each output is a candidate of length 1")
    for index, chance in enumerate(map(float, exact_law(X, 0.1, CLIP))):
        rate = statistical.rate(is_candidate[:, index], level)
        yield statistical.within(rate, chance - band, chance + band, candidate=index)


def is_refused(**change: Any) -> bool:
    valid: dict[str, Any] = {"candidates": [[1, 0]], "X": [[0, 1]], "projection_clip": 1e-3, "epsilon": 1e-3}
    try:
        gapfree.select_privately(rng=0, **valid | change)
    except (TypeError, ValueError) as error:
        return str(error).startswith(tuple(change))
    return False


@claim.check(
    "refusals",
    Evidence.EXACT,
    Control(
        "broken-row", "Expects a row of NaN to be refused, which would give it away.", rows=[[math.nan] * 2]
    ),
    role="aside",
    tightness=False,
)
def refusals(context: Context, rows: Any = ((1, 2, 3),)) -> Iterator[Case]:
    """Arguments for which the proof says nothing are refused by name. The values in the rows never are."""
    bad: dict[str, list[Any]] = {
        "candidates": [[[1, 0], [0, 0]], [[math.nan, 1]], [1, 0]],
        "X": [rows, [1, 2], np.zeros((0, 2)), [[1j, 0]]],
        "projection_clip": [0, math.inf],
        "epsilon": [0, math.inf],
    }
    for name, values in bad.items():
        for value in values:
            yield holds(is_refused(**{name: value}), "is refused", argument=name, value=repr(value))
