"""Private counts of each column's missing cells."""

import math
from dataclasses import dataclass

import numpy as np

from gapfree._private.budget import Mask, share_for, significance
from gapfree._private.mechanism import Answer, Curator, Frame, Indices, MissingCounts, Request
from gapfree.typing import Array

_HIGH = 0.1  # the part of a column that may be missing without a warning
_FALSE_ALARM = 1e-5  # the chance that a full column is called gappy
_MOST_SHARE = 0.01  # the counts serve only a warning and the means of gappy columns
_CLARITY, _GAPPY_CLARITY = 100, 50  # the wanted noise is the rows, or a gappy column's numbers, over these
_COUNTED_IN_FULL = 4  # missing cells of one row; this keeps the noise low in wide tables


@dataclass(frozen=True)
class Gaps:
    gappy: Indices  # the columns of which much is missing
    present: Array  # each column's count of numbers; n unless that is clearly wrong
    noise: Array  # in `present`
    scarce: Mask  # the columns that may hold no number at all


def missing_request(d: int, share: float = _MOST_SHARE, most: float = _COUNTED_IN_FULL) -> Request:
    return Request("missing cells", MissingCounts(np.arange(d), most), share)


def gappy_columns(missing: Answer, n: int) -> Indices:
    return np.flatnonzero(missing.value > max(_HIGH * n, _threshold(missing)))


def count_missing(curator: Curator, *, closely: bool) -> Gaps:
    """`closely` counts the gappy columns again, since their means and scales are divided by the result."""
    n, d = curator.n, curator.d
    share = share_for(curator, math.sqrt(d), n / _CLARITY, _MOST_SHARE)
    most = max(_COUNTED_IN_FULL, share * (curator.mu * n / _CLARITY) ** 2 / 2)
    (missing,) = curator.ask(Frame(), missing_request(d, share, most))
    gappy, is_clear = gappy_columns(missing, n), missing.value > _threshold(missing)
    present, noise = n - missing.value * is_clear, missing.noise * is_clear
    if closely and len(gappy):
        share = share_for(
            curator, math.sqrt(len(gappy)), max(present.min(), 1) / _GAPPY_CLARITY, 2 * _MOST_SHARE
        )
        (again,) = curator.ask(Frame(), Request("missing cells", MissingCounts(gappy), share))
        present[gappy], noise[gappy] = n - again.value, again.noise
    scarce = present < np.minimum(significance(max(len(gappy), 1), _FALSE_ALARM) * noise, n / 2)
    return Gaps(gappy, np.where(scarce, n, np.minimum(present, n)), noise, scarce)


def _threshold(missing: Answer) -> float:
    return significance(missing.value.size, _FALSE_ALARM) * missing.noise
