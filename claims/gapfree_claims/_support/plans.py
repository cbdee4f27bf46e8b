"""Holding a plan of `gapfree.theory` against the conditions of its proof."""

from typing import Any

import mpmath

from claimkit import Case, at_most
from gapfree.theory import HarmonicSteps


def meets(left: Any, right: Any, /, **instance: Any) -> Case:
    """left ≤ right, for sides computed in mpmath from a plan.

    A plan holds floats and meets some conditions with equality, so a miss within their rounding passes. A larger
    one is confirmed on the sides as given.
    """
    return at_most(float(left), float(right), precise=lambda: (left, right), **instance)


def step_sums(steps: HarmonicSteps, rounds: Any) -> tuple[Any, Any]:
    """Σ η and Σ η² over `rounds` steps, at mpmath's working precision."""
    scale, first = mpmath.mpf(steps.scale), mpmath.mpf(steps.offset) + 1
    return (
        scale * (mpmath.psi(0, first + rounds) - mpmath.psi(0, first)),
        scale**2 * (mpmath.psi(1, first) - mpmath.psi(1, first + rounds)),
    )
