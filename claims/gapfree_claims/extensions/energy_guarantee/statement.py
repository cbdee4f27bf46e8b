"""The library's ePCA plan: it meets the proved bound, and Algorithm 1 succeeds under it."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from mpmath import e, exp, log

from claimkit import Case, Context, Control, Evidence, Finding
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


@claim.check(
    "plan",
    Evidence.EXACT,
    *ONE_OFF,
    tightness=False,
    finding=Finding(
        "sharper",
        "An ePCA guarantee can be small enough to simulate",
        """Weighting each eigenvalue by its distance from the top bounds the energy error in one pass, with no sum
        over scales. With a constant step this gives a sample size that can be run, which Theorem 4's cannot.""",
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
        horizon = log(100 * d / zeta**2) / alpha
        peak = 1 / (2 * e * horizon)
        proved = {"horizon": horizon, "start": zeta**2 / 100 * peak, "kept": peak * (1 - log(peak))}
        yield from meets_the_bound(theory.energy_guarantee(**given), at, shift, threshold=alpha / 2, **proved)
    ours, theirs = (
        planner(dimension=10, variance=1, alpha=0.1).samples
        for planner in (theory.energy_guarantee, theory.theorem_4)
    )
    context.note(
        f"At d = 10, V = λ₁², α = 0.1 and ζ = 1/4, n is {ours:,}. Theorem 4's proof gives {theirs:.1e}."
    )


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
        start, noise = d * exp(-alpha * horizon), (2 + log(2 * horizon)) * q * exp(q)
        return share * (start + noise) / (2 * e * horizon)

    yield from moments_within(context, lambda spectrum: (1 - spectrum - alpha / 2).clip(min=0), bound)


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
