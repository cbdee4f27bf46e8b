"""Section 8.2: Figure 2 at d = 3000."""

from collections.abc import Iterator, Sequence

from claimkit import Case, Claim, Context, Evidence, Finding, Repair, Verdict
from gapfree_claims._support.section_8 import SAMPLE_SIZES
from gapfree_claims.s8_experiments._figure_2 import (
    POINTS,
    Point,
    describe_points,
    lower_mean_error,
    plot_figure,
)
from gapfree_claims.s8_experiments._paired import Trials
from gapfree_claims.s8_experiments._private_trial import PRINTED
from gapfree_claims.s8_experiments._studies import CONTESTED, figure_2, fresh_at_3000, further

claim = Claim(
    id="experiment-reversal",
    label="ssec:privacy_exp",
    title="Analyze Gauss wins at d = 3000",
    statement=r"At $d = 3000$, with all else as in Figure 2, Analyze Gauss has a lower error than Algorithm 3.",
    blind_spots="The paper shows no figure for this sentence. We read it as mean error at each point of Figure 2.",
)


@claim.check(
    "at-every-point",
    Evidence.STATISTICAL,
    Repair(
        "at-the-larger-gamma",
        r"It is lower at $\gamma = 1/4$, shown at the three smallest $n$.",
        points=[(0.25, n) for n in SAMPLE_SIZES[:3]],
    ),
    expect=Verdict.REFUTED,
    finding=Finding(
        "not-reproduced",
        "The reversal at d = 3000 holds at some points only",
        r"""
        Analyze Gauss has the lower error at $\gamma = 1/4$. At $\gamma = 1/20$ and $n = 3 \cdot 10^7$,
        Algorithm 3 keeps its lead. The notes give each point.
        """,
    ),
    only="full",
    studies=[figure_2, further, fresh_at_3000],
)
def at_every_point(context: Context, points: Sequence[Point] = POINTS) -> Iterator[Case]:
    r"""A paired test at each of the ten points, with further trials at $n = 3 \cdot 10^7$. A violation must
    recur on fresh trials there, at $\gamma = 1/20$. The panels show the first 20 trials, as the paper's would."""
    if context.confirming:
        fresh = Trials(context, fresh_at_3000)
        yield from lower_mean_error(context, fresh, 3000, "analyze_gauss", [(0.05, CONTESTED[1])])
        return
    trials = Trials(context, figure_2, further)
    yield from lower_mean_error(context, trials, 3000, "analyze_gauss", points)
    describe_points(context, trials, 3000)
    plot_figure(context, Trials(context, figure_2), 3000)
    context.data("figure-2-further", Trials(context, further).rows(PRINTED))
