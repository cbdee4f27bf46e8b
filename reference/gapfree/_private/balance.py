"""Components of columns in very different units.

Noise that suits the largest column would swamp the later components. So the moment is taken with the largest columns
shrunk, and stretched back before its eigenvectors are found: the result is still that of the unscaled columns.
"""

import math

import numpy as np

from gapfree._private.budget import relative_noise, share_for
from gapfree._private.centres import Centres
from gapfree._private.mechanism import Curator, Frame, Request, SecondMoment
from gapfree.typing import Array

# Of the widest column's range to another's. Below the first, balancing gains little; beyond the second, rounding
_LEAST_RATIO, _MOST_RATIO = 4, 1e6  # would swamp what noise has spared
# `relative_noise` over the k-th column's part of the variance, below which it is in no danger
_HARMLESS_NOISE = 0.05
_ORDINARY_COUNT = 3  # what all cells within their ranges add to the count of those far outside, at most
# That count's noise is n over the clarity, if the budget allows
_LEAST_NOISE, _CLARITY, _MOST_SHARE = 10, 1000, 0.1
_CERTAINTY = 2  # standard deviations; a false alarm only forgoes the balancing


def balancing_scales(curator: Curator, centres: Centres, k: int) -> Array | None:
    """Divisors, at most 1, that leave the k widest columns equally wide; None if the k-th is in no danger."""
    widest, kth = np.sort(centres.radius)[[-1, -k]]
    if not (centres.located.all() and 0 < kth < widest / _LEAST_RATIO):
        return None
    scales = np.maximum(np.maximum(centres.radius, kth) / widest, 1 / _MOST_RATIO)
    if relative_noise(curator) <= _HARMLESS_NOISE * scales.min() ** 2 or _hides_large_cells(
        curator, centres.origin, scales * widest
    ):
        return None
    return scales


def _hides_large_cells(curator: Curator, origin: Array, radii: Array) -> bool:
    """Whether a few rows lie far outside a narrow column's range. Once it is stretched, the clip would erase them."""
    # A cell's mean square is at most about a quarter of its squared radius.
    reach = max(_LEAST_RATIO, math.sqrt(curator.n * curator.d / 4 / _ORDINARY_COUNT))
    with np.errstate(over="ignore"):
        frame = Frame(origin, scale=np.where(radii < radii.max() / _LEAST_RATIO, radii * reach, np.inf))
    share = share_for(curator, 1, max(_LEAST_NOISE, curator.n / _CLARITY), _MOST_SHARE * curator.remaining)
    (outside,) = curator.ask(frame, Request("tails", SecondMoment(1, trace=True), share))
    return bool(outside.value.item() > _CERTAINTY * outside.noise + _ORDINARY_COUNT)
