"""The paper's two kinds of panel, with its 95% intervals."""

from collections.abc import Callable, Iterable, Mapping, Sequence

import numpy as np

from claimkit import Context, Series, statistical
from gapfree.typing import Array
from gapfree_claims._support.section_8 import MAX_ERROR


def plot_panels(
    context: Context,
    title: str,
    sizes: Sequence[int],
    curves: Mapping[str, Iterable[Array]],
    *,
    figure: str,
    key: bool,
) -> None:
    """Mean error and success rate against n. A curve has the trials' errors for each size."""
    for quantity, summary in (("mean cPCA error", _student), ("success rate", _wilson)):
        context.plot(
            f"{title}: {quantity}",
            *(_series(label, sizes, errors, summary) for label, errors in curves.items()),
            x_label="samples n",
            y_label=quantity if summary is _student else f"share of trials with error ≤ {MAX_ERROR}",
            log="xy" if summary is _student else "x",
            figure=figure,
            key=key and summary is _student,
        )


def _series(
    label: str, sizes: Sequence[int], errors: Iterable[Array], summary: Callable[[Array], tuple[float, ...]]
) -> Series:
    centre, low, high = np.transpose([summary(trials) for trials in errors])
    return Series(label, sizes, centre, low, high)


def _student(errors: Array) -> tuple[float, ...]:
    estimate = statistical.mean(errors, 0.05)
    return estimate.value, estimate.low, estimate.high


def _wilson(errors: Array) -> tuple[float, ...]:
    from scipy.stats import binomtest  # slow to import, and only the full profile draws

    successes = int((~statistical.exceeds(errors, MAX_ERROR)).sum())
    low, high = binomtest(successes, len(errors)).proportion_ci(0.95, method="wilson")
    rate = successes / len(errors)
    return rate, min(low, rate), max(high, rate)  # at 0 and 1 an end can round past the rate
