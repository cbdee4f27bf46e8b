"""Sections 2 to 4: how many updates a (γ, Δ)-cPCA takes."""

import math
import sys
from fractions import Fraction

from gapfree._validation import count, in_range, nonnegative, positive
from gapfree.theory._float_range import within_floats
from gapfree.theory._rounding import upward
from gapfree.theory.schedules import HarmonicSteps, OjaPlan


@within_floats
def theorem_1(
    *,
    dimension: int,
    variance: float,
    gamma: float,
    max_error: float,
    failure_probability: float,
    top_eigenvalue: float = 1.0,
) -> OjaPlan:
    """n = ⌈4β⌉ and η_t = L/(γλ₁(β + t)), for which Algorithm 1 returns a (γ, Δ)-cPCA.

    L = log(1440d/(Δζ³)) and β = max{8L/γ, 23040·V·L²·log(2/ζ)/(λ₁²γ²Δζ³)}.
    """
    d, top = count("dimension", dimension), positive("top_eigenvalue", top_eigenvalue)
    relative_variance = nonnegative("variance", variance) / top**2
    gamma, max_error = in_range("gamma", gamma, 0, 1), in_range("max_error", max_error, 0, 1)
    zeta = in_range("failure_probability", failure_probability, 0, 1 / 3)
    log_factor = math.log(1440 * d / (max_error * zeta**3))
    beta = max(
        8 * log_factor / gamma,
        23040 * relative_variance * log_factor**2 * math.log(2 / zeta) / (gamma**2 * max_error * zeta**3),
    )
    return OjaPlan(math.ceil(4 * beta), HarmonicSteps(log_factor / (gamma * top), beta))


@within_floats
def proposition_1(
    *,
    dimension: int,
    variance: float,
    noise_bound: float,
    gamma: float,
    max_error: float,
    failure_probability: float,
    top_eigenvalue: float = 1.0,
) -> int:
    """The n from which the mean of the updates yields a (γ, Δ)-cPCA, given ‖A − Σ‖ ≤ M = `noise_bound`.

    n = ⌈(32V/(λ₁²γ²Δ) + 8M/(3λ₁γ√Δ))·log(2d/ζ)⌉, by the matrix Bernstein inequality.
    """
    d, top = count("dimension", dimension), positive("top_eigenvalue", top_eigenvalue)
    variance, noise_bound = positive("variance", variance), positive("noise_bound", noise_bound)
    resolution = top * in_range("gamma", gamma, 0, 1) * math.sqrt(in_range("max_error", max_error, 0, 1))
    zeta = in_range("failure_probability", failure_probability, 0, 1 / 3)
    return math.ceil(
        upward((32 * variance / resolution**2 + 8 * noise_bound / (3 * resolution)) * math.log(2 * d / zeta))
    )


@within_floats
def theorem_2(*, variance: float, gamma: float, max_error: float, top_eigenvalue: float = 1.0) -> int:
    """With fewer updates than this, no algorithm finds a (γ, Δ)-cPCA with probability 2/3, in any d ≥ 2.

    ⌈V/(81λ₁²γ²Δ)⌉ if V ≤ (1 − 2γ)λ₁², and otherwise with 324 for 81, by Pinsker's inequality.
    """
    variance, top = positive("variance", variance), positive("top_eigenvalue", top_eigenvalue)
    gamma, max_error = in_range("gamma", gamma, 0, 1 / 4), in_range("max_error", max_error, 0, 1 / 4)
    # In fractions, as a bound that rounding has raised is no bound.
    relative_variance = Fraction(variance) / Fraction(top) ** 2
    divisor = 81 if relative_variance <= 1 - 2 * Fraction(gamma) else 324
    bound = relative_variance / (divisor * Fraction(gamma) ** 2 * Fraction(max_error))
    if bound > sys.float_info.max:
        raise OverflowError
    return math.ceil(bound)


def corollary_2(*, variance: float, alpha: float, top_eigenvalue: float = 1.0) -> int:
    """With fewer updates than this, no algorithm finds an α-ePCA with probability 2/3, in any d ≥ 2.

    Theorem 2 at γ = 8α and Δ = 1/8, which is at least V/(2592λ₁²α²).
    """
    gamma = 8 * in_range("alpha", alpha, 0, 1 / 32)
    return theorem_2(variance=variance, gamma=gamma, max_error=1 / 8, top_eigenvalue=top_eigenvalue)
