"""Algorithm 2 on a known law in a few dimensions, where each run's whole product is cheaper than its sketch."""

import numpy as np

from gapfree.algorithms.aggregation import SketchResult, aggregate
from gapfree.algorithms.inputs import starting_point
from gapfree.laws import FiniteLaw, Law
from gapfree.simulation.blocks import blocks
from gapfree.typing import Array


def sketch_trial(law: Law, steps: Array, runs: int, radius: float, rng: np.random.Generator) -> SketchResult:
    """What `boosted_sketch_oja` returns on `runs` draws for each of `steps`, up to the vector's sign.

    With G = LQ for orthonormal rows Q, the sketches BL have the distances and left singular vectors of the BG,
    in at most d columns.
    """
    start = starting_point(None, (law.dimension, runs), rng)
    products = run_products(law, steps, runs, rng)
    if (
        runs > law.dimension and products.any(axis=(1, 2)).all()
    ):  # a zero sketch's stand-in does not turn with Q
        start = np.transpose(np.linalg.qr(start.T, mode="r"))
    return aggregate(list(products @ start), radius, rounds=len(steps))


def run_products(law: Law, steps: Array, runs: int, rng: np.random.Generator) -> Array:
    """A positive multiple of the product B for each of `runs` independent runs, shape (runs, d, d)."""
    from gapfree.simulation.kernels import multiply
    from gapfree.simulation.normals import FastNormals

    d, rng = law.dimension, rng if isinstance(law, FiniteLaw) else FastNormals(rng)
    products = np.repeat(np.eye(d)[:, :, None], runs, axis=2)
    scratch = np.empty_like(products), np.empty(runs)
    for block in blocks(steps, products.size):
        multiply(products, law.sample(len(block) * runs, rng).reshape(-1, runs, d, d), block, *scratch)
    return products.transpose(2, 0, 1).copy()
