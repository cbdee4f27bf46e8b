"""Spectra and covariance matrices to serve as a law's mean."""

import numpy as np
from numpy.typing import ArrayLike

from gapfree._validation import count, finite_array, in_range, positive, semidefinite_spectrum
from gapfree.typing import Array, Seed


def tied_spectrum(dimension: int, *, ties: int, gap: float, top_eigenvalue: float = 1.0) -> Array:
    """Make a spectrum of two levels, whose top eigenvalue is repeated.

    Args:
        dimension: d.
        ties: how many eigenvalues equal λ₁, from 1 to d.
        gap: in (0, 1]; the others equal (1 − gap)·λ₁.
        top_eigenvalue: λ₁ > 0.

    Returns:
        The eigenvalues, largest first, shape (d,).
    """
    ties = count("ties", ties)
    spectrum = np.full(count("dimension", dimension, least=ties), positive("top_eigenvalue", top_eigenvalue))
    spectrum[ties:] *= 1 - in_range("gap", gap, 0, 1, with_high=True)
    return spectrum


def random_covariance(spectrum: ArrayLike, rng: Seed) -> Array:
    """Draw a covariance matrix with given eigenvalues and uniformly random (Haar) eigenvectors.

    Args:
        spectrum: the nonnegative eigenvalues, shape (d,).
        rng: a numpy generator or a seed.

    Returns:
        The matrix, shape (d, d).
    """
    values = finite_array("spectrum", spectrum, 1)
    semidefinite_spectrum("the covariance", values)
    # QR is Haar up to the columns' signs, which cancel in QΛQᵀ.
    basis = np.linalg.qr(np.random.default_rng(rng).standard_normal((len(values), len(values))))[0]
    matrix = (basis * values) @ basis.T
    return (matrix + matrix.T) / 2
