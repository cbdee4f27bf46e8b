"""The offline baseline of Proposition 1."""

from collections.abc import Iterable

import numpy as np

from gapfree._linalg import top_eigenvector
from gapfree.algorithms.inputs import apply_update, open_stream
from gapfree.typing import Array, Update


def offline_pca(updates: Iterable[Update]) -> Array:
    """Average the updates and take the top eigenvector, keeping O(d²) numbers: the baseline of Proposition 1.

    Departure from the paper: the proposition accepts any (γ/6, Δ/4)-cPCA of the average; this is the exact one.

    Args:
        updates: the d×d matrices A_t, as for `oja`.

    Returns:
        The top unit eigenvector of the mean of (A_t + A_tᵀ)/2, shape (d,).
    """
    d, stream = open_stream(updates)
    identity = np.eye(d)
    total = np.zeros((d, d))
    for t, update in enumerate(stream, start=1):
        total += apply_update(update, identity, t)
    return top_eigenvector((total + total.T) / (2 * t))
