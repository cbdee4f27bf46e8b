"""The second moment Σ̂ of Gaussian rows, drawn without the rows, and Algorithm 3's query on it.

While no row is clipped, Algorithm 3 and Analyze Gauss see the data only through Σ̂.
"""

from collections.abc import Sequence
from itertools import accumulate, pairwise

import numpy as np
import scipy
from numpy.typing import ArrayLike, DTypeLike

from gapfree._validation import count, finite_array
from gapfree.algorithms.private import Query
from gapfree.simulation.products import for_repeated_products
from gapfree.typing import Array

_MIRROR_BLOCK = 128  # rows; a whole transpose would miss the cache at every entry


def sample_covariance(
    spectrum: ArrayLike, n: int, rng: np.random.Generator, dtype: DTypeLike = np.float64
) -> Array:
    """An exact draw of Σ̂ = (1/n) Σ x_i x_iᵀ for n rows from N(0, diag(spectrum)), at a cost free of n.

    Bartlett: for standard rows, nΣ̂ = LᵀL with a triangular L whose entries below the diagonal are standard
    normal and whose squared diagonal is χ² with n, n − 1, … degrees of freedom from the last row up. One
    generator state gives the same draw in float32 and in float64, up to rounding.
    """
    variances, n = finite_array("spectrum", spectrum, 1), count("n", n)
    if variances.min() < 0:
        raise ValueError(f"spectrum must be nonnegative, but holds {variances.min():.6g}")
    d, scales = len(variances), np.sqrt(variances / n)
    factor = np.zeros((d, d), dtype=dtype)
    for rank in range(min(d, n)):
        row = d - 1 - rank
        factor[row, :row] = scales[:row] * rng.standard_normal(row)
        factor[row, row] = scales[row] * np.sqrt(rng.chisquare(n - rank))
    triangular_square = scipy.linalg.get_lapack_funcs("lauum", (factor,))
    return _mirrored(triangular_square(factor.T, overwrite_c=True)[0].T)


def covariance_query(second_moment: Array) -> Query:
    """Q_r = Σ̂U_r for `sketch_oja_on_query`: all runs in one product, in the precision of Σ̂."""
    matrix = for_repeated_products(second_moment)

    def query(bases: Sequence[Array]) -> Sequence[Array]:
        answers = matrix @ np.concatenate(bases, axis=1, dtype=matrix.dtype)
        ends = accumulate((basis.shape[1] for basis in bases), initial=0)
        return [answers[:, start:end] for start, end in pairwise(ends)]

    return query


def _mirrored(lower: Array) -> Array:
    """Fill in the zeros above the diagonal, in place."""
    for start in range(0, len(lower), _MIRROR_BLOCK):
        block = slice(start, start + _MIRROR_BLOCK)
        lower[:start, block] = lower[block, :start].T
        lower[block, block] += np.tril(lower[block, block], -1).T
    return lower
