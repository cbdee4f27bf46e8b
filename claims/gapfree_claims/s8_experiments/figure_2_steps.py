"""Figure 2 over the paper's grid of step sizes, and at the grid's best."""

from collections.abc import Iterator

import numpy as np

from claimkit import Case, Claim, Context, Control, Evidence, Finding, statistical
from gapfree_claims._support.section_8 import (
    FIGURE_2_DIMENSION,
    GAMMAS,
    GRID,
    LARGE_GAMMA,
    PRIVATE_STEPS,
    SAMPLE_SIZES,
    SMALL_GAMMA,
)
from gapfree_claims.s8_experiments._contrasts import NAMES, Trials, lead
from gapfree_claims.s8_experiments._figure_2 import TIE, mean_rows, named, plot_figure, points_at, standing
from gapfree_claims.s8_experiments._reduced_trial import BEST_STEPS
from gapfree_claims.s8_experiments._studies import CONTENDERS, best_steps, contenders, private_grid, reduced

claim = Claim(
    id="extension-figure-2-steps",
    name="Figure 2, the step sizes",
    title="Figure 2 at the best step sizes of the paper's grid",
    statement=r"""
        Averaged over the ten points of Figure 2, $\eta_t = 16/t$ is the best of the 42 schedules $c/(\beta + t)$, or
        ties with it. With it Algorithm 3 has the lower mean error at $\gamma = 1/4$ from $n = 2 \cdot 10^7$ on, and at
        $\gamma = 1/20$ for the middle $n$.
    """,
    blind_spots=r"""
        The paper does not say at which $n$ and $\gamma$ it searched, so another winner is no mismatch. These are
        reduced trials, with no correction to $\hat\Sigma$. The grid's Student intervals have only a nominal level.
    """,
)

PRINTED_PAIR = (PRIVATE_STEPS.scale, PRIVATE_STEPS.offset)
CLEAR_LEADS = [
    *((FIGURE_2_DIMENSION, n, LARGE_GAMMA) for n in SAMPLE_SIZES[1:]),
    *((FIGURE_2_DIMENSION, n, SMALL_GAMMA) for n in SAMPLE_SIZES[2:-1]),
]


@claim.check(
    "grid-search",
    Evidence.STATISTICAL,
    Control("larger-offset", "Puts $(16, 100)$ in its place.", pair=(16, 100)),
    only="full",
    studies=[private_grid, contenders, reduced],
    tightness=False,
)
def grid_search(context: Context, pair: tuple[float, float] = BEST_STEPS) -> Iterator[Case]:
    r"""No pair's mean error over the ten points is lower by more than 0.01, on 40 trials for each $n$, and 220 more for
    the close pairs, with $c \ge 16$. The pair was chosen in a pilot, so these trials test the choice."""
    errors = np.array(context.results(private_grid))  # shape (n, trials, pairs, γ)
    overall = errors.mean(axis=(0, 3))
    further = dict(zip(CONTENDERS, np.mean(context.results(contenders), axis=(0, 3)).T, strict=True))
    for rival, theirs in zip(GRID, overall.T, strict=True):
        if rival != pair:
            excess = overall[:, GRID.index(pair)] - theirs
            if rival in further:
                excess = np.append(excess, further[pair] - further[rival])
            yield statistical.at_most(
                statistical.mean(excess, context.level(len(GRID) - 1)), TIE, rival=rival
            )
    trials = Trials.of(context, reduced)
    baseline: dict[object, float] = {
        (gamma, n): trials.errors("analyze_gauss", (d, n, gamma)).mean()
        for d, n, gamma in points_at(FIGURE_2_DIMENSION)
    }
    baseline["both", "all"] = float(np.mean(list(baseline.values())))
    printed, means = GRID.index(PRINTED_PAIR), errors.mean(axis=1)
    at_points = {
        (gamma, n): means[i, :, j] for j, gamma in enumerate(GAMMAS) for i, n in enumerate(SAMPLE_SIZES)
    }
    context.table(
        "The grid's best pair (c, β) and the printed one, by mean cPCA error in the trials that all pairs share",
        [
            {
                "γ": str(gamma),
                "n": str(n),
                "best": str(GRID[of_pairs.argmin()]),
                "its error": of_pairs.min(),
                f"error of {PRINTED_PAIR}": of_pairs[printed],
                "its rank": 1 + int((of_pairs < of_pairs[printed]).sum()),
                "Analyze Gauss": baseline[gamma, n],
            }
            for (gamma, n), of_pairs in [*at_points.items(), (("both", "all"), overall.mean(axis=0))]
        ],
    )
    context.data(
        "figure-2-grid",
        [
            {"n": n, "gamma": gamma, "c": c, "beta": beta, "trials": len(overall), "mean_cpca_error": mean}
            for (gamma, n), of_pairs in at_points.items()
            for (c, beta), mean in zip(GRID, of_pairs, strict=True)
        ],
    )


@claim.check(
    "at-the-best-steps",
    Evidence.STATISTICAL,
    Control("printed-steps", "Claims it of the printed step sizes.", oja="private_oja"),
    finding=Finding(
        "observation",
        "In reduced trials, other step sizes of the paper's grid put Algorithm 3 ahead at more points of Figure 2",
        r"""
        The printed $32/(100 + t)$ is close to the grid's best on average. With $16/t$ Algorithm 3 trails only at the
        smallest $n$, where both methods fail. Each $\gamma$ on its own would choose other step sizes again, and with a
        smaller $c$ it leads at $\gamma = 1/4$ and the smallest $n$ too.
        """,
    ),
    only="full",
    studies=[reduced, best_steps],
    tightness=False,
)
def at_the_best_steps(context: Context, oja: str = "private_oja_best") -> Iterator[Case]:
    r"""On trials that had no part in the choice, Algorithm 3 is lower at $\gamma = 1/4$ from $n = 2 \cdot 10^7$ on,
    and at $\gamma = 1/20$ for $n = 3 \cdot 10^7$ and $5 \cdot 10^7$. The table judges all ten points."""
    trials, points = Trials.of(context, reduced, best_steps), points_at(FIGURE_2_DIMENSION)
    leads = {point: trials.reduced(lead(point, oja=oja), context.level(len(points))) for point in points}
    for point in CLEAR_LEADS:
        yield statistical.at_least(leads[point], 0, **named(point))
    names = {
        "private_oja": "Algorithm 3, η = 32/(100 + t)",
        "analyze_gauss": NAMES["analyze_gauss"],
        oja: "Algorithm 3, η = {}/({} + t)".format(*BEST_STEPS),
    }
    context.table(
        "Mean cPCA error at d = 5000, and Algorithm 3's lead at the best step sizes",
        [
            {
                "γ": point[2],
                "n": point[1],
                **{name: trials.errors(method, point).mean() for method, name in names.items()},
                "lead": str(estimate),
                "lower": standing(estimate),
            }
            for point, estimate in leads.items()
        ],
    )
    plot_figure(context, trials, FIGURE_2_DIMENSION, names)
    context.data("figure-2-best-steps", mean_rows(trials, [oja], points))
