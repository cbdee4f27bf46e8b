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
_MARGIN = 1e-14  # relative slack in n, which covers the extra noise from rounding the step up to a float


@dataclass(frozen=True)
class ConstantSteps:
    """The same step size for every t; pass it as `step_sizes`.

    Attributes:
        size: η > 0.
    """

    size: float

    def __post_init__(self) -> None:
        positive("size", self.size)

    def __call__(self, t: int) -> float:
        return self.size

    def first(self, n: int) -> Array:
        """List the first step sizes.

        Args:
            n: how many.

        Returns:
            η_1 … η_n, shape (n,).
        """
        return np.full(count("n", n), self.size)


@dataclass(frozen=True)
class Guarantee:
    """Inputs for `gapfree.oja` under which one of our guarantees applies.

    Attributes:
        samples: the number of updates. The proof is for just this many: more may need a smaller step.
        step_sizes: the constant step.
    """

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
    """Plan a run of `gapfree.oja` for a cPCA, with a proved sample size that is small enough to run.

    Problem: find a (γ, Δ)-cPCA from a stream in Model 1.

    Guarantee: Algorithm 1 succeeds with probability 1 − ζ at a constant step, from a number of updates that grows
    as V/(λ₁²γ²Δζ²) times logarithms.

    Reference: ours, not the paper's. docs/guarantee.md has the formula, and the claim `extension-oja-guarantee` the
    proof.

    Args:
        dimension: d, the size of each update.
        variance: V, the bound on an update's variance.
        gamma: γ in (0, 1); eigenvalues below (1 − γ)λ₁ count as error.
        max_error: Δ in (0, 1), the squared length allowed on them.
        failure_probability: ζ in (0, 1/3).
        top_eigenvalue: λ₁, the largest eigenvalue of Σ.

    Returns:
        The number of updates and the step.

    Example:
        >>> import numpy as np
        >>> from gapfree import cpca_error, laws, oja, theory
        >>> plan = theory.oja_guarantee(dimension=2, variance=0.1, gamma=0.5, max_error=0.2, failure_probability=0.3)
        >>> law = laws.HeavyTailedNoise(np.diag([1, 0.4]), variance=0.1)
        >>> w = oja(law.stream(plan.samples, rng=0), plan.step_sizes, rng=1)
        >>> plan.samples, cpca_error(w, law.mean, gamma=0.5) <= 0.2
        (670, True)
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
    """Plan a run of `gapfree.oja` for an ePCA, with a proved sample size that is small enough to run.

    Problem: find an α-ePCA from a stream in Model 1.

    Guarantee: Algorithm 1 succeeds with probability 1 − ζ at a constant step, from a number of updates that grows
    as V/(λ₁²α²ζ²) times logarithms.

    Reference: ours, not the paper's. docs/guarantee.md has the formula, and the claim `extension-energy-guarantee`
    the proof.

    Args:
        dimension: d, the size of each update.
        variance: V, the bound on an update's variance.
        alpha: α in (0, 1/4), the share of λ₁ that may be lost.
        failure_probability: ζ in (0, 1/3); by default that of `theorem_4`.
        top_eigenvalue: λ₁, the largest eigenvalue of Σ.

    Returns:
        The number of updates and the step.

    Example:
        >>> from gapfree.theory import energy_guarantee
        >>> energy_guarantee(dimension=10, variance=1, alpha=0.1).samples
        409185
    """
    d, alpha = count("dimension", dimension), in_range("alpha", alpha, 0, 1 / 4)
    with mpmath.workdps(_DIGITS):
        zeta = mpf(in_range("failure_probability", failure_probability, 0, 1 / 3))
        horizon = mpmath.log(100 * d / zeta**2) / alpha
        kept_noise = (2 + mpmath.log(2 * horizon)) / (2 * mpmath.e * horizon)
        return _plan(horizon, 2 * kept_noise / alpha, zeta, variance, top_eigenvalue)


def _plan(horizon: mpf, sensitivity: mpf, zeta: mpf, variance: float, top_eigenvalue: float) -> Guarantee:
    """The n and the constant η with nηλ₁/(1 + ηλ₁) ≥ T and Vnη² ≤ q.

    In docs/guarantee.md `horizon` is T, `sensitivity` is s, and `inverse_budget` is 1/q.
    """
    top = mpf(positive("top_eigenvalue", top_eigenvalue))
    relative_variance = nonnegative("variance", variance) / top**2
    inverse_budget = 1 + (20 * (2 * mpmath.sqrt(sensitivity) + mpmath.sqrt(zeta)) / (19 * zeta)) ** 2
    needed = (2 * horizon + relative_variance * horizon**2 * inverse_budget) * (1 + _MARGIN)
    samples = math.ceil(float(needed))
    step = math.nextafter(float(horizon / (top * (samples - horizon))), math.inf)
    if not sys.float_info.min < step < math.inf:
        raise OverflowError
    return Guarantee(samples, ConstantSteps(step))
