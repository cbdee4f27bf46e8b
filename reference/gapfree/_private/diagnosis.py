"""Whether released components can be trusted, judged from released values alone."""

import numpy as np

from gapfree._private import doubts
from gapfree._private.bounds import Bounds
from gapfree._private.doubts import Doubt
from gapfree._private.methods import Spectrum

_SWAMPED = 0.5  # noise over variance, at which a quarter or more of a component is noise
_MOST_LOSS = 0.07  # the part of the components' variance that noise is expected to have cost
_MOST_GROWTH = 1.7  # of a variance, when its clip grew fourfold
_MOST_OFFSET = 0.5  # the variance that the mean's noise adds, over a component's
_MOST_SCALED_VARIANCE = 2


def diagnose(spectrum: Spectrum, bounds: Bounds) -> list[Doubt]:
    found = []
    variances, squares = spectrum.variances, spectrum.basis**2
    if (clear := _clear_components(spectrum)) < len(variances):
        found.append(doubts.swamped(clear))
    elif bounds.offsets is not None and bounds.offsets.sum() > _MOST_OFFSET * variances[-1]:
        found.append(doubts.noisy_mean(np.flatnonzero(bounds.offsets >= bounds.offsets.max() / 4)))
    if spectrum.growth is not None and np.any(spectrum.growth[:clear] > _MOST_GROWTH):
        found.append(doubts.CLIPPED_AWAY)
    if bounds.frame.scale is not None:
        limit = _MOST_SCALED_VARIANCE / bounds.frame.unit / bounds.frame.unit
        if len(large := np.flatnonzero(squares @ variances > limit)):
            found.append(doubts.unknown_scale(large))
    return found


def _clear_components(spectrum: Spectrum) -> int:
    """How many leading components stand out from the noise, each by itself and all together."""
    variances, (d, k) = spectrum.variances, spectrum.basis.shape
    is_clear = (spectrum.blur < _SWAMPED) & (spectrum.variance_noise < _SWAMPED**2 * variances)
    clear = int(np.cumprod(is_clear).sum())
    if clear < k or k == d:
        return clear
    # Noise turns a component toward the other directions by about noise/gap, which costs the gap times its square.
    gaps = np.maximum(
        variances - max(spectrum.total_variance - variances.sum(), 0) / (d - k), variances / 100
    )
    losses = np.minimum(gaps, (1 - k / d) * (spectrum.blur * variances) ** 2 / gaps)
    is_small = np.cumsum(losses) < _MOST_LOSS * np.cumsum(variances)
    return k if is_small[-1] else int(np.cumprod(is_small).sum())
