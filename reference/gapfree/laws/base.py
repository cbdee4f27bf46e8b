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
    """A distribution of d×d matrices A with a positive semidefinite `mean` Σ."""

    mean: Array

    @abstractmethod
    def spread(self, matrix: Array) -> Array:
        """E[(A − Σ) H (A − Σ)ᵀ] for a symmetric H."""

    @abstractmethod
    def _draw(self, n: int, rng: np.random.Generator) -> Array: ...

    @property
    def dimension(self) -> int:
        return len(self.mean)

    @property
    def variances(self) -> tuple[Any, Any]:
        """‖E[(A − Σ)(A − Σ)ᵀ]‖ and ‖E[(A − Σ)ᵀ(A − Σ)]‖."""
        return self._left_variance(), self._transposed()._left_variance()

    @property
    def variance(self) -> Any:
        """The least V of Model 1."""
        return max(self.variances)

    def sample(self, n: int, rng: Seed) -> Array:
        """n independent draws, shape (n, d, d)."""
        return self._draw(count("n", n), np.random.default_rng(rng))

    def stream(self, n: int, rng: Seed) -> Iterator[Array]:
        """n independent draws, one at a time."""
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
