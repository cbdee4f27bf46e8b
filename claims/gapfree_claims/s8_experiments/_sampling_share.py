"""Whether sampling error dominates at the largest n, on which two sentences of Section 8.2 turn."""

import math
from collections.abc import Iterator

from claimkit import Case, Context, Finding, Repair, statistical
from gapfree_claims._support.section_8 import FIGURE_2_DIMENSION, GAMMAS
from gapfree_claims.s8_experiments._contrasts import NAMES, Trials
from gapfree_claims.s8_experiments._paired import typical_ratio
from gapfree_claims.s8_experiments._studies import MOST, corrections

DOMINANT = (0.5, math.inf)
SMALL_SHARE = Repair(
    "a-small-share", "The sampling term is under 5% of either error.", band=(-math.inf, 0.05)
)
NOT_REACHED = Finding(
    "not-reproduced",
    "In our simulation of Figure 2, sampling error is a small part of each error even at the largest n",
    r"""
    The paper's explanation comes from rates that drop the privacy term's constants and logarithms. Here those are
    large: what remains at $n = 10^8$ is privacy noise, and for Algorithm 3 at $\gamma = 1/20$ the trace of its start.
    So these sample sizes cannot show how the errors decay once sampling dominates. This rests on a few trials that
    draw $\hat\Sigma$ in place of the rows, and on intervals whose level is only nominal.
    """,
)


def sampling_share(context: Context, band: tuple[float, float]) -> Iterator[Case]:
    trials = Trials.of(context, corrections).half(context)
    for gamma in GAMMAS:
        sampling = trials.paired("whole", "sampling", (FIGURE_2_DIMENSION, MOST, gamma))
        for method, name in NAMES.items():
            share = typical_ratio(
                sampling / trials.paired("whole", method, (FIGURE_2_DIMENSION, MOST, gamma)), context.level(4)
            )
            yield statistical.within(share, *band, method=name, gamma=gamma)
            context.note(f"At γ = {gamma} sampling error is typically {share.value:.2%} of {name}'s error.")
