"""Components of columns in very different units. All of it post-processes answers.

Noise that suits the largest column would swamp the later components. So the moment is taken with the largest columns
shrunk, and stretched back before its eigenvectors are found: the result is still that of the unscaled columns.
"""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from gapfree._private.budget import relative_noise
from gapfree._private.centres import Centres
from gapfree._private.mechanism import Curator
from gapfree.typing import Array

if TYPE_CHECKING:
    from gapfree._private.methods import Spectrum

_LEAST_RATIO, _MOST_RATIO = 4, 1e6  # beyond the second, rounding would swamp what noise has spared


def balancing_scales(curator: Curator, centres: Centres, k: int) -> Array | None:
    """Divisors, at most 1, that leave the k widest columns equally wide; None if the k-th is in no danger."""
    widest, kth = np.sort(centres.radius)[[-1, -k]]
    if not (centres.located.all() and 0 < kth < widest / _LEAST_RATIO):
        return None
    scales = np.maximum(np.maximum(centres.radius, kth) / widest, 1 / _MOST_RATIO)
    return scales if relative_noise(curator) > 0.05 * scales.min() ** 2 else None


def stretched_back(spectrum: "Spectrum", scales: Array) -> "Spectrum":
    """From scores ⟨u, x/scales⟩ for unit vectors u, to those of unit vectors in the data's own units."""
    basis = spectrum.basis / scales[:, None]
    squares = np.vecdot(basis.T, basis.T)
    variances = spectrum.variances / squares
    order = np.argsort(-variances)
    total = variances.sum() + spectrum.unscaled_rest
    return replace(
        spectrum, basis=(basis / np.sqrt(squares))[:, order], variances=variances[order], total_variance=total
    )
