"""Section 8.2: where sampling error dominates, the two errors decay alike."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from claimkit import Case, Claim, Context, Control, Evidence, Verdict, statistical
from gapfree_claims._support.section_8 import FIGURE_2_DIMENSION, GAMMAS, LARGE_GAMMA, SMALL_GAMMA
from gapfree_claims.s8_experiments._contrasts import NAMES, Trials
from gapfree_claims.s8_experiments._paired import typical_ratio
from gapfree_claims.s8_experiments._sampling_share import DOMINANT, NOT_REACHED, SMALL_SHARE, sampling_share
from gapfree_claims.s8_experiments._studies import HALF_OF_MOST, MOST, corrections, reduced

claim = Claim(
    id="experiment-matching-decay",
    name="Figure 2, the decay in n",
    label="fig:experiment_private",
    title="Where sampling dominates, the two errors decay alike",
    statement=r"""
        Where $n$ is so large that $d/(\gamma^2 n)$ dominates the error, Algorithm 3's error decays as that of
        Analyze Gauss does.
    """,
    blind_spots="""
        We ask whether sampling dominates the measured error; in the displayed rate it does at every $n$ of Figure 2.
        We keep the experiment's $n$ and $T = 500$; Theorem 5 takes more steps for a smaller error. Student's
        interval has only a nominal level.
    """,
)


@claim.check(
    "sampling-dominates",
    Evidence.STATISTICAL,
    SMALL_SHARE,
    role="condition",
    expect=Verdict.REFUTED,
    finding=NOT_REACHED,
    only="full",
    studies=[corrections],
    tightness=False,
)
def sampling_dominates(context: Context, band: tuple[float, float] = DOMINANT) -> Iterator[Case]:
    r"""Whether the experiment gets there: at its largest $n$, is the error of $\hat\Sigma$'s own top eigenvector at
    least half of each method's? Half of the trials on a whole $\hat\Sigma$ judge, and the rest confirm."""
    yield from sampling_share(context, band)


@claim.check(
    "as-the-noise-vanishes",
    Evidence.STATISTICAL,
    Control(
        "at-the-smaller-gamma",
        r"Claims it at $\gamma = 1/20$, where the start is not forgotten.",
        gamma=SMALL_GAMMA,
    ),
    role="aside",
    only="full",
    studies=[corrections],
    tightness=False,
)
def as_the_noise_vanishes(context: Context, gamma: float = LARGE_GAMMA) -> Iterator[Case]:
    r"""Switching the privacy noise off at $n = 10^8$ lets sampling dominate at $\gamma = 1/4$. As the sentence
    expects, the errors of Algorithm 3's first run and of the baseline then agree within a factor of 2, as a
    geometric mean."""
    trials, point = Trials.of(context, corrections), (FIGURE_2_DIMENSION, MOST, gamma)
    oja, baseline = (
        trials.paired("whole", method, point) for method in ("private_oja_noiseless", "sampling")
    )
    ratio = typical_ratio(oja / baseline, context.level())
    yield statistical.within(ratio, 1 / 2, 2, gamma=gamma)
    context.note(f"With no noise, Algorithm 3's error over the baseline's is {ratio}.")


@claim.check(
    "exponents",
    Evidence.SCALING,
    Control("sampling-rate", "Claims the sampling term's $1/n$.", exponent=-1),
    role="aside",
    only="full",
    studies=[reduced],
    tightness=False,
)
def exponents(context: Context, exponent: float = -2) -> Iterator[Case]:
    r"""At $\gamma = 1/4$ they decay alike already, at the privacy term's rate: from $n = 5 \cdot 10^7$ to $10^8$, each
    error's exponent in $n$ is within 0.3 of −2 in the reduced trials."""
    trials = Trials.of(context, reduced)
    for gamma, (method, name) in product(GAMMAS, NAMES.items()):
        before, after = (trials.errors(method, (FIGURE_2_DIMENSION, n, gamma)) for n in (HALF_OF_MOST, MOST))
        slope = statistical.mean(np.log2(after[: len(before)] / before), context.level(4))
        context.note(f"At γ = {gamma}, {name}'s exponent is {slope}.")
        if gamma == LARGE_GAMMA:
            yield statistical.within(slope, exponent - 0.3, exponent + 0.3, method=name)
