"""Corollary 1's selection among several outputs, on updates that none of them has seen."""

from collections.abc import Iterable
from itertools import islice

import numpy as np
from numpy.typing import ArrayLike

from gapfree._validation import count
from gapfree.algorithms.inputs import apply_update, open_stream, unit_candidates
from gapfree.typing import Array, Update


def select_by_holdout(
    candidates: ArrayLike, updates: Iterable[Update], *, batches: int, batch_size: int
) -> Array:
    """Choose the best of several directions on fresh updates, as Corollary 1 does. It is not private.

    Args:
        candidates: one direction in each row, shape (m, d).
        updates: fresh d×d matrices; the first `batches * batch_size` are consumed and serve all candidates.
        batches: the number of means whose median is taken.
        batch_size: the number of updates in each mean.

    Returns:
        The candidate w, as a unit vector of shape (d,), whose median-of-means estimate of wᵀΣw is largest.

    Example:
        >>> import numpy as np
        >>> from gapfree import laws, select_by_holdout
        >>> updates = laws.GaussianNoise(np.diag([1, 0.5]), variance=1).stream(500, rng=0)
        >>> select_by_holdout([[0, 1], [2, 0]], updates, batches=5, batch_size=100)
        array([1., 0.])
    """
    batches, batch_size = count("batches", batches), count("batch_size", batch_size)
    columns = unit_candidates(candidates).T
    d, stream = open_stream(updates)
    if d != len(columns):
        raise ValueError(f"candidates have {len(columns)} entries, but the updates are {d}×{d}")
    needed = batches * batch_size
    means = np.zeros((batches, columns.shape[1]))
    for t, update in enumerate(islice(stream, needed), start=1):
        means[(t - 1) // batch_size] += (columns * apply_update(update, columns, t)).sum(axis=0) / batch_size
    if t < needed:
        raise ValueError(f"updates ended after {t}, but {batches} batches of {batch_size} need {needed}")
    return columns[:, np.argmax(np.median(means, axis=0))]
