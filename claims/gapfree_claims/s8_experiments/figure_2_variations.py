"""Figure 2 with one setting changed at a time."""

from collections.abc import Iterator

import numpy as np

from claimkit import Case, Claim, Context, Control, Evidence, Finding, statistical
from gapfree_claims._support.section_8 import (
    FIGURE_2_DIMENSION,
    GAMMAS,
    LARGE_GAMMA,
    PRINTED,
    REVERSAL_DIMENSION,
    SAMPLE_SIZES,
    SMALL_GAMMA,
)
from gapfree_claims.s8_experiments._contrasts import NAMES, Trials
from gapfree_claims.s8_experiments._figure_2 import mean_rows, named, points_at
from gapfree_claims.s8_experiments._paired import typical_ratio
from gapfree_claims.s8_experiments._studies import FEWEST, MOST, TIGHT_TRIALS, reduced, three_runs, variations

claim = Claim(
    id="extension-figure-2-variations",
    name="Figure 2, other settings",
    title="What limits each method in Figure 2",
    statement=r"""
        At the settings of Figure 2 the three runs do not cluster, and one run at the same budget does better
        at $\gamma = 1/4$. At $n = 10^8$ and $\gamma = 1/20$, most of Algorithm 3's error comes from its
        schedule. At that $n$, tight clips and exact calibration help Analyze Gauss more than Algorithm 3.
    """,
    blind_spots=r"""
        No variation has its step sizes tuned again, or is corrected to $\hat\Sigma$. The tight clips use the true
        spectrum, which favours both methods alike. With no noise the runs do cluster, and we report the first run's
        error. The Student interval of a geometric mean has only a nominal level.
    """,
)


@claim.check(
    "clustering",
    Evidence.STATISTICAL,
    Control("without-noise", "Claims the same of the runs without noise.", noisy=False),
    finding=Finding(
        "observation",
        "In our trials of Figure 2 the three runs do not cluster, even where the noise is least",
        r"""
        No two sketches come within $2\tau$, so Algorithm 3 falls back on run 1, and the other two runs only
        spend privacy budget. The experiment does not exercise the aggregation, which the
        paper uses to raise the probability of success. These trials put $\Sigma$ for $\hat\Sigma$.
        """,
    ),
    only="full",
    studies=[three_runs],
    tightness=False,
)
def clustering(context: Context, noisy: bool = True) -> Iterator[Case]:
    """At $d = 3000$ and $n = 10^8$, where the noise is least, the runs cluster in at most one trial in ten."""
    clustered = np.concatenate(
        [shard["clustered"] for shard in context.results(three_runs) if shard["noisy"] == noisy]
    )
    yield statistical.at_most(statistical.rate(clustered, context.level()), 0.1)
    context.note(f"The runs clustered in {clustered.sum()} of {len(clustered)} trials.")


@claim.check(
    "one-run",
    Evidence.STATISTICAL,
    Control("halved-everywhere", "Claims that it halves the error at every point.", factor=0.5),
    finding=Finding(
        "observation",
        "In reduced trials of Figure 2, one run beats three at γ = 1/4",
        r"""
        $R = 1$ needs about a third of the noise variance. But its sketch has one column, not three, so an
        unlucky start costs more, and at $\gamma = 1/20$ and large $n$ that can outweigh the gain.
        """,
    ),
    only="full",
    studies=[reduced, variations],
    tightness=False,
)
def one_run(context: Context, factor: float = 1) -> Iterator[Case]:
    r"""At $\gamma = 1/4$ and each $n$, the error with $R = 1$ is below that with $R = 3$ at the same
    $(\epsilon, \delta)$: its mean at $d = 5000$, and its geometric mean at $d = 3000$, where errors are smaller."""
    trials, level = Trials.of(context, reduced, variations), context.level(2 * len(SAMPLE_SIZES))
    for point in [(FIGURE_2_DIMENSION, n, LARGE_GAMMA) for n in SAMPLE_SIZES]:
        terms = [(1, "private_oja_one_run", point), (-factor, "private_oja", point)]
        yield statistical.at_most(trials.reduced(terms, level), 0, **named(point))
    for point in [(REVERSAL_DIMENSION, n, LARGE_GAMMA) for n in SAMPLE_SIZES]:
        one = trials.errors("private_oja_one_run", point)
        ratio = typical_ratio(one / trials.errors("private_oja", point)[: len(one)], level)
        yield statistical.at_most(ratio, factor, **named(point))
    points = [*points_at(FIGURE_2_DIMENSION), *points_at(REVERSAL_DIMENSION)]
    names = {"private_oja_one_run": "R = 1", "private_oja": "R = 3", "analyze_gauss": "Analyze Gauss"}
    context.table(
        "Mean cPCA error with one run and with three",
        [
            {
                "d": point[0],
                "γ": point[2],
                "n": point[1],
                **{name: trials.errors(method, point).mean() for method, name in names.items()},
            }
            for point in points
        ],
    )
    context.data("figure-2-one-run-means", mean_rows(trials, ["private_oja_one_run"], points))


