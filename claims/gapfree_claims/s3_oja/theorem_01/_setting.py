"""What the parts of Theorem 1 share."""

import math

ZETA = 0.25
TOP = 2.0


def log_factor(d: float, max_error: float, zeta: float = ZETA) -> float:
    """The theorem's L."""
    return math.log(1440 * d / (max_error * zeta**3))
