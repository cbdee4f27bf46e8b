"""A symmetric matrix times a few columns, many times over, which is most of the time of Section 8.2's experiment.

The method depends on the matrix and the processor alone. Each method rounds in its own way, so choosing by a timing
would make results vary between runs. `python -m benchmarks products` compares them.
"""

import numpy as np
import scipy

from gapfree.typing import Array, Update

_LARGE = 500  # a smaller matrix does not repay the time to compile
_MOST_COLUMNS_ONE_BY_ONE = 3


def for_repeated_products(symmetric: Array) -> Update:
    """An object that multiplies as `symmetric` does, by the fastest method for its size and dtype."""
    if symmetric.dtype != np.float32:
        return symmetric
    if len(symmetric) >= _LARGE:
        from gapfree.simulation.packed_product import PackedSymmetric, suits_this_processor

        if suits_this_processor():
            return PackedSymmetric(symmetric)
    return BlasSymmetric(symmetric)


class BlasSymmetric:
    """Stands in for a symmetric float32 matrix on the left of `@`."""

    dtype = np.dtype(np.float32)

    def __init__(self, matrix: Array) -> None:
        # A dominant diagonal would round away the low bits of every term added to it, so it is added last.
        self._diagonal, self._rest = matrix.diagonal()[:, None].copy(), matrix.copy()
        np.fill_diagonal(self._rest, 0)

    def __matmul__(self, columns: Array) -> Array:
        rows = np.ascontiguousarray(columns.T)
        if len(rows) > _MOST_COLUMNS_ONE_BY_ONE:
            products = rows @ self._rest
        else:  # symv reads half of the matrix and repacks nothing
            products = np.array([scipy.linalg.blas.ssymv(1, self._rest.T, row) for row in rows]).reshape(
                rows.shape
            )
        return self._diagonal * columns + products.T
