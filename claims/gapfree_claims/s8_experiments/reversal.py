"""Section 8.2: Figure 2 at d = 3000."""

from collections.abc import Iterator, Sequence

from claimkit import Case, Claim, Context, Control, Evidence, Finding, Repair, Verdict
from gapfree_claims._support.section_8 import LARGE_GAMMA, REVERSAL_DIMENSION, REVERSAL_SETUP, SAMPLE_SIZES
from gapfree_claims.s8_experiments._contrasts import Point, Trials
from gapfree_claims.s8_experiments._figure_2 import (
    INTERVALS,
    TEXT_ONLY,
    describe_points,
    lower_mean_error,
    plot_figure,
)
from gapfree_claims.s8_experiments._studies import AHEAD_AT_3000, FEWEST, FIGURE_2

claim = Claim(
    id="experiment-reversal",
    name=f"Section 8.2, at d = {REVERSAL_DIMENSION}",
    label="ssec:privacy_exp",
    title="Analyze Gauss wins at d = <<dimension>>",
    statement=r"""At $d = <<dimension>>$, with all else as in Figure 2, Analyze Gauss has a lower error than Algorithm
    3.""",
    constants=REVERSAL_SETUP,
    blind_spots=f"""
    The paper shows no figure for this sentence. We read it as mean error at each point of Figure 2.
    {TEXT_ONLY}{INTERVALS}""",
)

BEHIND = [(REVERSAL_DIMENSION, FEWEST, LARGE_GAMMA)]


@claim.check(
    "at-the-larger-gamma",
    Evidence.STATISTICAL,
    Control("algorithm-3-lower", "Claims that Algorithm 3 is lower there.", winner="private_oja"),
    only="full",
    studies=FIGURE_2,
    tightness=False,
)
def at_the_larger_gamma(context: Context, winner: str = "analyze_gauss") -> Iterator[Case]:
    r"""Analyze Gauss is lower at $\gamma = 1/4$ and $n = 10^7$. The table judges all ten points."""
    trials = Trials.of(context, *FIGURE_2)
    yield from lower_mean_error(context, trials, winner, BEHIND)
    describe_points(context, trials, REVERSAL_DIMENSION, claimed="analyze_gauss")
    plot_figure(context, trials, REVERSAL_DIMENSION)


@claim.check(
    "at-every-point",
    Evidence.STATISTICAL,
    Repair("algorithm-3-lower", "Algorithm 3 is lower there.", winner="private_oja"),
    Repair(
        "at-the-larger-gamma",
        r"Analyze Gauss is lower at $\gamma = 1/4$, shown at the three smallest $n$.",
        instead=[(REVERSAL_DIMENSION, n, LARGE_GAMMA) for n in SAMPLE_SIZES[:3]],
    ),
    expect=Verdict.REFUTED,
    finding=Finding(
        "not-reproduced",
        "In our approximate simulation at d = 3000, Algorithm 3 does better at some points than the paper says",
        r"""
        Analyze Gauss is lower or tied at most points, as the paper says. But at $\gamma = 1/20$ and
        $n = 2 \cdot 10^7$ or $3 \cdot 10^7$, Algorithm 3 keeps a clear lead. This rests on reduced trials, which put
        $\Sigma$ for $\hat\Sigma$, and on a small correction for that, whose interval is only nominal.
        """,
    ),
    only="full",
    studies=FIGURE_2,
    tightness=False,
)
def at_every_point(
    context: Context, winner: str = "analyze_gauss", instead: Sequence[Point] = ()
) -> Iterator[Case]:
    r"""Whether it is lower at $n = 2 \cdot 10^7$ and $\gamma = 1/20$ too, the pilot's clearest exception. Half of the
    trials judge, and the other half confirm."""
    trials = Trials.of(context, *FIGURE_2)
    yield from lower_mean_error(
        context, trials if instead else trials.half(context), winner, instead or [AHEAD_AT_3000]
    )
