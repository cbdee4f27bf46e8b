"""The paper's measures of error. docs/terms.md defines cPCA and ePCA."""

import numpy as np
from numpy.typing import ArrayLike

from gapfree._linalg import normalised
from gapfree._validation import finite_array, in_range, semidefinite_spectrum, symmetric_matrix
from gapfree.typing import Array


def cpca_error(w: ArrayLike, covariance: ArrayLike, gamma: float) -> float:
    """Measure a direction's squared length on eigenvalues strictly below (1 − γ)·λ₁ (Definition 1).

    Args:
        w: the direction, shape (d,). It is normalised first.
        covariance: Σ, symmetric, shape (d, d).
        gamma: γ in (0, 1).

    Returns:
        The error, between 0 and 1. `w` is a (γ, Δ)-cPCA when it is at most Δ.

    Example:
        >>> import numpy as np
        >>> from gapfree import cpca_error
        >>> covariance = np.diag([1, 0.99, 0.5])
        >>> cpca_error([0, 1, 0], covariance, gamma=0.05)  # a near tie is no error
        0.0
        >>> round(cpca_error([0.8, 0, 0.6], covariance, gamma=0.05), 6)
        0.36
    """
    gamma = in_range("gamma", gamma, 0, 1)
    spectrum, mass = _spectral_mass(w, covariance)
    # An eigenvalue that sits on the threshold must not fall below it through the solver's rounding.
    rounding = 8 * len(spectrum) * np.finfo(float).eps * np.abs(spectrum).max()
    return float(mass[spectrum < (1 - gamma) * spectrum[-1] - rounding].sum())


def epca_error(w: ArrayLike, covariance: ArrayLike) -> float:
    """Measure the share of the top variance that a direction misses, 1 − wᵀΣw/λ₁ (Definition 2).

    It is summed from nonnegative terms, so it stays accurate far below machine epsilon.

    Args:
        w: the direction, shape (d,). It is normalised first.
        covariance: Σ, positive semidefinite and not zero, shape (d, d).

    Returns:
        The error, between 0 and 1. `w` is an α-ePCA when it is at most α.

    Example:
        >>> import numpy as np
        >>> from gapfree import epca_error
        >>> round(epca_error([0, 1, 0], np.diag([1, 0.99, 0.5])), 6)
        0.01
    """
    spectrum, mass = _spectral_mass(w, covariance)
    semidefinite_spectrum("covariance", spectrum)
    top = spectrum[-1]
    if top == 0:
        raise ValueError("covariance is zero, so the ePCA error is undefined")
    return float(mass @ ((top - spectrum) / top))


def sign_distance(u: ArrayLike, v: ArrayLike) -> float:
    """Measure the distance between two directions, whatever their signs (Lemma 1).

    Args:
        u, v: the directions, each of shape (d,). They are normalised first.

    Returns:
        min(‖u − v‖, ‖u + v‖), between 0 and √2.
    """
    first, second = _direction("u", u), _direction("v", v)
    if first.shape != second.shape:
        raise ValueError(f"u has {len(first)} entries but v has {len(second)}")
    return float(min(np.linalg.norm(first - second), np.linalg.norm(first + second)))


def _direction(name: str, vector: ArrayLike) -> Array:
    array = finite_array(name, vector, 1)
    if not array.any():
        raise ValueError(f"{name} is the zero vector, which has no direction")
    return normalised(array)


def _spectral_mass(w: ArrayLike, covariance: ArrayLike) -> tuple[Array, Array]:
    """The eigenvalues, smallest first, and the squared coordinate of `w` along each eigenvector."""
    direction, matrix = _direction("w", w), symmetric_matrix("covariance", covariance)
    if len(direction) != len(matrix):
        raise ValueError(f"w has {len(direction)} entries but covariance has shape {matrix.shape}")
    spectrum, basis = np.linalg.eigh(matrix)
    return spectrum, (basis.T @ direction) ** 2
