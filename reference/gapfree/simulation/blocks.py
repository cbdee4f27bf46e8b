"""Cutting a schedule into blocks whose random draws stay in the cache."""

from collections.abc import Iterator

import numpy as np

from gapfree.typing import Array

_ENTRIES_PER_DRAW = 2**15


def blocks(steps: Array, entries_per_step: int) -> Iterator[Array]:
    steps, size = np.array(steps, dtype=float), max(1, _ENTRIES_PER_DRAW // max(1, entries_per_step))
    return (steps[done : done + size] for done in range(0, len(steps), size))
