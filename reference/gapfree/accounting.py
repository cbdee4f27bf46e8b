"""Privacy accounting for Gaussian mechanisms.

A query of sensitivity s answered with noise σ is μ-Gaussian-DP for μ = s/σ, and k adaptive answers
are exactly one with μ = √k·s/σ. Everything here is a function of that μ.
"""

import math
from collections.abc import Callable

import scipy
from scipy.special import erfcx, ndtr

from gapfree._validation import count, in_range, nonnegative, positive

__all__ = ["composed_mu", "gaussian_delta", "gaussian_epsilon", "gaussian_mu", "rdp_epsilon"]

_SERIES_BELOW = 1e-5  # the μ under which the curve's two terms cancel too far to subtract


def composed_mu(sensitivity: float, noise_scale: float, queries: int = 1) -> float:
    """The μ of `queries` adaptive answers, each of that sensitivity and noise."""
    ratio = positive("sensitivity", sensitivity) / positive("noise_scale", noise_scale)
    return math.sqrt(count("queries", queries)) * ratio


def rdp_epsilon(mu: float, delta: float, order: float) -> float:
    """The ε of Lemma 11's route: (p, pμ²/2)-Rényi DP at order p gives ε = pμ²/2 + log(1/δ)/(p − 1)."""
    mu, delta = positive("mu", mu), in_range("delta", delta, 0, 1)
    order = in_range("order", order, 1, math.inf)
    return order * mu**2 / 2 - math.log(delta) / (order - 1)


def gaussian_delta(mu: float, epsilon: float) -> float:
    """The least δ for which μ-Gaussian DP is (ε, δ)-DP: Φ(μ/2 − ε/μ) − e^ε·Φ(−μ/2 − ε/μ)."""
    mu, epsilon = positive("mu", mu), nonnegative("epsilon", epsilon)
    # Both terms share a Gaussian factor. Taking it out leaves erfcx, which neither overflows nor underflows.
    low, high = (epsilon / mu - mu / 2) / math.sqrt(2), (epsilon / mu + mu / 2) / math.sqrt(2)
    factor = math.exp(-low * low) / 2
    if mu < _SERIES_BELOW:
        middle = epsilon / mu / math.sqrt(2)
        slope = 2 / math.sqrt(math.pi) - 2 * middle * erfcx(middle)
        return float(factor * slope * mu / math.sqrt(2)) if factor else 0.0
    if low < 0:
        return float(ndtr(-low * math.sqrt(2)) - factor * erfcx(high))
    return float(factor * (erfcx(low) - erfcx(high)))


def gaussian_epsilon(mu: float, delta: float) -> float:
    """The least ε for which μ-Gaussian DP is (ε, δ)-DP."""
    delta = in_range("delta", delta, 0, 1)
    if gaussian_delta(mu, 0) <= delta:
        return 0.0
    return _crossing(lambda epsilon: delta - gaussian_delta(mu, epsilon))


def gaussian_mu(epsilon: float, delta: float) -> float:
    """The largest μ whose Gaussian mechanism is (ε, δ)-DP."""
    epsilon, delta = positive("epsilon", epsilon), in_range("delta", delta, 0, 1)
    return _crossing(lambda mu: gaussian_delta(mu, epsilon) - delta)


def _crossing(increasing: Callable[[float], float]) -> float:
    """The positive root, to full relative precision."""
    high = 1.0
    while increasing(high) < 0:
        high *= 2
    while increasing(high / 2) > 0:
        high /= 2
    return float(scipy.optimize.brentq(increasing, high / 2, high, xtol=math.ulp(0), maxiter=500))
