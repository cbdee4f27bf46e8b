"""The top eigenvector of a diagonal matrix plus symmetric Gaussian noise, without forming the noise matrix."""

import math

import numpy as np
import scipy
from numpy.typing import ArrayLike

from gapfree._validation import finite_array, positive
from gapfree.typing import Array

_RESIDUAL = 3e-5  # of the matrix's scale; single precision allows little less
_LOOK_EVERY = 8  # steps between tests of convergence
_MOST_STEPS = 1000


def noisy_top_eigenvector(spectrum: ArrayLike, *, noise_scale: float, rng: np.random.Generator) -> Array:
    """Draw the top eigenvector of diag(spectrum) + H, in O(dk²) for k steps of Lanczos's iteration.

    H is symmetric and Gaussian, with variance σ² off the diagonal and 2σ² on it. Orthogonally to the earlier Lanczos
    vectors H still has that law, whatever the iteration has seen, so a step draws only d numbers. The result's law
    is exact up to single precision and the residual at which the iteration stops.

    Args:
        spectrum: the diagonal, shape (d,).
        noise_scale: σ > 0.
        rng: a numpy generator.

    Returns:
        A unit vector, shape (d,).
    """
    from gapfree.simulation.normals import FastNormals

    values, noise_scale = finite_array("spectrum", spectrum, 1), positive("noise_scale", noise_scale)
    d, normals = len(values), FastNormals(rng)
    scale = float(np.abs(values).max()) + noise_scale * math.sqrt(d)
    diagonal, noise_scale = (values / scale).astype(np.float32), noise_scale / scale
    basis = np.empty((min(d, _MOST_STEPS) + 1, d), dtype=np.float32)
    basis[0] = np.arange(d) == values.argmax()
    alphas, betas = np.empty((2, len(basis)))
    for k in range(len(basis) - 1):
        if k % _LOOK_EVERY == 0:
            noise = normals.standard_normal((_LOOK_EVERY, d)).astype(np.float32) * noise_scale
        seen, image = basis[: k + 1], diagonal * basis[k]
        alphas[k] = image @ seen[k] + math.sqrt(2) * noise_scale * rng.standard_normal()
        image += noise[k % _LOOK_EVERY]
        # Orthogonalise twice. In many dimensions the first pass needs only the last two vectors.
        for known in (seen[-2:] if 4 * k < d else seen, seen):
            image -= (known @ image) @ known
        betas[k] = length = math.sqrt(image @ image)
        if (k + 1) % _LOOK_EVERY == 0 or k + 1 == d:
            top = scipy.linalg.eigh_tridiagonal(
                alphas[: k + 1], betas[:k], select="i", select_range=(k, k), check_finite=False
            )[1][:, 0]
            if k + 1 == d or abs(length * top[-1]) < _RESIDUAL:
                vector = (top.astype(np.float32) @ seen).astype(float)
                return vector / np.linalg.norm(vector)
        np.divide(image, length, out=basis[k + 1])
    raise ArithmeticError(f"Lanczos's iteration did not converge in {_MOST_STEPS} steps")
