"""The library's ePCA plan: it meets the proved bound, and Algorithm 1 succeeds under it."""

from collections.abc import Iterator
from functools import partial
from itertools import product
from typing import Any

import numpy as np
from mpmath import e, exp, log

from claimkit import Case, Context, Control, Evidence, Finding, at_most
from gapfree import epca_error, theory
from gapfree_claims.extensions._guarantees import (
    STOPPED_EARLY,
    hard_laws,
    meets_the_bound,
    moments_within,
    rarely_fail,
)
from gapfree_claims.extensions._least import ONE_OFF, numbers, settings
from gapfree_claims.extensions.energy_guarantee import claim

OURS = claim.constants


@claim.check(
    "plan",
    Evidence.EXACT,
    *ONE_OFF,
    tightness=False,
    finding=Finding(
        "sharper",
        "An ePCA guarantee can be small enough to simulate",
        """Weighting each eigenvalue by its distance from the top bounds the energy error in one pass, with no sum
        over scales. That gives explicit constants, small enough to run. Theorem 4 states none, and those that we
        trace through its proof are far larger.""",
    ),
)
def plan(context: Context, shift: int = 0) -> Iterator[Case]:
    r"""The returned $n$ and $\eta$ meet both conditions with no tolerance, and $n$ is the least of the formula."""
    for given in settings(
        dimension=(1, 70),
        top_eigenvalue=(None, 0.3),
        variance=(0, 2.3),
        alpha=(0.24, 1e-9),
        failure_probability=(None, 0.33, 0.002),
    ):
        at = {"failure_probability": 0.25, **given}
        d, alpha, zeta = numbers(at, "dimension", "alpha", "failure_probability")
        horizon = log(OURS.log_numerator * d / zeta**2) / alpha
        peak = 1 / (2 * e * horizon)
        start, kept = zeta**2 / OURS.log_numerator * peak, peak * (log(2 * horizon) + OURS.noise_offset)
        proved = {
            "horizon": horizon,
            "start": start,
            "kept": kept,
            "threshold": alpha / OURS.threshold_divisor,
        }
        yield from meets_the_bound(theory.energy_guarantee(**given), at, shift, **proved)
    ours = theory.energy_guarantee(dimension=10, variance=1, alpha=0.1).samples
    context.note(f"At d = 10, V = λ₁², α = 0.1 and ζ = 1/4, n is {ours:,}.")


@claim.check(
    "on-the-threshold",
    Evidence.EXACT,
    Control("higher-threshold", r"Lets $w^\top Ww$ reach $1.01\tau$.", share=1.01),
    role="step",
    tests="weights",
    tightness=False,
)
def on_the_threshold(context: Context, share: float = 1) -> Iterator[Case]:
    r"""A unit vector with $w^\top Ww = \tau$ is an $\alpha$-ePCA by `gapfree.epca_error`. It has the rest of its mass
    on an eigenvalue whose weight is just zero, which costs the most."""
    for alpha, low in product((0.01, 0.24), (0, 0.5)):
        tau = alpha / OURS.threshold_divisor
        mass, basis = share * tau / (1 - low - tau), np.linalg.qr(context.rng.standard_normal((3, 3))).Q
        mean = basis * [3, 3 * (1 - tau), 3 * low] @ basis.T
        yield at_most(epca_error(basis @ np.sqrt([0, 1 - mass, mass]), mean), alpha, low=low)


@claim.check(
    "exact-moments",
    Evidence.EXACT,
    Control("eighth", "Has an eighth of the bound.", share=1 / 8),
    role="step",
    tests=["one-eigenvalue", "start", "noise"],
)
def exact_moments(context: Context, share: float = 1) -> Iterator[Case]:
    r"""$S \le e^{-M}/(2eT) + bqe^q$ for $M = \alpha T - \log d$, with $S$ from the recurrence for
    $\mathbb{E}[BB^\top]$."""
    alpha = 0.2

    def bound(d: int, horizon: Any, q: Any) -> Any:
        start, noise = d * exp(-alpha * horizon), (log(2 * horizon) + OURS.noise_offset) * q * exp(q)
        return share * (start + noise) / (2 * e * horizon)

    yield from moments_within(
        context, lambda spectrum: (1 - spectrum - alpha / OURS.threshold_divisor).clip(min=0), bound
    )


@claim.check("runs", Evidence.STATISTICAL, STOPPED_EARLY)
def runs(context: Context, share: float = 1) -> Iterator[Case]:
    r"""Algorithm 1 at the guaranteed $n$ with $V = \lambda_1^2$ and a gap of $2\alpha$, on Gaussian, heavy-tailed,
    one-sided and Theorem 2's laws; the full profile has $\alpha = 0.1$. Where the guarantee asks for no more than
    Theorem 4, as here, it shows that the theorem's $n$ is enough with a constant step. Neither it nor these runs say
    anything of Theorem 4's own steps."""
    alpha, zeta = context.pick(quick=(0.24, 0.33), full=(0.1, 0.25))
    yield from rarely_fail(
        context,
        hard_laws(2 * alpha, gamma=alpha, max_error=1 / 8),
        partial(theory.energy_guarantee, alpha=alpha),
        lambda output, mean: epca_error(output, mean) / alpha,
        zeta=zeta,
        share=share,
    )
