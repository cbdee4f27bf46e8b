"""The paper's measures of error."""

import numpy as np
from numpy.typing import ArrayLike

from gapfree._linalg import normalised
from gapfree._validation import finite_array, in_range, semidefinite_spectrum, symmetric_matrix
from gapfree.typing import Array


def cpca_error(w: ArrayLike, covariance: ArrayLike, gamma: float) -> float:
    """The squared mass of the direction `w` on eigenvalues strictly below (1 − γ)·λ₁ (Definition 1).

    `w` has shape (d,) and is normalised first. It is a (γ, Δ)-cPCA when the result is at most Δ.
    """
    gamma = in_range("gamma", gamma, 0, 1)
    spectrum, mass = _spectral_mass(w, covariance)
    # An eigenvalue that sits on the threshold must not fall below it through the solver's rounding.
    rounding = 8 * len(spectrum) * np.finfo(float).eps * np.abs(spectrum).max()
    return float(mass[spectrum < (1 - gamma) * spectrum[-1] - rounding].sum())


def epca_error(w: ArrayLike, covariance: ArrayLike) -> float:
    """1 − wᵀΣw/λ₁ for the direction `w` (Definition 2), which is an α-ePCA when this is at most α.

    Summed from nonnegative terms, so it stays accurate far below machine epsilon.
    """
    spectrum, mass = _spectral_mass(w, covariance)
    semidefinite_spectrum("covariance", spectrum)
    top = spectrum[-1]
    if top == 0:
        raise ValueError("covariance is zero, so the ePCA error is undefined")
    return float(mass @ ((top - spectrum) / top))


def sign_distance(u: ArrayLike, v: ArrayLike) -> float:
    """min(‖u − v‖, ‖u + v‖) between two directions, each normalised first."""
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
