"""What a stretch of the stream contributes while the basis stands still. These sums are all that travels."""

from dataclasses import dataclass
from typing import Any, Self

import numba
import numpy as np
import scipy.linalg
import scipy.sparse

from gapfree.algorithms.inputs import apply_update
from gapfree.typing import Array, Update

_TILE_BYTES = 2**19  # a tile is read from memory once and then stays in the cache for both products
_FEWEST_TILE_ROWS = 24
_FLOAT32_SQUARES = (1e-20, 1e30)  # outside this range, float32 products underflow or overflow


@dataclass(frozen=True, eq=False)
class Sums:
    """Sums over rows x of y = x − origin, or over general updates A in place of yyᵀ."""

    count: int
    products: Array  # Σ basis·yyᵀ, shape (m, d)
    offsets: Array  # Σ y
    trace: float  # Σ ‖y‖²

    @classmethod
    def zero(cls, basis: Array) -> Self:
        return cls(0, np.zeros(basis.shape), np.zeros(basis.shape[1]), 0.0)

    def __add__(self, other: "Sums") -> "Sums":
        return Sums(
            self.count + other.count,
            self.products + other.products,
            self.offsets + other.offsets,
            self.trace + other.trace,
        )


def row_sums(rows: Any, origin: Array, basis: Array) -> Sums:
    """The sums of one of `float_batches`. Their trace is not finite if a cell is not."""
    with np.errstate(all="ignore"):
        if scipy.sparse.issparse(rows):
            return _sparse_sums(rows, origin, basis)
        sums = _dense_sums(rows, origin, basis, rows.dtype)
        if rows.dtype == np.float32 and not _FLOAT32_SQUARES[0] < sums.trace < _FLOAT32_SQUARES[1]:
            return _dense_sums(rows, origin, basis, np.dtype(np.float64))
        return sums


def update_sums(update: Update, basis: Array, position: int) -> Sums:
    """A matrix counts by its symmetric part, which halves the noise. An operator need not have a transpose."""
    product = apply_update(update, basis.T, position).astype(np.float64)
    trace = np.nan
    if hasattr(update, "diagonal"):
        product = (product + apply_update(update.T, basis.T, position)) / 2
        trace = float(update.diagonal().sum(dtype=np.float64))
    return Sums(1, product.T, np.zeros(len(product)), trace)


def _dense_sums(rows: Array, origin: Array, basis: Array, dtype: np.dtype[Any]) -> Sums:
    n, d = rows.shape
    tile_rows = max(_FEWEST_TILE_ROWS, _TILE_BYTES // (d * dtype.itemsize) // 8 * 8)
    buffer = np.empty((min(n, tile_rows), d), dtype)
    axes = np.ascontiguousarray(basis.T, dtype)
    products, offsets, trace = np.zeros(basis.shape, dtype), np.zeros(d), 0.0
    gemm = scipy.linalg.get_blas_funcs("gemm", dtype=dtype)  # unlike numpy's product, it adds in place
    rows = rows.view()
    rows.flags.writeable = False  # so that one compiled version serves memmaps too
    for start in range(0, n, tile_rows):
        tile = buffer[: n - start]
        trace += _subtract(rows[start : start + tile_rows], origin, tile, offsets)
        scores = gemm(1, axes.T, tile.T)
        gemm(1, tile.T, scores.T, 1, products.T, overwrite_c=True)
    return Sums(n, products.astype(np.float64, copy=False), offsets, trace)


@numba.njit(cache=True, nogil=True, fastmath={"reassoc", "contract"})
def _subtract(rows: Array, origin: Array, tile: Array, offsets: Array) -> float:
    """Write rows − origin to `tile`, add its column sums to `offsets`, and return its sum of squares."""
    n, d = rows.shape
    quarter, squares = n // 4, 0.0
    for row in range(quarter):  # four distant rows at once keep more reads from memory in flight
        in0, in1, in2, in3 = rows[row], rows[row + quarter], rows[row + 2 * quarter], rows[row + 3 * quarter]
        out0, out1, out2, out3 = (
            tile[row],
            tile[row + quarter],
            tile[row + 2 * quarter],
            tile[row + 3 * quarter],
        )
        for column in range(d):
            shift = origin[column]
            y0, y1, y2, y3 = (
                in0[column] - shift,
                in1[column] - shift,
                in2[column] - shift,
                in3[column] - shift,
            )
            out0[column], out1[column], out2[column], out3[column] = y0, y1, y2, y3
            offsets[column] += y0 + y1 + y2 + y3
            squares += y0 * y0 + y1 * y1 + y2 * y2 + y3 * y3
    for row in range(4 * quarter, n):
        for column in range(d):
            cell = rows[row, column] - origin[column]
            tile[row, column] = cell
            offsets[column] += cell
            squares += cell * cell
    return squares


def _sparse_sums(rows: Any, origin: Array, basis: Array) -> Sums:
    n, d = rows.shape
    rows.sum_duplicates()
    # A column stored in every row is centred outright, as it may lie far from zero. The others stay sparse.
    stored = np.bincount(rows.indices, minlength=d)
    shift = np.where(stored == n, 0.0, origin)
    cells = rows.data - origin[rows.indices]
    rows = scipy.sparse.csr_array((cells + shift[rows.indices], rows.indices, rows.indptr), shape=(n, d))
    scores = rows @ basis.T - basis @ shift
    products = (rows.T @ scores).T - np.outer(scores.sum(axis=0), shift)
    return Sums(n, products, rows.sum(axis=0) - n * shift, float(cells @ cells + (n - stored) @ shift**2))
