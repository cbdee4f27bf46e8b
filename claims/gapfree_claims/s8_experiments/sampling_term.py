"""Section 8.2: the sampling term, as the reason why the lead shrinks."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import sympy

from claimkit import Case, Claim, Context, Control, Erratum, Evidence, Finding, Verdict, statistical
from claimkit.symbolic import identity, inequality
from gapfree_claims._support.section_8 import EPSILON, FIGURE_2_DIMENSION
from gapfree_claims.s8_experiments._displayed_rates import BASELINE_PRIVACY, d, epsilon, gamma, max_error, n
from gapfree_claims.s8_experiments._sampling_share import DOMINANT, NOT_REACHED, SMALL_SHARE, sampling_share
from gapfree_claims.s8_experiments._studies import FEWEST, MOST, corrections, preview

claim = Claim(
    id="experiment-sampling-term",
    name="Figure 2, why the lead shrinks",
    label="fig:experiment_private",
    title="At very large n the sampling term dominates",
    statement=r"""
        The lead shrinks at very large $n$ because the displayed error is then dominated by $d/(\gamma^2 n)$, the
        term that the empirical covariance has with no privacy at all.
    """,
    depends_on=["experiment-rates"],
    blind_spots=r"""
        We take "very large" for the $n$ at which the lead is seen to shrink. As $n \to \infty$ the term does dominate
        the baseline's error, and Algorithm 3's if $T$ grows too. Student's interval has only a nominal level.
    """,
)


@claim.check(
    "in-the-displayed-rate",
    Evidence.SYMBOLIC,
    Control("from-half-as-many", r"Claims it from $n = d/(2\epsilon^2)$ on.", divisor=2),
    tightness=False,
)
def in_the_displayed_rate(context: Context, divisor: int = 1) -> Iterator[Case]:
    r"""From $n = d/\epsilon^2$ on, the first argument of the displayed maximum is the larger."""
    yield inequality(
        (d / (epsilon * gamma * n)) ** 2, d / (gamma**2 * n), given=[divisor * n * epsilon**2 >= d]
    )


@claim.check(
    "crossovers",
    Evidence.SYMBOLIC,
    Control("same-crossover", r"Puts the baseline's crossover at $d/\epsilon^2$ too.", power=1),
    role="aside",
    finding=Finding(
        "typo",
        "Section 8.2 leaves out the baseline's error, on which its explanation of the shrinking lead rests",
        r"""It displays only Algorithm 3's error. There the first term is the larger from $n = d/\epsilon^2$ on, so all
        through Figure 2, and nothing changes as $n$ grows. What changes is the error of Analyze Gauss: its second term
        is $d$ times as large, and gives way to the first at $n = d^2/\epsilon^2$, inside the figure. With that added,
        the explanation is right for the displayed rates.""",
        erratum=Erratum(
            where="Section 8.2, the last display",
            says="The lead shrinks as the first term of Algorithm 3's error takes over. But that term leads at every"
            " $n$ of Figure 2.",
            fix=r"Add the baseline's error, whose second term is $d$ times as large and leads until"
            r" $n = d^2/\epsilon^2$.",
            affects="No theorem; only this explanation.",
        ),
    ),
    tightness=False,
)
def crossovers(context: Context, power: int = 2) -> Iterator[Case]:
    r"""Solved for the error, the baseline's privacy term is $d$ times Algorithm 3's. They meet the sampling term at
    $n = d^2/\epsilon^2$ and $d/\epsilon^2$. The first lies among Figure 2's $n$, and the second below them all."""
    sampling, oja = d / (gamma**2 * n), (d / (epsilon * gamma * n)) ** 2
    yield identity(BASELINE_PRIVACY.subs(max_error, d * oja), n)
    meeting = d / epsilon**2, d**power / epsilon**2
    for privacy, size in zip((oja, d * oja), meeting, strict=True):
        yield identity(privacy.subs(n, size), sampling.subs(n, size))
    printed = {d: FIGURE_2_DIMENSION, epsilon: sympy.Rational(str(EPSILON))}
    early, late = (size.subs(printed) for size in meeting)
    for smaller, larger in pairwise((early, FEWEST, late, MOST)):
        yield inequality(smaller, larger)
    context.note(
        f"In Figure 2 the displayed terms cross at n = {int(early):,} for Algorithm 3, and at {int(late):,} for "
        "Analyze Gauss."
    )


@claim.check(
    "share-of-the-error",
    Evidence.STATISTICAL,
    SMALL_SHARE,
    expect=Verdict.REFUTED,
    finding=NOT_REACHED,
    only="full",
    studies=[corrections],
    tightness=False,
)
def share_of_the_error(context: Context, band: tuple[float, float] = DOMINANT) -> Iterator[Case]:
    r"""At $d = 5000$ and $n = 10^8$, whether the error of $\hat\Sigma$'s own top eigenvector is at least half
    of each method's, as a geometric mean. Half of the trials on a whole $\hat\Sigma$ judge, and the rest confirm."""
    yield from sampling_share(context, band)


@claim.check(
    "small-share-of-the-error",
    Evidence.STATISTICAL,
    Control("dominates", "Claims at least half.", band=DOMINANT),
    role="preview",
    only="quick",
    studies=[preview],
    tightness=False,
)
def small_share(context: Context, band: tuple[float, float] = (-math.inf, 0.5)) -> Iterator[Case]:
    r"""A small version, at $d = 60$, $n = 10^6$ and $\gamma = 1/4$: sampling is under half of Algorithm 3's error."""
    shares = np.array(
        [trial["sampling"][-1] / trial["private_oja"][-1] for trial in context.results(preview)]
    )
    yield statistical.within(statistical.mean(shares, context.level()), *band)
