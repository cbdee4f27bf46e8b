"""Tail bounds for the tight clips, by other routes than those that chose the clips."""

from collections.abc import Callable

import numpy as np

from gapfree import accounting
from gapfree.typing import Array


def chernoff_tail(spectrum: Array, bound: float) -> float:
    """Bounds the chance that a Gaussian row's squared norm exceeds `bound`, where λ₁ = 1."""
    return _least(lambda s: -s * bound - np.log1p(-2 * s * spectrum).sum() / 2, up_to=0.49)


def private_tail(tail: float, mu: float) -> float:
    """Bounds what a chance of `tail` can grow to under μ-Gaussian DP."""
    return _least(
        lambda epsilon: np.log(np.exp(epsilon) * tail + accounting.gaussian_delta(mu, epsilon)), up_to=5
    )


def _least(log_bound: Callable[[float], float], up_to: float) -> float:
    from scipy.optimize import minimize_scalar

    return float(np.exp(minimize_scalar(log_bound, bounds=(0, up_to)).fun))
