"""Privacy accounting for Gaussian mechanisms.

One number measures their privacy loss: μ = s/σ, for a query that one row can move by s in Euclidean norm, answered
with Gaussian noise of standard deviation σ. Such a mechanism is called μ-Gaussian-DP. `gaussian_delta`,
`gaussian_epsilon` and `gaussian_mu` convert exactly between μ and (ε, δ); `rdp_epsilon` is the paper's looser bound.

Example:
    >>> from gapfree.accounting import composed_mu, gaussian_epsilon, rdp_epsilon
    >>> mu = composed_mu(sensitivity=1, noise_scale=50, queries=100)
    >>> round(gaussian_epsilon(mu, delta=1e-6), 3), round(rdp_epsilon(mu, delta=1e-6, order=27), 3)
    (0.834, 1.071)
"""

import math
from collections.abc import Callable

import scipy
from scipy.special import erfcx, ndtr

from gapfree._validation import count, in_range, nonnegative, positive

__all__ = ["composed_mu", "gaussian_delta", "gaussian_epsilon", "gaussian_mu", "rdp_epsilon"]

_SERIES_BELOW = 1e-5  # the μ under which the curve's two terms cancel too far to subtract


def composed_mu(sensitivity: float, noise_scale: float, queries: int = 1) -> float:
    """Combine k Gaussian answers, each of which may depend on the earlier ones, into one: μ = √k·s/σ.

    Args:
        sensitivity: s, the most that replacing a row moves one query, in Euclidean norm.
        noise_scale: σ, the standard deviation of the noise on each coordinate.
        queries: k.

    Returns:
        The μ of all the answers together.
    """
    ratio = positive("sensitivity", sensitivity) / positive("noise_scale", noise_scale)
    return math.sqrt(count("queries", queries)) * ratio


def rdp_epsilon(mu: float, delta: float, order: float) -> float:
    """Bound ε through Rényi DP, as the proof of Lemma 11 does: ε = pμ²/2 + log(1/δ)/(p − 1).

    The paper cites Mironov (2017) for it: Proposition 7 and Corollary 3 for the first term, Proposition 1 for
    composition, and Proposition 3 for the second term.

    Args:
        mu: μ > 0.
        delta: δ in (0, 1).
        order: the Rényi order p > 1.

    Returns:
        An ε for which the mechanism is (ε, δ)-DP, never below `gaussian_epsilon`.
    """
    mu, delta = positive("mu", mu), in_range("delta", delta, 0, 1)
    order = in_range("order", order, 1, math.inf)
    return order * mu**2 / 2 - math.log(delta) / (order - 1)


def gaussian_delta(mu: float, epsilon: float) -> float:
    """The exact privacy curve: δ = Φ(μ/2 − ε/μ) − e^ε·Φ(−μ/2 − ε/μ), with Φ the normal distribution function.

    This is the curve of `dp_accounting.gaussian_mechanism`, which cites it as equation (6) of arXiv:1805.06530.

    Args:
        mu: μ > 0.
        epsilon: ε ≥ 0.

    Returns:
        The least δ for which the mechanism is (ε, δ)-DP.
    """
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
    """Solve the curve of `gaussian_delta` for ε.

    Args:
        mu: μ > 0.
        delta: δ in (0, 1).

    Returns:
        The least ε for which the mechanism is (ε, δ)-DP.
    """
    delta = in_range("delta", delta, 0, 1)
    if gaussian_delta(mu, 0) <= delta:
        return 0.0
    return _crossing(lambda epsilon: delta - gaussian_delta(mu, epsilon))


def gaussian_mu(epsilon: float, delta: float) -> float:
    """Solve the curve of `gaussian_delta` for μ, to choose the noise for a privacy budget.

    Args:
        epsilon: ε > 0.
        delta: δ in (0, 1).

    Returns:
        The largest μ that is (ε, δ)-DP. One query of sensitivity s then needs noise σ = s/μ.

    Example:
        >>> from gapfree.accounting import gaussian_mu
        >>> round(1 / gaussian_mu(epsilon=1, delta=1e-6), 3)
        4.225
    """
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
