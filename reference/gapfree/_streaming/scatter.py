"""The exact scatter matrix of some rows: d × d numbers, or the centred rows themselves while they are fewer."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import scipy.sparse

from gapfree._streaming.leading import leading_of_factor, leading_of_matrix
from gapfree._streaming.sums import TILE_BYTES, sparse_difference, suits_float32
from gapfree.typing import Array

_ORIGIN_ROWS = 64
_TALLEST_TILE = 4096
_SPARSE_BELOW = 0.04  # the share of stored cells under which a sparse product beats a dense one


@dataclass(frozen=True, eq=False)
class Scatter:
    """Σ (x − mean)(x − mean)ᵀ as `matrix` + Σ FᵀF over the `factors`. Without centring the mean is zero."""

    count: int
    mean: Array
    trace: float
    matrix: Array | None = None
    factors: tuple[Array, ...] = ()
    factor_rows: int = 0
    in_float32: bool = False  # whether any product was taken in it

    def __add__(self, other: "Scatter") -> "Scatter":
        """Chan, Golub and LeVeque's merge. Factors wait until they are many, so a single row costs O(d)."""
        if not self.count:
            return other
        count, gap = self.count + other.count, other.mean - self.mean
        link = gap * math.sqrt(self.count * other.count / count)
        if self.matrix is None or other.matrix is None:
            matrix = other.matrix if self.matrix is None else self.matrix
        else:
            matrix = self.matrix + other.matrix
        merged = Scatter(
            count,
            self.mean + gap * (other.count / count),
            self.trace + other.trace + float(np.vdot(link, link)),
            matrix,
            (*self.factors, *other.factors, link[None]),
            self.factor_rows + other.factor_rows + 1,
            self.in_float32 or other.in_float32,
        )
        return merged if merged.factor_rows < len(gap) else merged._folded()

    @property
    def extent(self) -> float:
        """A measure of size that is finite only if every cell was, and bounds what merging can give."""
        return self.trace + float(np.vdot(self.mean, self.mean))

    def squares(self) -> Array:
        """The diagonal."""
        diagonal = np.zeros(len(self.mean)) if self.matrix is None else self.matrix.diagonal()
        return sum((np.einsum("ij,ij->j", rows, rows) for rows in self.factors), diagonal).clip(min=0)

    def compact(self) -> "Scatter":
        """The same scatter for storing: as the matrix, or as its principal axes in place of the rows."""
        if self.matrix is not None or not self.factors:
            return self._folded()
        rows = self.factor()
        scaled = rows / (np.abs(rows).max(initial=0) or 1)
        return replace(self, factors=(np.linalg.eigh(scaled @ scaled.T)[1].T @ rows,))

    def leading(self, k: int, scale: Array | None, rng: np.random.Generator) -> tuple[Array, Array]:
        """k eigenvectors as rows, and the scatter along each, after the columns are divided by `scale`."""
        if self.matrix is None:
            rows = self.factor()
            basis, values = leading_of_factor(rows if scale is None else rows / scale, k, rng)
        else:
            matrix: Any = self._folded().matrix
            basis, values = leading_of_matrix(
                matrix if scale is None else matrix / scale / scale[:, None], k, rng
            )
        order = np.argsort(-values, kind="stable")
        return basis[order], values[order].clip(min=0)

    def factor(self) -> Array:
        return np.concatenate([np.empty((0, len(self.mean))), *self.factors])

    def _folded(self) -> "Scatter":
        if not self.factors:
            return self
        rows = self.factor()
        matrix = rows.T @ rows
        if self.matrix is not None:
            matrix += self.matrix
        return replace(self, matrix=matrix, factors=(), factor_rows=0)


def row_scatter(center: bool, allow_float32: bool, rows: Any) -> Scatter:
    """The scatter of one of a table's batches. Its extent is not finite if a cell is not."""
    n, d = rows.shape
    with np.errstate(all="ignore"):
        if n < d or n == 1:
            return _short_scatter(_dense(rows), center)
        origin = _short_scatter(_dense(rows[:_ORIGIN_ROWS]), center).mean
        if scipy.sparse.issparse(rows) and rows.nnz < _SPARSE_BELOW * n * d:
            return _sparse_scatter(rows, origin, center)
        if rows.dtype == np.float32 and allow_float32:
            scatter = _dense_scatter(rows, origin.astype(np.float32), center)
            if suits_float32(scatter.squares()):
                return scatter
        return _dense_scatter(rows, origin, center)


def _dense(rows: Any) -> Array:
    return rows if isinstance(rows, np.ndarray) else rows.toarray()


def _short_scatter(rows: Array, center: bool) -> Scatter:
    n, d = rows.shape
    mean = rows[0].astype(np.float64) if center else np.zeros(d)
    if center and n == 1:
        return Scatter(1, mean, 0.0)
    factor = rows - mean  # by way of the first row, so that a constant column becomes exactly zero
    if center:
        move = factor.mean(axis=0)
        factor -= move
        mean += move
    return Scatter(n, mean, float(np.vdot(factor, factor)), None, (factor,), n)


def _dense_scatter(rows: Any, origin: Array, center: bool) -> Scatter:
    """Products are taken in the precision of `origin`."""
    n, d = rows.shape
    # numpy mirrors each product's triangle, which only a tile much taller than wide repays.
    tile_rows = max(2 * TILE_BYTES // (d * origin.itemsize), min(16 * d, _TALLEST_TILE))
    buffer = np.empty((min(n, tile_rows), d), origin.dtype)
    ones, term = np.ones(len(buffer), origin.dtype), np.empty((d, d), origin.dtype)
    matrix, offsets = np.zeros((d, d)), np.zeros(d)
    for start in range(0, n, tile_rows):
        tile = np.subtract(_dense(rows[start : start + tile_rows]), origin, out=buffer[: n - start])
        offsets += ones[: len(tile)] @ tile
        matrix += np.matmul(tile.T, tile, out=term)
    return _about_the_mean(n, origin, offsets * center, matrix)


def _sparse_scatter(rows: Any, origin: Array, center: bool) -> Scatter:
    rows, shift, _ = sparse_difference(rows, origin)
    return _about_the_mean(
        rows.shape[0], origin - shift, rows.sum(axis=0) * center, (rows.T @ rows).toarray()
    )


def _about_the_mean(n: int, origin: Array, offsets: Array, matrix: Array) -> Scatter:
    matrix -= np.outer(offsets, offsets / n)
    return Scatter(
        n, origin + offsets / n, float(matrix.trace()), matrix, in_float32=origin.dtype == np.float32
    )
