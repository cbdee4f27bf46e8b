"""What the parts of Theorem 1 share."""

import math

from gapfree import theory
from gapfree_claims.s3_oja.theorem_01 import THEOREM_1

ZETA = 0.25
TOP = 2.0


def log_factor(d: float, max_error: float, zeta: float = ZETA) -> float:
    """The theorem's L."""
    return math.log(THEOREM_1.log_numerator * d / (max_error * zeta**3))


def stated_steps(logarithm: float, gamma: float, n: int, top: float = TOP) -> theory.HarmonicSteps:
    """The theorem's steps at that L, with the largest β that its proof allows for n updates."""
    return theory.HarmonicSteps(logarithm / (gamma * top), n / THEOREM_1.length_factor)
