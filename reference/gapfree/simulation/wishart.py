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
    """Draw the second moment of n Gaussian rows exactly, at a cost that does not grow with n.

    By Bartlett's decomposition, for standard rows nΣ̂ = LᵀL with a triangular L. Its entries below the diagonal are
    standard normal, and its squared diagonal is χ² with n, n − 1, … degrees of freedom from the last row up.

    Args:
        spectrum: the variance of each independent, centred coordinate, shape (d,).
        n: the number of rows.
        rng: a numpy generator.
        dtype: float32 or float64. One generator state gives the same draw in both, up to rounding.

    Returns:
        Σ̂, the mean of xxᵀ over the rows, shape (d, d).

    Example:
        >>> import numpy as np
        >>> from gapfree.simulation import sample_covariance
        >>> sample_covariance([1, 0.5], 10**12, np.random.default_rng(0)).diagonal().round(3).tolist()
        [1.0, 0.5]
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
    """Make the function through which Algorithm 3 reads rows that it does not clip, from their second moment.

    For a large float32 matrix it uses its own kernel on processors with AVX-512, and BLAS on others. The two round
    differently; `python -m benchmarks products` times them.

    Args:
        second_moment: Σ̂, symmetric, shape (d, d). The products are in its dtype.

    Returns:
        A query for `sketch_oja_on_query`. It maps each basis U to Σ̂U.
    """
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
