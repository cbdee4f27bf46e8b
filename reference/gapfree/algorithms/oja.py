"""Algorithm 1: Oja's algorithm."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from gapfree._linalg import normalised
from gapfree.algorithms.inputs import apply_update, open_stream, rescaled_step, starting_point, step_at
from gapfree.typing import Array, Seed, StepSizes, Update


def oja(
    updates: Iterable[Update], step_sizes: StepSizes, *, rng: Seed, start: ArrayLike | None = None
) -> Array:
    """Run Oja's algorithm (Algorithm 1), w ← (I + η_t A_t) w, over a stream, keeping O(d) numbers.

    Departure from the paper: it leaves the algorithm undefined when an iterate is zero. Here that is a ValueError.

    Args:
        updates: the d×d matrices A_t, as arrays, sparse matrices or linear operators. They are consumed
            once and need not be symmetric.
        step_sizes: η_t, as a sequence or as a function of t = 1, 2, …
        rng: a numpy generator or a seed, for the Gaussian start.
        start: shape (d,); replaces the Gaussian start.

    Returns:
        The last w, a unit vector of shape (d,), which estimates a top eigenvector of the updates' mean.

    Example:
        >>> import numpy as np
        >>> from gapfree import cpca_error, laws, oja
        >>> law = laws.GaussianNoise(np.diag([1, 0.99, 0.5, 0.1]), variance=1)
        >>> w = oja(law.stream(2000, rng=0), lambda t: 4 / (10 + t), rng=1)
        >>> cpca_error(w, law.mean, gamma=0.05) < 0.01
        True
    """
    d, stream = open_stream(updates)
    w = normalised(starting_point(start, (d,), np.random.default_rng(rng)))
    for t, update in enumerate(stream, start=1):
        w = rescaled_step(w, step_at(step_sizes, t), apply_update(update, w, t))
        if not np.count_nonzero(w):
            raise ValueError(
                f"the iterate is zero after update {t}: I + ηA annihilates it; use a smaller step"
            )
        w = normalised(w)
    return w
