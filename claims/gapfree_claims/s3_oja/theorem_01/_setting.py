"""What the parts of Theorem 1 share."""

import math

from gapfree import theory
from gapfree_claims.s3_oja.theorem_01 import claim

ZETA = 0.25
TOP = 2.0


def log_factor(d: float, max_error: float, zeta: float = ZETA) -> float:
    """The theorem's L."""
    return math.log(claim.constants.log_numerator * d / (max_error * zeta**3))


def stated_steps(logarithm: float, gamma: float, n: int, top: float = TOP) -> theory.HarmonicSteps:
    """The theorem's steps at that L, with the largest β that its proof allows for n updates."""
    return theory.HarmonicSteps(logarithm / (gamma * top), n / claim.constants.length_factor)
