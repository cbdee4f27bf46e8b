"""Figure 2: Algorithm 3's lead at the two values of γ."""

from collections.abc import Iterator, Sequence

import numpy as np

from claimkit import Case, Claim, Context, Control, Evidence, Finding, statistical
from gapfree_claims._support.section_8 import GAMMAS, SAMPLE_SIZES
from gapfree_claims.s8_experiments._paired import Trials
from gapfree_claims.s8_experiments._studies import figure_2

claim = Claim(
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


@claim.check(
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
