"""Figure 2: Algorithm 3 against Analyze Gauss at d = 5000."""

from collections.abc import Iterator

from claimkit import Case, Claim, Context, Control, Evidence, Finding, Repair, Verdict
from gapfree_claims.s8_experiments._contrasts import Trials
from gapfree_claims.s8_experiments._figure_2 import (
    INTERVALS,
    describe_points,
    first_rows,
    lower_mean_error,
    plot_figure,
)
from gapfree_claims.s8_experiments._studies import BEHIND_AT_FEWEST, FIGURE_2, HALF_OF_MOST

claim = Claim(
    id="experiment-private-advantage",
    name="Figure 2",
    label="fig:experiment_private",
    title="Algorithm 3 beats Analyze Gauss at d = 5000",
    statement=r"""
        At $d = 5000$, $\epsilon = 1$ and $\delta = 10^{-6}$, with $R = 3$, $T = 500$ and
        $\eta_t = 32/(100 + t)$, Algorithm 3 has a lower mean cPCA error than Analyze Gauss, for $n$ from
        $10^7$ to $10^8$ and $\gamma \in \{1/20, 1/4\}$.
    """,
    blind_spots=f"""
    The paper's plots and code are not at hand, so we compare with its text. Its 20 trials a point may well order
    two close means the other way.
    {INTERVALS}""",
)

AHEAD = [(5000, HALF_OF_MOST, gamma) for gamma in (0.25, 0.05)]


@claim.check(
    "at-fifty-million",
    Evidence.STATISTICAL,
    Control("baseline-lower", "Claims that Analyze Gauss is lower there.", winner="analyze_gauss"),
    only="full",
    studies=FIGURE_2,
    tightness=False,
)
def at_fifty_million(context: Context, winner: str = "private_oja") -> Iterator[Case]:
    r"""Algorithm 3 is lower at $n = 5 \cdot 10^7$, for both $\gamma$. The table judges all ten
    points, and the panels show all reduced trials."""
    trials = Trials.of(context, *FIGURE_2)
    yield from lower_mean_error(context, trials, winner, AHEAD)
    describe_points(context, trials, 5000)
    plot_figure(context, trials, 5000, figure="Figure 2")
    context.data("figure-2", first_rows(trials))


@claim.check(
    "at-every-point",
    Evidence.STATISTICAL,
    Repair("baseline-lower", "Analyze Gauss is lower there.", winner="analyze_gauss"),
    expect=Verdict.REFUTED,
    finding=Finding(
        "not-reproduced",
        "At d = 5000 Algorithm 3 leads on average over Figure 2, but not at every point",
        r"""
        Its lead is large at $\gamma = 1/20$ and middle $n$. It trails at $\gamma = 1/4$ and the two smallest $n$,
        where both methods miss $\Delta = 0.1$ by far. It also trails slightly at $\gamma = 1/20$ and the largest $n$,
        which is down to the printed step sizes: other pairs of the paper's own grid lead there.
        """,
    ),
    only="full",
    studies=FIGURE_2,
    tightness=False,
)
def at_every_point(context: Context, winner: str = "private_oja") -> Iterator[Case]:
    r"""Whether it is lower at $n = 10^7$ and $\gamma = 1/4$ too, the pilot's clearest exception. Half of the trials
    judge, and the other half confirm."""
    yield from lower_mean_error(
        context, Trials.of(context, *FIGURE_2).half(context), winner, [BEHIND_AT_FEWEST]
    )
