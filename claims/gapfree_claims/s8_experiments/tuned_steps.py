"""Section 8.1: the grid search that chose Figure 1's step sizes."""

from collections.abc import Iterator

import numpy as np

from claimkit import Case, Claim, Context, Control, Evidence, Finding, statistical
from gapfree.typing import Array
from gapfree_claims._support.section_8 import GRID, OFFSETS, SCALES
from gapfree_claims.s8_experiments._paired import lower_of, typical_ratio
from gapfree_claims.s8_experiments._streaming_trial import STREAM_LENGTHS, TUNED, grid_trials
from gapfree_claims.s8_experiments._studies import grid_search

claim = Claim(
    id="experiment-tuned-steps",
    name="Figure 1, the step sizes",
    label="ssec:oja_exp",
    title=f"The grid search picks η = {TUNED[0]}/({TUNED[1]} + t)",
    statement=rf"""
        Of the {len(GRID)} schedules $\eta_t = c/(\beta + t)$ with $c \in \{{{", ".join(map(str, SCALES))}\}}$ and
        $\beta \in \{{{", ".join(map(str, OFFSETS))}\}}$, the pair ${TUNED}$ has the least mean cPCA error.
    """,
    not_checked="""
        That this pair is the best at the $n$ of the authors' search, which the text does not give. We check only that
        it is close to the best over five $n$ of our own.
    """,
    blind_spots="""
        Neighbouring values of $\\beta$ differ by less than these trials resolve, and Student's interval has only a
        nominal level. Section 8.2's own search is `extension-figure-2-steps`.
    """,
)

TIE = 4 / 3
SMALLER_SCALE = Control("smaller-scale", "Puts $(4, 30)$ in its place.", pair=(4, 30))


@claim.check(
    "grid-search",
    Evidence.STATISTICAL,
    SMALLER_SCALE,
    finding=Finding(
        "observation",
        "Figure 1's step sizes are close to the grid's best, and which pair is best varies with n",
        r"Several pairs with $c = 16$ do about equally well. The authors may have searched at another $n$.",
    ),
    only="full",
    studies=[grid_search],
    tightness=False,
)
def best_or_tied(context: Context, pair: tuple[float, float] = TUNED) -> Iterator[Case]:
    """The whole grid, on 100 trials for each $n$ that Figure 1 does not use. Against each other pair, the
    geometric mean of the ratio of errors over all 500 trials is at most 4/3."""
    errors = np.array(context.results(grid_search)[::-1])  # shape (stream lengths, trials, pairs)
    own, level = GRID.index(pair), context.level(len(GRID) - 1)
    pooled = errors.reshape(-1, len(GRID))
    for other, rival in enumerate(GRID):
        if other != own:
            ratio = typical_ratio(pooled[:, own] / pooled[:, other], level)
            yield statistical.at_most(ratio, TIE, rival=rival)
    by_length = list(zip(STREAM_LENGTHS, errors, strict=True))
    rows = [_standing(n, trials, own, level) for n, trials in by_length]
    ranks = ", ".join(f"{row[f'rank of {pair}']} at n = {row['n']:,}" for row in rows)
    context.note(
        f"Of the {len(GRID)} pairs, {pair} ranks {ranks}. Averaged over all n, the least mean error is that of "
        f"{GRID[pooled.mean(axis=0).argmin()]}."
    )
    context.table("The best pair at each n", rows)
    context.data(
        "figure-1-grid",
        [
            {"n": n, "c": c, "beta": beta, "trials": len(trials), "mean_cpca_error": mean}
            for n, trials in by_length
            for (c, beta), mean in zip(GRID, trials.mean(axis=0), strict=True)
        ],
    )


def _standing(n: int, trials: Array, own: int, level: float) -> dict[str, object]:
    means = trials.mean(axis=0)
    best = int(means.argmin())
    excess = statistical.mean(trials[:, own] - trials[:, best], level)
    return {
        "n": n,
        "least mean error": str(GRID[best]),
        f"rank of {GRID[own]}": 1 + int((means < means[own]).sum()),
        "its error over the least": means[own] / means[best],
        "lower by a paired test": "" if best == own else lower_of(excess, str(GRID[own]), str(GRID[best])),
    }


@claim.check(
    "small-grid-search", Evidence.STATISTICAL, SMALLER_SCALE, role="preview", only="quick", tightness=False
)
def best_of_three(context: Context, pair: tuple[float, float] = TUNED) -> Iterator[Case]:
    r"""A small version: $n = 3000$, against $(4, 30)$ and $(32, 30)$ only."""
    pairs: list[tuple[float, float]] = [(4, 30), TUNED, (32, 30)]
    errors = context.once(grid_trials, 3000, 60, pairs)
    own = errors[:, pairs.index(pair)]
    for rival, theirs in zip(pairs, errors.T, strict=True):
        if rival != pair:
            yield statistical.at_most(typical_ratio(own / theirs, context.level(2)), TIE, rival=rival)
