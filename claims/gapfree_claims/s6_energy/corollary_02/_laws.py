"""Theorem 2's two laws, at the γ and Δ of Corollary 2's proof."""

from gapfree_claims._support.two_point import least_to_tell_apart
from gapfree_claims.s4_lower_bound import theorem_02
from gapfree_claims.s6_energy.corollary_02 import COROLLARY_2

THEOREM_2 = theorem_02.claim.constants
MAX_ERROR = float(COROLLARY_2.max_error)
GAP_OVER_ALPHA = THEOREM_2.gap_factor * COROLLARY_2.gamma_multiple
# The lower bound is V/(λ₁α)² over this in Theorem 2's second case, which is the weaker one.
SAMPLE_DIVISOR = THEOREM_2.sample_divisor * COROLLARY_2.gamma_multiple**2 * MAX_ERROR


def hard_setting(variance: float, alpha: float, top_eigenvalue: float = 1) -> dict[str, float]:
    gamma = COROLLARY_2.gamma_multiple * alpha
    return {"variance": variance, "gamma": gamma, "max_error": MAX_ERROR, "top_eigenvalue": top_eigenvalue}


def least(**setting: float) -> int:
    return least_to_tell_apart(**hard_setting(**setting))
