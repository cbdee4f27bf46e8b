"""Section 8.2: how the winner depends on d."""

from collections.abc import Iterator, Mapping

import numpy as np

from claimkit import Case, Claim, Context, Control, Evidence, Finding, Series, statistical
from gapfree_claims._support.section_8 import GAMMAS
from gapfree_claims.s8_experiments._figure_2 import POINTS
from gapfree_claims.s8_experiments._paired import Trials, typical_ratio
from gapfree_claims.s8_experiments._private_trial import PRINTED
from gapfree_claims.s8_experiments._studies import (
    PREVIEW_DIMENSION,
    PREVIEW_SAMPLES,
    SCAN_SAMPLES,
    dimension_scan,
    figure_2,
    preview,
)

claim = Claim(
    id="experiment-dimension-threshold",
    label="ssec:privacy_exp",
    title="The advantage needs a moderately large d",
    statement="Algorithm 3's advantage over Analyze Gauss appears only once the dimension is moderately large.",
    blind_spots=r"""
        It judges one $n$, and $\gamma = 1/4$, where the errors vary least. The crossings are interpolated
        between the dimensions that were run, and carry no interval.
    """,
)

DIMENSIONS = (1000, 2000, 3000, 4000, 5000)
_LEAST_CHANGE = 0.1  # in the log ratio; where both errors are near 1, a change of sign is only noise
WINNERS = {1000: "analyze_gauss", 2000: "analyze_gauss", 5000: "private_oja"}


@claim.check(
    "across-dimensions",
    Evidence.STATISTICAL,
    Control(
        "already-at-2000", "Claims Algorithm 3's advantage at $d = 2000$.", winners={2000: "private_oja"}
    ),
    finding=Finding(
        "observation",
        "Where in d the winner changes depends on n and γ",
        "The baseline's noise grows faster in $d$, so Algorithm 3 overtakes it, but at no single dimension.",
    ),
    only="full",
    studies=[figure_2, dimension_scan],
)
def across_dimensions(context: Context, winners: Mapping[int, str] = WINNERS) -> Iterator[Case]:
    r"""At $n = 5 \cdot 10^7$ and $\gamma = 1/4$, the geometric mean of Algorithm 3's error over the
    baseline's is above 1 at $d$ = 1000 and 2000, and below 1 at 5000."""
    trials = Trials(context, figure_2, dimension_scan)
    for d, winner in winners.items():
        ratio = typical_ratio(trials.ratios(d, SCAN_SAMPLES, 0.25), context.level(len(winners)))
        yield (statistical.at_most if winner == "private_oja" else statistical.at_least)(ratio, 1, d=d)
    _describe_scan(context, trials)
    context.data("figure-2-dimensions", Trials(context, dimension_scan).rows(PRINTED))


def _describe_scan(context: Context, trials: Trials) -> None:
    level = context.level(len(GAMMAS) * len(DIMENSIONS))
    rows = [
        {"γ": gamma, "d": d, **trials.compared(d, SCAN_SAMPLES, gamma, level)}
        for gamma in GAMMAS
        for d in DIMENSIONS
    ]
    context.table(f"Mean cPCA error at n = {SCAN_SAMPLES:,}", rows)
    context.plot(
        f"Algorithm 3's mean error over the baseline's, n = {SCAN_SAMPLES:,}",
        *(
            Series(
                f"γ = {gamma}",
                DIMENSIONS,
                [trials.ratio_of_means(d, SCAN_SAMPLES, gamma) for d in DIMENSIONS],
            )
            for gamma in GAMMAS
        ),
        Series("equal", DIMENSIONS, np.ones(len(DIMENSIONS)), style="line"),
        x_label="dimension d",
        y_label="ratio of mean errors",
        log="y",
    )
    for gamma, n in POINTS:
        dimensions = DIMENSIONS if n == SCAN_SAMPLES else (3000, 5000)
        logs = np.log([trials.ratio_of_means(d, n, gamma) for d in dimensions])
        for i in np.flatnonzero((logs[:-1] > 0) & (logs[1:] <= 0) & (np.diff(logs) < -_LEAST_CHANGE)):
            crossing = dimensions[i] * (dimensions[i + 1] / dimensions[i]) ** (
                logs[i] / (logs[i] - logs[i + 1])
            )
            context.note(
                f"At γ = {gamma} and n = {n:,} the mean errors cross near d = {round(crossing, -2):.0f}."
            )


@claim.check(
    "small-dimension",
    Evidence.STATISTICAL,
    Control("advantage-at-any-d", "Claims Algorithm 3's advantage at this $d$ too.", oja_wins=True),
    role="preview",
    only="quick",
    studies=[preview],
)
def small_dimension(context: Context, oja_wins: bool = False) -> Iterator[Case]:
    r"""A small version, at $d = 60$, $n = 10^6$ and $\gamma = 1/4$: Analyze Gauss has the lower error."""
    ratio = typical_ratio(
        Trials(context, preview).ratios(PREVIEW_DIMENSION, PREVIEW_SAMPLES, 0.25), context.level()
    )
    yield (statistical.at_most if oja_wins else statistical.at_least)(ratio, 1)
