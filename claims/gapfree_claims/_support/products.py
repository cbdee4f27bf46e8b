"""Oja's random product B and its mean C, seen through the library and through oracles of their own."""

from collections.abc import Iterable, Sequence
from functools import reduce

import numpy as np

import gapfree
from gapfree.typing import Array, Update


def population_spectrum(spectrum: Array, steps: Iterable[float]) -> Array:
    """The eigenvalues of C Cᵀ: Π_s (1 + η_s λ_j)² for each j."""
    return reduce(lambda total, step: total * (1 + spectrum * step) ** 2, steps, spectrum * 0 + 1)


def written_out_product(updates: Sequence[Array], steps: Sequence[float]) -> Array:
    """B = (I + η_t A_t)⋯(I + η_1 A_1), multiplied out. Stacks of updates give a stack of products."""
    identity = np.eye(updates[0].shape[-1], dtype=updates[0].dtype)
    return reduce(
        lambda total, pair: (identity + pair[0] * pair[1]) @ total, zip(updates, steps, strict=True), identity
    )


def library_product(updates: Sequence[Update], steps: Sequence[float], starts: Array) -> Array:
    """B·starts, for starts of shape (d, m), as `gapfree.oja` itself computes it.

    The algorithm returns directions only. Lengths are recovered from one more coordinate, which every update
    leaves alone and which therefore records the product of all the normalisations.
    """
    padded = [np.pad(update, (0, 1)) for update in updates]
    outputs = np.array([gapfree.oja(padded, steps, rng=0, start=[*start, 1]) for start in starts.T])
    return (outputs[:, :-1] / outputs[:, -1:]).T
