"""One run of Algorithm 3 on a matrix with few distinct eigenvalues, at a cost free of the dimension."""

import numpy as np
from numpy.typing import ArrayLike

from gapfree._validation import count, finite_array, nonnegative
from gapfree.typing import Array


def eigenspace_masses(
    values: ArrayLike,
    multiplicities: ArrayLike,
    steps: ArrayLike,
    *,
    columns: int,
    noise_scale: float,
    rng: np.random.Generator,
) -> Array:
    """Draw where one run of Algorithm 3 ends, if no row is clipped, at a cost that does not grow with the dimension.

    The noise in a step has independent N(0, σ²YᵀY) rows, for the sketch Y, and no rotation within an eigenspace
    changes that law. So the Gram matrices of each eigenspace's rows of Y form a Markov chain, whose steps are exact
    noncentral Wishart draws.

    Args:
        values: the distinct eigenvalues of the rows' second moment, shape (k,).
        multiplicities: how often each occurs, shape (k,). Their sum is d.
        steps: η_1 … η_T.
        columns: R, the number of columns of the sketch, at most d.
        noise_scale: σ, as for `gapfree.private_sketch_oja`.
        rng: a numpy generator.

    Returns:
        The squared length of the run's top left singular vector on each eigenspace, shape (k,). They sum to 1.
    """
    from gapfree.simulation.gram_chain import advance
    from gapfree.simulation.normals import FastNormals

    values, steps = finite_array("values", values, 1), finite_array("steps", steps, 1)
    sizes, columns = np.asarray(multiplicities), count("columns", columns)
    if sizes.shape != values.shape or sizes.dtype.kind not in "iu" or sizes.min() < 1:
        raise ValueError(f"multiplicities must be a positive integer for each of the {len(values)} values")
    if columns > sizes.sum():
        raise ValueError(f"columns must be at most the dimension {sizes.sum()}, got {columns}")
    noise_scale, spaces = nonnegative("noise_scale", noise_scale), len(values)
    # The Gaussian start is drawn as an extra first step, which multiplies Y by 0 and adds unit noise.
    factors = np.vstack([np.zeros(spaces), 1 + np.outer(steps, values)])
    spreads = np.append(1, steps * noise_scale)
    grams = np.repeat(np.eye(columns)[:, :, None], spaces + 1, axis=2)
    rows_left = np.append(sizes, sizes.sum()).astype(float) - np.arange(2 * columns)[:, None]
    normals = FastNormals(rng).standard_normal((len(spreads), columns * (3 * columns - 1) // 2, spaces))
    freedom = rows_left[columns:, :-1].clip(min=0)
    chis = np.sqrt(2 * rng.standard_gamma(freedom / 2, (len(spreads), columns, spaces)))
    scratch = np.zeros_like(grams), np.empty((2 * columns, columns, spaces))
    advance(grams, factors, spreads, normals, chis, (rows_left > 0).astype(float), *scratch)
    if not np.isfinite(grams).all():
        raise ArithmeticError("the sketch lost rank in floating point; use sketch_oja_on_query")
    top = np.linalg.eigh(grams[:, :, -1], UPLO="L")[1][:, -1]
    weights = np.outer(top, top) * (2 * np.tri(columns) - np.eye(columns))
    masses = np.tensordot(weights, grams[:, :, :-1]).clip(min=0)
    return masses / masses.sum()
