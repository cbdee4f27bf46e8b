"""Figure 2: Algorithm 3 against Analyze Gauss at d = 5000."""

from collections.abc import Iterator, Sequence

from claimkit import Case, Claim, Context, Control, Evidence, Repair, Verdict, statistical
from gapfree_claims._support.section_8 import SAMPLE_SIZES
from gapfree_claims.s8_experiments._contrasts import Point, Trials, lead
from gapfree_claims.s8_experiments._figure_2 import (
    INTERVALS,
    NOT_AT_EVERY_POINT,
    TEXT_ONLY,
    describe_points,
    first_rows,
    lower_mean_error,
    plot_figure,
    points_at,
)
from gapfree_claims.s8_experiments._studies import BEHIND_AT_FEWEST, FIGURE_2, HALF_OF_MOST, reduced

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
    The sentence names no point, and holds if it is read as an average over the figure.
    {TEXT_ONLY}{INTERVALS}""",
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
    describe_points(context, trials, 5000, claimed="private_oja")
    plot_figure(context, trials, 5000, figure="Figure 2")
    context.data("figure-2", first_rows(trials))


@claim.check(
    "at-every-point",
    Evidence.STATISTICAL,
    Repair("baseline-lower", "Analyze Gauss is lower there.", winner="analyze_gauss"),
    Repair(
        "from-thirty-million",
        r"It is lower at $\gamma = 1/4$ from $n = 3 \cdot 10^7$ on.",
        instead=[(5000, n, 0.25) for n in SAMPLE_SIZES[2:]],
    ),
    expect=Verdict.REFUTED,
    finding=NOT_AT_EVERY_POINT,
    only="full",
    studies=FIGURE_2,
    tightness=False,
)
def at_every_point(
    context: Context, winner: str = "private_oja", instead: Sequence[Point] = ()
) -> Iterator[Case]:
    r"""Whether it is lower at $n = 10^7$ and $\gamma = 1/4$ too, the pilot's clearest exception. Half of the trials
    judge, and the other half confirm."""
    trials = Trials.of(context, *FIGURE_2)
    yield from lower_mean_error(
        context, trials if instead else trials.half(context), winner, instead or [BEHIND_AT_FEWEST]
    )


@claim.check(
    "on-average",
    Evidence.STATISTICAL,
    Control("baseline-lower", "Claims that Analyze Gauss is lower on average.", sign=-1),
    role="aside",
    only="full",
    studies=[reduced],
    tightness=False,
)
def on_average(context: Context, sign: int = 1) -> Iterator[Case]:
    """The kinder reading: averaged over the ten points, Algorithm 3's mean error in the reduced trials is lower."""
    points = points_at(5000)
    average = [term for point in points for term in lead(point, sign / len(points))]
    yield statistical.at_least(Trials.of(context, reduced).reduced(average, context.level()), 0)
