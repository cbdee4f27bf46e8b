"""Private standard deviations of the columns, for `scale=True`."""

import math
from dataclasses import dataclass, replace

import numpy as np

from gapfree._private.budget import NEVER, Mask, share_for, visible
from gapfree._private.centres import LEAST_SCALING_CLARITY, MOST_SCALING_SHARE, Centres
from gapfree._private.clips import Clips
from gapfree._private.columns import LARGEST, SIZES, Ranges, Survey, visible_cells
from gapfree._private.mechanism import OCTAVES, Answer, CellSums, Curator, Frame, Request, SecondMoment
from gapfree.typing import Array

_PURPOSE = "column scales"
# The chance allowed that noise passes for cells where no others show; the sums then expose it
_FALSE_CELLS = 0.03
# The noise that is wanted in a variance, as a part of it, and the most with which a scale counts as found
_WANTED_NOISE, _MOST_NOISE = 0.08, 0.3
_COUNT_NOISE = 0.1  # at which single cells show. A few can hold a column's variance, however long it is
_MOST_SUM_SHARE = 0.15  # for the sums of squares, which the moment will correct
# Cells are cut off between these multiples of the largest visible one: lower adds bias, and higher only noise
_CUT_OFF = 0.7, 8
_RAISING_SHARE = 0.1  # for `raised_scales`, which need only see what far exceeds its noise
_WIDEST_RAISED = 4096  # columns, as it takes a d×d matrix

_SCALE_ERROR = 0.15  # the usual error in the square of a scale that was found, as a part of it
_CLEAR = 4  # standard deviations of noise, above which an entry of the moment's diagonal is trusted


@dataclass(frozen=True)
class Scales:
    values: Array
    is_found: Mask
    is_mostly_zero: Mask  # as far as the search for its mean showed


def find_scales(survey: Survey, centres: Centres | None) -> Scales:
    """Root mean squares about the centres or the public origin, and which were found.

    The other columns get the largest scale, so that they weigh little.
    """
    curator, origin = survey.curator, centres.origin if centres else survey.origin
    centres = centres or Centres.unknown(curator.d)
    variances, radii = _rough_variances(survey, origin, centres)
    found, is_mostly_zero = variances > 0, centres.located & np.isinf(centres.noise) & (centres.origin == 0)
    if not found.any():
        return Scales(np.ones(curator.d), found, is_mostly_zero)
    columns = np.flatnonzero(found)
    rough, present, sensitivity = variances[columns], survey.gaps.present[columns], math.sqrt(len(columns))
    share = share_for(curator, sensitivity, _COUNT_NOISE, _MOST_SUM_SHARE * curator.remaining)
    noise = sensitivity / (curator.mu * math.sqrt(share) * present)
    # Cells are cut off as far out as the noise allows, but near the last visible ones.
    radius = np.clip(np.sqrt(_WANTED_NOISE * rough / noise), *np.outer(_CUT_OFF, radii[columns]))
    radii[columns] = radius
    frame = Frame(origin, scale=survey.in_data_units(radii))
    (sums,) = curator.ask(frame, Request(_PURPOSE, CellSums(columns, squared=True), share))
    variances[columns] = np.maximum(sums.value / present * radius**2, rough / 2)
    scales = survey.in_data_units(np.sqrt(np.where(found, variances, variances.max())))
    found[columns] = sums.noise < _MOST_NOISE * sums.value
    return Scales(
        scales, found & ~(centres.located & (centres.noise > scales / 2) & ~is_mostly_zero), is_mostly_zero
    )


def raised_scales(curator: Curator, scales: Scales, clips: Clips) -> Scales | None:
    """Larger scales for columns whose variance lies in cells too few for their histogram, if the clip shows any.

    A rightly scaled column's squares add up to n. So in a long table a clip above n tells of a wrong scale, and its
    noise would swamp the other columns.
    """
    if clips.clip < curator.n or clips.frame.unit != 1 or curator.d > _WIDEST_RAISED:
        return None
    (moment,) = curator.ask(
        clips.frame, Request(_PURPOSE, SecondMoment(clips.clip), _RAISING_SHARE * curator.remaining)
    )
    squares = np.diag(moment.value)
    if not (is_low := squares > curator.n + _CLEAR * moment.noise).any():
        return None
    with np.errstate(over="ignore"):
        values = scales.values * np.sqrt(np.where(is_low, squares / curator.n, 1))
    return replace(scales, values=np.minimum(values, LARGEST), is_found=scales.is_found | is_low)


