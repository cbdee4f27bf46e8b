"""Figure 2: Algorithm 3 against Analyze Gauss at d = 5000."""

from collections.abc import Iterator, Sequence

from claimkit import Case, Claim, Context, Control, Evidence, Repair, Verdict, statistical
from gapfree_claims._support.section_8 import (
    FIGURE_2_DIMENSION,
    FIGURE_2_SETUP,
    LARGE_GAMMA,
    SAMPLE_SIZES,
    SMALL_GAMMA,
)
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
    title="Algorithm 3 beats Analyze Gauss at d = <<dimension>>",
    statement=rf"""
        Take $d = <<dimension>>$, $\epsilon = <<epsilon>>$, $\delta = 10^{{-<<delta_exponent>>}}$, $R = <<runs>>$,
        $T = <<rounds>>$, $\eta_t = <<step_scale>>/(<<step_offset>> + t)$,
        $\tau = \sqrt{{\Delta/R}}/<<radius_divisor>>$ and the clips of Lemma 13 at $\zeta = <<zeta>>$. Over <<trials>>
        trials Algorithm 3 has a lower mean cPCA error than Analyze Gauss, for
        $n \in \{{{", ".join(str(n // 10**6) for n in SAMPLE_SIZES)}\}} \cdot 10^6$ and
        $\gamma \in \{{<<small_gamma>>, <<large_gamma>>\}}$.
    """,
    constants=FIGURE_2_SETUP,
    blind_spots=f"""
    The sentence names no point, and holds if it is read as an average over the figure.
    {TEXT_ONLY}{INTERVALS}""",
)

AHEAD = [(FIGURE_2_DIMENSION, HALF_OF_MOST, gamma) for gamma in (LARGE_GAMMA, SMALL_GAMMA)]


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
    describe_points(context, trials, FIGURE_2_DIMENSION, claimed="private_oja")
    plot_figure(context, trials, FIGURE_2_DIMENSION, figure="Figure 2")
    context.data("figure-2", first_rows(trials))


@claim.check(
    "at-every-point",
    Evidence.STATISTICAL,
    Repair("baseline-lower", "Analyze Gauss is lower there.", winner="analyze_gauss"),
    Repair(
        "from-thirty-million",
        r"It is lower at $\gamma = 1/4$ from $n = 3 \cdot 10^7$ on.",
        instead=[(FIGURE_2_DIMENSION, n, LARGE_GAMMA) for n in SAMPLE_SIZES[2:]],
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
    points = points_at(FIGURE_2_DIMENSION)
    average = [term for point in points for term in lead(point, sign / len(points))]
    yield statistical.at_least(Trials.of(context, reduced).reduced(average, context.level()), 0)
