"""Section 8.1: the grid search that chose η = 16/(30 + t)."""

from collections.abc import Iterator, Sequence

import numpy as np

from claimkit import Case, Claim, Context, Control, Evidence, Finding, Repair, Study, Verdict, statistical
from gapfree._types import Array
from gapfree_claims.s8_experiments._paired import lower_of, typical_ratio
from gapfree_claims.s8_experiments._streaming_trial import GRID, STREAM_LENGTHS, TUNED, grid_trials

claim = Claim(
    id="experiment-tuned-steps",
    label="ssec:oja_exp",
    title="The grid search picks η = 16/(30 + t)",
    statement=r"""
        Of the 42 schedules $\eta_t = c/(\beta + t)$ with $c \in \{0.5, 1, 2, 4, 8, 16, 32\}$ and
        $\beta \in \{0, 1, 3, 10, 30, 100\}$, the pair $(16, 30)$ has the least mean cPCA error. The text gives
        no $n$; we judge it on $n \ge 1000$, and count a pair within a third of the best as tied with it.
    """,
    blind_spots="""
        A tie is a bound, not a win: neighbouring values of $\\beta$ differ by less than the trials resolve.
        Section 8.2's own search, which chose $32/(100 + t)$, is not rerun.
    """,
)

TRIALS = 100
TIE = 4 / 3
SMALLER_SCALE = Control("smaller-scale", "Puts $(4, 30)$ in its place.", pair=(4, 30))


def _shard(context: Context, n: int) -> Array:
    return grid_trials(context.rng, n, TRIALS)


grid_search = Study("figure-1-grid", _shard, [{"n": n} for n in reversed(STREAM_LENGTHS)])


@claim.check("grid-search", Evidence.STATISTICAL, SMALLER_SCALE, only="full", studies=[grid_search])
def best_or_tied(context: Context, pair: tuple[float, float] = TUNED) -> Iterator[Case]:
    """The whole grid, on 100 trials for each $n$ that Figure 1 does not use. Against each other pair, the
    geometric mean of the ratio of errors over $n$ = 1000, 3000 and 10,000 is at most 4/3."""
    errors = np.array(context.results(grid_search)[::-1])  # shape (stream lengths, trials, pairs)
    own, level = GRID.index(pair), context.level(len(GRID) - 1)
    long_streams = errors[np.array(STREAM_LENGTHS) >= 1000].reshape(-1, len(GRID))
    for other, rival in enumerate(GRID):
        if other != own:
            ratio = typical_ratio(long_streams[:, own] / long_streams[:, other], level)
            yield statistical.at_most(ratio, TIE, rival=rival)
    by_length = list(zip(STREAM_LENGTHS, errors, strict=True))
    context.table("The best pair at each n", [_standing(n, trials, own, level) for n, trials in by_length])
    context.data(
        "figure-1-grid",
        [
            {"n": n, "c": c, "beta": beta, "trials": TRIALS, "mean_cpca_error": mean}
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


@claim.check("small-grid-search", Evidence.STATISTICAL, SMALLER_SCALE, role="preview", only="quick")
def best_of_three(context: Context, pair: tuple[float, float] = TUNED) -> Iterator[Case]:
    r"""A small version: $n = 3000$, against $(4, 30)$ and $(32, 30)$ only."""
    pairs = [(4, 30), TUNED, (32, 30)]
    errors = context.once(grid_trials, 3000, 60, pairs)
    own = errors[:, pairs.index(pair)]
    for rival, theirs in zip(pairs, errors.T, strict=True):
        if rival != pair:
            yield statistical.at_most(typical_ratio(own / theirs, context.level(2)), TIE, rival=rival)


@claim.check(
    "best-on-short-streams",
    Evidence.STATISTICAL,
    Repair("against-a-larger-offset", "Of $(16, 30)$ and $(16, 100)$, the first is better.", rival=(16, 100)),
    role="aside",
    expect=Verdict.REFUTED,
    finding=Finding(
        "observation",
        "The best step sizes depend on n",
        r"At $n = 300$ a smaller offset, $(16, 3)$, has a lower mean error than $(16, 30)$.",
    ),
    only="full",
)
def best_on_short_streams(context: Context, rival: Sequence[float] = (16, 3)) -> Iterator[Case]:
    """Whether $(16, 30)$ also has the least mean error at $n = 300$: a paired test on 4000 trials against one
    rival, which a pilot chose."""
    own, theirs = context.once(grid_trials, 300, 4000, [TUNED, rival]).T
    yield statistical.at_most(statistical.mean(own - theirs, context.level()), 0, rival=rival)
    context.note(f"Mean errors: {own.mean():.3f} for {TUNED} and {theirs.mean():.3f} for {rival}.")
