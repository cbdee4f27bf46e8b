"""The offline baseline of Proposition 1."""

from collections.abc import Iterable

import numpy as np

from gapfree._linalg import top_eigenvector
from gapfree.algorithms.inputs import apply_update, open_stream
from gapfree.typing import Array, Update


def offline_pca(updates: Iterable[Update]) -> Array:
    """The top eigenvector of Σ̂ = (1/2n) Σ (A_t + A_tᵀ), keeping O(d²) numbers.

    Departure: the proposition accepts any (γ/6, Δ/4)-cPCA of Σ̂; this is the exact one.
    """
    d, stream = open_stream(updates)
    identity = np.eye(d)
    total = np.zeros((d, d))
    for t, update in enumerate(stream, start=1):
        total += apply_update(update, identity, t)
    return top_eigenvector((total + total.T) / (2 * t))
