"""Where the noise comes from. A sampler maps values and a scale to the values plus Gaussian noise."""

import math
import os
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy.special import ndtri

from gapfree.typing import Array

Sampler = Callable[[Array, float], Array]

_GRID_BITS = 16


def make_sampler(name: str, random_state: Any) -> Sampler:
    if name == "opendp":
        if random_state is not None:
            raise ValueError("sampler='opendp' cannot be seeded; pass random_state=None")
        return _opendp_sampler()
    if random_state is None:
        return partial(_add_noise, os.urandom)  # keeps no state that a fork or a pickle could copy
    return partial(_add_noise, np.random.default_rng(random_state).bytes)


def _add_noise(random_bytes: Callable[[int], bytes], values: Array, scale: float) -> Array:
    """Invert the normal law at 63 random bits, with one more for the sign, and round the sum to a grid.

    The last bits of a floating-point sum can tell which values it may have come from. The grid, a power of
    two near scale/2¹⁶, erases them.
    """
    words = np.frombuffer(random_bytes(8 * values.size), dtype="<u8").reshape(values.shape)
    magnitudes = ndtri(((words >> 1) + 0.5) * 2.0**-64)
    noisy = values + scale * np.where(words & 1, magnitudes, -magnitudes)
    grid = 2.0 ** (math.frexp(scale)[1] - _GRID_BITS)
    return np.rint(noisy / grid) * grid + 0.0  # adding zero turns −0 into +0


def _opendp_sampler() -> Sampler:
    try:
        import opendp.prelude as dp
    except ImportError:
        raise ImportError("sampler='opendp' needs OpenDP: pip install 'gapfree-pca[opendp]'") from None
    dp.enable_features("contrib")
    space = dp.vector_domain(dp.atom_domain(T=float, nan=False)), dp.l2_distance(T=float)

    def add_noise(values: Array, scale: float) -> Array:
        return np.reshape(dp.m.make_gaussian(*space, scale=scale)(values.ravel().tolist()), values.shape)

    return add_noise
