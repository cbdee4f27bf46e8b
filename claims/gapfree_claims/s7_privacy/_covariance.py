"""An oracle for the covariance events of Theorems 5 and 6."""

import math


def gaussian_deviation(n: int, d: int, failure_probability: float) -> float:
    """Bounds ‖Σ̂ − Σ‖/λ₁ for Gaussian rows, from the concentration of a Gaussian matrix's singular values."""
    reach = (math.sqrt(d) + math.sqrt(2 * math.log(2 / failure_probability))) / math.sqrt(n)
    return 2 * reach + reach**2


def net_failure(n: int, d: int, error: float) -> float:
    """Bounds the chance that ‖Σ̂ − Σ‖ > error·ν² for any ν-sub-Gaussian rows: Bernstein at error/2, on a 1/4-net."""
    return 2 * math.exp(d * math.log(9) - n * (error / 2) ** 2 / (2 * (16 + error)))
