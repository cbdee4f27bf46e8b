"""Figure 2: Algorithm 3 against Analyze Gauss at d = 5000."""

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
from gapfree_claims.s8_experiments._studies import FEWEST, figure_2, fresh_at_5000

claim = Claim(
    id="experiment-private-advantage",
    label="fig:experiment_private",
    title="Algorithm 3 beats Analyze Gauss at d = 5000",
    statement=r"""
        At $d = 5000$, $\epsilon = 1$ and $\delta = 10^{-6}$, with $R = 3$, $T = 500$ and
        $\eta_t = 32/(100 + t)$, Algorithm 3 has a lower mean cPCA error than Analyze Gauss, for $n$ from
        $10^7$ to $10^8$ and $\gamma \in \{1/20, 1/4\}$.
    """,
    blind_spots=r"""
        The paper's plots and code are not at hand, so we compare with its text. Trials run on an exact draw
        of $\hat\Sigma$ in the eigenbasis, which `extension-covariance-shortcut` justifies. Student's
        interval is approximate, most so for Algorithm 3's skewed errors at $\gamma = 1/20$.
    """,
)


@claim.check(
    "at-every-point",
    Evidence.STATISTICAL,
    Repair(
        "from-thirty-million",
        r"It is lower at $\gamma = 1/4$ from $n = 3 \cdot 10^7$ on.",
        points=[(0.25, n) for n in SAMPLE_SIZES[2:]],
    ),
    expect=Verdict.REFUTED,
    finding=Finding(
        "not-reproduced",
        "Algorithm 3's advantage at d = 5000 holds at some points only",
        r"""
        At $\gamma = 1/4$ it has the lower error from $n = 3 \cdot 10^7$ on. With fewer samples both methods
        miss $\Delta = 0.1$ by far, and Analyze Gauss has the lower error. The notes give each point.
        """,
    ),
    only="full",
    studies=[figure_2, fresh_at_5000],
)
def at_every_point(context: Context, points: Sequence[Point] = POINTS) -> Iterator[Case]:
    r"""A paired test at each of the ten points, on the paper's 20 trials. A violation must recur on fresh
    trials at $n = 10^7$ and $\gamma = 1/4$."""
    if context.confirming:
        yield from lower_mean_error(
            context, Trials(context, fresh_at_5000), 5000, "private_oja", [(0.25, FEWEST)]
        )
        return
    trials = Trials(context, figure_2)
    yield from lower_mean_error(context, trials, 5000, "private_oja", points)
    describe_points(context, trials, 5000)
    plot_figure(context, trials, 5000)
    context.data("figure-2", trials.rows(PRINTED))
