"""Theorem 6's term d/α². At ε ≤ 1 it binds only below α ≈ 10⁻⁴, where a run takes 10⁵ rounds or more."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from claimkit import Case, Context, Control, Evidence, statistical
from gapfree.simulation import private_trial
from gapfree.typing import Array
from gapfree_claims._support.complexity import Effort, Power, Sampled, rarely_fails
from gapfree_claims.s7_privacy._utility import BAND, SPREADS
from gapfree_claims.s7_privacy.theorem_06 import THEOREM_6, claim
from gapfree_claims.s7_privacy.theorem_06.rates import epca_errors, epca_spectrum


def sampling_rate(*, d: float, alpha: float, spread: float = 1, **others: Any) -> float:
    """The first term, with the ν² that rare rows need in place of its ν⁴."""
    return spread * d / alpha**2


def of_this_spectrum(*, d: float, alpha: float, **others: Any) -> float:
    """Only d − 2 directions cost energy, and each has variance (1 − 4α)λ₁."""
    return (1 - 2 / d) * (1 - 4 * alpha)


FAILURE = float(1 - THEOREM_6.success)
SAMPLING = Sampled(
    epca_errors, sampling_rate, success=float(THEOREM_6.success), guess=0.25, unit=of_this_spectrum
)


@claim.check(
    "sampling-term-exponents",
    Evidence.SCALING,
    Control("alpha-three-halves", r"Claims $\alpha^{-3/2}$, 3/4 of the exponent.", in_alpha=-1.5),
    Control("d-three-halves", "Claims $d^{3/2}$, 1.5 times the exponent.", in_d=1.5),
    Control("nu-to-the-fourth", r"Claims that $\nu^4$ is attained, twice the exponent.", in_spread=2),
    role="aside",
    only="full",
)
def sampling_term_exponents(
    context: Context, in_alpha: float = -2, in_d: float = 1, in_spread: float = 1
) -> Iterator[Case]:
    r"""With $\sigma = 0$ the first term is alone at any $\alpha$. The least $n$ goes as $d/\alpha^2$, and on rare,
    long rows as $\nu^2/\lambda_1$, where the theorem allows its square. Each exponent is within 0.25. The fits leave
    out this spectrum's factor $(1 - 2/d)(1 - 4\alpha)$."""
    yield from SAMPLING.exponents(
        context,
        Effort(repeats=(8, 8), trials=(5, 5)),
        {"d": 80, "alpha": 0.05, "epsilon": 1, "noise": 0},
        Power("alpha", in_alpha, over=(0.06, 0.05, 0.006, 0.005), within=BAND),
        Power("d", in_d, over=(20, 24, 240, 280), within=BAND),
        Power("spread", in_spread, over=SPREADS, within=BAND),
    )


@claim.check(
    "sampling-term-binds",
    Evidence.STATISTICAL,
    Control("a-quarter", "Claims that a quarter of those rows suffice.", share=1 / 4),
    only="full",
    tightness=False,
)
def sampling_term_binds(context: Context, share: float = 1) -> Iterator[Case]:
    r"""Algorithm 3 with all its noise, at $\varepsilon = 1$ and $\alpha = 3 \cdot 10^{-5}$. With $d/(2\alpha^2)$ rows
    it fails at most one time in three, and with $d/(8\alpha^2)$ more often. Sampling is to blame: at the smaller $n$,
    with the same noise and $\Sigma$ in place of $\hat\Sigma$, it succeeds."""
    d, alpha, level = 24, 3e-5, context.level(3)
    enough, too_few = math.ceil(share * d / (2 * alpha**2)), math.ceil(d / (8 * alpha**2))
    trials = statistical.trials_needed(0.05, FAILURE, level)

    def errors(n: int, count: int, **run: Any) -> Array:
        return epca_errors(context.rng, n, count, d=d, alpha=alpha, epsilon=1, **run)

    def on_the_covariance(moment: Array, steps: Array, noise_scale: float, rng: np.random.Generator) -> Array:
        return private_trial(np.diag(epca_spectrum(d, alpha)), steps, noise_scale, rng)

    yield rarely_fails(partial(errors, enough), FAILURE, level, trials, n=enough)
    failures = statistical.sequential_rate(
        lambda count: statistical.exceeds(errors(too_few, count), 1), level, bound=FAILURE, trials=trials
    )
    yield statistical.at_least(failures, FAILURE, n=too_few)
    noise_alone = rarely_fails(
        partial(errors, too_few, run=on_the_covariance), FAILURE, level, trials, n=too_few, on="Σ"
    )
    context.note(f"At n = {too_few:.3g} it fails at a rate of {failures} on Σ̂, and {noise_alone.left} on Σ.")
    yield noise_alone
