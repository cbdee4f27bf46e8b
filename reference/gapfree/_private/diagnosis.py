"""Whether released components can be trusted, judged from released values alone."""

import numpy as np

from gapfree._private import doubts
from gapfree._private.bounds import Bounds
from gapfree._private.doubts import Doubt
from gapfree._private.methods import Spectrum
from gapfree.typing import Array

# These limits were tuned on the tables of `benchmarks/private_tables.py`, whose page says how they fare.
_SWAMPED = 0.45  # noise over variance, at which a fifth or more of a component is noise
_MOST_VARIANCE_NOISE = 0.7  # over the variance
_MOST_LOSS = 0.07  # the part of the components' variance that noise is expected to have cost
_MOST_GROWTH = 3  # of a variance, when its clip grew fourfold
_MOST_TAIL_RISK = 0.41
_HEAVY_PERSISTENCE = 0.25  # a power law with this much has no finite variance
_MOST_OFFSET = 0.4  # the variance that the mean's noise adds, over a component's
_MOST_SCALED_VARIANCE = 1.7


def diagnose(spectrum: Spectrum, bounds: Bounds, *, scaled: bool) -> list[Doubt]:
    found = []
    variances, squares = spectrum.variances, spectrum.basis**2
    if (clear := _clear_components(spectrum)) < len(variances):
        found.append(doubts.swamped(clear, by_a_tail=not clear and spectrum.persistence > _HEAVY_PERSISTENCE))
    elif bounds.offsets is not None and bounds.offsets.sum() > _MOST_OFFSET * variances[-1]:
        found.append(doubts.noisy_mean(np.flatnonzero(bounds.offsets >= bounds.offsets.max() / 4)))
    if clear and _has_unseen_tail(spectrum, bounds, clear):
        found.append(doubts.CLIPPED_AWAY)
    if scaled:
        # Each column should now have a variance of 1. More shows that large cells were missed.
        limit, by_column = _MOST_SCALED_VARIANCE / bounds.frame.unit / bounds.frame.unit, squares @ variances
        if max(by_column.max(), spectrum.total_variance / len(by_column)) > limit:
            found.append(doubts.unknown_scale(np.flatnonzero(by_column >= min(limit, by_column.max() / 2))))
    return found


def _has_unseen_tail(spectrum: Spectrum, bounds: Bounds, clear: int) -> bool:
    """Whether rows beyond the widest clips, which are too few to see, may well have turned or shrunk a component."""
    if spectrum.growth is None or bounds.trace is None:
        return False
    variances = spectrum.variances[:clear]
    noise = (spectrum.variance_noise / spectrum.variances)[:clear]
    # Taken below its measured value, as on few rows noise alone would pass the limit.
    growth = max((spectrum.growth[:clear] / (1 + noise * spectrum.growth[:clear])).max(), 1)
    loss = _losses(spectrum)[:clear].sum() / variances.sum()
    rivalry = -np.log(np.clip(variances[0] / bounds.trace, 0.3, 1))  # a dominant component is hard to turn
    # The weights are those of a logistic fit, rounded.
    risk = spectrum.persistence + 0.15 * np.log2(growth) + 3 * loss + 0.1 * rivalry
    if len(spectrum.basis) >= 8:  # among many near ties, a few rows decide the first
        risk += 0.4 * max(_others(spectrum) / variances[0] - 0.4, 0)
    return bool(growth > _MOST_GROWTH or risk > _MOST_TAIL_RISK)


def _clear_components(spectrum: Spectrum) -> int:
    """How many leading components stand out from the noise, each by itself and all together."""
    variances = spectrum.variances
    is_clear = (spectrum.blur < _SWAMPED) & (spectrum.variance_noise < _MOST_VARIANCE_NOISE * variances)
    if (clear := int(np.cumprod(is_clear).sum())) < len(variances):
        return clear
    is_small = np.cumsum(_losses(spectrum)) < _MOST_LOSS * np.cumsum(variances)
    return clear if is_small[-1] else int(np.cumprod(is_small).sum())


def _losses(spectrum: Spectrum) -> Array:
    """Noise turns a component toward the other directions by about noise/gap, which costs the gap times its square."""
    variances, (d, k) = spectrum.variances, spectrum.basis.shape
    gaps = np.maximum(variances - _others(spectrum), variances / 100)
    return np.minimum(gaps, (1 - k / d) * (spectrum.blur * variances) ** 2 / gaps)


def _others(spectrum: Spectrum) -> float:
    """The mean variance along the directions beside the components."""
    d, k = spectrum.basis.shape
    return max(spectrum.total_variance - spectrum.variances.sum(), 0) / max(d - k, 1)
