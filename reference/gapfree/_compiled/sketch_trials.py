"""Algorithm 2 on a known law in a few dimensions, where each run's whole product is cheaper than its sketch."""

import numba
import numpy as np

from gapfree._types import Array
from gapfree.algorithms.aggregation import SketchResult, aggregate
from gapfree.algorithms.inputs import starting_point
from gapfree.laws import Law

_ENTRIES_PER_DRAW = 2**15  # keeps a block of updates in the cache


def sketch_trial(law: Law, steps: Array, runs: int, radius: float, rng: np.random.Generator) -> SketchResult:
    """What `boosted_sketch_oja` returns on `runs` draws for each of `steps`."""
    start = starting_point(None, (law.dimension, runs), rng)
    return aggregate(list(run_products(law, steps, runs, rng) @ start), radius, rounds=len(steps))


def run_products(law: Law, steps: Array, runs: int, rng: np.random.Generator) -> Array:
    """A positive multiple of the product B for each of `runs` independent runs, shape (runs, d, d)."""
    d, steps = law.dimension, np.ascontiguousarray(steps, dtype=float)
    products = np.tile(np.eye(d), (runs, 1, 1))
    rounds = max(1, _ENTRIES_PER_DRAW // (runs * d * d))
    for done in range(0, len(steps), rounds):
        block = steps[done : done + rounds]
        _multiply(products, law.sample(len(block) * runs, rng), block)
    return products


@numba.njit(cache=True, error_model="numpy")
def _multiply(products: Array, updates: Array, steps: Array) -> None:
    runs, d, _ = products.shape
    moved = np.empty((d, d))
    for t in range(len(steps)):
        for run in range(runs):
            largest = 0.0
            for i in range(d):
                for j in range(d):
                    total = 0.0
                    for k in range(d):
                        total += updates[t * runs + run, i, k] * products[run, k, j]
                    moved[i, j] = products[run, i, j] + steps[t] * total
                    largest = max(largest, abs(moved[i, j]))
            scale = 1 / largest if largest > 0 else 1.0
            for i in range(d):
                for j in range(d):
                    products[run, i, j] = scale * moved[i, j]
