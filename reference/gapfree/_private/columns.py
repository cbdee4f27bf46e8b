"""Private centres and scales of single columns, from a histogram of each. All of it post-processes answers.

A query on m columns has √m times the noise, so this serves narrow tables, and the rarely filled columns of any.
"""

import math
from dataclasses import dataclass

import numpy as np

from gapfree._private.budget import Mask, share_for, significance, visible
from gapfree._private.clips import look
from gapfree._private.mechanism import OCTAVES, CellCounts, CellSums, Curator, Frame, Indices, Request
from gapfree._private.missing import Gaps
from gapfree.typing import Array

_SIZES = 2.0 ** np.arange(-OCTAVES // 2, OCTAVES // 2 + 1)
_EDGES = np.r_[-_SIZES[::-1], _SIZES]  # of the bins of `CellCounts`
_LARGEST, _LEAST = 2.0**1020, 2.0**-1020
_WIDEST = 512  # for centres that only the mean's precision asks for
_ROUNDS, _FULL_ROUNDS = 12, 3
_CENTRES_BUDGET = 0.4


@dataclass(frozen=True)
class Centres:
    """Filled in column by column. A constant column can be located, and still have no mean with a known noise."""

    origin: Array
    noise: Array
    located: Mask

    @classmethod
    def unknown(cls, d: int) -> "Centres":
        return cls(np.zeros(d), np.full(d, np.inf), np.zeros(d, dtype=bool))


class Survey:
    """Looks at single columns, whose cells it tells apart within a factor of 1e19 of a typical row's norm."""

    def __init__(self, curator: Curator, gaps: Gaps, origin: Array | None) -> None:
        self._curator, self._gaps, self._origin = curator, gaps, origin
        self._known_unit: float | None = None

    def centres(self, *, for_scaling: bool) -> Centres:
        """The means of those columns that the budget allows. Scaling needs them all, and so pays more."""
        curator, gaps = self._curator, self._gaps
        centres, is_rare = Centres.unknown(curator.d), gaps.present < curator.n / 2
        common = np.flatnonzero(~is_rare & ~gaps.scarce)
        if for_scaling:
            wanted = len(common) and self._counts_share(len(common), curator.n / 10) <= 0.15
        else:
            wanted = 0 < len(common) <= _WIDEST and self._counts_share(len(common), curator.n / 40) <= 0.05
        if wanted:
            self._zoom(
                centres, common, clarity=40, most=0.15 if for_scaling else 0.05, to_the_end=for_scaling
            )
        rare = np.flatnonzero(is_rare)
        rare = rare[np.argsort(-gaps.present[rare])][:_WIDEST]
        costs = [self._counts_share(m + 1, gaps.present[column] / 11) for m, column in enumerate(rare)]
        if len(rare := np.sort(rare[np.less_equal(costs, 0.08)])):
            self._zoom(centres, rare, clarity=18, most=0.08, to_the_end=for_scaling)
        return centres

    def scales(self, centres: Centres | None) -> tuple[Array, Mask]:
        """Root mean squares about the centres or the public origin, and which were found.

        The other columns get the largest scale, so that they weigh little.
        """
        curator, present = self._curator, self._gaps.present
        origin = centres.origin if centres else self._origin
        centres = centres or Centres.unknown(curator.d)
        # A column that was constant, or still narrow when the budget ran out, has no known spread.
        never_spread = np.isinf(centres.noise) & (centres.located | (centres.origin != 0))
        columns = np.flatnonzero(~(self._gaps.scarce | never_spread))
        variances, radii = np.zeros(curator.d), np.zeros(curator.d)
        for _ in range(2):  # the second look is closer, as fewer columns share it
            if not len(columns) or self._counts_share(len(columns), curator.n / 10) > 0.15:
                break
            share = self._counts_share(len(columns), present[columns].min() / 1000, 0.15 * curator.remaining)
            (counts,) = curator.ask(
                Frame(origin, self._unit()), Request("column scales", CellCounts(columns), share)
            )
            unsigned = counts.value[:, OCTAVES + 1 : -1] + counts.value[:, OCTAVES - 1 : 0 : -1]
            seen = np.maximum(
                visible(unsigned, math.sqrt(2) * counts.noise), _unsigned(counts.value, counts.noise)
            )
            # About its mean a column lies on both sides. If just one shows, the other holds the variance.
            seen[centres.located[columns] & _ranges(counts.value, counts.noise, present[columns])[2]] = 0
            variances[columns] = seen @ (_SIZES[:-2] * _SIZES[1:-1]) / present[columns]
            radii[columns] = np.where(seen > 0, _SIZES[1:-1], 0).max(axis=1)
            if seen.any(axis=1).all() or not seen.any():
                break
            columns = columns[~seen.any(axis=1)]
        found = variances > 0
        if not found.any():
            return np.ones(curator.d), found
        columns = np.flatnonzero(found)
        rough, count = variances[columns], present[columns]
        share = share_for(curator, math.sqrt(len(columns)), count.min() / 2000, 0.25 * curator.remaining)
        noise = math.sqrt(len(columns) / share) / curator.mu / count
        # Cells are cut off as far out as leaves a noise of 8% in the variance, but near the last visible ones.
        radii[columns] = np.clip(np.sqrt(0.08 * rough / noise), 0.7 * radii[columns], 8 * radii[columns])
        frame = Frame(origin, scale=self._in_data_units(radii))
        (sums,) = curator.ask(frame, Request("column scales", CellSums(columns, squared=True), share))
        variances[columns] = np.maximum(sums.value / count * radii[columns] ** 2, rough / 2)
        scales = self._in_data_units(np.sqrt(np.where(found, variances, variances.max())))
        found[columns] = noise * radii[columns] ** 2 < 0.3 * variances[columns]
        return scales, found & ~(centres.located & (centres.noise > scales / 2))

    def _zoom(
        self, centres: Centres, columns: Indices, *, clarity: int, most: float, to_the_end: bool
    ) -> None:
        """Take each column's mean within the range of its cells, and repeat about it until they lie on both sides.

        A histogram's noise is at most a column's count over `clarity`, for a share of at most `most`.
        """
        curator, gaps, unit = self._curator, self._gaps, self._unit()
        floor, widest, closely = curator.remaining * (1 - _CENTRES_BUDGET), 0.0, False
        for round_ in range(_ROUNDS):
            count, m = gaps.present[columns], len(columns)
            share = max(
                self._counts_share(m, count.min() / clarity, most),
                self._counts_share(
                    m, count.min() / (2000 if closely else 200), most * (0.6 if closely else 0.25)
                ),
            )
            (counts,) = curator.ask(Frame(centres.origin, unit), Request("mean", CellCounts(columns), share))
            low, high, is_narrow, is_flat = _ranges(counts.value, counts.noise, count)
            has_range = high > low
            centres.located[columns[is_flat | has_range]] = True
            if has_range.any():
                self._move(centres, columns[has_range], low[has_range], high[has_range], most)
            widest = max(widest, (high - low)[~is_narrow].max(initial=0))
            # Columns that show only zeros get one closer look, if it is much closer.
            closely = round_ == 0 and is_flat.any() and (is_flat | is_narrow).sum() * share < 0.3 * m * most
            is_open = is_narrow & (to_the_end or round_ + 1 < _FULL_ROUNDS or high - low > widest / 1000)
            last = round_ + 1 == _ROUNDS or curator.remaining < floor
            centres.located[columns[is_open]] = not last
            # A column that never spreads out may hide a few other values, so its mean's noise is not known.
            constant = is_flat | (is_narrow & (~is_open | last))
            centres.noise[columns[constant & (to_the_end | (count >= curator.n / 2))]] = np.inf
            if last or not len(columns := columns[is_open | (is_flat & closely)]):
                return

    def _move(self, centres: Centres, columns: Indices, low: Array, high: Array, most: float) -> None:
        curator, count = self._curator, self._gaps.present[columns]
        radii = np.ones(curator.d)
        radii[columns] = radius = self._in_data_units((high - low) / 2)
        middle = np.sign(low + high) * self._in_data_units(np.abs(low + high) / 2)
        origin = centres.origin.copy()
        origin[columns] += middle
        share = share_for(curator, 2 * math.sqrt(len(columns)), count.min() / 100, most / 2)
        (sums,) = curator.ask(Frame(origin, scale=radii), Request("mean", CellSums(columns), share))
        step = np.clip(sums.value / count, -1, 1)
        centres.origin[columns] = np.clip(origin[columns] + step * radius, -_LARGEST, _LARGEST)
        noise = np.hypot(sums.noise, step * self._gaps.noise[columns]) / count
        centres.noise[columns] = radius * np.minimum(noise, 1)

    def _counts_share(self, m: int, noise: float, most: float = math.inf) -> float:
        return share_for(self._curator, math.sqrt(2 * m), noise, most)

    def _unit(self) -> float:
        if self._known_unit is None:
            level, _ = look(self._curator, Frame(self._origin), self._curator.n / 20, width=16)
            self._known_unit = 2.0 ** round((level or 0) / 2)
        return self._known_unit

    def _in_data_units(self, sizes: Array) -> Array:
        with np.errstate(over="ignore", under="ignore"):
            return np.clip(sizes * self._unit(), _LEAST, _LARGEST)


def _seen(counts: Array, noise: float) -> Array:
    """The visible part of signed histograms. The bin of zeros is no part of a run, and the ends have no size."""
    sized = counts.copy()
    sized[:, [0, OCTAVES, -1]] = 0
    seen, zeros = visible(sized, noise), counts[:, OCTAVES]
    seen[:, OCTAVES] = zeros * (zeros > significance(len(counts), 1e-3) * noise)
    return seen


def _unsigned(counts: Array, noise: float) -> Array:
    """Cells on one side only stand out better before the two sides are added."""
    seen = _seen(counts, noise)
    return seen[:, OCTAVES + 1 : -1] + seen[:, OCTAVES - 1 : 0 : -1]


def _ranges(counts: Array, noise: float, present: Array) -> tuple[Array, Array, Mask, Mask]:
    """For each column, an interval that holds most cells (empty if there is none); whether they all lie on one
    side within a factor of 4, so that their spread is not yet known; and whether only zeros were seen."""
    seen = _seen(counts, noise)
    mass, zeros = seen.sum(axis=1), seen[:, OCTAVES].copy()
    seen[:, OCTAVES] = 0
    low, high = (
        np.where(seen > 0, _EDGES[:-1], np.inf).min(axis=1),
        np.where(seen > 0, _EDGES[1:], -np.inf).max(axis=1),
    )
    pairs = (seen[:, 1:] + seen[:, :-1]).max(axis=1)
    is_narrow = (pairs > 0.85 * mass) & (pairs > 0.7 * present) & (zeros == 0) & (low * high > 0)
    # A spread column's range takes in 0 and a margin, and the other side too if many of its cells were not seen.
    wide_low, wide_high = np.minimum(low, 0), np.maximum(high, 0)
    reach = np.where(mass < 0.85 * present, np.maximum(-wide_low, wide_high), 0)
    wide_low, wide_high = np.minimum(wide_low, -reach), np.maximum(wide_high, reach)
    margin = (wide_high - wide_low) / 4
    low, high = np.where(is_narrow, low, wide_low - margin), np.where(is_narrow, high, wide_high + margin)
    return low, high, is_narrow, (pairs == 0) & (zeros > present / 2)
