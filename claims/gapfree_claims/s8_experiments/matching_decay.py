"""Section 8.2: at large n the two errors decay alike."""

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from claimkit import Case, Claim, Context, Control, Evidence, Finding, Repair, Verdict, statistical
from gapfree_claims._support.section_8 import GAMMAS
from gapfree_claims.s8_experiments._paired import NAMES, Trials, typical_ratio
from gapfree_claims.s8_experiments._studies import HALF_OF_MOST, MOST, figure_2

claim = Claim(
    id="experiment-matching-decay",
    label="fig:experiment_private",
    title="At large n the two errors decay alike",
    statement="At $d = 5000$ and large $n$, Algorithm 3's error decays as that of Analyze Gauss does.",
    blind_spots="It keeps $T = 500$, as the experiment does. Theorem 5 takes more steps for a smaller error.",
)


@claim.check(
    "as-the-noise-vanishes",
    Evidence.STATISTICAL,
    Repair("at-the-larger-gamma", r"They decay alike at $\gamma = 1/4$.", gammas=[0.25]),
    expect=Verdict.REFUTED,
    finding=Finding(
        "not-reproduced",
        "The errors decay alike at γ = 1/4 only",
        r"""
        There both fall about as $1/n^2$, the rate of the privacy term. At $\gamma = 1/20$ the baseline keeps
        falling, while Algorithm 3 levels off at the error that 500 steps leave.
        """,
    ),
    only="full",
    studies=[figure_2],
)
def as_the_noise_vanishes(context: Context, gammas: Sequence[float] = GAMMAS) -> Iterator[Case]:
    r"""The privacy noise vanishes as $n$ grows. Taking it away at $n = 10^8$, from the same start, must lower
    the two errors by factors within 4 of each other. Ten trials judge, and the other ten confirm."""
    trials, half = Trials(context, figure_2), slice(int(context.confirming), None, 2)
    for gamma in gammas:
        oja, baseline = (
            trials.errors(method, 5000, MOST, gamma) / trials.errors(f"{method}_noiseless", 5000, MOST, gamma)
            for method in NAMES
        )
        mismatch = typical_ratio((baseline / oja)[half], context.level(len(gammas)))
        yield statistical.within(mismatch, 1 / 4, 4, gamma=gamma)
        context.note(
            f"At γ = {gamma} the median factor is {np.median(oja):.3g} for Algorithm 3 and "
            f"{np.median(baseline):.3g} for Analyze Gauss."
        )


@claim.check(
    "exponents",
    Evidence.SCALING,
    Control("sampling-rate", "Claims the sampling term's $1/n$.", exponent=-1),
    only="full",
    studies=[figure_2],
)
def exponents(context: Context, exponent: float = -2) -> Iterator[Case]:
    r"""At $\gamma = 1/4$, from $n = 5 \cdot 10^7$ to $10^8$, each error's exponent in $n$ is within 0.3 of −2."""
    trials = Trials(context, figure_2)
    for gamma, (method, name) in product(GAMMAS, NAMES.items()):
        slopes = np.log2(
            trials.errors(method, 5000, MOST, gamma) / trials.errors(method, 5000, HALF_OF_MOST, gamma)
        )
        slope = statistical.mean(slopes, context.level(4))
        context.note(f"At γ = {gamma}, {name}'s exponent is {slope}.")
        if gamma == 0.25:
            yield statistical.within(slope, exponent - 0.3, exponent + 0.3, method=name)