def corrected_scales(scales: Scales, moment: Answer, observed: Array) -> tuple[Scales, Array]:
    """The scales once the scaled columns' moment is known, and the factors that make it a matrix of correlations.

    Its diagonal should be 1. It measures each variance again, and shows what the clip took from each column.
    """
    diagonal, noise = np.diag(moment.value) / observed, moment.noise / observed
    is_clear = diagonal > _CLEAR * noise
    # Each entry is drawn toward their average, by as much as noise explains their scatter.
    known = scales.is_found if scales.is_found.any() else np.ones_like(is_clear)
    average = max(diagonal[known].mean(), min(_CLEAR * noise.max() / math.sqrt(known.sum()), 1))
    scatter = max(np.mean((diagonal - average)[known] ** 2 - noise[known] ** 2), _SCALE_ERROR**2)
    weight = scatter / (scatter + noise**2)
    averaged = average + weight * (np.maximum(diagonal, np.minimum(_CLEAR * noise, average)) - average)
    overrules = is_clear & (~scales.is_found | (np.abs(diagonal - average) > _CLEAR * noise))
    errors = np.sqrt(np.select([overrules, scales.is_found], [diagonal, averaged], 1))
    # Clipping lowers the diagonal, so it may only raise a scale that was found.
    with np.errstate(over="ignore", under="ignore"):
        values = scales.values * np.where(scales.is_found, np.maximum(errors, 1), errors)
    return replace(
        scales, values=np.clip(values, 1 / LARGEST, LARGEST), is_found=scales.is_found | is_clear
    ), 1 / errors


def _rough_variances(survey: Survey, origin: Array | None, centres: Centres) -> tuple[Array, Array]:
    """From histograms, in the survey's unit: each column's variance and its largest visible cell, or zeros."""
    curator = survey.curator
    # A column that was constant and not zero, or still narrow when the budget ran out, has no known spread.
    never_spread = np.isinf(centres.noise) & (centres.origin != 0)
    columns = np.flatnonzero(~(survey.gaps.scarce | never_spread))
    variances, radii = np.zeros(curator.d), np.zeros(curator.d)
    for _ in range(2):  # the second histogram has less noise, as fewer columns share it
        if (
            not len(columns)
            or survey.share(len(columns), curator.n / LEAST_SCALING_CLARITY) > MOST_SCALING_SHARE
        ):
            break
        present = survey.gaps.present[columns]
        share = survey.share(len(columns), _COUNT_NOISE, MOST_SCALING_SHARE * curator.remaining)
        counts = survey.counts(_PURPOSE, origin, columns, share)
        seen, faint = (_by_size(counts, present, centres.located[columns], p) for p in (NEVER, _FALSE_CELLS))
        seen = np.where(seen.any(axis=1, keepdims=True), seen, faint)
        variances[columns] = seen @ (SIZES[:-2] * SIZES[1:-1]) / present
        radii[columns] = np.where(seen > 0, SIZES[1:-1], 0).max(axis=1)
        if not seen.any():
            break
        columns = columns[~seen.any(axis=1)]
    return variances, radii


def _by_size(counts: Answer, present: Array, is_centred: Mask, chance: float) -> Array:
    """Each column's visible cells by their size."""
    # Cells on both sides stand out better once the sides are added, and cells on one side before.
    seen = np.maximum(
        visible(_folded(counts.value), math.sqrt(2) * counts.noise, chance),
        _folded(visible_cells(counts, chance)),
    )
    # About its mean a column lies on both sides. If just one shows, the other holds the variance.
    seen[is_centred & Ranges.of(counts, present, chance).is_narrow] = 0
    return seen


def _folded(counts: Array) -> Array:
    """By size alone, without the zeros and the end bins."""
    return counts[:, OCTAVES + 1 : -1] + counts[:, OCTAVES - 1 : 0 : -1]
