"""What the claims about Figure 2 share: its panels, and its points judged one by one."""

from collections.abc import Iterable, Iterator
from itertools import product

from claimkit import Case, Context, statistical
from gapfree_claims._support.section_8 import GAMMAS, SAMPLE_SIZES
from gapfree_claims.s8_experiments._figures import plot_panels
from gapfree_claims.s8_experiments._paired import NAMES, Trials
from gapfree_claims.s8_experiments._private_trial import PRINTED

Point = tuple[float, int]  # (γ, n)
POINTS: tuple[Point, ...] = tuple(product(GAMMAS, SAMPLE_SIZES))


def lower_mean_error(
    context: Context, trials: Trials, d: int, winner: str, points: Iterable[Point]
) -> Iterator[Case]:
    """At each point, a paired test that `winner` has the lower mean error."""
    points = list(points)
    (loser,) = set(PRINTED) - {winner}
    for gamma, n in points:
        excess = trials.errors(winner, d, n, gamma) - trials.errors(loser, d, n, gamma)
        yield statistical.at_most(
            statistical.mean(excess, context.level(len(points))), 0, d=d, n=n, gamma=gamma
        )


def describe_points(context: Context, trials: Trials, d: int) -> None:
    """The table of all ten points, and a note that says where each method leads."""
    names, level = list(NAMES.values()), context.level(len(POINTS))
    rows = [{"γ": gamma, "n": n, **trials.compared(d, n, gamma, level)} for gamma, n in POINTS]
    context.table(f"Mean cPCA error at d = {d}", rows)
    for outcome in (*names, "undecided"):
        places = [f"({row['γ']}, {row['n'] // 10**6})" for row in rows if row["lower"] == outcome]
        lead = (
            f"{outcome} is lower"
            if outcome in names
            else "Undecided, with the difference bounded in the table,"
        )
        if places:
            context.note(f"{lead} at (γ, n in millions) = {', '.join(places)}.")


def plot_figure(context: Context, trials: Trials, d: int) -> None:
    for gamma in GAMMAS:
        curves = {
            name: [trials.errors(method, d, n, gamma) for n in SAMPLE_SIZES] for method, name in NAMES.items()
        }
        plot_panels(context, f"Figure 2, d = {d}, γ = {gamma}", SAMPLE_SIZES, curves)
