"""The compiled loop over tiles of dense rows. It has its own module because numba is slow to import."""

import numpy as np

from gapfree._compile import compiled
from gapfree.typing import Array


@compiled(nogil=True)
def add_tiles(
    rows: Array, origin: Array, axes: Array, buffer: Array, offsets: Array, squares: Array
) -> Array:
    """Σ axesᵀyyᵀ over y = row − origin, in the type of `axes`. Threads run it without ever taking the lock."""
    d, size = axes.shape
    products, term = np.zeros((size, d), axes.dtype), np.empty((size, d), axes.dtype)
    for start in range(0, len(rows), len(buffer)):
        part = rows[start : start + len(buffer)]
        tile = buffer[: len(part)]
        _subtract(part, origin, tile, offsets, squares)
        np.dot(np.dot(tile, axes).T, tile, term)
        for direction in range(size):
            for column in range(d):
                products[direction, column] += term[direction, column]
    return products


@compiled(nogil=True, fastmath={"reassoc", "contract"})
def _subtract(rows: Array, origin: Array, tile: Array, offsets: Array, squares: Array) -> None:
    """Write rows − origin to `tile`, and add its columns' sums to `offsets` and their sums of squares to `squares`."""
    n, d = rows.shape
    quarter = n // 4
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
            squares[column] += y0 * y0 + y1 * y1 + y2 * y2 + y3 * y3
    for row in range(4 * quarter, n):
        for column in range(d):
            cell = rows[row, column] - origin[column]
            tile[row, column] = cell
            offsets[column] += cell
            squares[column] += cell * cell
