"""The type aliases in the library's signatures."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

__all__ = ["Array", "Seed", "StepSizes", "Update"]

Array: TypeAlias = NDArray[Any]
Update: TypeAlias = Any  # a d×d array, sparse matrix or linear operator
StepSizes: TypeAlias = Sequence[float] | Array | Callable[[int], float]
Seed: TypeAlias = np.random.Generator | int | None
