"""Figure 2: Algorithm 3 against Analyze Gauss at d = 5000."""

from collections.abc import Iterator, Sequence

import numpy as np

from claimkit import Case, Claim, Context, Control, Evidence, Finding, Repair, Verdict, statistical
from gapfree_claims._support.section_8 import GAMMAS, SAMPLE_SIZES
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

advantage = Claim(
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


@advantage.check(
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


smaller_gamma = Claim(
    id="experiment-smaller-gamma",
    label="fig:experiment_private",
    title="Algorithm 3 does better at the smaller γ",
    statement=r"""
        At $d = 5000$, Algorithm 3 performs better when $\gamma$ is smaller. No vector's error can fall with
        $\gamma$, so we read this against the baseline: Analyze Gauss's error minus Algorithm 3's is larger at
        $\gamma = 1/20$ than at $1/4$.
    """,
    blind_spots="It judges the average over $n$ of a difference. The table gives each $n$, and the ratios too.",
)


@smaller_gamma.check(
    "averaged-over-n",
    Evidence.STATISTICAL,
    Control("larger-gamma", r"Claims the larger lead for $\gamma = 1/4$.", gammas=GAMMAS[::-1]),
    finding=Finding(
        "observation",
        "The smaller γ favours Algorithm 3 on average, not at each n",
        r"""
        At the two smallest $n$ it has no lead at $\gamma = 1/20$, only a smaller deficit, as both errors are
        near 1. At $n = 10^8$ its 500 steps leave an error at $\gamma = 1/20$ that more samples do not remove.
        """,
    ),
    only="full",
    studies=[figure_2],
)
def averaged_over_n(context: Context, gammas: Sequence[float] = GAMMAS) -> Iterator[Case]:
    r"""The lead at $\gamma = 1/20$ minus the lead at $1/4$, on the same output vectors, averaged over one
    trial at each $n$, has a positive mean."""
    trials = Trials(context, figure_2)
    leads = np.array([[trials.leads(5000, n, gamma) for n in SAMPLE_SIZES] for gamma in gammas])
    yield statistical.at_least(statistical.mean((leads[0] - leads[1]).mean(axis=0), context.level()), 0)
    context.table(
        "Algorithm 3's lead, and its mean error over the baseline's",
        [
            {
                "n": n,
                **{f"lead, γ = {gamma}": lead.mean() for gamma, lead in zip(gammas, at_n, strict=True)},
                "difference": str(statistical.mean(at_n[0] - at_n[1], context.level(len(SAMPLE_SIZES)))),
                **{f"ratio, γ = {gamma}": trials.ratio_of_means(5000, n, gamma) for gamma in gammas},
            }
            for n, at_n in zip(SAMPLE_SIZES, leads.swapaxes(0, 1), strict=True)
        ],
    )
