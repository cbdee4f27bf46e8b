"""The exact second moment of Oja's product B_t = (I + η_t A_t)⋯(I + η_1 A_1)."""

from collections.abc import Iterable, Iterator

import numpy as np

from gapfree._validation import positive
from gapfree.laws.base import Law
from gapfree.typing import Array


def second_moments(law: Law, step_sizes: Iterable[float]) -> Iterator[Array]:
    """Compute the exact second moment of Oja's product B_t = (I + η_t A_t)⋯(I + η_1 A_1), which Lemma 3 bounds.

    From H = I, each step is H ← (I + ηΣ) H (I + ηΣ) + η² E[(A − Σ) H (A − Σ)ᵀ].

    Args:
        law: the law of the updates. With `FiniteLaw.precise` the work is done in mpmath, and cannot overflow.
        step_sizes: η_1, η_2, …

    Yields:
        E[B_t B_tᵀ] for t = 1, 2, …, shape (d, d).
    """
    identity = np.eye(law.dimension, dtype=law.mean.dtype)
    moment = identity
    for t, step in enumerate(step_sizes, start=1):
        positive(f"step size {t}", step)
        drift = identity + law.mean * step
        with np.errstate(over="ignore", invalid="ignore"):
            moment = drift @ moment @ drift + law.spread(moment) * step * step
        if moment.dtype != object and not np.isfinite(moment).all():
            raise OverflowError(f"E[BBᵀ] overflows float64 at step {t}; use FiniteLaw.precise()")
        yield moment
