"""Algorithm 2: independent Oja runs on a shared Gaussian sketch, then geometric aggregation."""

import warnings
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from gapfree._linalg import normalised
from gapfree._validation import count, positive
from gapfree.algorithms.aggregation import SketchResult, aggregate
from gapfree.algorithms.inputs import apply_update, open_stream, rescaled_step, starting_point, step_at
from gapfree.typing import Array, Seed, StepSizes, Update


def boosted_sketch_oja(
    updates: Iterable[Update],
    step_sizes: StepSizes,
    *,
    runs: int,
    radius: float,
    rng: Seed,
    start: ArrayLike | None = None,
) -> SketchResult:
    """Deal a stream out to R runs in turn, keeping O(dR²) numbers.

    Args:
        updates: the d×d matrices A_t, as for `oja`.
        step_sizes: one step for each round of R updates, as a sequence or a function of t = 1, 2, …
        runs: R, also the number of columns in each sketch.
        radius: τ; sketches within 2τ of each other are neighbours.
        rng: a numpy generator or a seed, for the Gaussian start G.
        start: shape (d, R); replaces G.

    Departures: all runs share a round's step size, as in Lemma 8 and Theorem 3, where the pseudocode has one
    for each update. Each Y_r is rescaled after every step, which changes no output; as printed it overflows.
    """
    runs, radius = count("runs", runs), positive("radius", radius)
    d, stream = open_stream(updates)
    sketches = [normalised(starting_point(start, (d, runs), np.random.default_rng(rng)))] * runs
    # A round counts only once it is full, and the stream's length is unknown until it ends.
    products: list[Array] = []
    rounds = 0
    for position, update in enumerate(stream, start=1):
        products.append(apply_update(update, sketches[len(products)], position))
        if len(products) == runs:
            rounds += 1
            step = step_at(step_sizes, rounds)
            sketches = [
                normalised(rescaled_step(sketch, step, product))
                for sketch, product in zip(sketches, products, strict=True)
            ]
            products = []
    if rounds == 0:
        warnings.warn(
            f"{len(products)} updates do not fill one round of runs={runs}, so the output ignores them",
            RuntimeWarning,
            stacklevel=2,
        )
    return aggregate(sketches, radius, rounds=rounds, unused=len(products))
