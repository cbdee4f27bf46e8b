"""What a share of the budget buys, and which noisy counts stand out from their noise."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtri

from gapfree._private.mechanism import Curator
from gapfree.typing import Array

Mask = NDArray[np.bool_]

LEAST_SHARE = 0.002  # too small to be missed, and it lets every answer improve as the budget grows
NEVER = 1e-9  # the chance allowed for a mistake that would wreck the fit
_FAINT = 2.5  # standard deviations; noise does not lift more than `_LONGEST_RUN` bins in a row this high
_LONGEST_RUN = 8


def relative_noise(curator: Curator) -> float:
    """The error of a clipped mean that gets the whole budget, over its clipping radius."""
    return 2 * math.sqrt(curator.d) / (curator.n * curator.mu)


def share_for(curator: Curator, sensitivity: float, noise: float, most: float = math.inf) -> float:
    """The share that gives an answer this much noise in each entry, if it is at most `most`."""
    return min(max((sensitivity / (curator.mu * noise)) ** 2, LEAST_SHARE), most)


def significance(tests: int, chance: float | Array = NEVER) -> Any:
    """The number of standard deviations that any of so many noises exceeds with at most this chance."""
    return -ndtri(chance / tests)


def visible(counts: Array, noise: float, chance: float = NEVER) -> Array:
    """A noisy histogram with zero in all bins that may be empty. A run of faint bins counts as one bin."""
    threshold = significance(_LONGEST_RUN * counts.size, chance) * noise
    bins = np.flatnonzero(counts > _FAINT * noise)
    faint, runs = counts.ravel()[bins], np.cumsum(np.diff(bins, prepend=-2) > 1) - 1
    is_real = np.bincount(runs, faint) > threshold * np.sqrt(np.bincount(runs))
    is_real[runs[faint > threshold]] = True
    seen = np.zeros(counts.size)
    seen[bins] = faint * is_real[runs]
    return seen.reshape(counts.shape)
