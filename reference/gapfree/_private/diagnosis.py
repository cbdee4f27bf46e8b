"""Whether released components can be trusted, judged from released values alone."""

import numpy as np

from gapfree._private import doubts
from gapfree._private.bounds import Bounds
from gapfree._private.doubts import Doubt
from gapfree._private.methods import Spectrum

_MOST_NOISE = 0.75  # over a component's variance. At 1 the component is lost entirely
# The part of their variance that noise is expected to cost the components; a tenth is too much
_MOST_LOSS = 0.07
_MOST_OFFSET = 0.6  # the variance that the mean's noise adds, over a component's. At 1 it could be all of it
_TINY = np.finfo(float).tiny


def diagnose(spectrum: Spectrum, bounds: Bounds, removed: float) -> list[Doubt]:
    """`removed` is the variance that the clips took, over what would change a component."""
    variances, offsets, noisy = spectrum.variances, bounds.offsets, None
    if (clear := _clear_components(spectrum)) < len(variances):
        noisy = doubts.swamped(clear)
    elif offsets is not None and offsets.sum() > _MOST_OFFSET * (variances / spectrum.gains).min():
        noisy = doubts.noisy_mean(np.flatnonzero(offsets >= offsets.max() / 4))
    if removed > 1:
        return [doubts.besides_clipping(noisy) if noisy else doubts.CLIPPED_AWAY]
    return [noisy] if noisy else []


def _clear_components(spectrum: Spectrum) -> int:
    """How many leading components stand out from the noise, each by itself and all together."""
    variances, noise, (d, k) = spectrum.variances, spectrum.noise, spectrum.basis.shape
    is_clear = np.maximum(noise, spectrum.variance_noise) < _MOST_NOISE * variances
    if not is_clear.all():
        return int(is_clear.argmin())
    # Noise turns a component toward the other directions by about noise/gap, which costs the gap times its square.
    # Without a gap, the cost is about the noise itself.
    losses = (1 - k / d) * noise**2 / (np.maximum(variances - spectrum.rest_variance, 0) + noise + _TINY)
    is_small = np.cumsum(losses) < _MOST_LOSS * np.cumsum(variances)
    return k if is_small[-1] else int(is_small.argmin())
