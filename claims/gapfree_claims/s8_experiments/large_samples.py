"""Figure 2 at its largest n: the lead shrinks, and the paper's account of why."""

import math
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from claimkit import Case, Claim, Context, Control, Evidence, Finding, Repair, Verdict, statistical
from gapfree_claims._support.section_8 import GAMMAS, SAMPLE_SIZES
from gapfree_claims.s8_experiments._paired import NAMES, Trials, typical_ratio
from gapfree_claims.s8_experiments._studies import (
    MOST,
    PREVIEW_DIMENSION,
    PREVIEW_SAMPLES,
    TRIALS,
    figure_2,
    further_at_most,
    preview,
)

HALF = SAMPLE_SIZES[-2]

shrinking = Claim(
    id="experiment-shrinking-advantage",
    label="fig:experiment_private",
    title="The advantage shrinks at very large n",
    statement=r"At $d = 5000$, Algorithm 3's lead over Analyze Gauss becomes smaller when $n$ is very large.",
    blind_spots=r"It compares $n = 5 \cdot 10^7$ with $10^8$ only.",
)


@shrinking.check(
    "last-doubling",
    Evidence.STATISTICAL,
    Control(
        "earlier-step", r"Claims the same from $n = 2 \cdot 10^7$ to $5 \cdot 10^7$.", sizes=(2 * 10**7, HALF)
    ),
    only="full",
    studies=[figure_2, further_at_most],
)
def last_doubling(context: Context, sizes: Sequence[int] = (HALF, MOST)) -> Iterator[Case]:
    r"""At both $\gamma$ the mean lead falls from $n = 5 \cdot 10^7$ to $10^8$. The errors at $10^8$ are skewed, so
    it has twice the trials, averaged in pairs."""
    trials = Trials(context, figure_2, further_at_most)
    for gamma in GAMMAS:
        before, after = (trials.leads(5000, n, gamma).reshape(-1, TRIALS).mean(axis=0) for n in sizes)
        fall = statistical.mean(before - after, context.level(2))
        context.note(
            f"At γ = {gamma} the lead goes from {before.mean():.3g} to {after.mean():.3g}, a fall of {fall}."
        )
        yield statistical.at_least(fall, 0, gamma=gamma)
    context.data("figure-2-further", Trials(context, further_at_most).rows(NAMES))


sampling_term = Claim(
    id="experiment-sampling-term",
    label="fig:experiment_private",
    title="At the largest n the sampling term dominates",
    statement=r"""
        The lead shrinks because at large $n$ the error is dominated by $d/(\gamma^2 n)$, the term that the
        empirical covariance has with no privacy at all.
    """,
    depends_on=["experiment-rates"],
    blind_spots=r"""
        It judges the experiment's largest $n$. As $n \to \infty$ the term does dominate the baseline's error,
        and Algorithm 3's if $T$ grows too.
    """,
)


@sampling_term.check(
    "share-of-the-error",
    Evidence.STATISTICAL,
    Repair("a-small-share", "The sampling term is under 5% of either error.", band=(-math.inf, 0.05)),
    expect=Verdict.REFUTED,
    finding=Finding(
        "not-reproduced",
        "Sampling error is a small part of the error even at the largest n",
        r"""
        The displayed rate drops the constants and logarithms of the privacy term, which are large here. What
        remains at $n = 10^8$ is privacy noise, and for Algorithm 3 at $\gamma = 1/20$ also too few steps.
        """,
    ),
    only="full",
    studies=[figure_2],
)
def share_of_the_error(context: Context, band: tuple[float, float] = (0.5, math.inf)) -> Iterator[Case]:
    r"""At $d = 5000$ and $n = 10^8$, whether the error of $\hat\Sigma$'s own top eigenvector is at least half
    of each method's, on average. Ten trials judge, and the other ten confirm."""
    trials, half = Trials(context, figure_2), slice(int(context.confirming), None, 2)
    for gamma in GAMMAS:
        sampling = trials.errors("analyze_gauss_noiseless", 5000, MOST, gamma)
        for method, name in NAMES.items():
            errors = trials.errors(method, 5000, MOST, gamma)
            shares = (sampling / errors)[half]
            yield statistical.within(
                statistical.mean(shares, context.level(4)), *band, method=name, gamma=gamma
            )
            context.note(
                f"At γ = {gamma} it is {sampling.mean() / errors.mean():.2%} of {name}'s mean error."
            )


@sampling_term.check(
    "small-share-of-the-error",
    Evidence.STATISTICAL,
    Control("dominates", "Claims at least half.", band=(0.5, math.inf)),
    role="preview",
    only="quick",
    studies=[preview],
)
def small_share(context: Context, band: tuple[float, float] = (-math.inf, 0.5)) -> Iterator[Case]:
    r"""A small version, at $d = 60$ and $n = 10^6$: sampling is under half of Algorithm 3's error."""
    trials = Trials(context, preview)
    sampling, total = (
        trials.errors(method, PREVIEW_DIMENSION, PREVIEW_SAMPLES, 0.25)
        for method in ("analyze_gauss_noiseless", "private_oja")
    )
    yield statistical.within(statistical.mean(sampling / total, context.level()), *band)


matching_decay = Claim(
    id="experiment-matching-decay",
    label="fig:experiment_private",
    title="At large n the two errors decay alike",
    statement="At $d = 5000$ and large $n$, Algorithm 3's error decays as that of Analyze Gauss does.",
    blind_spots="It keeps $T = 500$, as the experiment does. Theorem 5 takes more steps for a smaller error.",
)


@matching_decay.check(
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


@matching_decay.check(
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
        slopes = np.log2(trials.errors(method, 5000, MOST, gamma) / trials.errors(method, 5000, HALF, gamma))
        slope = statistical.mean(slopes, context.level(4))
        context.note(f"At γ = {gamma}, {name}'s exponent is {slope}.")
        if gamma == 0.25:
            yield statistical.within(slope, exponent - 0.3, exponent + 0.3, method=name)
