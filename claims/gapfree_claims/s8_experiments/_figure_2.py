"""What the claims about Figure 2 share: its panels, and its points judged one by one."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from claimkit import Case, Context, Finding, statistical
from claimkit.statistical import Estimate
from gapfree_claims._support.section_8 import (
    FIGURE_2_DIMENSION,
    FIGURE_2_SETUP,
    GAMMAS,
    PRINTED,
    REVERSAL_DIMENSION,
    SAMPLE_SIZES,
)
from gapfree_claims.s8_experiments._contrasts import NAMES, Point, Trials, lead, summed
from gapfree_claims.s8_experiments._figures import plot_panels

TIE = 0.01
_CORRECTION_LEVEL = 0.01  # in tables only; a case gives the correction a share of its own level
_PRINTED_TRIALS = FIGURE_2_SETUP.trials
_RERUNS = 20_000  # of the paper's trials, resampled from ours

INTERVALS = r"""
    Intervals are valid for any bounded errors on the reduced trials, which put $\Sigma$ for $\hat\Sigma$. The small
    correction to $\hat\Sigma$ comes from a few paired trials, and its level is only nominal.
"""
TEXT_ONLY = """
    We have not seen the authors' code, plots or seeds, and compare with their text. The table says how often
    <<experiment-private-advantage.trials>> trials, as they ran, would put Algorithm 3 lower at each point.
"""

# The lead at γ = 1/20 and the largest n is the exception to two sentences, and counts once.
NOT_AT_EVERY_POINT = Finding(
    "not-reproduced",
    "In our approximate simulation of Figure 2, Algorithm 3 leads on average, but not at every point",
    r"""
    As the paper says, it leads at middle $n$, and by most at $\gamma = 1/20$. It trails at $\gamma = 1/4$ and the two
    smallest $n$, where both methods miss $\Delta = <<experiment-streaming-comparable.max_error>>$ by far. At
    $\gamma = 1/20$ and the largest $n$, where the paper expects the gain to fade, it trails slightly, so there the
    smaller $\gamma$ does not favour it. At each of these points, other step sizes of the paper's own grid put it ahead
    in our search. This rests on reduced trials, which put $\Sigma$ for $\hat\Sigma$, and on a small correction for
    that, whose interval is only nominal.
    """,
)


def points_at(d: int) -> list[Point]:
    return [(d, n, gamma) for gamma in GAMMAS for n in SAMPLE_SIZES]


def named(point: Point) -> dict[str, Any]:
    return dict(zip(("d", "n", "gamma"), point, strict=True))


def lower_mean_error(
    context: Context, trials: Trials, winner: str, points: Sequence[Point]
) -> Iterator[Case]:
    """At each point, that `winner` has the lower mean error."""
    for point in points:
        estimate = trials.corrected(lead(point), context.level(len(points)))
        yield (statistical.at_least if winner == "private_oja" else statistical.at_most)(
            estimate, 0, **named(point)
        )


def standing(estimate: Estimate) -> str:
    """Whose mean error an interval for Algorithm 3's lead puts lower. Failing that, whether it shows a tie."""
    if estimate.low > 0 or estimate.high < 0:
        return NAMES["private_oja" if estimate.low > 0 else "analyze_gauss"]
    return "tie" if estimate.low >= -TIE and estimate.high <= TIE else "undecided"


def lower_in_few_trials(rng: np.random.Generator, trials: Trials, point: Point) -> float:
    """How often the paper's number of trials, resampled from the reduced ones, gives Algorithm 3 the lower mean."""
    oja, baseline = (
        rng.choice(trials.errors(method, point), (_RERUNS, _PRINTED_TRIALS)).mean(axis=1)
        for method in PRINTED
    )
    return float(np.mean(oja < baseline))


def describe_points(context: Context, trials: Trials, d: int, claimed: str) -> None:
    """The table of all ten points, notes, and the data. `claimed` is the method that the paper puts lower."""
    points, rows, chances = points_at(d), [], []
    for point in points:
        reduced = trials.reduced(lead(point), context.level(len(points)))
        correction = trials.correction(lead(point), _CORRECTION_LEVEL)
        whole = summed([reduced, correction], "")
        favoured = lower_in_few_trials(context.rng, trials, point)
        if standing(whole) in set(NAMES.values()) - {NAMES[claimed]}:
            chances.append(favoured if claimed == "private_oja" else 1 - favoured)
        rows.append(
            {
                "γ": point[2],
                "n": point[1],
                **{name: trials.errors(method, point).mean() for method, name in NAMES.items()},
                "lead, valid interval": str(reduced),
                "correction, nominal 99%": str(correction),
                "corrected lead, nominal": str(whole),
                "lower": standing(whole),
                f"{_PRINTED_TRIALS} trials favour Algorithm 3": f"{favoured:.1%}",
            }
        )
    context.table(f"Mean cPCA error of the reduced trials at d = {d}, and Algorithm 3's lead", rows)
    openings = {name: f"{name} is lower" for name in NAMES.values()}
    for outcome, opening in (
        openings | {"tie": f"They tie within {TIE}", "undecided": "It is undecided"}
    ).items():
        if places := [f"({row['γ']}, {row['n'] // 10**6})" for row in rows if row["lower"] == outcome]:
            context.note(f"{opening} at (γ, n in millions) = {', '.join(places)}.")
    if chances:
        context.note(
            f"At each point where we differ from the text, {_PRINTED_TRIALS} reduced trials give the paper's order "
            f"in at most {max(chances):.1%} of {_RERUNS:,} resamplings."
        )
    average = [term for point in points for term in lead(point, 1 / len(points))]
    overall = trials.reduced(average, context.level())
    context.note(
        "Each point is called on a valid interval for its reduced trials plus a nominal one for the correction."
    )
    context.note(f"Averaged over the ten points, Algorithm 3's lead in the reduced trials is {overall}.")
    context.data(f"figure-2-means-{d}", mean_rows(trials, PRINTED, points))


def mean_rows(trials: Trials, methods: Sequence[str], points: Sequence[Point]) -> list[dict[str, Any]]:
    """A data file's summary of reduced trials, which are too many to list."""
    errors = {(method, point): trials.errors(method, point) for method in methods for point in points}
    return [
        {"method": method, **named(point), "trials": len(own), "mean": own.mean(), "sd": own.std(ddof=1)}
        for (method, point), own in errors.items()
    ]


def first_rows(trials: Trials) -> list[dict[str, Any]]:
    """As many reduced trials as the paper runs, at both dimensions."""
    return [
        {"method": method, **named(point), "trial": trial, "cpca_error": error}
        for method in PRINTED
        for point in (*points_at(REVERSAL_DIMENSION), *points_at(FIGURE_2_DIMENSION))
        for trial, error in enumerate(trials.errors(method, point)[:_PRINTED_TRIALS])
    ]


def plot_figure(
    context: Context, trials: Trials, d: int, names: Mapping[str, str] = NAMES, figure: str = ""
) -> None:
    for gamma in GAMMAS:
        curves = {
            name: [trials.errors(method, (d, n, gamma)) for n in SAMPLE_SIZES]
            for method, name in names.items()
        }
        plot_panels(
            context, f"d = {d}, γ = {gamma}", SAMPLE_SIZES, curves, figure=figure, key=gamma == GAMMAS[0]
        )
