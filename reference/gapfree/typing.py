"""The type aliases in the library's signatures."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

__all__ = ["Array", "Seed", "StepSizes", "Update"]

Array: TypeAlias = NDArray[Any]
"""A numpy array."""

Update: TypeAlias = Any
"""A d×d array, sparse matrix or linear operator."""

StepSizes: TypeAlias = Sequence[float] | Array | Callable[[int], float]
"""Positive step sizes, as a sequence or as a function of t = 1, 2, …"""

Seed: TypeAlias = np.random.Generator | int | None
"""A numpy generator, a seed for one, or None for fresh randomness."""
