"""The covariance events of Theorems 5 and 6: that their first term suffices, and an oracle for a given plan."""

from collections.abc import Iterator
from typing import Any

import mpmath
import sympy

from claimkit import Case
from claimkit.symbolic import inequality
from gapfree_claims._support.plans import meets

CITED_BOUND = r"""In the form that the proof uses, with constants of ours: for $y > 0$,
    $\|\hat\Sigma - \Sigma\|/\nu^2$ exceeds $y$ with probability at most $2 \cdot 9^de^{-nf(y)}$, where
    $f(y) = y^2/(8(16 + y))$."""


def first_term_suffices(divisor: int, confidence: Any, rows_share: Any) -> Iterator[Case]:
    """`CITED_BOUND` gives ‖Σ̂ − Σ‖ ≤ xν²/divisor for x ≤ 1, except with probability c₂·exp(−k − confidence).

    This takes n ≥ K²(d + confidence)/x², for any K ≥ max{1, 4·divisor·c₁} with c₃K² ≥ 4·divisor²·max{1, k}.
    """
    x, root_constant, c_1, c_3, root_ratio = sympy.symbols("x K c_1 c_3 root_d_over_n", positive=True)
    more_dimensions, spare = sympy.symbols("a spare", nonnegative=True)
    d, k, half = 1 + more_dimensions, sympy.Symbol("k", real=True), x / (2 * divisor)
    n = rows_share * (1 + spare) * root_constant**2 * (d + confidence) / x**2
    yield inequality(d / n, (x / root_constant) ** 2)
    yield inequality(
        c_1 * (root_ratio + root_ratio**2) + half,
        x / divisor,
        given=[
            root_ratio <= x / root_constant,
            x <= 1,
            root_constant >= 1,
            root_constant >= 4 * divisor * c_1,
        ],
    )
    yield inequality(half**2, half, given=[x <= 1])
    yield inequality(
        k + confidence, c_3 * n * half**2, given=[c_3 * root_constant**2 >= 4 * divisor**2 * sympy.Max(1, k)]
    )


def covariance_event(
    n: int, dimension: int, error: Any, spread: Any, failure: Any, /, **instance: Any
) -> Iterator[Case]:
    """‖Σ̂ − Σ‖ ≤ error·λ₁ except with probability `failure`, where `spread` is ν²/λ₁.

    For Gaussian rows by the concentration of singular values, and for any rows by Bernstein's bound on a 1/4-net.
    """
    error, failure = mpmath.mpf(error), mpmath.mpf(failure)
    reach = (mpmath.sqrt(dimension) + mpmath.sqrt(2 * mpmath.log(2 / failure))) / mpmath.sqrt(n)
    yield meets(2 * reach + reach**2, error, what="covariance", **instance)
    scaled = error / spread
    exponent = dimension * mpmath.log(9) - n * (scaled / 2) ** 2 / (2 * (16 + scaled))
    yield meets(2 * mpmath.exp(exponent), failure, what="covariance", **instance)
