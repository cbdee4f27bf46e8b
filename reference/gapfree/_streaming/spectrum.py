"""What a summary of the stream says about its scatter matrix, and the fitted attributes that follow."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from gapfree._estimators.model import with_largest_positive
from gapfree.typing import Array


@dataclass(frozen=True, eq=False)
class Spectrum:
    basis: Array  # the components, as rows
    values: Array  # the scatter along each, largest first
    trace: float
    mean: Array
    squares: Array  # the diagonal, in the data's units
    scale: Array | None
    warning: str | None

    def attributes(self, count: int, *, center: bool, of_rows: bool) -> dict[str, Any]:
        k, d = self.basis.shape
        degrees = max(count - center, 1)
        left_out = (min(count, d) if of_rows else d) - k
        return {
            "components_": with_largest_positive(self.basis),
            "explained_variance_": self.values / degrees,
            "explained_variance_ratio_": self.values / self.trace if self.trace else np.zeros(k),
            "singular_values_": np.sqrt(self.values),
            "noise_variance_": float(self._rest() / degrees / left_out) if left_out > 0 else 0.0,
            "mean_": self.mean.copy(),
            "var_": self.squares.clip(min=0) / count,
            "scale_": None if self.scale is None else self.scale.copy(),
            "n_components_": k,
        }

    def _rest(self) -> float:
        """The scatter that the components leave: column by column, or the rounding of a large one would hide it."""
        diagonal = self.squares if self.scale is None else self.squares / self.scale**2
        if np.isnan(diagonal).any():
            return float(np.maximum(self.trace - self.values.sum(), 0))
        left = diagonal - self.values @ self.basis**2
        return max(float(left.sum(where=np.abs(left) > 1e-13 * np.abs(diagonal))), 0)


def column_sizes_along(basis: Array, diagonal: Array) -> Array:
    """For each direction, the columns' scatter weighted by its squared entries. Rounding errors scale with that."""
    return np.maximum(basis**2 @ diagonal, diagonal.min(where=diagonal > 0, initial=np.inf))


def column_scales(squares: Array, mean: Array, count: int) -> Array:
    """Each column's standard deviation, or 1 where that is no more than the rounding of its values."""
    deviations = np.sqrt(squares.clip(min=0) / count)
    return np.where(deviations > 4 * np.finfo(float).eps * np.abs(mean), deviations, 1.0)
