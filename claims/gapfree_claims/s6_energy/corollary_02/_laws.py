"""Theorem 2's two laws, at the γ and Δ of Corollary 2's proof."""

from gapfree_claims._support.two_point import least_to_tell_apart


def hard_setting(variance: float, alpha: float, top_eigenvalue: float = 1) -> dict[str, float]:
    return {"variance": variance, "gamma": 8 * alpha, "max_error": 1 / 8, "top_eigenvalue": top_eigenvalue}


def least(**setting: float) -> int:
    return least_to_tell_apart(**hard_setting(**setting))
