"""Means for the laws."""

import numpy as np
from numpy.typing import ArrayLike

from gapfree._validation import count, finite_array, in_range, positive, semidefinite_spectrum
from gapfree.typing import Array, Seed


def tied_spectrum(dimension: int, *, ties: int, gap: float, top_eigenvalue: float = 1.0) -> Array:
    """`ties` eigenvalues equal to λ₁, and the others equal to (1 − gap)·λ₁."""
    ties = count("ties", ties)
    spectrum = np.full(count("dimension", dimension, least=ties), positive("top_eigenvalue", top_eigenvalue))
    spectrum[ties:] *= 1 - in_range("gap", gap, 0, 1, with_high=True)
    return spectrum


def random_covariance(spectrum: ArrayLike, rng: Seed) -> Array:
    """QΛQᵀ with the given eigenvalues and a Haar-distributed Q."""
    values = finite_array("spectrum", spectrum, 1)
    semidefinite_spectrum("the covariance", values)
    # QR is Haar up to the columns' signs, which cancel in QΛQᵀ.
    basis = np.linalg.qr(np.random.default_rng(rng).standard_normal((len(values), len(values))))[0]
    matrix = (basis * values) @ basis.T
    return (matrix + matrix.T) / 2
