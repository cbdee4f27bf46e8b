"""The lines of the cPCA guarantee's proof, on real matrices and laws."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np
from mpmath import acos, exp, log, matrix, mp, mpf, pi, sqrt

from claimkit import Case, Context, Control, Evidence, at_most
from gapfree import laws
from gapfree_claims.extensions._guarantees import moments_within, noise_budget
from gapfree_claims.extensions.oja_guarantee import claim

OURS = claim.constants


def _failure(b: matrix, tau: mpf) -> mpf:
    """P(w₂² ≥ τ) for w along Bg in the plane, from the arc of directions on which a quadratic form is positive."""
    low, high = mp.eigsy(b.T * mp.diag([-tau, 1 - tau]) * b, eigvals_only=True)
    return acos(max(-1, min(1, -(high + low) / (high - low)))) / pi


@claim.check(
    "in-the-plane",
    Evidence.EXACT,
    Control(
        "smaller-constant",
        r"Has 0.4 for <<product_factor>>, just below the $4/\pi^2$ that the plane needs.",
        constant=0.4,
    ),
    role="step",
    tests=["chernoff", "given-the-product"],
)
def in_the_plane(context: Context, constant: float = OURS.product_factor) -> Iterator[Case]:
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
    tests="average",
)
def averaged(context: Context, share: float = 1) -> Iterator[Case]:
    r"""One update of step 1 with mean $\mathrm{diag}(\lambda, 0)$, which now and then wipes out the top direction."""
    for top, rare in product((mpf(10), mpf(10**4)), (mpf("0.01"), mpf("0.3"))):
        tau, entries = mpf("0.1"), {rare: mpf(0), 1 - rare: (1 + top) / (1 - rare)}
        failure = sum(chance * _failure(mp.diag([entry, 1]), tau) for chance, entry in entries.items())
        total = (1 + top) ** 2 + 1
        spread = sum(chance * (entry - 1 - top) ** 2 for chance, entry in entries.items()) / total
        yield at_most(
            failure,
            OURS.root_factor * sqrt(1 / total / tau) + share * sqrt(failure * spread),
            top=top,
            rare=rare,
        )


@claim.check(
    "largest-failure",
    Evidence.EXACT,
    Control("larger-budget", "Takes a quarter more for $q$.", share=1.25),
    role="step",
    tests="budget",
    tightness=False,
)
def largest_failure(context: Context, share: float = 1) -> Iterator[Case]:
    r"""With $S$ at its bound, the largest $F$ that the step before allows is the root of a quadratic in $\sqrt F$."""
    for zeta, ratio in product(map(mpf, (0.33, 0.01, 1e-6)), map(mpf, (1e-9, 0.1, 1e4))):  # ratio = b/τ
        q = share * noise_budget(ratio, zeta)
        lead, spread = OURS.root_factor * sqrt(zeta**2 / OURS.start_divisor + ratio * q * exp(q)), exp(q) - 1
        yield at_most((sqrt(spread) + sqrt(spread + 4 * lead)) ** 2 / 4, zeta, zeta=zeta, ratio=ratio)


@claim.check(
    "lopsided-noise",
    Evidence.EXACT,
    Control("less-spread", "Has 5% less than $e^q - 1$.", spread=0.95),
    Control("less-noise", "Has 5% less than $qe^q$.", noise=0.95),
    role="step",
    tests=["distance", "unroll"],
)
def lopsided_noise(context: Context, spread: float = 1, noise: float = 1) -> Iterator[Case]:
    r"""Both lines as they stand, with exact moments, up to $d = 12$. The noise is one-sided, or moves the top direction
    straight to the bottom one, or is a multiple of $I$. The last two nearly attain the bounds."""
    for d, (n, eta), q in product((2, 12), ((60, 0.3), (20, 0.005)), (0.01, 0.8)):
        spectrum, variance = np.linspace(1, 0, d), q / (n * eta**2)
        mean, weights = np.diag(spectrum), 1 - spectrum
        powers = (1 + eta * spectrum) ** (2 * np.arange(n + 1)[:, None])  # c_j^k
        totals = powers.sum(axis=1)  # Z_k
        kept = np.mean(totals[-2::-1] * (weights * powers[1:]).max(axis=1))
        for name, law in {
            "one-sided": laws.one_sided_noise(mean, variance),
            "transposed": laws.one_sided_noise(mean, variance, transposed=True),
            "top to bottom": laws.signed_noise(mean, [variance**0.5 * np.eye(d, k=1 - d)]),
            "multiple of I": laws.signed_noise(mean, [variance**0.5 * np.eye(d)]),
        }.items():
            *_, moment = laws.second_moments(law, [eta] * n)
            at: dict[str, Any] = {"law": name, "d": d, "n": n, "q": q}
            yield at_most(np.trace(moment) / totals[n] - 1, spread * np.expm1(q), line="distance", **at)
            unrolled = weights @ powers[n] + noise * q * np.exp(q) * kept
            yield at_most(weights @ moment.diagonal(), unrolled, line="unroll", **at)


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
