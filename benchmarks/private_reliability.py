"""How often a default `PrivatePCA` fit of an awkward table is right, warned of, or silently wrong."""

import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from benchmarks.page import table, verdict
from benchmarks.private_held_out import HELD_OUT
from benchmarks.private_tables import COMPONENTS, TUNED_ON, Draw
from gapfree import PrivatePCA
from gapfree.typing import Array

LEAST_CAPTURED, MOST_FACTOR, MEAN_NOISES, MEAN_SPREAD = 0.9, 2, 5, 0.2
MOST_SILENT, MOST_SILENT_IN_A_CELL, MOST_WARNED = 0.015, 0.2, 0.15
FITS = 60
FITS_OF_LARGE, LARGE_CELLS = 30, 400_000

SECTION = """## Right, or a warning

Each table is fitted at k = 1 and at k = 3 (k = 2 where its name says so, and for two or three columns), in raw units
and with `scale=True`, at ε = 1 and otherwise default settings. Each of these four cases has {fits} fits, or
{fits_of_large} if the table has over {large:,} numbers. A synthetic table is drawn afresh for each four fits. The
reference is exact PCA of the same rows, exactly scaled if the fit is, with each missing cell at its column's exact
mean. A fit is **right** if all of these hold:

- Its components capture at least {captured} of the variance that the best k capture.
- Each variance is within a factor of {factor} of the exact one.
- Each mean is within {noises} times its `mean_noise_`, or {spread} of its column's standard deviation.

A fit is **warned** if it calls its result unreliable, and **silently wrong** if it is neither right nor warned. The
other warnings state a fact about the input: missing cells, a large δ, or a column of nearly all zeros that
was not scaled. They excuse no wrong fit here and count against no right one, except in the last target and
the last column below.

{targets}

{overall}

The estimator was tuned on the first group of tables, with other seeds, and never on the second. The first holds every
table of at least 300 rows in statsmodels and scikit-learn. Each cell gives the percentages of fits that are right,
warned and silently wrong; a fit can be both right and warned. "Oja" is the part of the fits in which `auto` took it.

{tuned_on}

{held_out}
"""


@dataclass(frozen=True)
class Outcome:
    right: bool
    doubted: bool  # the fit called its result unreliable
    warned: bool  # that, or any other warning
    left_unscaled: bool  # it named a column that it did not scale
    method: str


@dataclass(frozen=True)
class Exact:
    """A table's moments, with each missing cell at its column's mean."""

    mean: Array
    spread: Array
    covariance: Array

    @classmethod
    def of(cls, X: Array) -> "Exact":
        mean = np.nanmean(X, axis=0)
        rows = np.nan_to_num(X - mean)
        squares = rows.T @ rows
        return cls(mean, np.sqrt(np.diag(squares) / np.isfinite(X).sum(axis=0)), squares / len(rows))


def is_right(model: PrivatePCA, exact: Exact) -> bool:
    scales = np.where(exact.spread > 0, exact.spread, 1) if model.scale else 1
    covariance = exact.covariance / np.outer(scales, scales)
    best, found = np.linalg.eigvalsh(covariance)[::-1][: model.n_components], model.explained_variance_
    assert model.mean_noise_ is not None
    mean_error = np.fmax(MEAN_NOISES * model.mean_noise_, MEAN_SPREAD * exact.spread)
    return bool(
        np.trace(model.components_ @ covariance @ model.components_.T) >= LEAST_CAPTURED * best.sum()
        and np.all((best / MOST_FACTOR <= found) & (found <= best * MOST_FACTOR))
        and np.all(np.abs(model.mean_ - exact.mean) <= mean_error)
    )


def outcome(X: Array, exact: Exact, **parameters: Any) -> Outcome:
    with warnings.catch_warnings(record=True, action="always") as caught:
        model = PrivatePCA(**parameters).fit(X)
    doubted = any("unreliable" in str(warning.message) for warning in caught)
    left_unscaled = any("scaling is off" in str(warning.message) for warning in caught)
    return Outcome(is_right(model, exact), doubted, bool(caught), left_unscaled, model.method_)


class Case(NamedTuple):
    several: bool  # components
    scaled: bool

    def __str__(self) -> str:
        return ("k > 1" if self.several else "k = 1") + ", scaled" * self.scaled


