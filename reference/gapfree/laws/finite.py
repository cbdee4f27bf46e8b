"""Laws on finitely many matrices, whose moments are finite sums."""

import numpy as np
from numpy.typing import ArrayLike

from gapfree._linalg import to_mpmath
from gapfree._validation import finite_array, nonnegative
from gapfree.laws.base import Law, checked_mean
from gapfree.typing import Array


class FiniteLaw(Law):
    """A is `atoms[i]` with probability `probabilities[i]`.

    Args:
        atoms: shape (m, d, d), with a positive semidefinite mean. If they are mpmath numbers, the moments are
            computed at mpmath's working precision. Draws are always float64.
        probabilities: shape (m,), with sum 1; by default all equal.
    """

    def __init__(self, atoms: ArrayLike, probabilities: ArrayLike | None = None) -> None:
        self.atoms = finite_array("atoms", atoms, 3)
        given = np.full(len(self.atoms), 1 / len(self.atoms)) if probabilities is None else probabilities
        weights = finite_array("probabilities", given, 1)
        if len(weights) != len(self.atoms):
            raise ValueError(f"there are {len(self.atoms)} atoms but {len(weights)} probabilities")
        if weights.min() < 0 or abs(weights.sum() - 1) > 1e-12:
            raise ValueError(f"probabilities must be nonnegative and sum to 1, got {weights.tolist()}")
        if np.asarray(atoms).dtype == object:
            self.atoms, weights = to_mpmath(np.asarray(atoms)), to_mpmath(np.asarray(given))
        self.probabilities = weights / weights.sum()
        self.mean = np.tensordot(self.probabilities, self.atoms, axes=1)
        checked_mean(self.mean)

    def precise(self) -> "FiniteLaw":
        """Convert the law to mpmath numbers.

        Returns:
            The same law, with its moments at mpmath's working precision.
        """
        atoms, weights = to_mpmath(self.atoms), to_mpmath(self.probabilities)
        mean = np.tensordot(weights / weights.sum(), atoms, axes=1)
        # Rounding to float64 leaves the mean slightly asymmetric, which would show at high precision.
        return FiniteLaw(atoms - (mean - mean.T) / 2, weights)

    def spread(self, matrix: Array) -> Array:
        noise = self.atoms - self.mean
        return np.tensordot(self.probabilities, noise @ matrix @ noise.transpose(0, 2, 1), axes=1)

    def _draw(self, n: int, rng: np.random.Generator) -> Array:
        chosen = rng.choice(len(self.atoms), size=n, p=self.probabilities.astype(float))
        return self.atoms.astype(float).take(chosen, axis=0)

    def _transposed(self) -> "FiniteLaw":
        return FiniteLaw(self.atoms.transpose(0, 2, 1), self.probabilities)


def signed_noise(mean: ArrayLike, directions: ArrayLike) -> FiniteLaw:
    """Make the law A = Σ ± E, with a fair sign and E drawn uniformly from `directions`.

    Args:
        mean: Σ, positive semidefinite, shape (d, d).
        directions: the possible E, shape (m, d, d).

    Returns:
        A law on 2m matrices.
    """
    centre, noise = checked_mean(mean), finite_array("directions", directions, 3)
    if noise.shape[1:] != centre.shape:
        raise ValueError(f"each direction must have the mean's shape {centre.shape}, got {noise.shape[1:]}")
    return FiniteLaw(np.concatenate([centre + noise, centre - noise]))


def one_sided_noise(mean: ArrayLike, variance: float, *, transposed: bool = False) -> FiniteLaw:
    """Make a law whose two `variances` differ: A = Σ ± √V·e₁e_jᵀ, with a fair sign and a uniform column j.

    Args:
        mean: Σ, positive semidefinite, shape (d, d).
        variance: V ≥ 0.
        transposed: whether to transpose the noise, which swaps the two variances.

    Returns:
        A law on 2d matrices, whose variances are V and V/d.
    """
    d = len(checked_mean(mean))
    directions = np.zeros((d, d, d))
    directions[:, 0, :] = np.sqrt(nonnegative("variance", variance)) * np.eye(d)
    return signed_noise(mean, directions.transpose(0, 2, 1) if transposed else directions)
