"""Private standard deviations of the columns, for `scale=True`. All of it post-processes answers."""

import math

import numpy as np

from gapfree._private.budget import Mask, share_for, visible
from gapfree._private.centres import MOST_SCALING_SHARE, Centres
from gapfree._private.columns import SIZES, Ranges, Survey, visible_cells
from gapfree._private.mechanism import OCTAVES, CellSums, Frame, Request
from gapfree.typing import Array

_PURPOSE = "column scales"
_WANTED_NOISE, _MOST_NOISE = 0.08, 0.3  # in a variance, as parts of it


def find_scales(survey: Survey, centres: Centres | None) -> tuple[Array, Mask]:
    """Root mean squares about the centres or the public origin, and which were found.

    The other columns get the largest scale, so that they weigh little.
    """
    curator, origin = survey.curator, centres.origin if centres else survey.origin
    centres = centres or Centres.unknown(curator.d)
    variances, radii = _rough_variances(survey, origin, centres)
    found = variances > 0
    if not found.any():
        return np.ones(curator.d), found
    columns = np.flatnonzero(found)
    rough, present, sensitivity = variances[columns], survey.gaps.present[columns], math.sqrt(len(columns))
    share = share_for(curator, sensitivity, present.min() / 2000, 0.25 * curator.remaining)
    noise = sensitivity / (curator.mu * math.sqrt(share) * present)
    # Cells are cut off as far out as the noise allows, but near the last visible ones.
    radius = np.clip(np.sqrt(_WANTED_NOISE * rough / noise), 0.7 * radii[columns], 8 * radii[columns])
    radii[columns] = radius
    frame = Frame(origin, scale=survey.in_data_units(radii))
    (sums,) = curator.ask(frame, Request(_PURPOSE, CellSums(columns, squared=True), share))
    variances[columns] = np.maximum(sums.value / present * radius**2, rough / 2)
    scales = survey.in_data_units(np.sqrt(np.where(found, variances, variances.max())))
    found[columns] = noise * radius**2 < _MOST_NOISE * variances[columns]
    return scales, found & ~(centres.located & (centres.noise > scales / 2))


def _rough_variances(survey: Survey, origin: Array | None, centres: Centres) -> tuple[Array, Array]:
    """From histograms, in the survey's unit: each column's variance and its largest visible cell, or zeros."""
    curator = survey.curator
    # A column that was constant, or still narrow when the budget ran out, has no known spread.
    never_spread = np.isinf(centres.noise) & (centres.located | (centres.origin != 0))
    columns = np.flatnonzero(~(survey.gaps.scarce | never_spread))
    variances, radii = np.zeros(curator.d), np.zeros(curator.d)
    for _ in range(2):  # the second look is closer, as fewer columns share it
        if not len(columns) or survey.share(len(columns), curator.n / 10) > MOST_SCALING_SHARE:
            break
        present = survey.gaps.present[columns]
        share = survey.share(len(columns), present.min() / 1000, MOST_SCALING_SHARE * curator.remaining)
        counts = survey.counts(_PURPOSE, origin, columns, share)
        # Cells on both sides stand out better once the sides are added, and cells on one side before.
        seen = np.maximum(
            visible(_folded(counts.value), math.sqrt(2) * counts.noise), _folded(visible_cells(counts))
        )
        # About its mean a column lies on both sides. If just one shows, the other holds the variance.
        seen[centres.located[columns] & Ranges.of(counts, present).is_narrow] = 0
        variances[columns] = seen @ (SIZES[:-2] * SIZES[1:-1]) / present
        radii[columns] = np.where(seen > 0, SIZES[1:-1], 0).max(axis=1)
        if not seen.any():
            break
        columns = columns[~seen.any(axis=1)]
    return variances, radii


def _folded(counts: Array) -> Array:
    """By size alone, without the zeros and the end bins."""
    return counts[:, OCTAVES + 1 : -1] + counts[:, OCTAVES - 1 : 0 : -1]
