"""One run of Algorithm 3 while no row is clipped, which is Algorithm 1 on Σ̂ plus Gaussian noise (Lemma 13)."""

import math

import numpy as np
import scipy
from numpy.typing import ArrayLike

from gapfree._validation import finite_array, nonnegative
from gapfree.simulation.oja_trials import gaussian_trials
from gapfree.typing import Array

_LONG_RUN = 10  # rounds for each dimension, from which an eigendecomposition pays for itself


def private_trial(
    second_moment: Array, steps: ArrayLike, noise_scale: float, rng: np.random.Generator
) -> Array:
    """Run Algorithm 3 with R = 1 on rows that it does not clip, faster than `sketch_oja_on_query` does.

    A sketch of one column is its own basis, so no round needs an SVD.

    Args:
        second_moment: Σ̂ of the rows, shape (d, d). It must be symmetric: only one triangle is read.
        steps: η_1 … η_T.
        noise_scale: σ, as for `gapfree.private_sketch_oja`.
        rng: a numpy generator.

    Returns:
        The unit output up to its sign, shape (d,).
    """
    moment, steps = np.asarray(second_moment, dtype=float), finite_array("steps", steps, 1)
    noise_scale = nonnegative("noise_scale", noise_scale)
    if moment.ndim != 2 or moment.shape[0] != moment.shape[1]:
        raise ValueError(f"second_moment must be square, got shape {moment.shape}")
    d = len(moment)
    if len(steps) > _LONG_RUN * d:
        # The start and the noise have the same law in every basis.
        values, vectors = np.linalg.eigh(moment)
        return vectors @ gaussian_trials(values, d * noise_scale**2, steps, 1, rng)[0]
    symv, columns = scipy.linalg.blas.dsymv, np.asfortranarray(moment.T)
    iterate = rng.standard_normal(d)
    iterate /= math.sqrt(iterate @ iterate)
    noise = noise_scale * steps[:, None] * rng.standard_normal((len(steps), d))
    for step, kick in zip(steps.tolist(), noise, strict=True):
        iterate = symv(step, columns, iterate, 1.0, iterate + kick)
        iterate /= math.sqrt(iterate @ iterate)
    return iterate
