"""Private mechanisms that lean toward the first row as far as they may, with the exact law of ‖Uᵀx₁‖²/ν²."""

from collections.abc import Callable, Iterator
from itertools import product
from typing import Any

import mpmath

from claimkit import Case, at_most


def chi_squared_tail(freedom: int, threshold: Any) -> Any:
    return mpmath.gammainc(mpmath.mpf(freedom) / 2, mpmath.mpf(threshold) / 2, mpmath.inf, regularized=True)


def tail_cases(threshold: Callable[[int, Any], Any], bound: Callable[[Any, Any, Any], Any]) -> Iterator[Case]:
    """P(‖Uᵀx₁‖² > ν²·threshold(R, u)) ≤ bound(ε, δ, u) for each mechanism."""
    for runs, u in product((1, 3, 10, 50), (0.5, 3, 10, 20, 60)):
        limit = threshold(runs, mpmath.mpf(u))
        revealed, fixed = chi_squared_tail(1000, limit), chi_squared_tail(runs, limit)
        for delta in map(mpmath.mpf, ("0", "1e-6", "0.1")):
            tail = delta * revealed + (1 - delta) * fixed
            yield at_most(
                tail, bound(0, delta, u), trivial_at=1, mechanism="reveals x₁", R=runs, u=u, delta=delta
            )
    for d, (epsilon, u) in product((10, 10**6), ((0.5, 1), (1, 3), (6, 8), (9.5, 10))):
        one, extra = chi_squared_tail(1, threshold(1, mpmath.mpf(u))), mpmath.expm1(epsilon)
        tail = (extra * -mpmath.expm1(d * mpmath.log1p(-one)) + d * one) / (extra + d)
        yield at_most(
            tail,
            bound(epsilon, 0, u),
            trivial_at=1,
            mechanism="randomised response",
            d=d,
            epsilon=epsilon,
            u=u,
        )
    for d, u in product((8, 100), (0.25, 1)):
        limit = threshold(1, mpmath.mpf(u))
        tail = sum(mpmath.binomial(d, k) for k in range(d + 1) if (2 * k - d) ** 2 > d * limit) / 2**d
        yield at_most(tail, bound(0, 0, u), trivial_at=1, mechanism="fixed, on random signs", d=d, u=u)
