"""Whether released components can be trusted, judged from released values alone."""

import numpy as np

from gapfree._private import doubts
from gapfree._private.bounds import Bounds
from gapfree._private.doubts import Doubt
from gapfree._private.methods import Spectrum

_SWAMPED = 0.5  # noise over variance, at which a quarter or more of a component is noise
_MOST_VARIANCE_NOISE = 0.35  # over the variance
_MOST_LOSS = 0.08  # the part of the components' variance that noise is expected to have cost
_MOST_GROWTH = 3.3  # of a variance, when its clip grew fourfold
_MOST_PERSISTENCE = 0.3  # a power law with 1/4 has no finite variance
_MOST_UNSEEN = 0.17  # persistence times log₂ growth: rows that thin out slowly, and still add variance
_MOST_OFFSET = 0.4  # the variance that the mean's noise adds, over a component's
_MOST_SCALED_VARIANCE = 1.7


def diagnose(spectrum: Spectrum, bounds: Bounds, *, scaled: bool) -> list[Doubt]:
    found = []
    variances, squares = spectrum.variances, spectrum.basis**2
    if (clear := _clear_components(spectrum)) < len(variances):
        found.append(doubts.swamped(clear))
    elif bounds.offsets is not None and bounds.offsets.sum() > _MOST_OFFSET * variances[-1]:
        found.append(doubts.noisy_mean(np.flatnonzero(bounds.offsets >= bounds.offsets.max() / 4)))
    if clear and _has_unseen_tail(spectrum, clear):
        found.append(doubts.CLIPPED_AWAY)
    if scaled:
        # Each column should now have a variance of 1. More shows that large cells were missed.
        limit, by_column = _MOST_SCALED_VARIANCE / bounds.frame.unit / bounds.frame.unit, squares @ variances
        if max(by_column.max(), spectrum.total_variance / len(by_column)) > limit:
            found.append(doubts.unknown_scale(np.flatnonzero(by_column >= min(limit, by_column.max() / 2))))
    return found


def _has_unseen_tail(spectrum: Spectrum, clear: int) -> bool:
    """Whether rows beyond the widest clips, which are too few to see, probably hold most of a variance."""
    if spectrum.growth is None:
        return False
    growth, persistence = spectrum.growth[:clear].max(), spectrum.persistence
    return bool(
        growth > _MOST_GROWTH
        or persistence > _MOST_PERSISTENCE
        or persistence * np.log2(growth) > _MOST_UNSEEN
    )


def _clear_components(spectrum: Spectrum) -> int:
    """How many leading components stand out from the noise, each by itself and all together."""
    variances, (d, k) = spectrum.variances, spectrum.basis.shape
    is_clear = (spectrum.blur < _SWAMPED) & (spectrum.variance_noise < _MOST_VARIANCE_NOISE * variances)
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
