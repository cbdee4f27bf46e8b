"""Corollary 1's rate, and its selection rule written out."""

import math
from collections.abc import Callable

import numpy as np

from gapfree.typing import Array
from gapfree_claims.s6_energy._rate import THEOREM_4_CONSTANT, energy_rate

# At most log₂(1/ζ) runs of 9 times Theorem 4's bound, and 21·log(1/ζ) batches of 64 times its rate.
PROOF_CONSTANT = 9 * THEOREM_4_CONSTANT / math.log(2) + 21 * 64


def boosted_rate(*, zeta: float, **setting: float) -> float:
    """Corollary 1's n, without its constant."""
    return energy_rate(**setting) * math.log(1 / zeta)


def winners(candidates: Array, batch_means: Array, centre: Callable[..., Array] = np.median) -> Array:
    """The proof's rule for many trials at once, on shapes (trials, runs, d) and (trials, batches, d, d).

    The check `selection` holds `gapfree.select_by_holdout` to it.
    """
    units = candidates / np.linalg.norm(candidates, axis=2, keepdims=True)
    scores = centre(((units[:, None] @ batch_means) * units[:, None]).sum(axis=3), axis=1)
    if not np.isfinite(scores).all():
        raise ArithmeticError("a candidate's estimate is NaN or infinite")
    return units[np.arange(len(units)), scores.argmax(axis=1)]
