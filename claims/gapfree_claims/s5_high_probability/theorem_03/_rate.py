"""Theorem 3's rate, and the constant that its proof puts in front."""

import math

PROOF_CONSTANT = 1.7e10
ZETA = 0.3  # of the simulations


def stated_rate(
    *,
    dimension: float,
    variance: float,
    gamma: float,
    max_error: float,
    top_eigenvalue: float,
    failure_probability: float = ZETA,
) -> float:
    """Theorem 3's n without its constant."""
    logarithms = math.log(dimension / (max_error * failure_probability)) * -math.log(failure_probability)
    return variance * logarithms**2 / (top_eigenvalue**2 * gamma**2 * max_error) + logarithms / gamma
