"""Analyze Gauss, the private baseline of Section 8.2."""

import numpy as np
from numpy.typing import ArrayLike

from gapfree._linalg import top_eigenvector
from gapfree._types import Array, Seed
from gapfree._validation import finite_array, nonnegative, positive
from gapfree.algorithms.clipping import clip_norms


def analyze_gauss(X: ArrayLike, *, norm_clip: float, noise_scale: float, rng: Seed) -> Array:
    """The top eigenvector of the clipped rows' second moment plus symmetric Gaussian noise.

    Args:
        X: the rows, shape (n, d). They must be finite; `PrivatePCA` takes any input.
        norm_clip: R₁, the bound on ‖x‖².
        noise_scale: σ of each entry on or above the diagonal. `gapfree.theory.analyze_gauss_noise_scale`
            gives the paper's choice; 0 gives no privacy.
        rng: a numpy generator or a seed. Whoever knows the seed can remove the noise.
    """
    rows = clip_norms(finite_array("X", X, 2), positive("norm_clip", norm_clip))
    return analyze_gauss_on_moment(rows.T @ (rows / len(rows)), noise_scale=noise_scale, rng=rng)


def analyze_gauss_on_moment(second_moment: Array, *, noise_scale: float, rng: Seed) -> Array:
    """The steps after clipping, in the precision of `second_moment`."""
    noise_scale = nonnegative("noise_scale", noise_scale)
    rng = np.random.default_rng(rng)
    d = len(second_moment)
    upper = np.zeros_like(second_moment)
    for row in range(d):
        upper[row, row:] = noise_scale * rng.standard_normal(d - row)
    return top_eigenvector(second_moment + upper + np.triu(upper, 1).T)
