"""Corollary 2's bound against the exact least n."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Any

from claimkit import Case, Context, Control, Evidence, at_most, equal
from gapfree import theory
from gapfree_claims.s6_energy.corollary_02 import claim
from gapfree_claims.s6_energy.corollary_02._laws import SAMPLE_DIVISOR, THEOREM_2, least


@claim.check("least-n", Evidence.EXACT, Control("tripled", "Triples the lower bound.", factor=3))
def least_n(context: Context, factor: int = 1) -> Iterator[Case]:
    r"""`theory.corollary_2` is $V/(648\lambda_1^2\alpha^2)$ in Theorem 2's first case and a quarter of that in the
    second, and at most the exact least $n$ at which any test tells the two laws apart."""
    for (relative, alpha), top in product(((0.4, 0.001), (0.4, 0.005), (30, 0.001), (30, 0.03)), (0.25, 3)):
        at: dict[str, Any] = {"variance": relative * top**2, "alpha": alpha, "top_eigenvalue": top}
        yield at_most(factor * theory.corollary_2(**at), least(**at), **at)
        divisor = SAMPLE_DIVISOR * (THEOREM_2.case_1_factor / THEOREM_2.case_2_factor if relative < 1 else 1)
        yield equal(theory.corollary_2(**at), math.ceil(relative / alpha**2 / divisor), **at)
    context.note(
        f"At V = λ₁²/2 and α = 0.001 the exact threshold is V/({0.5e6 / least(variance=0.5, alpha=0.001):.0f}λ₁²α²)."
    )
