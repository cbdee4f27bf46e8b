"""Sample sizes for Algorithm 1 that are proved and small enough to run. They are ours, not the paper's.

The claims `extension-oja-guarantee` and `extension-energy-guarantee` hold the proofs.
"""

import math
import sys
from dataclasses import dataclass

import mpmath
import numpy as np
from mpmath import mpf

from gapfree._validation import count, in_range, nonnegative, positive
from gapfree.theory._float_range import within_floats
from gapfree.typing import Array

_DIGITS = 40
_MARGIN = 1e-14  # of n: more than rounding the step up to a float adds to the noise


@dataclass(frozen=True)
class ConstantSteps:
    """η_t = size for every t; pass it as `step_sizes`."""

    size: float

    def __post_init__(self) -> None:
        positive("size", self.size)

    def __call__(self, t: int) -> float:
        return self.size

    def first(self, n: int) -> Array:
        """η_1 … η_n."""
        return np.full(count("n", n), self.size)


@dataclass(frozen=True)
class Guarantee:
    """Inputs for `gapfree.oja`. The proof is for just this many updates: with more, it may need a smaller step."""

    samples: int
    step_sizes: ConstantSteps


@within_floats
def oja_guarantee(
    *,
    dimension: int,
    variance: float,
    gamma: float,
    max_error: float,
    failure_probability: float,
    top_eigenvalue: float = 1.0,
) -> Guarantee:
    """n and a constant step for which Algorithm 1 returns a (γ, Δ)-cPCA with probability 1 − ζ, in Model 1.

    n grows as V/(λ₁²γ²Δζ²) times logarithms. At V = λ₁² it is over a million times below `theorem_1`'s.
    """
    d = count("dimension", dimension)
    gamma, max_error = in_range("gamma", gamma, 0, 1), in_range("max_error", max_error, 0, 1)
    with mpmath.workdps(_DIGITS):
        zeta = mpf(in_range("failure_probability", failure_probability, 0, 1 / 3))
        decay = mpmath.log(1600 / (max_error * zeta**2))
        horizon = (decay + mpmath.log(d)) / (2 * gamma)
        return _plan(horizon, 1 / (decay * max_error), zeta, variance, top_eigenvalue)


@within_floats
def energy_guarantee(
    *,
    dimension: int,
    variance: float,
    alpha: float,
    failure_probability: float = 0.25,
    top_eigenvalue: float = 1.0,
) -> Guarantee:
    """n and a constant step for which Algorithm 1 returns an α-ePCA with probability 1 − ζ, in Model 1.

    n grows as V/(λ₁²α²ζ²) times logarithms. The default ζ is `theorem_4`'s.
    """
    d, alpha = count("dimension", dimension), in_range("alpha", alpha, 0, 1 / 4)
    with mpmath.workdps(_DIGITS):
        zeta = mpf(in_range("failure_probability", failure_probability, 0, 1 / 3))
        horizon = mpmath.log(100 * d / zeta**2) / alpha
        kept_noise = (2 + mpmath.log(2 * horizon)) / (2 * mpmath.e * horizon)
        return _plan(horizon, 2 * kept_noise / alpha, zeta, variance, top_eigenvalue)


def _plan(horizon: mpf, sensitivity: mpf, zeta: mpf, variance: float, top_eigenvalue: float) -> Guarantee:
    """n and η with nηλ₁/(1 + ηλ₁) ≥ T and Vnη² ≤ q. In the proofs `horizon` is T, and `sensitivity` is b/τ."""
    top = mpf(positive("top_eigenvalue", top_eigenvalue))
    relative_variance = nonnegative("variance", variance) / top**2
    inverse_budget = 1 + (20 * (2 * mpmath.sqrt(sensitivity) + mpmath.sqrt(zeta)) / (19 * zeta)) ** 2
    needed = (2 * horizon + relative_variance * horizon**2 * inverse_budget) * (1 + _MARGIN)
    samples = math.ceil(float(needed))
    step = math.nextafter(float(horizon / (top * (samples - horizon))), math.inf)
    if not sys.float_info.min < step < math.inf:
        raise OverflowError
    return Guarantee(samples, ConstantSteps(step))
