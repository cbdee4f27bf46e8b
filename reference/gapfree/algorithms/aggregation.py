"""The closing lines of Algorithms 2 and 3: pick a sketch that most runs agree with."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy

from gapfree._linalg import normalised
from gapfree.typing import Array


@dataclass(frozen=True, eq=False)
class SketchResult:
    """What Algorithms 2 and 3 return. Each makes R independent runs, and picks one that is close to most others.

    Attributes:
        vector: the unit output, shape (d,).
        clustered: whether some run had half of all runs within twice the `radius`. If not, the output is run 1's.
            A run counts as its own neighbour, so one or two runs always cluster.
        neighbours: how many runs lie that close to the chosen one, itself included.
        rounds: the steps that each run took.
        unused: updates at the end of the stream that did not fill a round.
    """

    vector: Array
    clustered: bool
    neighbours: int
    rounds: int
    unused: int = 0


def aggregate(sketches: Sequence[Array], radius: float, *, rounds: int, unused: int = 0) -> SketchResult:
    """Pick the first run that has half of all runs as neighbours, or else run 1, as Algorithms 2 and 3 end.

    Args:
        sketches: each run's matrix Y_r, all of one shape (d, R).
        radius: τ; runs are neighbours if their normalised sketches are within 2τ in Frobenius norm.
        rounds, unused: copied into the result.

    Returns:
        The result, whose vector is the top left singular vector of the chosen sketch.
    """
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
