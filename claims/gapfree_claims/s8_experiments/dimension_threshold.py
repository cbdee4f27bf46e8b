"""Section 8.2: how the winner depends on d."""

from collections.abc import Iterator

import numpy as np

from claimkit import Case, Claim, Context, Control, Evidence, Series, statistical
from gapfree_claims._support.section_8 import (
    FIGURE_2_DIMENSION,
    GAMMAS,
    LARGE_GAMMA,
    PRINTED,
    REVERSAL_DIMENSION,
    SAMPLE_SIZES,
    SMALL_GAMMA,
)
from gapfree_claims.s8_experiments._contrasts import Trials, lead
from gapfree_claims.s8_experiments._figure_2 import INTERVALS, TIE, mean_rows, named, points_at
from gapfree_claims.s8_experiments._paired import typical_ratio
from gapfree_claims.s8_experiments._studies import (
    FIGURE_2,
    HALF_OF_MOST,
    SCANNED,
    SMALL_DIMENSION,
    dimension_scan,
    preview,
)

claim = Claim(
    id="experiment-dimension-threshold",
    name="Section 8.2, the effect of d",
    label="ssec:privacy_exp",
    title="The advantage needs a moderately large d",
    statement="Algorithm 3's advantage over Analyze Gauss appears only once the dimension is moderately large.",
    blind_spots=f"""
    The sentence names no threshold, and where the winner changes depends on $n$ and γ. Its example of $d = 3000$ is
    `experiment-reversal`. The scan over $d$ has no correction, and its geometric means have Student's nominal level.
    {INTERVALS}""",
)


@claim.check(
    "across-dimensions",
    Evidence.STATISTICAL,
    Control(
        "not-yet-at-3000", "Claims that there is no lead at $d = 3000$ either.", small=REVERSAL_DIMENSION
    ),
    Control("already-at-2000", "Claims Algorithm 3's advantage at $d = 2000$.", ahead_from=2000),
    only="full",
    studies=[*FIGURE_2, dimension_scan],
    tightness=False,
)
def across_dimensions(
    context: Context, small: int = SMALL_DIMENSION, ahead_from: int = FIGURE_2_DIMENSION
) -> Iterator[Case]:
    r"""At $d = 500$ Algorithm 3 leads by more than 0.01 at none of the ten points. At $d = 5000$ it does, as at
    $n = 5 \cdot 10^7$ and $\gamma = 1/20$. At that $n$ and $\gamma = 1/4$, the geometric mean of its error over the
    baseline's is above 1 at $d$ = 1000 and 2000, and below 1 at 5000."""
    trials, judged = Trials.of(context, *FIGURE_2, dimension_scan), (1000, 2000, FIGURE_2_DIMENSION)
    level = context.level(len(points_at(small)) + 1 + len(judged))
    for point in points_at(small):
        yield statistical.at_most(trials.corrected(lead(point), level), TIE, **named(point))
    ahead = (FIGURE_2_DIMENSION, HALF_OF_MOST, SMALL_GAMMA)
    yield statistical.at_least(trials.corrected(lead(ahead), level), TIE, **named(ahead))
    for d in judged:
        point = (d, HALF_OF_MOST, LARGE_GAMMA)
        oja, baseline = (trials.errors(method, point) for method in PRINTED)
        ratio = typical_ratio(oja[: len(baseline)] / baseline, level)
        yield (statistical.at_most if d >= ahead_from else statistical.at_least)(ratio, 1, **named(point))
    _describe_scan(context, trials)


def _describe_scan(context: Context, trials: Trials) -> None:
    dimensions, rows = sorted([SMALL_DIMENSION, *SCANNED, REVERSAL_DIMENSION, FIGURE_2_DIMENSION]), []
    for gamma in GAMMAS:
        curves = []
        for n in SAMPLE_SIZES:
            oja, baseline = (
                [trials.errors(method, (d, n, gamma)).mean() for d in dimensions] for method in PRINTED
            )
            ratios = np.divide(oja, baseline)
            curves.append(Series(f"n = {n // 10**6} million", dimensions, ratios))
            rows.append(
                {
                    "γ": gamma,
                    "n": n,
                    **{f"d = {d}": ratio for d, ratio in zip(dimensions, ratios, strict=True)},
                }
            )
        context.plot(
            f"Algorithm 3's mean error over the baseline's, γ = {gamma}",
            *curves,
            Series("equal", dimensions, np.ones(len(dimensions)), style="line"),
            x_label="dimension d",
            y_label="ratio of mean errors",
            log="xy",
            key=gamma == LARGE_GAMMA,
        )
    context.table("Algorithm 3's mean error over the baseline's, in the reduced trials", rows)
    points = [point for d in (SMALL_DIMENSION, *SCANNED) for point in points_at(d)]
    context.data("figure-2-dimensions-means", mean_rows(trials, PRINTED, points))


@claim.check(
    "small-dimension",
    Evidence.STATISTICAL,
    Control("advantage-at-any-d", "Claims Algorithm 3's advantage at this $d$ too.", oja_wins=True),
    role="preview",
    only="quick",
    studies=[preview],
    tightness=False,
)
def small_dimension(context: Context, oja_wins: bool = False) -> Iterator[Case]:
    r"""A small version, at $d = 60$, $n = 10^6$ and $\gamma = 1/4$: Analyze Gauss has the lower error."""
    ratios = np.array(
        [trial["private_oja"][-1] / trial["analyze_gauss"][-1] for trial in context.results(preview)]
    )
    yield (statistical.at_most if oja_wins else statistical.at_least)(
        typical_ratio(ratios, context.level()), 1
    )
