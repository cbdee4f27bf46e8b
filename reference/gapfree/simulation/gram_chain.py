"""The compiled loop of `eigenspace_masses`. Import this module late: numba is slow to load.

Eigenspaces lie along the last axis, so that their loops vectorise.
"""

import math

from numba.extending import register_jitable

from gapfree._compile import compiled
from gapfree.typing import Array


@register_jitable(error_model="numpy")
def _cholesky(grams: Array, live: Array, roots: Array) -> None:
    """Lower triangular roots, with a zero column j wherever `live[j]` is 0, as the rank is then at most j."""
    columns, _, spaces = grams.shape
    for j in range(columns):
        for i in range(j, columns):
            for s in range(spaces):
                roots[i, j, s] = grams[i, j, s]
            for k in range(j):
                for s in range(spaces):
                    roots[i, j, s] -= roots[i, k, s] * roots[j, k, s]
        for i in range(columns - 1, j - 1, -1):
            for s in range(spaces):
                roots[i, j, s] = roots[i, j, s] / math.sqrt(roots[j, j, s]) if live[j, s] else 0.0


@compiled(error_model="numpy")
def advance(
    grams: Array,
    factors: Array,
    spreads: Array,
    normals: Array,
    chis: Array,
    live: Array,
    roots: Array,
    rows: Array,
) -> None:
    """Y ← factor·Y + spread·G·Lᵀ at each step, where LLᵀ = YᵀY, on the lower triangles of the Gram matrices.

    The last of `grams`, shape (R, R, spaces + 1), is the sum of the others. In a suitable basis an eigenspace has
    R rows that hold its state, and R more that hold Bartlett's factor of the noise in all its other rows.
    """
    columns, spaces = len(grams), grams.shape[2] - 1
    for t in range(len(spreads)):
        _cholesky(grams, live, roots)
        scale, drawn = 1 / roots[0, 0, spaces], 0  # rescaling changes no output, and nothing overflows
        for row in range(2 * columns):
            for i in range(columns):
                for s in range(spaces):
                    rows[row, i, s] = scale * factors[t, s] * roots[i, row, s] if row < columns else 0.0
            for j in range(max(row - columns, 0), columns):
                source, index = (chis, j) if j == row - columns else (normals, drawn)
                drawn += j != row - columns
                for i in range(j, columns):
                    weight = scale * spreads[t] * roots[i, j, spaces]
                    for s in range(spaces):
                        rows[row, i, s] += weight * live[row, s] * source[t, index, s]
        for i in range(columns):
            for j in range(i + 1):
                for s in range(spaces):
                    grams[i, j, s] = 0.0
                for row in range(2 * columns):
                    for s in range(spaces):
                        grams[i, j, s] += rows[row, i, s] * rows[row, j, s]
                total = 0.0
                for s in range(spaces):
                    total += grams[i, j, s]
                grams[i, j, spaces] = total
