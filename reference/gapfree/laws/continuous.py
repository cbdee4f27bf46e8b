"""Laws built from Gaussians."""

import numpy as np
from numpy.typing import ArrayLike

from gapfree._validation import nonnegative
from gapfree.laws.base import Law, checked_mean
from gapfree.typing import Array


class GaussianNoise(Law):
    """A = Σ + √(V/d)·G with independent standard normal entries in G, as in Section 8.1.

    Args:
        mean: Σ, positive semidefinite, shape (d, d).
        variance: V ≥ 0.

    Example:
        >>> import numpy as np
        >>> from gapfree.laws import GaussianNoise
        >>> law = GaussianNoise(np.diag([1, 0.5]), variance=3)
        >>> law.sample(10, rng=0).shape, float(law.variance)
        ((10, 2, 2), 3.0)
    """

    def __init__(self, mean: ArrayLike, variance: float) -> None:
        self.mean = checked_mean(mean)
        self._entry_variance = nonnegative("variance", variance) / self.dimension

    def spread(self, matrix: Array) -> Array:
        return self._entry_variance * np.trace(matrix) * np.eye(self.dimension)

    def _draw(self, n: int, rng: np.random.Generator) -> Array:
        return self.mean + np.sqrt(self._entry_variance) * self._unit_noise(n, rng)

    def _unit_noise(self, n: int, rng: np.random.Generator) -> Array:
        return rng.standard_normal((n, *self.mean.shape))


class HeavyTailedNoise(GaussianNoise):
    """`GaussianNoise` times a random scale s with E[s²] = 1 and no finite moment above the second.

    With U uniform on (0, 1], s² = 1/(U·(1 − log U)²).

    Args:
        mean: Σ, positive semidefinite, shape (d, d).
        variance: V ≥ 0.
    """

    def _unit_noise(self, n: int, rng: np.random.Generator) -> Array:
        minus_log_uniform = rng.standard_exponential((n, 1, 1))
        return np.exp(minus_log_uniform / 2) / (1 + minus_log_uniform) * super()._unit_noise(n, rng)


class RankOne(Law):
    """A = xxᵀ with x ~ N(0, Σ), which is PCA on Gaussian rows. Its variance is V = λ₁·(λ₁ + Tr Σ).

    Args:
        mean: Σ, positive semidefinite, shape (d, d).
    """

    def __init__(self, mean: ArrayLike) -> None:
        self.mean = checked_mean(mean)
        spectrum, basis = np.linalg.eigh(self.mean)
        self._root = basis * np.sqrt(spectrum.clip(min=0))

    def spread(self, matrix: Array) -> Array:
        return self.mean @ matrix @ self.mean + np.trace(self.mean @ matrix) * self.mean

    def _draw(self, n: int, rng: np.random.Generator) -> Array:
        rows = rng.standard_normal((n, self.dimension)) @ self._root.T
        return rows[:, :, None] * rows[:, None, :]
