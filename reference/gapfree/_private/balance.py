"""Components of columns in very different units. All of it post-processes answers.

Noise that suits the largest column would swamp the later components. So the moment is taken with the largest columns
shrunk, and stretched back before its eigenvectors are found: the result is still that of the unscaled columns.
"""

import math
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from gapfree._private.budget import relative_noise, share_for
from gapfree._private.centres import Centres
from gapfree._private.mechanism import Curator, Frame, Request, SecondMoment
from gapfree.typing import Array

if TYPE_CHECKING:
    from gapfree._private.methods import Spectrum

_BY_COMPONENT = "basis", "variances", "blur", "variance_noise", "growth"
_LEAST_RATIO, _MOST_RATIO = 4, 1e6  # beyond the second, rounding would swamp what noise has spared


def balancing_scales(curator: Curator, centres: Centres, k: int) -> Array | None:
    """Divisors, at most 1, that leave the k widest columns equally wide; None if the k-th is in no danger."""
    widest, kth = np.sort(centres.radius)[[-1, -k]]
    if not (centres.located.all() and 0 < kth < widest / _LEAST_RATIO):
        return None
    scales = np.maximum(np.maximum(centres.radius, kth) / widest, 1 / _MOST_RATIO)
    if relative_noise(curator) <= 0.05 * scales.min() ** 2 or _hides_large_cells(
        curator, centres.origin, scales * widest
    ):
        return None
    return scales


def _hides_large_cells(curator: Curator, origin: Array, radii: Array) -> bool:
    """Whether a few rows lie far outside a narrow column's range. Once it is stretched, the clip would erase them."""
    reach = max(
        _LEAST_RATIO, math.sqrt(curator.n * curator.d / 12)
    )  # all ordinary rows together count as a few
    with np.errstate(over="ignore"):
        frame = Frame(origin, scale=np.where(radii < radii.max() / _LEAST_RATIO, radii * reach, np.inf))
    share = share_for(curator, 1, max(10, curator.n / 1000), 0.1 * curator.remaining)
    (outside,) = curator.ask(frame, Request("tails", SecondMoment(1, trace=True), share))
    return bool(outside.value.item() > 2 * outside.noise + 3)


def in_final_order(spectrum: "Spectrum", scales: Array) -> "Spectrum":
    """By the variances in the data's own units, so that a warning counts the components as the user will."""
    order = np.argsort(-spectrum.variances / np.square(spectrum.basis / scales[:, None]).sum(axis=0))
    by_component = {name: getattr(spectrum, name)[..., order] for name in _BY_COMPONENT}
    return replace(spectrum, **by_component)


def stretched_back(spectrum: "Spectrum", scales: Array) -> "Spectrum":
    """From scores ⟨u, x/scales⟩ for unit vectors u, to those of unit vectors in the data's own units."""
    basis = spectrum.basis / scales[:, None]
    squares = np.vecdot(basis.T, basis.T)
    variances = spectrum.variances / squares
    total = variances.sum() + spectrum.unscaled_rest
    return replace(spectrum, basis=basis / np.sqrt(squares), variances=variances, total_variance=total)
