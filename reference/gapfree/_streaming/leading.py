"""The leading eigenvectors of a scatter matrix, as rows, with the scatter along each; also in very mixed units."""

import numpy as np
import scipy.linalg

from gapfree.typing import Array

_BLURRED = 1e-9  # an eigenvalue this far below the largest has few correct digits
_ROUNDING = 1e-13


def leading_of_matrix(matrix: Array, k: int, rng: np.random.Generator) -> tuple[Array, Array]:
    values, vectors = _eigenpairs(matrix, k)
    diagonal = matrix.diagonal()
    has_small_units = ((diagonal > 0) & (diagonal < 1e-3 * diagonal.max())).any()
    if not (has_small_units and values[-1] < _BLURRED * values[0]):
        return vectors.T.copy(), values
    # With every column at unit size, Cholesky's factor is accurate for each of them.
    sizes = np.sqrt(np.where(diagonal > 0, diagonal, 1))
    triangle, pivots, rank, _ = scipy.linalg.lapack.dpstrf(matrix / sizes / sizes[:, None])
    return leading_of_factor(np.triu(triangle[:rank])[:, np.argsort(pivots)] * sizes, k, rng)


def leading_of_factor(rows: Array, k: int, rng: np.random.Generator) -> tuple[Array, Array]:
    """Of rowsᵀrows, through the Gram matrix. Directions beyond its rank are drawn at random."""
    sizes, rank = _largest(rows), min(k, len(rows))
    order = np.argsort(-sizes, kind="stable")
    found, rest = np.empty((0, rows.shape[1])), rows
    # What lies below the Gram matrix's rounding is searched again, once the larger directions are taken out.
    while len(found) < rank and rest.any():
        scaled = rest / _largest(rest).max()
        values, vectors = _eigenpairs(scaled @ scaled.T, rank - len(found))
        found = _extended(found, vectors[:, values >= _BLURRED * values[0]].T @ scaled, order)
        if len(found) < rank:
            rest = rows - rows @ found.T @ found
            rest *= _largest(rest) > _ROUNDING * sizes
    if len(found) < k:
        found = _extended(found, rng.standard_normal((k - len(found), rows.shape[1])), order)
    return found, np.square(rows @ found.T).sum(axis=0)


def _largest(rows: Array) -> Array:
    return np.maximum(rows.max(axis=0, initial=0), -rows.min(axis=0, initial=0))


def _extended(basis: Array, more: Array, order: Array) -> Array:
    """Orthonormal rows for both. Householder's method keeps small entries accurate if the large columns come first."""
    both = np.concatenate([basis, more])
    both[:, order] = np.linalg.qr(both[:, order].T)[0].T
    return both


def _eigenpairs(matrix: Array, k: int) -> tuple[Array, Array]:
    """The k largest, largest first."""
    size = len(matrix)
    if 6 * k < size > 64:
        values, vectors = scipy.linalg.eigh(matrix, subset_by_index=(size - k, size - 1), check_finite=False)
        if len(values) == k:  # LAPACK's bisection can come back short when eigenvalues tie
            return values[::-1], vectors[:, ::-1]
    values, vectors = np.linalg.eigh(matrix)
    return values[::-1][:k], vectors[:, ::-1][:, :k]
