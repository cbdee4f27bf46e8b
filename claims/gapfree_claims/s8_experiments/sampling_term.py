"""Section 8.2: the sampling term, as the reason why the lead shrinks."""

import math
from collections.abc import Iterator

from claimkit import Case, Claim, Context, Control, Evidence, Finding, Repair, Verdict, statistical
from gapfree_claims._support.section_8 import GAMMAS
from gapfree_claims.s8_experiments._paired import NAMES, Trials
from gapfree_claims.s8_experiments._studies import MOST, PREVIEW_DIMENSION, PREVIEW_SAMPLES, figure_2, preview

claim = Claim(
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


@claim.check(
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


@claim.check(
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
