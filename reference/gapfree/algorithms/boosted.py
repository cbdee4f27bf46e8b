"""Algorithm 2: independent runs of Oja's algorithm from one start, and a choice of a run that most agree with."""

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
    """Run Algorithm 2, which fails far less often than `oja`, keeping O(dR²) numbers.

    The updates are dealt out in turn to R runs. Each run applies Oja's step to its sketch Y_r, a d×R matrix that starts
    as the same Gaussian G in all runs. The output comes from a sketch that is close to at least half of them.

    Departures from the paper: all runs share a round's step size, as in Lemma 8 and Theorem 3, where the pseudocode
    has one for each update. Each Y_r is rescaled after every step, which changes no output; as printed it overflows.

    Args:
        updates: the d×d matrices A_t, as for `oja`.
        step_sizes: one step for each round of R updates, as a sequence or a function of t = 1, 2, …
        runs: R, also the number of columns in each sketch.
        radius: τ; normalised sketches within 2τ of each other are neighbours.
        rng: a numpy generator or a seed, for G.
        start: shape (d, R); replaces G.

    Returns:
        The unit vector, and whether the runs agreed.

    Example:
        >>> import numpy as np
        >>> from gapfree import boosted_sketch_oja, cpca_error, laws
        >>> law = laws.GaussianNoise(np.diag([1, 0.5, 0.1]), variance=0.1)
        >>> updates = law.stream(2500, rng=0)
        >>> result = boosted_sketch_oja(updates, lambda t: 4 / (10 + t), runs=5, radius=0.1, rng=1)
        >>> result.rounds, result.clustered, cpca_error(result.vector, law.mean, gamma=0.1) < 0.01
        (500, True, True)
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
