"""What every law provides."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from gapfree._linalg import eigenvalues
from gapfree._validation import count, semidefinite_spectrum, symmetric_matrix
from gapfree.typing import Array, Seed

_ENTRIES_PER_DRAW = 2**16  # bounds a stream's memory


class Law(ABC):
    """A distribution of d×d matrices A.

    Attributes:
        mean: Σ = E[A], positive semidefinite, shape (d, d).
    """

    mean: Array

    @abstractmethod
    def spread(self, matrix: Array) -> Array:
        """Compute what the noise A − Σ adds to a second moment in one step; see `second_moments`.

        Args:
            matrix: a symmetric H, shape (d, d).

        Returns:
            E[(A − Σ) H (A − Σ)ᵀ], shape (d, d).
        """

    @abstractmethod
    def _draw(self, n: int, rng: np.random.Generator) -> Array: ...

    @property
    def dimension(self) -> int:
        """The size d of each matrix."""
        return len(self.mean)

    @property
    def variances(self) -> tuple[Any, Any]:
        """The operator norms of E[(A − Σ)(A − Σ)ᵀ] and of E[(A − Σ)ᵀ(A − Σ)]."""
        return self._left_variance(), self._transposed()._left_variance()

    @property
    def variance(self) -> Any:
        """The larger of `variances`, which is the least V that Model 1 allows."""
        return max(self.variances)

    def sample(self, n: int, rng: Seed) -> Array:
        """Draw independent updates, all at once.

        Args:
            n: how many.
            rng: a numpy generator or a seed.

        Returns:
            The updates, shape (n, d, d).
        """
        return self._draw(count("n", n), np.random.default_rng(rng))

    def stream(self, n: int, rng: Seed) -> Iterator[Array]:
        """Draw independent updates as they are needed, in memory that does not grow with n.

        Args:
            n: how many.
            rng: a numpy generator or a seed.

        Returns:
            An iterator over the updates, each of shape (d, d).
        """
        n, rng = count("n", n), np.random.default_rng(rng)
        block = max(1, _ENTRIES_PER_DRAW // self.dimension**2)
        return (update for done in range(0, n, block) for update in self._draw(min(block, n - done), rng))

    def _left_variance(self) -> Any:
        return eigenvalues(self.spread(np.eye(self.dimension, dtype=self.mean.dtype)))[0]

    def _transposed(self) -> "Law":
        """The law of Aᵀ."""
        return self


def checked_mean(mean: ArrayLike) -> Array:
    matrix = symmetric_matrix("mean", mean)
    semidefinite_spectrum("mean", eigenvalues(matrix))
    return matrix
