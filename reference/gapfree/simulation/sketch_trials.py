"""Algorithm 2 on a known law in a few dimensions, where each run's whole product is cheaper than its sketch."""

import numpy as np

from gapfree.algorithms.aggregation import SketchResult, aggregate
from gapfree.algorithms.inputs import starting_point
from gapfree.laws import FiniteLaw, Law
from gapfree.simulation.blocks import blocks
from gapfree.typing import Array


def sketch_trial(law: Law, steps: Array, runs: int, radius: float, rng: np.random.Generator) -> SketchResult:
    """Run `gapfree.boosted_sketch_oja` once on a known law, quickly if d is small.

    Each run keeps its d×d product B in place of its d×R sketch BG. Write G = LQ, with orthonormal rows in Q. Then
    the matrices BL have the distances and left singular vectors of the sketches, in at most d columns.

    Args:
        law: the law of the updates.
        steps: the step size of each round, shape (T,).
        runs, radius: as for `gapfree.boosted_sketch_oja`.
        rng: a numpy generator.

    Returns:
        The algorithm's result on R·T updates, up to the vector's sign.
    """
    start = starting_point(None, (law.dimension, runs), rng)
    products = run_products(law, steps, runs, rng)
    # `aggregate` replaces a zero sketch by a fixed matrix, whose distances would change with Q.
    if runs > law.dimension and products.any(axis=(1, 2)).all():
        start = np.transpose(np.linalg.qr(start.T, mode="r"))
    return aggregate(list(products @ start), radius, rounds=len(steps))


def run_products(law: Law, steps: Array, runs: int, rng: np.random.Generator) -> Array:
    """Draw Oja's product B = (I + η_n A_n)⋯(I + η_1 A_1) for several independent runs.

    Args:
        law: the law of the updates.
        steps: η_1 … η_n, shape (n,).
        runs: how many products.
        rng: a numpy generator.

    Returns:
        A positive multiple of each product, shape (runs, d, d).
    """
    from gapfree.simulation.kernels import multiply
    from gapfree.simulation.normals import FastNormals

    d, rng = law.dimension, rng if isinstance(law, FiniteLaw) else FastNormals(rng)
    products = np.repeat(np.eye(d)[:, :, None], runs, axis=2)
    scratch = np.empty_like(products), np.empty(runs)
    for block in blocks(steps, products.size):
        multiply(products, law.sample(len(block) * runs, rng).reshape(-1, runs, d, d), block, *scratch)
    return products.transpose(2, 0, 1).copy()
