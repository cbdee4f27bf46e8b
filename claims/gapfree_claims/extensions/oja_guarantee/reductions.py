"""The lines of the cPCA guarantee's proof, on real matrices and laws."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np
from mpmath import acos, exp, log, matrix, mp, mpf, pi, sqrt

from claimkit import Case, Context, Control, Evidence, at_most
from gapfree_claims.extensions._guarantees import moments_within
from gapfree_claims.extensions.oja_guarantee import claim


def _failure(b: matrix, tau: mpf) -> mpf:
    """P(w₂² ≥ τ) for w along Bg in the plane, from the arc of directions on which a quadratic form is positive."""
    low, high = mp.eigsy(b.T * mp.diag([-tau, 1 - tau]) * b, eigvals_only=True)
    return acos(max(-1, min(1, -(high + low) / (high - low)))) / pi


@claim.check(
    "in-the-plane",
    Evidence.EXACT,
    Control(
        "smaller-constant", r"Has 0.4 for 4, just below the $4/\pi^2$ that the plane needs.", constant=0.4
    ),
    role="step",
    tests=["chernoff", "given-the-product"],
)
def in_the_plane(context: Context, constant: float = 4) -> Iterator[Case]:
    r"""The exact failure probability of a $2 \times 2$ product whose second row is small."""
    for size, tau in product((0.001, 0.05, 1), (mpf("0.003"), mpf("0.1"), mpf("0.9"))):
        for entries in (np.eye(2), context.rng.standard_normal((2, 2))):
            b = matrix((entries * [[1], [size]]).tolist())
            left = _failure(b, tau) ** 2 * tau * mp.mnorm(b, "f") ** 2
            yield at_most(left, constant * mp.norm(b[1, :]) ** 2, size=size, tau=tau)


@claim.check(
    "averaged",
    Evidence.EXACT,
    Control("less-distance", "Keeps a fifth of the term for the distance.", share=0.2),
    role="step",
    tests=["distance", "average"],
)
def averaged(context: Context, share: float = 1) -> Iterator[Case]:
    r"""One update of step 1 with mean $\mathrm{diag}(\lambda, 0)$, which now and then wipes out the top direction."""
    for top, rare in product((mpf(10), mpf(10**4)), (mpf("0.01"), mpf("0.3"))):
        tau, entries = mpf("0.1"), {rare: mpf(0), 1 - rare: (1 + top) / (1 - rare)}
        failure = sum(chance * _failure(mp.diag([entry, 1]), tau) for chance, entry in entries.items())
        total = (1 + top) ** 2 + 1
        spread = sum(chance * (entry - 1 - top) ** 2 for chance, entry in entries.items()) / total
        yield at_most(failure, 2 * sqrt(1 / total / tau) + share * sqrt(failure * spread), top=top, rare=rare)


@claim.check(
    "exact-moments",
    Evidence.EXACT,
    Control("quarter", "Has a quarter of the bound.", share=1 / 4),
    role="step",
    tests=["unroll", "interpolate", "contraction", "low-mass"],
)
def exact_moments(context: Context, share: float = 1) -> Iterator[Case]:
    r"""$S \le e^{-M} + qe^q/M$ for $M = 2\gamma T - \log d$, with $S$ from the recurrence for $\mathbb{E}[BB^\top]$."""
    gamma = 0.49

    def bound(d: int, horizon: Any, q: Any) -> Any:
        decay = 2 * gamma * horizon - log(d)
        return share * (exp(-decay) + q * exp(q) / decay)

    yield from moments_within(context, lambda spectrum: 1.0 * (spectrum < 1 - gamma), bound)
