"""The pairs of laws that Theorem 2 shows to be hard to tell apart."""

import mpmath
import numpy as np
from mpmath import mpf

from gapfree._validation import in_range, positive
from gapfree.laws.finite import FiniteLaw


def lower_bound_laws(
    *, variance: float, gamma: float, max_error: float, top_eigenvalue: float = 1.0
) -> tuple[FiniteLaw, FiniteLaw]:
    """Make the two laws of Theorem 2's proof, which are hard to tell apart but have no (γ, Δ)-cPCA in common.

    Both means have eigenvalues λ₁ and (1 − 2γ)λ₁. For V ≤ (1 − 2γ)λ₁² the laws are the proof's case 1, on two
    matrices each; otherwise its case 2, on three.

    Args:
        variance: V > 0.
        gamma: γ in (0, 1/4).
        max_error: Δ in (0, 1/4).
        top_eigenvalue: λ₁ > 0.

    Returns:
        The laws p₀ and p₁, on 2×2 positive semidefinite matrices, at mpmath's working precision.
    """
    positive("variance", variance), positive("top_eigenvalue", top_eigenvalue)
    in_range("gamma", gamma, 0, 1 / 4), in_range("max_error", max_error, 0, 1 / 4)
    variance, gamma, max_error, top = map(mpmath.mpmathify, (variance, gamma, max_error, top_eigenvalue))
    angle = 3 * mpmath.asin(mpmath.sqrt(max_error)) / 2
    sin, cos = mpmath.sin(angle), mpmath.cos(angle)
    beta = 2 * gamma * top * sin * cos
    first, second = top * (cos**2 + (1 - 2 * gamma) * sin**2), top * (sin**2 + (1 - 2 * gamma) * cos**2)
    if variance <= (1 - 2 * gamma) * top**2:
        return _two_atoms(first, second, -beta, variance), _two_atoms(first, second, beta, variance)
    size = top + variance / top
    return _three_atoms(first, second, -beta, size), _three_atoms(first, second, beta, size)


def _two_atoms(first: mpf, second: mpf, off_diagonal: mpf, variance: mpf) -> FiniteLaw:
    """Case 1: a fixed diagonal, and ±t off it."""
    t = mpmath.sqrt(variance + off_diagonal**2)
    atoms = [[[first, sign * t], [sign * t, second]] for sign in (1, -1)]
    return FiniteLaw(np.array(atoms), np.array([(1 + sign * off_diagonal / t) / 2 for sign in (1, -1)]))


def _three_atoms(first: mpf, second: mpf, off_diagonal: mpf, size: mpf) -> FiniteLaw:
    """Case 2: one of two rank-one matrices of norm `size`, or zero."""
    trace, root = first + second, mpmath.sqrt(first * second)
    nonzero = trace / size
    atoms = [np.array([[first, sign * root], [sign * root, second]]) / nonzero for sign in (1, -1)]
    probabilities = [nonzero * (1 + sign * off_diagonal / root) / 2 for sign in (1, -1)]
    return FiniteLaw(np.array([*atoms, 0 * atoms[0]]), np.array([*probabilities, 1 - nonzero]))