@claim.check(
    "too-few-steps",
    Evidence.STATISTICAL,
    Control(
        "at-the-larger-gamma", r"Claims it at $\gamma = 1/4$, where the error is noise.", gamma=LARGE_GAMMA
    ),
    finding=Finding(
        "observation",
        "In reduced trials at large n and small γ, the printed schedule limits Algorithm 3",
        r"""
        At $n = 10^8$ and $\gamma = 1/20$ most of its error remains with the noise switched off: the steps add up to
        too little to forget the start. The same 500 steps suffice with $32/(10 + t)$, from the paper's own grid.
        """,
    ),
    only="full",
    studies=[reduced, variations],
    tightness=False,
)
def schedule(context: Context, gamma: float = SMALL_GAMMA) -> Iterator[Case]:
    r"""At $d = 5000$, $n = 10^8$ and $\gamma = 1/20$, at least half of the mean error remains at $\sigma = 0$. Both
    $\eta_t = 32/(10 + t)$ and $T = 1000$ at the same budget bring it below the baseline's."""
    trials, point, level = (
        Trials.of(context, reduced, variations),
        (FIGURE_2_DIMENSION, MOST, gamma),
        context.level(3),
    )
    remaining = trials.reduced([(1, "private_oja_noiseless", point), (-0.5, "private_oja", point)], level)
    yield statistical.at_least(remaining, 0, variation="σ = 0")
    cures = {"private_oja_smaller_offset": "η = 32/(10 + t)", "private_oja_longer": "T = 1000"}
    for method, name in cures.items():
        excess = trials.reduced([(1, method, point), (-1, "analyze_gauss", point)], level)
        yield statistical.at_most(excess, 0, variation=name)
    names = {
        "private_oja": "as printed",
        "private_oja_noiseless": "σ = 0",
        **cures,
        "analyze_gauss": "Analyze Gauss",
    }
    context.table(
        "Mean cPCA error", [{name: trials.errors(method, point).mean() for method, name in names.items()}]
    )


@claim.check(
    "tight-clips",
    Evidence.STATISTICAL,
    Control("a-factor-of-three", "Claims that the ratio of errors moves threefold.", factor=3),
    finding=Finding(
        "observation",
        "In reduced trials at the largest n, tight clips and exact calibration favour Analyze Gauss",
        r"""
        The printed $R_1$ is about six times a typical squared norm. The baseline's noise is proportional to
        $R_1$ and Algorithm 3's to $\sqrt{R_1R_2}$, so the baseline gains more when both are tightened. At the
        smallest $n$ the table shows no such effect.
        """,
    ),
    only="full",
    studies=[reduced, variations],
    tightness=False,
)
def tight_clips(context: Context, factor: float = 1.2) -> Iterator[Case]:
    r"""Both methods get the narrowest clips that we can show fire in at most one trial in 5000, so that firing
    moves a mean error by at most 0.0002, and the least noise that the exact privacy curve allows. At
    $d = 5000$ and $n = 10^8$, Algorithm 3's error over the baseline's then grows by at least a fifth, at
    both $\gamma$, as a geometric mean."""
    trials, tight = Trials.of(context, reduced, variations), [f"{method}_tight" for method in PRINTED]
    for gamma in GAMMAS:
        oja, baseline = (
            trials.errors(f"{method}_tight", (FIGURE_2_DIMENSION, MOST, gamma))
            / trials.errors(method, (FIGURE_2_DIMENSION, MOST, gamma))[:TIGHT_TRIALS]
            for method in PRINTED
        )
        yield statistical.at_least(typical_ratio(oja / baseline, context.level(2)), factor, gamma=gamma)
    points = [(FIGURE_2_DIMENSION, n, gamma) for gamma in GAMMAS for n in (FEWEST, MOST)]
    context.table(
        "Mean cPCA error with tight clips and exact calibration, d = 5000",
        [
            {
                "γ": point[2],
                "n": point[1],
                **{name: trials.errors(f"{method}_tight", point).mean() for method, name in NAMES.items()},
            }
            for point in points
        ],
    )
    context.data("figure-2-tight-means", mean_rows(trials, tight, points))
