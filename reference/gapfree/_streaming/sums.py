"""Sums over a stretch of the stream, during which the basis is fixed. Workers send these in place of rows."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import scipy.sparse

from gapfree.algorithms.inputs import apply_update
from gapfree.typing import Array, Update

TILE_BYTES = 2**18  # a tile is read from memory once and then stays in the cache for its products
_FEWEST_TILE_ROWS = 24
_FLOAT32_SQUARES = (1e-20, 1e30)


@dataclass(frozen=True, eq=False)
class Sums:
    """Sums over rows x of y = (x − origin)/scale, or over general updates A in place of yyᵀ."""

    count: int
    products: Array  # Σ basis·yyᵀ, shape (m, d)
    offsets: Array  # Σ y
    trace: float  # Σ ‖y‖²
    squares: Array  # Σ y², column by column; NaN where it is not known

    @classmethod
    def zero(cls, basis: Array) -> Self:
        return cls(0, np.zeros(basis.shape), np.zeros(basis.shape[1]), 0.0, np.zeros(basis.shape[1]))

    @property
    def extent(self) -> float:
        """A measure of size that is finite only if every cell was."""
        return self.trace

    def __add__(self, other: "Sums") -> "Sums":
        return Sums(
            self.count + other.count,
            self.products + other.products,
            self.offsets + other.offsets,
            self.trace + other.trace,
            self.squares + other.squares,
        )


def row_sums(origin: Array, basis: Array, scale: Array | None, rows: Any) -> Sums:
    """The sums of one of a table's batches."""
    with np.errstate(all="ignore"):
        if scale is not None:
            raw = row_sums(origin, basis / scale, None, rows)
            squares = raw.squares / scale / scale
            return Sums(raw.count, raw.products / scale, raw.offsets / scale, float(squares.sum()), squares)
        if scipy.sparse.issparse(rows):
            return _sparse_sums(rows, origin, basis)
        sums = _dense_sums(rows, origin, basis, rows.dtype)
        if rows.dtype == np.float32 and not suits_float32(sums.squares):
            return _dense_sums(rows, origin, basis, np.dtype(np.float64))
        return sums


def update_sums(update: Update, basis: Array, position: int) -> Sums:
    """A matrix counts by its symmetric part, which halves the noise. An operator need not have a transpose."""
    product = apply_update(update, basis.T, position).astype(np.float64)
    diagonal = np.full(len(product), np.nan)
    if hasattr(update, "diagonal"):
        product = (product + apply_update(update.T, basis.T, position)) / 2
        diagonal = np.asarray(update.diagonal(), dtype=np.float64).ravel()
    return Sums(1, product.T, np.zeros(len(product)), float(diagonal.sum()), diagonal)


def suits_float32(squares: Array) -> bool:
    """Whether products of columns with these sums of squares neither underflow nor overflow in float32."""
    least, most = _FLOAT32_SQUARES
    return bool(least < squares.max() < most and squares.min(where=squares > 0, initial=most) > least)


def sparse_difference(rows: Any, origin: Array) -> tuple[Any, Array, Array]:
    """rows − origin as a sparse matrix less a dense row, and its columns' sums of squares."""
    n, d = rows.shape
    if not rows.has_canonical_format:
        rows = rows.copy()
        rows.sum_duplicates()
    # A column stored in every row is centred outright, as it may lie far from zero. The others stay sparse.
    stored = np.bincount(rows.indices, minlength=d)
    shift = np.where(stored == n, 0.0, origin)
    cells = rows.data - origin[rows.indices]
    squares = np.bincount(rows.indices, cells * cells, d) + (n - stored) * shift**2
    return (
        scipy.sparse.csr_array((cells + shift[rows.indices], rows.indices, rows.indptr), (n, d)),
        shift,
        squares,
    )


def _dense_sums(rows: Array, origin: Array, basis: Array, dtype: np.dtype[Any]) -> Sums:
    from gapfree._streaming.tiles import add_tiles

    n, d = rows.shape
    tile_rows = max(_FEWEST_TILE_ROWS, 2 * len(basis), TILE_BYTES // (d * dtype.itemsize)) // 8 * 8
    buffer, offsets, squares = np.empty((min(n, tile_rows), d), dtype), np.zeros(d), np.zeros(d)
    rows, origin = rows.view(np.ndarray), origin.view()
    rows.flags.writeable = origin.flags.writeable = False  # so that one compiled version serves memmaps too
    products = add_tiles(rows, origin, np.array(basis.T, dtype, order="C"), buffer, offsets, squares)
    return Sums(n, products.astype(np.float64, copy=False), offsets, float(squares.sum()), squares)


def _sparse_sums(rows: Any, origin: Array, basis: Array) -> Sums:
    rows, shift, squares = sparse_difference(rows, origin)
    n = rows.shape[0]
    scores = rows @ basis.T - basis @ shift
    products = (rows.T @ scores).T - np.outer(scores.sum(axis=0), shift)
    return Sums(n, products, rows.sum(axis=0) - n * shift, float(squares.sum()), squares)
