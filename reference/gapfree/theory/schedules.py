"""The one form of step size that the paper uses."""

from dataclasses import dataclass

import numpy as np

from gapfree._validation import count, nonnegative, positive
from gapfree.typing import Array


@dataclass(frozen=True)
class HarmonicSteps:
    """The step sizes η_t = scale/(offset + t); pass it as `step_sizes`.

    Attributes:
        scale: a positive number.
        offset: a nonnegative number.

    Example:
        >>> from gapfree.theory import HarmonicSteps
        >>> steps = HarmonicSteps(scale=6, offset=1)
        >>> steps(1), steps.first(3).tolist()
        (3.0, [3.0, 2.0, 1.5])
    """

    scale: float
    offset: float

    def __post_init__(self) -> None:
        positive("scale", self.scale)
        nonnegative("offset", self.offset)

    def __call__(self, t: int) -> float:
        return self.scale / (self.offset + t)

    def first(self, n: int) -> Array:
        """List the first step sizes.

        Args:
            n: how many.

        Returns:
            η_1 … η_n, shape (n,).
        """
        return self.scale / (self.offset + np.arange(1, count("n", n) + 1))


@dataclass(frozen=True)
class OjaPlan:
    """Inputs for `gapfree.oja` under which a theorem applies.

    Attributes:
        samples: the number of updates.
        step_sizes: the argument of that name.
    """

    samples: int
    step_sizes: HarmonicSteps
