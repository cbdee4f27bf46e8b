"""Type aliases shared by the library."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Update: TypeAlias = Any  # a d×d array, sparse matrix or linear operator
StepSizes: TypeAlias = Sequence[float] | Array | Callable[[int], float]
Seed: TypeAlias = np.random.Generator | int | None
