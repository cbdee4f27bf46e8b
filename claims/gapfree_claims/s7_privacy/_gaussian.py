"""Oracles for Gaussian noise that share nothing with `gapfree.accounting`."""

import math
from typing import Any

import mpmath
import numpy as np
from scipy.special import chdtri

from claimkit.statistical import Estimate
from gapfree.typing import Array


def least_delta(mu: Any, epsilon: Any) -> Any:
    """P(E) − e^ε·P′(E) for N(μ, 1) against N(0, 1), on the event E where the likelihood ratio exceeds e^ε."""
    mu, epsilon = mpmath.mpf(mu), mpmath.mpf(epsilon)
    threshold = epsilon / mu + mu / 2
    return mpmath.ncdf(mu - threshold) - mpmath.exp(epsilon) * mpmath.ncdf(-threshold)


def fresh_scale(noise: Array, level: float) -> Estimate:
    """The standard deviation of that part of each row which the rows before it do not explain.

    For independent N(0, σ²) entries the squared residuals sum to σ² times a χ², so the interval is exact.
    """
    rows, entries = noise.shape
    total = float(np.sum(np.diag(np.linalg.qr(noise.T, mode="r")) ** 2))
    freedom = sum(entries - row for row in range(rows))
    quantiles = freedom, chdtri(freedom, level / 2), chdtri(freedom, 1 - level / 2)
    value, low, high = (math.sqrt(total / quantile) for quantile in quantiles)
    return Estimate(value, low, high, level, f"χ² with {freedom} degrees of freedom")