CASES = [Case(several, scaled) for scaled in (False, True) for several in (False, True)]


@dataclass(frozen=True)
class Trials:
    shape: tuple[int, ...]
    outcomes: dict[Case, list[Outcome]]


def trials(draw: Draw, several: int, rng: np.random.Generator) -> Trials:
    X = draw(rng)
    d = X.shape[1]
    several = several if d > 3 else 2
    outcomes: dict[Case, list[Outcome]] = {case: [] for case in CASES if d > 1 or not case.several}
    for done in range(FITS_OF_LARGE if X.size > LARGE_CELLS else FITS):
        exact = Exact.of(X := draw(rng) if done else X)
        for case, fits in outcomes.items():
            k = several if case.several else 1
            fits.append(outcome(X, exact, n_components=k, scale=case.scaled, random_state=rng))
    return Trials(X.shape, outcomes)


def fits_of(results: dict[str, Trials], cases: Sequence[Case] = CASES) -> list[Outcome]:
    return [fit for result in results.values() for case in cases for fit in result.outcomes.get(case, [])]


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
    def cell(fits: Sequence[Outcome] | None) -> str:
        if not fits:
            return "one column"
        return " / ".join(f"{100 * share:.0f}" for share in [*shares(fits).values()][:3])

    def row(name: str, result: Trials) -> list[str]:
        oja = np.mean([fit.method == "oja" for fit in fits_of({name: result})])
        cells = [cell(result.outcomes.get(case)) for case in CASES]
        return [name, "{:,} × {:,}".format(*result.shape), *cells, f"{oja:.0%}" if oja else ""]

    return table([title, "size", *map(str, CASES), "Oja"], [row(*each) for each in results.items()])


def targets(results: dict[str, Trials]) -> Iterator[tuple[str, str, str]]:
    def at_most(most: float, what: str, measured: float, where: str = "") -> tuple[str, str, str]:
        return f"at most {100 * most:g}% {what}", f"{measured:.1%}{where}", verdict(measured <= most)

    worst, where = max(
        (shares(fits)["silently wrong"], f" ({name}; {case})")
        for name, result in results.items()
        for case, fits in result.outcomes.items()
    )
    yield at_most(MOST_SILENT_IN_A_CELL, "silently wrong in any case of any table", worst, where)
    yield at_most(MOST_SILENT, "of all fits silently wrong", shares(fits_of(results))["silently wrong"])
    for scaled, units in (False, "in raw units"), (True, "with `scale=True`"):
        fits = fits_of(results, [case for case in CASES if case.scaled == scaled])
        yield at_most(MOST_WARNED, f"of the right fits warned, {units}", shares(fits)["warned, of the right"])
    told = np.mean([fit.doubted or fit.left_unscaled for fit in fits if fit.right])
    yield at_most(MOST_WARNED, "of them warned, or told of a column that was not scaled", float(told))


def section(seed: int) -> str:
    rng = np.random.default_rng(seed)
    tuned_on, held_out = (
        {name: trials(draw, COMPONENTS.get(name, 3), rng) for name, draw in group.items()}
        for group in (TUNED_ON, HELD_OUT)
    )
    everything = tuned_on | held_out
    groups = {
        f"all {len(everything)} tables": fits_of(everything),
        **{str(case): fits_of(everything, [case]) for case in CASES},
        "tuned on": fits_of(tuned_on),
        "never tuned on, raw units": fits_of(held_out, CASES[:2]),
        "never tuned on, scaled": fits_of(held_out, CASES[2:]),
    }
    overall = [
        (name, f"{len(fits):,}", *(f"{share:.1%}" for share in shares(fits).values()))
        for name, fits in groups.items()
    ]
    return SECTION.format(
        fits=FITS,
        fits_of_large=FITS_OF_LARGE,
        large=LARGE_CELLS,
        captured=LEAST_CAPTURED,
        factor=MOST_FACTOR,
        noises=MEAN_NOISES,
        spread=MEAN_SPREAD,
        targets=table(["target", "measured", "verdict"], targets(everything)),
        overall=table(["fits", "count", *shares(fits_of(everything))], overall),
        tuned_on=by_table("tuned on", tuned_on),
        held_out=by_table("never tuned on", held_out),
    )
