"""The exact second moment of Oja's product B_t = (I + η_t A_t)⋯(I + η_1 A_1)."""

from collections.abc import Iterable, Iterator

import numpy as np

from gapfree._validation import positive
from gapfree.laws.base import Law
from gapfree.typing import Array


def second_moments(law: Law, step_sizes: Iterable[float]) -> Iterator[Array]:
    """E[B_t B_tᵀ] for t = 1, 2, …, by H ← (I + ηΣ) H (I + ηΣ) + η² E[(A − Σ) H (A − Σ)ᵀ].

    For `FiniteLaw.precise()` the recurrence runs at mpmath's working precision, and cannot overflow.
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
