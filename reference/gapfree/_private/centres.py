"""Private means of single columns, each as precise as its own unit allows."""

import math
from dataclasses import dataclass

import numpy as np

from gapfree._private.budget import Mask, share_for
from gapfree._private.columns import LARGEST, Ranges, Survey
from gapfree._private.mechanism import CellSums, Frame, Indices, Request
from gapfree.typing import Array

_WIDEST = 512  # columns; their histograms' time and memory grow with it
_ROUNDS = 12  # enough to narrow a range down to a float's precision
# After these, a column is left if another's range is this many times its own
_FULL_ROUNDS, _NEGLIGIBLE = 3, 1000
_BUDGET = 0.4  # at most; the components need the rest
# The largest share of one round's histograms. Scaling needs every column's mean, and so pays more.
_MOST_SHARE, _MOST_RARE_SHARE, MOST_SCALING_SHARE = 0.1, 0.08, 0.15
# A "clarity" is a column's number of cells over the noise in its counts. A range needs a few bins to stand out:
_CLARITY, _SCALING_CLARITY, _RARE_CLARITY = 30, 40, 18
LEAST_SCALING_CLARITY, _LEAST_RARE_CLARITY = 10, 11  # with less, not even one full bin would show
# More clarity shows rarer cells, and is bought if it costs at most this part of the largest share:
_FINE, _FINE_FOR_ZEROS = (200, 0.25), (2000, 0.6)  # at first, and again for columns that showed only zeros
_MEAN_CLARITY = 100  # a mean is wanted to a hundredth of its range's radius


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
    """The means of those columns that the budget allows."""
    n, present = survey.curator.n, survey.gaps.present
    centres, is_rare = Centres.unknown(len(present)), present < n / 2
    common = np.flatnonzero(~is_rare & ~survey.gaps.scarce)
    most, noise = (
        (MOST_SCALING_SHARE, n / LEAST_SCALING_CLARITY) if for_scaling else (_MOST_SHARE, n / _CLARITY)
    )
    if len(common) and (for_scaling or len(common) <= _WIDEST) and survey.share(len(common), noise) <= most:
        clarity = _SCALING_CLARITY if for_scaling else _CLARITY
        _zoom(survey, centres, common, clarity=clarity, most=most, to_the_end=for_scaling)
    # Of the rare columns, as many of the fullest as can share a histogram
    rare = np.flatnonzero(is_rare)
    rare = rare[np.argsort(-present[rare])][:_WIDEST]
    costs = [
        survey.share(width, present[column] / _LEAST_RARE_CLARITY) for width, column in enumerate(rare, 1)
    ]
    if len(rare := np.sort(rare[np.less_equal(costs, _MOST_RARE_SHARE)])):
        _zoom(survey, centres, rare, clarity=_RARE_CLARITY, most=_MOST_RARE_SHARE, to_the_end=for_scaling)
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
        finer, part = _FINE_FOR_ZEROS if closely else _FINE
        share = max(
            survey.share(width, present.min() / clarity, most),
            survey.share(width, present.min() / finer, part * most),
        )
        ranges = Ranges.of(survey.counts("mean", centres.origin, columns, share), present)
        lengths, is_narrow, is_flat = ranges.high - ranges.low, ranges.is_narrow, ranges.is_flat
        if (seen := lengths > 0).any():
            _move(survey, centres, columns[seen], ranges.low[seen], ranges.high[seen], most / 2)
        widest = max(widest, lengths[~is_narrow].max(initial=0))
        is_open = is_narrow & (to_the_end or done < _FULL_ROUNDS or lengths > widest / _NEGLIGIBLE)
        is_last = done == _ROUNDS or curator.remaining < floor
        centres.located[columns[is_flat | seen]] = True
        centres.located[columns[is_open]] = not is_last
        # A column that never spreads out may hide a few other values, so its mean's noise is not known.
        is_constant = is_flat | (is_narrow & (~is_open | is_last))
        centres.noise[columns[is_constant & (to_the_end | (present >= curator.n / 2))]] = np.inf
        # Columns that show only zeros get a second histogram, if it can have twice the share for each.
        spent = (is_flat | is_narrow).mean() * share
        closely = bool(done == 1 and is_flat.any() and 2 * spent < _FINE_FOR_ZEROS[1] * most)
        if is_last or not len(columns := columns[is_open | (is_flat & closely)]):
            return


def _move(survey: Survey, centres: Centres, columns: Indices, low: Array, high: Array, most: float) -> None:
    """To the noisy means of the cells, cut off at `low` and `high`."""
    curator, present = survey.curator, survey.gaps.present[columns]
    origin, radii = centres.origin.copy(), np.ones(curator.d)
    origin[columns] += np.sign(low + high) * survey.in_data_units(np.abs(low + high) / 2)
    centres.radius[columns] = radii[columns] = radius = survey.in_data_units((high - low) / 2)
    share = share_for(curator, 2 * math.sqrt(len(columns)), present.min() / _MEAN_CLARITY, most)
    (sums,) = curator.ask(Frame(origin, scale=radii), Request("mean", CellSums(columns), share))
    step = np.clip(sums.value / present, -1, 1)
    centres.origin[columns] = np.clip(origin[columns] + step * radius, -LARGEST, LARGEST)
    noise = np.hypot(sums.noise, step * survey.gaps.noise[columns]) / present
    centres.noise[columns] = radius * np.minimum(noise, 1)
