"""Probabilistic PCA's covariance and its inverse: given variances along the components, and noise elsewhere."""

import numpy as np

from gapfree.typing import Array


def modelled(components: Array, variances: Array, noise: float, scale: Array | None) -> Array:
    return _assembled(components, np.maximum(variances, noise), noise, scale)


def inverted(components: Array, variances: Array, noise: float, scale: Array | None) -> Array:
    k, d = components.shape
    variances = np.maximum(variances, noise)
    return _assembled(
        components, 1 / variances, 1 / noise if k < d else 0, None if scale is None else 1 / scale
    )


def _assembled(components: Array, along: Array, elsewhere: float, scale: Array | None) -> Array:
    matrix = components.T * (along - elsewhere) @ components
    matrix[np.diag_indices_from(matrix)] += elsewhere
    return matrix if scale is None else matrix * scale * scale[:, None]
