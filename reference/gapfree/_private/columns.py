"""Noisy histograms of single columns, and what can be read from them.

A query on m columns has √m times the noise, so this serves narrow tables, and the rarely filled columns of any.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gapfree._private.budget import NEVER, Mask, share_for, significance, visible
from gapfree._private.clips import search_levels
from gapfree._private.mechanism import OCTAVES, Answer, CellCounts, Curator, Frame, Indices, Request
from gapfree._private.missing import Gaps
from gapfree.typing import Array

SIZES = 2.0 ** np.arange(-OCTAVES // 2, OCTAVES // 2 + 1)
LARGEST = 2.0**1020
_EDGES = np.r_[-SIZES[::-1], SIZES]  # of the bins of `CellCounts`
# N over the noise, and levels in a bin: the unit need only be roughly right
_UNIT_CLARITY, _UNIT_WIDTH = 20, 16
_NEARLY_ALL, _MOST = 0.85, 0.7  # of a column's cells; short of 1, as noise blurs the counts
_MARGIN = 0.25  # of a range, on each side, for the cells that are too few to show
_FALSE_ZEROS = 1e-3  # the chance that noise passes for zeros, which only widens a range a little


@dataclass(frozen=True)
class Survey:
    """Looks at single columns, whose cells it tells apart within a factor of 1e19 of a typical row's norm."""

    curator: Curator
    gaps: Gaps
    origin: Array | None  # a public one

    @cached_property
    def unit(self) -> float:
        level, _ = search_levels(
            self.curator, Frame(self.origin), self.curator.n / _UNIT_CLARITY, _UNIT_WIDTH
        )
        return 2.0 ** round((level or 0) / 2)

    def share(self, width: int, noise: float, most: float = math.inf) -> float:
        """What the histograms of so many columns cost at this noise."""
        return share_for(self.curator, math.sqrt(2 * width), noise, most)

    def counts(self, purpose: str, origin: Array | None, columns: Indices, share: float) -> Answer:
        return self.curator.ask(Frame(origin, self.unit), Request(purpose, CellCounts(columns), share))[0]

    def in_data_units(self, sizes: Array) -> Array:
        with np.errstate(over="ignore", under="ignore"):
            return np.clip(sizes * self.unit, 1 / LARGEST, LARGEST)


@dataclass(frozen=True)
class Ranges:
    """For each column, an interval that holds most of its cells. It is empty if no cell was seen, or only zeros."""

    low: Array
    high: Array
    is_narrow: Mask  # the cells lie on one side and within a factor of 4, so their spread is not yet known
    is_flat: Mask  # only zeros were seen

    @classmethod
    def of(cls, counts: Answer, present: Array, chance: float = NEVER) -> "Ranges":
        seen = visible_cells(counts, chance)
        mass, zeros = seen.sum(axis=1), seen[:, OCTAVES].copy()
        seen[:, OCTAVES] = 0
        low = np.where(seen > 0, _EDGES[:-1], np.inf).min(axis=1)
        high = np.where(seen > 0, _EDGES[1:], -np.inf).max(axis=1)
        pairs = (seen[:, 1:] + seen[:, :-1]).max(axis=1)
        is_narrow = (pairs > _NEARLY_ALL * mass) & (pairs > _MOST * present) & (zeros == 0) & (low * high > 0)
        # A spread column's range takes in 0 and a margin, and the other side too if many of its cells were not seen.
        below, above = np.maximum(-low, 0), np.maximum(high, 0)
        reach = np.where(mass < _NEARLY_ALL * present, np.maximum(below, above), 0)
        below, above = np.maximum(below, reach), np.maximum(above, reach)
        margin = _MARGIN * (below + above)
        return cls(
            low=np.where(is_narrow, low, -below - margin),
            high=np.where(is_narrow, high, above + margin),
            is_narrow=is_narrow,
            is_flat=(pairs == 0) & (zeros > present / 2),
        )


def visible_cells(counts: Answer, chance: float) -> Array:
    """The visible part of the histograms. The bin of zeros is no part of a run, and the end bins have no size."""
    sized, zeros = counts.value.copy(), counts.value[:, OCTAVES]
    sized[:, [0, OCTAVES, -1]] = 0
    seen = visible(sized, counts.noise, chance)
    seen[:, OCTAVES] = zeros * (zeros > significance(len(zeros), _FALSE_ZEROS) * counts.noise)
    return seen
