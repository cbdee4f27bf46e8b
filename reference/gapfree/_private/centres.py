"""Private means of single columns, each as precise as its own unit allows. All of it post-processes answers."""

import math
from dataclasses import dataclass

import numpy as np

from gapfree._private.budget import Mask, share_for
from gapfree._private.columns import LARGEST, Ranges, Survey
from gapfree._private.mechanism import CellSums, Frame, Indices, Request
from gapfree.typing import Array

_WIDEST = 512
_ROUNDS, _FULL_ROUNDS = 12, 3
_BUDGET = 0.4
# The largest share of one round's histograms
_MOST_SHARE, _MOST_RARE_SHARE, MOST_SCALING_SHARE = 0.1, 0.08, 0.15


@dataclass(frozen=True)
class Centres:
    """Filled in column by column. A constant column can be located, and still have no mean with a known noise."""

    origin: Array
    noise: Array
    located: Mask
    radius: Array  # of the range in which its mean was last taken

    @classmethod
    def unknown(cls, d: int) -> "Centres":
        return cls(np.zeros(d), np.full(d, np.inf), np.zeros(d, dtype=bool), np.zeros(d))


def find_centres(survey: Survey, *, for_scaling: bool) -> Centres:
    """The means of those columns that the budget allows. Scaling needs them all, and so pays more."""
    n, present = survey.curator.n, survey.gaps.present
    centres, is_rare = Centres.unknown(len(present)), present < n / 2
    common = np.flatnonzero(~is_rare & ~survey.gaps.scarce)
    most, noise = (MOST_SCALING_SHARE, n / 10) if for_scaling else (_MOST_SHARE, n / 30)
    if len(common) and (for_scaling or len(common) <= _WIDEST) and survey.share(len(common), noise) <= most:
        _zoom(survey, centres, common, clarity=40 if for_scaling else 30, most=most, to_the_end=for_scaling)
    # Of the rare columns, as many of the fullest as can share a histogram
    rare = np.flatnonzero(is_rare)
    rare = rare[np.argsort(-present[rare])][:_WIDEST]
    costs = [survey.share(width, present[column] / 11) for width, column in enumerate(rare, 1)]
    if len(rare := np.sort(rare[np.less_equal(costs, _MOST_RARE_SHARE)])):
        _zoom(survey, centres, rare, clarity=18, most=_MOST_RARE_SHARE, to_the_end=for_scaling)
    return centres


def _zoom(
    survey: Survey, centres: Centres, columns: Indices, *, clarity: int, most: float, to_the_end: bool
) -> None:
    """Take each column's mean within the range of its cells, and repeat about it until they lie on both sides.

    A histogram's noise is a column's count over `clarity`, or less if that is cheap, for a share of at most `most`.
    Unless it goes `to_the_end`, it soon leaves a column whose range is tiny beside the others.
    """
    curator = survey.curator
    floor, widest, closely = curator.remaining * (1 - _BUDGET), 0.0, False
    for done in range(1, _ROUNDS + 1):
        present, width = survey.gaps.present[columns], len(columns)
        finer, cheap = (2000, 0.6 * most) if closely else (200, most / 4)
        share = max(
            survey.share(width, present.min() / clarity, most),
            survey.share(width, present.min() / finer, cheap),
        )
        ranges = Ranges.of(survey.counts("mean", centres.origin, columns, share), present)
        lengths, is_narrow, is_flat = ranges.high - ranges.low, ranges.is_narrow, ranges.is_flat
        if (seen := lengths > 0).any():
            _move(survey, centres, columns[seen], ranges.low[seen], ranges.high[seen], most / 2)
        widest = max(widest, lengths[~is_narrow].max(initial=0))
        is_open = is_narrow & (to_the_end or done < _FULL_ROUNDS or lengths > widest / 1000)
        is_last = done == _ROUNDS or curator.remaining < floor
        centres.located[columns[is_flat | seen]] = True
        centres.located[columns[is_open]] = not is_last
        # A column that never spreads out may hide a few other values, so its mean's noise is not known.
        is_constant = is_flat | (is_narrow & (~is_open | is_last))
        centres.noise[columns[is_constant & (to_the_end | (present >= curator.n / 2))]] = np.inf
        # Columns that show only zeros get one closer look, if it is much closer.
        closely = bool(done == 1 and is_flat.any() and (is_flat | is_narrow).mean() * share < 0.3 * most)
        if is_last or not len(columns := columns[is_open | (is_flat & closely)]):
            return


def _move(survey: Survey, centres: Centres, columns: Indices, low: Array, high: Array, most: float) -> None:
    """To the noisy means of the cells, cut off at `low` and `high`."""
    curator, present = survey.curator, survey.gaps.present[columns]
    origin, radii = centres.origin.copy(), np.ones(curator.d)
    origin[columns] += np.sign(low + high) * survey.in_data_units(np.abs(low + high) / 2)
    centres.radius[columns] = radii[columns] = radius = survey.in_data_units((high - low) / 2)
    share = share_for(curator, 2 * math.sqrt(len(columns)), present.min() / 100, most)
    (sums,) = curator.ask(Frame(origin, scale=radii), Request("mean", CellSums(columns), share))
    step = np.clip(sums.value / present, -1, 1)
    centres.origin[columns] = np.clip(origin[columns] + step * radius, -LARGEST, LARGEST)
    noise = np.hypot(sums.noise, step * survey.gaps.noise[columns]) / present
    centres.noise[columns] = radius * np.minimum(noise, 1)
