"""Linear algebra that the algorithms and the laws share."""

import math

import mpmath
import numpy as np
import scipy

from gapfree.typing import Array

_LANCZOS_FROM = 500  # below this dimension the dense solver is faster


def normalised(array: Array) -> Array:
    """`array` over its Frobenius norm, at any scale. Zero stays zero."""
    square = float(np.vdot(array, array))
    if 1e-25 < square < 1e25:  # then nothing overflowed, nor underflowed enough to matter, even in float32
        return array / math.sqrt(square)
    largest = np.abs(array).max()
    if largest == 0:
        return array
    scaled = array / largest
    return scaled / np.linalg.norm(scaled)


def eigenvalues(symmetric: Array) -> Array:
    """Compute the eigenvalues of a symmetric matrix, at mpmath's working precision if it holds mpmath numbers.

    Args:
        symmetric: shape (d, d).

    Returns:
        The eigenvalues, largest first, shape (d,).
    """
    if symmetric.dtype == object:
        values = mpmath.eigsy(mpmath.matrix(symmetric.tolist()), eigvals_only=True)
        return np.array(sorted(values, reverse=True), dtype=object)
    return np.linalg.eigvalsh(symmetric)[::-1]


def to_mpmath(array: Array) -> Array:
    """Convert an array for computing at mpmath's working precision.

    Args:
        array: real numbers, of any shape.

    Returns:
        The same numbers as an object array of mpmath floats.
    """
    return np.frompyfunc(mpmath.mpmathify, 1, 1)(np.asarray(array, dtype=object))


def top_eigenvector(symmetric: Array) -> Array:
    """A unit eigenvector of the algebraically largest eigenvalue."""
    d = len(symmetric)
    if d < _LANCZOS_FROM or not symmetric.any():
        return np.linalg.eigh(symmetric)[1][:, -1]
    start = np.random.default_rng(0).standard_normal(d).astype(symmetric.dtype)  # ARPACK's own is unseeded
    # The product is bound by memory, and symv reads only half of the matrix.
    symv, columns = scipy.linalg.get_blas_funcs("symv", (symmetric,)), np.asfortranarray(symmetric.T)
    operator = scipy.sparse.linalg.LinearOperator((d, d), lambda v: symv(1, columns, v), dtype=symv.dtype)
    return scipy.sparse.linalg.eigsh(operator, k=1, which="LA", v0=start)[1][:, 0]
