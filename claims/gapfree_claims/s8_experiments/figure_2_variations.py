"""Figure 2 with one choice changed at a time, on the same spectra, Σ̂ and random numbers."""

from collections.abc import Iterator
from itertools import product

from claimkit import Case, Claim, Context, Control, Evidence, Finding, statistical
from gapfree_claims._support.section_8 import GAMMAS, SAMPLE_SIZES
from gapfree_claims.s8_experiments._paired import NAMES, Trials, comparison, typical_ratio
from gapfree_claims.s8_experiments._studies import FEWEST, MOST, figure_2

claim = Claim(
    id="extension-figure-2-variations",
    title="What limits each method in Figure 2",
    statement=r"""
        At the settings of Figure 2 the three runs do not cluster, and one run at the same budget does better
        at $\gamma = 1/4$. At $n = 10^8$ and $\gamma = 1/20$, much of Algorithm 3's error comes from too few
        steps. Tight clips and exact calibration help Analyze Gauss more than Algorithm 3.
    """,
    blind_spots=r"""
        No variation has its step sizes tuned again. The tight clips use the true spectrum, which favours both
        methods alike, and run at $d = 5000$ and the smallest and largest $n$ only.
    """,
)


@claim.check(
    "clustering",
    Evidence.STATISTICAL,
    Control("without-noise", "Claims the same of the runs without noise.", method="private_oja_noiseless"),
    finding=Finding(
        "observation",
        "In Figure 2 the three runs do not cluster",
        r"""
        No two sketches come within $2\tau$, so Algorithm 3 falls back on run 1, and the other two runs only
        spend privacy budget. The experiment does not exercise the aggregation.
        """,
    ),
    only="full",
    studies=[figure_2],
)
def clustering(context: Context, method: str = "private_oja") -> Iterator[Case]:
    """Over the 200 trials at both dimensions, the runs cluster in at most one trial in ten."""
    clustered = Trials(context, figure_2).clustered(method)
    yield statistical.at_most(statistical.rate(clustered, context.level()), 0.1)
    context.note(f"The runs clustered in {sum(clustered)} of {len(clustered)} trials.")


@claim.check(
    "one-run",
    Evidence.STATISTICAL,
    Control("halved-everywhere", "Claims that it halves the error at every point.", factor=0.5),
    finding=Finding(
        "observation",
        "One run beats three at γ = 1/4",
        r"""
        $R = 1$ needs about a third of the noise variance. But its sketch has one column, not three, so an
        unlucky start costs more, and at $\gamma = 1/20$ and large $n$ that can outweigh the gain.
        """,
    ),
    only="full",
    studies=[figure_2],
)
def one_run(context: Context, factor: float = 1) -> Iterator[Case]:
    r"""At $\gamma = 1/4$, each $n$ and both $d$, the error with $R = 1$ is below that with $R = 3$ at the
    same $(\epsilon, \delta)$, as a geometric mean of their ratio."""
    trials, rows = Trials(context, figure_2), []
    points = list(product((5000, 3000), GAMMAS, SAMPLE_SIZES))
    for d, gamma, n in points:
        one, three = (trials.errors(method, d, n, gamma) for method in ("private_oja_one_run", "private_oja"))
        level = context.level(len(points))
        if gamma == 0.25:
            yield statistical.at_most(typical_ratio(one / three, level), factor, d=d, n=n, gamma=gamma)
        baseline = trials.errors("analyze_gauss", d, n, gamma).mean()
        rows.append(
            {
                "d": d,
                "γ": gamma,
                "n": n,
                **comparison(("R = 1", "R = 3"), one, three, level),
                "Analyze Gauss": baseline,
            }
        )
    context.table("Mean cPCA error with one run and with three", rows)
    context.data("figure-2-one-run", trials.rows(["private_oja_one_run"]))


@claim.check(
    "too-few-steps",
    Evidence.STATISTICAL,
    Control("at-the-larger-gamma", r"Claims it at $\gamma = 1/4$, where the error is noise.", gamma=0.25),
    finding=Finding(
        "observation",
        "At large n and small γ, Algorithm 3 takes too few steps",
        r"""
        At $n = 10^8$ and $\gamma = 1/20$ much of its error remains with the noise switched off. Doubling $T$
        at the same budget lowers the error, although it doubles the noise variance.
        """,
    ),
    only="full",
    studies=[figure_2],
)
def too_few_steps(context: Context, gamma: float = 0.05) -> Iterator[Case]:
    r"""At $d = 5000$, $n = 10^8$ and $\gamma = 1/20$, from the same start: at least a quarter of the error
    remains at $\sigma = 0$, and $T = 1000$ lowers it, both as geometric means."""
    trials = Trials(context, figure_2)
    methods = ("private_oja", "private_oja_noiseless", "private_oja_longer", "analyze_gauss")
    printed, noiseless, longer, baseline = (trials.errors(method, 5000, MOST, gamma) for method in methods)
    yield statistical.at_least(typical_ratio(noiseless / printed, context.level(2)), 0.25, variation="σ = 0")
    yield statistical.at_most(typical_ratio(longer / printed, context.level(2)), 1, variation="T = 1000")
    context.note(
        f"Mean errors: {printed.mean():.3f} as printed, {noiseless.mean():.3f} without noise and "
        f"{longer.mean():.3f} at T = 1000, against {baseline.mean():.3f} for Analyze Gauss."
    )
    context.data("figure-2-steps", trials.rows([*methods[1:3], "analyze_gauss_noiseless"]))


@claim.check(
    "tight-clips",
    Evidence.STATISTICAL,
    Control("a-factor-of-three", "Claims that the ratio of errors moves threefold.", factor=3),
    finding=Finding(
        "observation",
        "Tight clips and exact calibration favour Analyze Gauss",
        r"""
        The printed $R_1$ is about six times a typical squared norm. The baseline's noise is proportional to
        $R_1$ and Algorithm 3's to $\sqrt{R_1R_2}$, so the baseline gains more when both are tightened.
        """,
    ),
    only="full",
    studies=[figure_2],
)
def tight_clips(context: Context, factor: float = 1.2) -> Iterator[Case]:
    r"""Both methods get the narrowest clips that we can show fire in at most one trial in 5000, so that firing
    moves a mean error by at most 0.0002, and the least noise that the exact privacy curve allows. At
    $d = 5000$ and $n = 10^8$, Algorithm 3's error over the baseline's then grows by at least a fifth, at
    both $\gamma$."""
    trials, rows = Trials(context, figure_2), []
    tight = [f"{method}_tight" for method in NAMES]
    for gamma, n in product(GAMMAS, (FEWEST, MOST)):
        oja, baseline = (trials.errors(method, 5000, n, gamma) for method in tight)
        if n == MOST:
            shift = typical_ratio(oja / baseline / trials.ratios(5000, n, gamma), context.level(2))
            yield statistical.at_least(shift, factor, gamma=gamma)
        rows.append({"γ": gamma, "n": n, **comparison(list(NAMES.values()), oja, baseline, context.level(4))})
    context.table("Mean cPCA error with tight clips and exact calibration, d = 5000", rows)
    context.data("figure-2-tight", trials.rows(tight))
