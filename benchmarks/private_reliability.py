"""How often a default `PrivatePCA` fit of an awkward table is right, warned of, or silently wrong."""

import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from benchmarks.page import table, verdict
from benchmarks.private_held_out import HELD_OUT
from benchmarks.private_tables import TUNED_ON, Draw
from gapfree import PrivatePCA
from gapfree.typing import Array

LEAST_CAPTURED, MOST_FACTOR, MEAN_NOISES, MEAN_SPREAD = 0.9, 2, 5, 0.2
MOST_SILENT, MOST_WARNED = 0.02, 0.1
FITS = 60

SECTION = """## Right, or a warning

{fits} fits of each table at k = 1, and {fits} at k = 3 (k = 2 for two or three columns), with ε = 1, default
settings and raw units. A synthetic table is drawn afresh for each pair of fits. The reference is exact PCA of the same
rows, with each missing cell at its column's exact mean, which is what `PrivatePCA` sets out to estimate. A fit is
**right** if all of these hold:

- Its components capture at least {captured} of the variance that the best k capture.
- Each variance is within a factor of {factor} of the exact one.
- Each mean is within {noises} times its `mean_noise_`, or {spread} of its column's standard deviation.

A fit is **warned** if it calls its result unreliable, and **silently wrong** if it is neither right nor warned. The
warnings about missing cells and δ state a fact about the input, whether or not the fit is right. Every fit of a
table with a gappy column, or with over 100,000 rows, must get one. They excuse no wrong fit here and count against
no right one, except in the last column below.

{targets}

{overall}

The estimator was tuned on the first group of tables and on other synthetic ones, with other seeds, and never on the
second. The two groups hold every table of at least 300 rows in statsmodels and scikit-learn. Each cell gives the
percentages of fits that are right, warned and silently wrong; a fit can be both right and warned.

{tuned_on}

{held_out}
"""


@dataclass(frozen=True)
class Outcome:
    right: bool
    doubted: bool  # the fit called its result unreliable
    warned: bool  # that, or any other warning


def faults(model: PrivatePCA, X: Array) -> Iterator[str]:
    """What is wrong with a fit, against exact PCA of `X` with each missing cell at its column's exact mean."""
    mean, spread = np.nanmean(X, axis=0), np.nanstd(X, axis=0)
    rows = np.nan_to_num(X - mean) / (np.where(spread > 0, spread, 1) if model.scale else 1)
    covariance = rows.T @ rows / len(rows)
    best = np.linalg.eigvalsh(covariance)[::-1][: model.n_components]
    if not np.trace(model.components_ @ covariance @ model.components_.T) >= LEAST_CAPTURED * best.sum():
        yield "direction"
    found = model.explained_variance_
    if not np.all((best / MOST_FACTOR <= found) & (found <= best * MOST_FACTOR)):
        yield "variance"
    assert model.mean_noise_ is not None
    if not np.all(
        np.abs(model.mean_ - mean) <= np.fmax(MEAN_NOISES * model.mean_noise_, MEAN_SPREAD * spread)
    ):
        yield "mean"


def outcome(X: Array, **parameters: Any) -> Outcome:
    with warnings.catch_warnings(record=True, action="always") as caught:
        model = PrivatePCA(**parameters).fit(X)
    doubted = any("unreliable" in str(warning.message) for warning in caught)
    return Outcome(not any(faults(model, X)), doubted, bool(caught))


@dataclass(frozen=True)
class Trials:
    shape: tuple[int, ...]
    first: list[Outcome]  # at k = 1
    several: list[Outcome]


def trials(draw: Draw, rng: np.random.Generator) -> Trials:
    first, several = [], []
    for _ in range(FITS):
        X = draw(rng)
        first.append(outcome(X, random_state=rng))
        if (d := X.shape[1]) > 1:
            several.append(outcome(X, n_components=3 if d > 3 else 2, random_state=rng))
    return Trials(X.shape, first, several)


def shares(fits: Sequence[Outcome]) -> dict[str, float]:
    right = [fit for fit in fits if fit.right]
    return {
        "right": len(right) / len(fits),
        "warned": sum(fit.doubted for fit in fits) / len(fits),
        "silently wrong": sum(not (fit.right or fit.doubted) for fit in fits) / len(fits),
        "warned, of the right": sum(fit.doubted for fit in right) / max(len(right), 1),
        "any warning, of the right": sum(fit.warned for fit in right) / max(len(right), 1),
    }


def by_table(title: str, results: dict[str, Trials]) -> str:
    def cell(fits: Sequence[Outcome]) -> str:
        return (
            " / ".join(f"{100 * share:.0f}" for share in [*shares(fits).values()][:3])
            if fits
            else "one column"
        )

    rows = [
        (name, "{:,} × {:,}".format(*result.shape), cell(result.first), cell(result.several))
        for name, result in results.items()
    ]
    return table([title, "size", "k = 1", "k > 1"], rows)


def section(seed: int) -> str:
    rng = np.random.default_rng(seed)
    tuned_on, held_out = (
        {name: trials(draw, rng) for name, draw in group.items()} for group in (TUNED_ON, HELD_OUT)
    )
    everything = [*tuned_on.values(), *held_out.values()]
    groups = {
        f"all {len(everything)} tables": [fit for each in everything for fit in each.first + each.several],
        "k = 1": [fit for each in everything for fit in each.first],
        "k > 1": [fit for each in everything for fit in each.several],
        "tuned on": [fit for each in tuned_on.values() for fit in each.first + each.several],
        "never tuned on": [fit for each in held_out.values() for fit in each.first + each.several],
    }
    total = shares(next(iter(groups.values())))
    targets = [
        (f"at most {most:.0%} {what}", f"{total[key]:.1%}", verdict(total[key] <= most))
        for what, key, most in [
            ("silently wrong", "silently wrong", MOST_SILENT),
            ("of the right fits warned", "warned, of the right", MOST_WARNED),
        ]
    ]
    overall = [
        (name, f"{len(fits):,}", *(f"{share:.1%}" for share in shares(fits).values()))
        for name, fits in groups.items()
    ]
    return SECTION.format(
        fits=FITS,
        captured=LEAST_CAPTURED,
        factor=MOST_FACTOR,
        noises=MEAN_NOISES,
        spread=MEAN_SPREAD,
        targets=table(["target", "measured", "verdict"], targets),
        overall=table(["fits", "count", *total], overall),
        tuned_on=by_table("tuned on", tuned_on),
        held_out=by_table("never tuned on", held_out),
    )
