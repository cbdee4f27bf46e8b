"""Lemma 12 on mechanisms that leak all they may, and on Algorithm 3."""

import math
from collections.abc import Iterator
from typing import Any

import mpmath

import gapfree
from claimkit import Case, Context, Control, Evidence, statistical
from gapfree import theory
from gapfree.typing import Array
from gapfree_claims.s7_privacy._leaks import tail_cases
from gapfree_claims.s7_privacy.lemma_12 import LEMMA_12, claim


@claim.check(
    "leaky-mechanisms",
    Evidence.EXACT,
    Control("no-delta", r"Leaves $\delta$ out of the bound.", with_delta=0),
    Control("no-epsilon", r"Leaves $e^\varepsilon$ out of the bound.", with_epsilon=0),
    Control("two-for-three", "Uses 2 in place of <<threshold_factor>>.", constant=2),
    tests=["independent-copy", "threshold", "privacy-transfer"],
)
def leaky_mechanisms(
    context: Context, with_delta: int = 1, with_epsilon: int = 1, constant: int = LEMMA_12.threshold_factor
) -> Iterator[Case]:
    r"""Exact tails for three mechanisms. One reveals the direction of a Gaussian $x_1$ with probability $\delta$,
    and otherwise a fixed subspace. One picks an axis, that of $x_1$'s largest entry with $e^\varepsilon$ times the
    weight of any other. One returns the diagonal direction, on rows of random signs."""
    yield from tail_cases(
        lambda runs, u: constant * (runs + u),
        lambda epsilon, delta, u: mpmath.exp(with_epsilon * mpmath.mpf(epsilon) - u) + with_delta * delta,
    )


@claim.check(
    "on-algorithm-3",
    Evidence.STATISTICAL,
    Control("no-privacy", "Runs with a thousandth of the noise.", noise_share=1e-3),
)
def on_algorithm_3(context: Context, noise_share: float = 1) -> Iterator[Case]:
    r"""$U$ is the library's own private output on two Gaussian rows in 60 dimensions with $\nu = 2$, where any
    method without privacy would return a direction close to one of them."""
    d, nu, u, epsilon, delta, rounds = 60, 2, 3, 1, 0.05, 3
    clips: dict[str, Any] = {"norm_clip": 2.0 * d * nu**2, "projection_clip": 3.0 * nu**2}
    sigma = theory.lemma_11_noise_scale(
        samples=2, runs=1, rounds=rounds, epsilon=epsilon, delta=delta, **clips
    )

    def leaning(trials: int) -> Array:
        projections = []
        for X in nu * context.rng.standard_normal((trials, 2, d)):
            vector = gapfree.private_sketch_oja(
                X, [1] * rounds, runs=1, radius=1, noise_scale=noise_share * sigma, rng=context.rng, **clips
            ).vector
            projections.append((vector @ X[0]) ** 2)
        return statistical.exceeds(projections, LEMMA_12.threshold_factor * nu**2 * (1 + u))

    bound, trials = math.exp(epsilon - u) + delta, context.pick(quick=300, full=2000)
    rate = statistical.sequential_rate(leaning, context.level(), bound=bound, trials=trials)
    yield statistical.at_most(rate, bound, d=d, u=u, epsilon=epsilon, delta=delta)
