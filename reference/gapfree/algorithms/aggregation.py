"""The closing lines of Algorithms 2 and 3: pick a sketch that most runs agree with."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy

from gapfree._linalg import normalised
from gapfree.typing import Array


@dataclass(frozen=True, eq=False)
class SketchResult:
    """What Algorithms 2 and 3 return.

    Attributes:
        vector: the unit output, shape (d,).
        clustered: whether some run had half of all runs within 2τ. If not, the output is run 1's. A run
            counts as its own neighbour, so one or two runs always cluster.
        neighbours: how many runs lie within 2τ of the chosen one, itself included.
        rounds: the steps that each run took.
        unused: updates at the end of the stream that did not fill a round.
    """

    vector: Array
    clustered: bool
    neighbours: int
    rounds: int
    unused: int = 0


def aggregate(sketches: Sequence[Array], radius: float, *, rounds: int, unused: int = 0) -> SketchResult:
    """Choose among the runs' d×R sketches Y_r. Where the paper allows any index, this takes the first."""
    units = np.array([_unit_sketch(sketch) for sketch in np.asarray(sketches, dtype=float)])
    runs = len(units)
    distances = scipy.spatial.distance.pdist(units.reshape(runs, -1))
    neighbours = (scipy.spatial.distance.squareform(distances) <= 2 * radius).sum(axis=1)
    central = np.flatnonzero(neighbours >= runs / 2)
    chosen = central[0] if central.size else 0
    vector = np.linalg.svd(units[chosen], full_matrices=False)[0][:, 0]
    return SketchResult(vector, bool(central.size), int(neighbours[chosen]), rounds, unused)


def _unit_sketch(sketch: Array) -> Array:
    if np.count_nonzero(sketch):
        return normalised(sketch)
    fixed = np.zeros_like(sketch)
    fixed[0, 0] = 1
    return fixed
