"""The step sizes and the near misses that Lemma 3's statement and proof share."""

from collections.abc import Callable
from typing import Any

from claimkit import Control

VarianceRule = Callable[[tuple[Any, Any]], Any]  # picks V from a law's two variances
SCHEDULES = {
    "constant 0.1": [0.1] * 20,
    "harmonic": [4 / (10 + t) for t in range(1, 21)],
    "large": [1.0, 3.0, 0.5],
}
ONE_VARIANCE = (
    Control(
        "left-variance-only",
        r"Takes $V$ from $\mathbb{E}[EE^\top]$ alone.",
        choose_variance=lambda both: both[0],
    ),
    Control(
        "right-variance-only",
        r"Takes $V$ from $\mathbb{E}[E^\top E]$ alone.",
        choose_variance=lambda both: both[1],
    ),
)
