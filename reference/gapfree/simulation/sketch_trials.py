"""Algorithm 2 on a known law in a few dimensions, where each run's whole product is cheaper than its sketch."""

import numpy as np

from gapfree.algorithms.aggregation import SketchResult, aggregate
from gapfree.algorithms.inputs import starting_point
from gapfree.laws import Law
from gapfree.typing import Array

_ENTRIES_PER_DRAW = 2**15  # keeps a block of updates in the cache


def sketch_trial(law: Law, steps: Array, runs: int, radius: float, rng: np.random.Generator) -> SketchResult:
    """What `boosted_sketch_oja` returns on `runs` draws for each of `steps`."""
    start = starting_point(None, (law.dimension, runs), rng)
    return aggregate(list(run_products(law, steps, runs, rng) @ start), radius, rounds=len(steps))


def run_products(law: Law, steps: Array, runs: int, rng: np.random.Generator) -> Array:
    """A positive multiple of the product B for each of `runs` independent runs, shape (runs, d, d)."""
    from gapfree.simulation.kernels import multiply

    d, steps = law.dimension, np.ascontiguousarray(steps, dtype=float)
    products = np.tile(np.eye(d), (runs, 1, 1))
    rounds = max(1, _ENTRIES_PER_DRAW // (runs * d * d))
    for done in range(0, len(steps), rounds):
        block = steps[done : done + rounds]
        multiply(products, law.sample(len(block) * runs, rng), block)
    return products
