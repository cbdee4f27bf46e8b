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
        The text gives no $n$; we judge it over our five, and count a pair within a third of the best as tied with it.
    """,
    blind_spots="""
        A tie is a bound, not a win: neighbouring values of $\\beta$ differ by less than the trials resolve.
        Student's interval has only a nominal level. Section 8.2's own search is `extension-figure-2-steps`.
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
        f"{TUNED} is tied for the best, with its neighbours",
        r"Several pairs with $c = 16$ do about equally well, and which has the least mean error varies with $n$.",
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
    context.note(
        f"Averaged over all n, the least mean error is that of {GRID[pooled.mean(axis=0).argmin()]}."
    )
    by_length = list(zip(STREAM_LENGTHS, errors, strict=True))
    context.table("The best pair at each n", [_standing(n, trials, own, level) for n, trials in by_length])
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
