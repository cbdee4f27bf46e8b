"""Analyze Gauss, the private baseline of Section 8.2."""

import numpy as np
from numpy.typing import ArrayLike

from gapfree._linalg import top_eigenvector
from gapfree._validation import finite_array, nonnegative, positive
from gapfree.algorithms.clipping import clip_norms
from gapfree.typing import Array, Seed

_STRIP = 128  # rows of noise at a time; mirroring a whole large matrix would miss the cache at every entry


def analyze_gauss(X: ArrayLike, *, norm_clip: float, noise_scale: float, rng: Seed) -> Array:
    """Run Analyze Gauss, the private baseline of Section 8.2: clip the rows, and add noise to their second moment.

    Args:
        X: the rows, shape (n, d). They must be finite; `PrivatePCA` takes any input.
        norm_clip: R₁, the bound on ‖x‖².
        noise_scale: σ of each entry on or above the diagonal. `gapfree.theory.analyze_gauss_noise_scale`
            gives the paper's choice; 0 gives no privacy.
        rng: a numpy generator or a seed. Whoever knows the seed can remove the noise.

    Returns:
        The top unit eigenvector of the noisy matrix, shape (d,).

    Example:
        >>> import numpy as np
        >>> from gapfree import analyze_gauss, theory
        >>> X = np.random.default_rng(0).standard_normal((20_000, 3)) * [1, 0.5, 0.1]
        >>> sigma = theory.analyze_gauss_noise_scale(samples=len(X), norm_clip=9, epsilon=1, delta=1e-6)
        >>> abs(analyze_gauss(X, norm_clip=9, noise_scale=sigma, rng=1)).round(1)
        array([1., 0., 0.])
    """
    return top_eigenvector(analyze_gauss_matrix(X, norm_clip=norm_clip, noise_scale=noise_scale, rng=rng))


def analyze_gauss_matrix(X: ArrayLike, *, norm_clip: float, noise_scale: float, rng: Seed) -> Array:
    """Compute the noisy matrix whose top eigenvector `gapfree.analyze_gauss` returns.

    Args:
        X, norm_clip, noise_scale, rng: as for `gapfree.analyze_gauss`.

    Returns:
        The clipped rows' second moment plus symmetric noise, shape (d, d).
    """
    rows = clip_norms(finite_array("X", X, 2), positive("norm_clip", norm_clip))
    return _with_noise(rows.T @ (rows / len(rows)), noise_scale, rng)


def analyze_gauss_on_moment(second_moment: Array, *, noise_scale: float, rng: Seed) -> Array:
    """Run `gapfree.analyze_gauss` from a second moment that is already computed. Nothing is clipped.

    Args:
        second_moment: Σ̂, symmetric, shape (d, d). The work is done in its dtype.
        noise_scale, rng: as for `gapfree.analyze_gauss`.

    Returns:
        The top unit eigenvector of Σ̂ plus noise, shape (d,).
    """
    return top_eigenvector(_with_noise(second_moment, noise_scale, rng))


def _with_noise(second_moment: Array, noise_scale: float, rng: Seed) -> Array:
    noise_scale = nonnegative("noise_scale", noise_scale)
    rng = np.random.default_rng(rng)
    d = len(second_moment)
    noisy = second_moment.copy()
    for start in range(0, d, _STRIP):
        end = min(start + _STRIP, d)
        strip = np.zeros((end - start, d - start), dtype=noisy.dtype)
        for row, entries in enumerate(strip):
            entries[row:] = noise_scale * rng.standard_normal(len(entries) - row)
        upper, beside = np.hsplit(strip, [end - start])
        noisy[start:end, start:end] += upper + np.triu(upper, 1).T
        noisy[start:end, end:] += beside
        noisy[end:, start:end] += beside.T
    return noisy
