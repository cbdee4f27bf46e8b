"""Sections 2 to 4: how many updates a (γ, Δ)-cPCA takes."""

import math

from gapfree._validation import count, in_range, nonnegative, positive
from gapfree.theory.schedules import HarmonicSteps, OjaPlan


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
