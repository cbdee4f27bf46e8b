"""An oracle: Algorithm 2 line by line, with no rescaling, in the arithmetic of its start G."""

from collections.abc import Callable, Sequence

import mpmath
import numpy as np

from gapfree.typing import Array


def unscaled_sketches(
    updates: Sequence[Array], step: Callable[[int], float], start: Array, *, in_turn: bool = True
) -> list[Array]:
    """Y_1 … Y_R. Unless `in_turn`, each run takes a consecutive block of the stream."""
    d, runs = start.shape
    rounds, identity = len(updates) // runs, np.eye(d, dtype=start.dtype)
    sketches = [start] * runs
    for j in range(rounds):
        for r in range(runs):
            update = updates[j * runs + r if in_turn else r * rounds + j]
            sketches[r] = (identity + update * step(j + 1)) @ sketches[r]
    return sketches


def unit(sketch: Array) -> Array:
    return sketch / (sketch**2).sum() ** 0.5


def distances(sketches: Sequence[Array]) -> Array:
    """‖Z_r − Z_r′‖ for every pair of runs."""
    units = np.array([unit(sketch) for sketch in sketches])
    return ((units[:, None] - units) ** 2).sum(axis=(2, 3)) ** 0.5


def top_left_singular_vector(sketch: Array) -> Array:
    """At mpmath's working precision."""
    _, vectors = mpmath.eigsy(mpmath.matrix((sketch @ sketch.T).tolist()))
    return np.array(vectors.tolist(), dtype=object)[:, -1]


def largest_difference(vector: Array, expected: Array) -> float:
    """Between the entries of two unit vectors, up to sign."""
    return float(np.min([np.abs(vector - sign * expected).max() for sign in (1, -1)]))
