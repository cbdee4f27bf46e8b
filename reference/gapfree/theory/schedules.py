"""The one form of step size that the paper uses."""

from dataclasses import dataclass

import numpy as np

from gapfree._validation import count, nonnegative, positive
from gapfree.typing import Array


@dataclass(frozen=True)
class HarmonicSteps:
    """η_t = scale/(offset + t); pass it as `step_sizes`."""

    scale: float
    offset: float

    def __post_init__(self) -> None:
        positive("scale", self.scale)
        nonnegative("offset", self.offset)

    def __call__(self, t: int) -> float:
        return self.scale / (self.offset + t)

    def first(self, n: int) -> Array:
        """η_1 … η_n."""
        return self.scale / (self.offset + np.arange(1, count("n", n) + 1))


@dataclass(frozen=True)
class OjaPlan:
    """Inputs for `gapfree.oja` under which a theorem applies."""

    samples: int
    step_sizes: HarmonicSteps
